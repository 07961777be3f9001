//! `diagram`, `track` and `--method uv-index`.

use serde_json::{Value, json};

use super::*;

const PAIR: &str = "x,y,kind,area\n-3,0,oak,big\n1,0,=elm,small\n";
const SITES: &str = "id,x,y,weight\na,0,0,3\na,4,0,1\nb,8,0,1\n";

fn properties(text: &str) -> Value {
    let collection: Value = serde_json::from_str(text).unwrap();
    let features = collection["features"].as_array().unwrap().iter();
    features
        .map(|feature| feature["properties"].clone())
        .collect()
}

#[test]
fn a_diagram_is_geojson_unless_csv_is_asked_for() {
    let folder = Folder::with(&[("d.csv", PAIR)]);
    let command = "diagram expected d.csv --bounds -4,-1,4,1 --keep kind,area";
    let expected = json!([
        {"id": "1", "area": 6.0, "kind": "oak", "data_area": "big"},
        {"id": "2", "area": 10.0, "kind": "=elm", "data_area": "small"},
    ]);
    assert_eq!(properties(&folder.run(command).stdout), expected);
    for name in ["cells.geojson", "cells", "cells.json --format geojson"] {
        assert!(
            folder
                .run(&format!("{command} -o {name}"))
                .rows()
                .is_empty()
        );
        assert_eq!(
            properties(&folder.read(name.split(' ').next().unwrap())),
            expected
        );
    }
    folder.run(&format!("{command} -o cells.csv"));
    let csv = folder.read("cells.csv");
    assert!(csv.starts_with("id,area,kind,data_area,WKT\n1,6.0,oak,big,\"MULTIPOLYGON((("));
    assert_eq!(folder.run(&format!("{command} --format csv")).stdout, csv);
    assert_eq!(
        folder
            .run("possible cells.csv --at -3.9,0 --within 0.01")
            .rows(),
        ["1,1"]
    );
}

#[test]
fn a_face_of_several_objects_has_lists() {
    let folder = Folder::with(&[("d.csv", SITES)]);
    let outcome = folder.run("diagram probabilities d.csv --bounds 4.5,0,5.5,1 --keep x --timing");
    let face =
        json!({"ids": ["a", "b"], "probabilities": [0.25, 0.75], "area": 1.0, "x": ["0", "8"]});
    assert_eq!(properties(&outcome.stdout), json!([face]));
    assert!(outcome.stderr.contains("timing: read="));
    let outcome = folder.run("diagram reverse d.csv --bounds 90,0,92,1");
    assert_eq!(
        properties(&outcome.stdout),
        json!([{"ids": [], "area": 2.0}])
    );
    assert!(outcome.stderr.contains("centroids"));
    let outcome = folder.run("diagram uv d.csv --sigma 1 --truncate 2");
    assert!(outcome.stderr.contains("cut off at 2 sigmas"));
}

#[test]
fn a_diagram_that_cannot_be_drawn_is_refused_and_replaces_nothing() {
    let folder = Folder::with(&[
        ("d.csv", SITES),
        ("line.csv", "x\n1\n"),
        ("solid.csv", "x,y,z\n1,2,3\n"),
        ("earth.csv", "lon,lat\n0,0\n120,0\n"),
        ("old.geojson", "old"),
    ]);
    for (arguments, words) in [
        ("expected d.csv --bounds 0,0,0,1", "empty or inverted"),
        ("expected d.csv --bounds 0,2,1,1", "empty or inverted"),
        ("expected d.csv --bounds 0,0,nan,1", "finite"),
        ("expected d.csv --resolution -1", "resolution is -1"),
        (
            "expected d.csv --truncate 2",
            "--truncate does not apply to `diagram expected`",
        ),
        ("uv d.csv --metric l1", "--metric l1 does not apply"),
        ("uv d.csv -k 2", "-k does not apply"),
        ("uv d.csv --keep colour", "no input has that column"),
        ("threshold d.csv", "needs --min-probability"),
        (
            "threshold d.csv --min-probability 2",
            "--min-probability is 2",
        ),
        ("probabilities d.csv --radius 1", "discrete"),
        ("probabilities d.csv --max-memory 10", "ask `probable`"),
        ("expected line.csv", "need two dimensions"),
        ("expected solid.csv", "--z none"),
        ("expected earth.csv", "--bounds"),
        ("expected earth.csv --bounds 0,100,1,101", "longitude first"),
        (
            "expected earth.csv --bounds 0,0,1,1 --metric l1",
            "great-circle",
        ),
    ] {
        let outcome = folder.run(&format!(
            "diagram {arguments} -o old.geojson --plot new.svg"
        ));
        outcome.assert_fails(1, words);
    }
    assert_eq!(
        (folder.read("old.geojson").as_str(), folder.file_count()),
        ("old", 5)
    );
    assert_eq!(folder.run("diagram uv solid.csv --z none").status, Some(0));
    folder
        .run("diagram uv d.csv --bounds 1,2,3")
        .assert_fails(2, "four numbers");
}

#[test]
fn track_lists_those_that_leave_before_those_that_enter() {
    let folder = Folder::with(&[
        ("d.csv", SITES),
        ("p.csv", "t,x,y\nt0,9,0\nt1,8,0\nt2,1,0\nt3,5,0\n"),
    ]);
    let outcome = folder.run("track d.csv p.csv --query-id t --keep weight");
    assert!(outcome.stdout.starts_with("query,event,id,weight\n"));
    let events = [
        "t0,enter,b,1",
        "t2,leave,b,1",
        "t2,enter,a,3",
        "t3,enter,b,1",
    ];
    assert_eq!(outcome.rows(), events);
    folder
        .run("track d.csv --self")
        .assert_fails(1, "--self does not apply to `track`");
}

#[test]
fn the_uv_index_agrees_with_the_tree_and_says_where_it_does_not_fit() {
    let row = |at: u32| format!("{},{}\n", at * 37 % 101, at * 59 % 103);
    let points = "x,y\n".to_owned() + &(0..200).map(row).collect::<String>();
    let folder = Folder::with(&[("d.csv", &points), ("earth.csv", "lon,lat\n0,0\n")]);
    let cells = "--method uv-index --split-threshold 0.9 --node-budget 50 --max-memory 1MB";
    for question in [
        "possible d.csv --self",
        "possible d.csv d.csv --sigma 2 --truncate 2 --within 5",
        "probable d.csv --at 50,50 --at -900,3 --sigma 4 -k 2 --tolerance 1e-9",
    ] {
        let [tree, index] = ["", cells].map(|method| folder.run(&format!("{question} {method}")));
        assert!(!tree.rows().is_empty() && tree.rows().len() == index.rows().len());
        let mut pairs = tree.values().into_iter().zip(index.values());
        assert!(pairs.all(|(a, b)| (a - b).abs() < 2e-9), "{question}");
    }
    for (arguments, words) in [
        (
            "possible earth.csv --at 0,0",
            "sphere; here, use --method auto, scan or tree\n",
        ),
        ("track d.csv --at 0,0 --metric l1", "needs the metric l2;"),
        (
            "probable d.csv --self --radius 1",
            "certain queries; here, use --method auto, scan, tree or monte-carlo",
        ),
        ("nearest d.csv --self", "here, use --method"),
        (
            "possible d.csv --self --split-threshold 2",
            "--split-threshold is 2",
        ),
    ] {
        folder
            .run(&format!("{arguments} --method uv-index"))
            .assert_fails(1, words);
    }
    folder
        .run("possible d.csv --self --node-budget 9")
        .assert_fails(1, "only with --method uv-index");
}
