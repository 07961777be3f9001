//! The commands of `hull`.

use serde_json::Value;

use super::*;

const SQUARE: &str = "id,x,y\n<a&>,0,0\nb,2,0\nc,2,2\nd,0,2\nmiddle,1,1\n";

fn folder() -> Folder {
    Folder::with(&[
        ("d.csv", SQUARE),
        ("earth.csv", &SQUARE.replace("x,y", "lon,lat")),
        ("line.csv", "x\n0\n1\n2\n"),
        ("solid.csv", "x,y,z\n0,0,0\n9,0,0\n0,9,0\n0,0,9\n"),
        ("wide.csv", "lon,lat\n0,0\n120,0\n-120,0\n"),
    ])
}

#[track_caller]
fn features(outcome: &Outcome) -> Vec<Value> {
    assert_eq!(outcome.status, Some(0), "{}", outcome.stderr);
    let collection: Value = serde_json::from_str(&outcome.stdout).unwrap();
    collection["features"].as_array().unwrap().clone()
}

#[test]
fn every_method_gives_the_chances_worked_by_hand() {
    let folder = folder();
    for (input, chance) in [
        ("d.csv --at 1,1", 0.5 + 0.5 * 7.0 / 16.0),
        ("line.csv --at 0.5", 0.5 * 0.75),
        ("solid.csv --at 1,1,1", 1.0 / 16.0),
    ] {
        for (method, error) in [("auto", 1e-12), ("scan", 1e-12), ("monte-carlo", 0.02)] {
            let outcome = folder.run(&format!(
                "hull probability {input} --probability 0.5 --method {method}"
            ));
            assert!(
                (outcome.values()[0] - chance).abs() < error,
                "{input} {method}"
            );
            assert_eq!(
                outcome.stderr.contains("worlds with seed 0"),
                method == "monte-carlo"
            );
        }
    }
    for method in ["auto", "depth", "monte-carlo"] {
        let outcome = folder.run(&format!("hull probability d.csv --self --method {method}"));
        assert_eq!(outcome.values(), [0.0, 0.0, 0.0, 0.0, 1.0], "{method}");
    }
    let depths = folder.run("hull depth d.csv --self --timing");
    assert_eq!(depths.values(), [0.0, 0.0, 0.0, 0.0, 2.0]);
    assert!(depths.stderr.contains("timing: read="));
}

#[test]
fn a_beta_hull_may_be_empty_a_point_or_a_segment() {
    for (text, kind, words) in [
        (
            "id,x,y,weight\na,0,0,1\na,4,0,1\n",
            "MultiPolygon",
            "is empty",
        ),
        ("x,y\n1,2\n1,2\n", "Point", "a single point"),
        ("x,y\n1,2\n3,4\n", "MultiLineString", "a segment"),
    ] {
        let folder = Folder::with(&[("d.csv", text)]);
        let outcome = folder.run("hull beta d.csv --beta 0.5 --plot p.svg");
        let feature = &features(&outcome)[0];
        assert_eq!(feature["geometry"]["type"], kind);
        assert_eq!(
            feature["properties"],
            serde_json::json!({"beta": 0.5, "area": 0.0})
        );
        assert!(outcome.stderr.contains(words), "{}", outcome.stderr);
    }
}

#[test]
fn the_area_comes_with_its_sampling_error() {
    let folder = folder();
    let sure = folder.run("hull area d.csv");
    assert_eq!(
        sure.rows(),
        [
            "mean,4.0",
            "standard_error,0.0",
            "p05,4.0",
            "p50,4.0",
            "p95,4.0"
        ]
    );
    let [one, again, other] = [1, 1, 2]
        .map(|seed| folder.run(&format!("hull area earth.csv --radius 900 --seed {seed}")));
    assert!(one.stdout == again.stdout && one.stdout != other.stdout);
    assert!((one.values()[0] / 4.945e10 - 1.0).abs() < 1e-3);
    assert!(one.stderr.contains("p05 is from 49"), "{}", one.stderr);
}

#[test]
fn every_picture_has_a_legend_and_changes_no_row() {
    let folder = folder();
    for (command, legend) in [
        ("map --probability 0.5", "Chance of being in"),
        (
            "map --levels 0.5 --radius 0.2 --resolution 0.1",
            ">0.5 or more<",
        ),
        ("depth --levels 1,9", ">9 or more (empty)<"),
        ("beta --beta 1", ">beta = 1<"),
        ("probability --at 1,0.5", ">1: 100%<"),
    ] {
        for file in ["d.csv", "earth.csv"] {
            let command = format!("hull {command} {file}");
            let drawn = folder.run(&format!("{command} --plot p.svg"));
            assert_eq!(drawn.rows(), folder.run(&command).rows());
            let svg = folder.read("p.svg");
            assert!(
                svg.contains(legend) && svg.contains(">&lt;a&amp;&gt;<"),
                "{command}"
            );
        }
    }
}

#[test]
fn a_refusal_names_the_cause_and_the_way_out() {
    let folder = folder();
    for (arguments, words) in [
        ("beta d.csv --beta 0", "--beta is 0.0"),
        ("beta d.csv --beta 0.9 --probability 0.5", "object `<a&>`"),
        ("beta solid.csv --beta 1", "--z none"),
        (
            "beta d.csv --beta 1 --levels 1",
            "--levels does not apply to `hull beta`",
        ),
        ("map d.csv --radius 1", "--levels"),
        ("map d.csv --max-memory 10", "--levels"),
        ("map d.csv --levels 0.5,2", "--levels is 2.0"),
        ("map d.csv --seed 1", "--seed does not apply"),
        ("map d.csv --keep x", "--keep does not apply"),
        ("map d.csv --bounds 0,0,1,1", "only with --plot"),
        ("area line.csv", "two dimensions"),
        ("area d.csv --plot p.svg", "--plot does not apply"),
        ("area wide.csv", "hemisphere"),
        (
            "probability solid.csv --at 1,1,1 --max-steps 1",
            "--method monte-carlo",
        ),
        (
            "probability solid.csv --at 1,1,1 --sigma 1",
            "--method monte-carlo",
        ),
        ("depth solid.csv --at 1,1,1 --sigma 1", "--z none"),
        (
            "probability d.csv --self --method tree",
            "scan, monte-carlo or depth",
        ),
        (
            "probability d.csv --self --epsilon 0.1",
            "`hull probability` without --method monte-carlo",
        ),
        (
            "probability d.csv --self --resolution 1",
            "--resolution does not apply",
        ),
        (
            "depth d.csv --self --method monte-carlo",
            "does not apply to `hull depth`",
        ),
    ] {
        folder
            .run(&format!("hull {arguments}"))
            .assert_fails(1, words);
    }
    folder.run("hull beta d.csv").assert_fails(2, "--beta");
    folder.run("hull depth d.csv").assert_fails(2, "--levels");
    folder
        .run("hull depth d.csv --self --levels 1")
        .assert_fails(2, "cannot be used with");
    folder
        .run("nearest d.csv --self --method depth")
        .assert_fails(1, "does not rank");
}

#[test]
fn a_picture_holds_a_continent() {
    let folder = Folder::with(&[("d.csv", "lon,lat\n-10,36\n110,30\n100,65\n5,62\n")]);
    assert_eq!(
        features(&folder.run("hull beta d.csv --beta 1 --plot p.svg")).len(),
        1
    );
    assert!(folder.read("p.svg").contains(">beta = 1<"));
}
