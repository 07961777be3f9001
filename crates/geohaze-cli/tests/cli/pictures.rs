//! `--plot`.

use super::*;

const SITES: &str = "id,x,y,weight\n<a&>,0,0,3\n<a&>,4,1,1\nb,8,0,1\nc,3,6,1\n";

#[test]
fn every_picture_names_its_objects_and_changes_no_row() {
    let earth = SITES.replace("x,y", "lon,lat");
    let folder = Folder::with(&[("d.csv", SITES), ("earth.csv", &earth)]);
    let diagrams = "expected,expected -k 2,uv,guaranteed,most-likely,threshold --min-probability 0.3,partitions,reverse,probabilities";
    let diagrams = diagrams.split(',').map(|kind| format!("diagram {kind}"));
    let joins = ["probable", "nearest", "farthest", "possible", "reverse"];
    for command in diagrams.chain(joins.map(|name| format!("{name} --self"))) {
        for (file, unit) in [("d.csv", ""), ("earth.csv", " km<")] {
            let drawn = folder.run(&format!("{command} {file} --plot p.svg"));
            assert_eq!(
                drawn.rows(),
                folder.run(&format!("{command} {file}")).rows()
            );
            let svg = folder.read("p.svg");
            assert!(
                svg.contains(">&lt;a&amp;&gt;<") && svg.contains(unit),
                "{command} {file}"
            );
        }
    }
    folder.run("probable d.csv --at 5,0 --plot p.PNG").rows();
    assert!(
        fs::read(folder.0.path().join("p.PNG"))
            .unwrap()
            .starts_with(b"\x89PNG")
    );
}

#[test]
fn many_queries_are_sampled_from_those_in_the_window() {
    let queries: String = (0..20_000)
        .map(|at| format!("{},{}\n", at % 200, at / 200))
        .collect();
    let folder = Folder::with(&[("d.csv", SITES), ("q.csv", &format!("x,y\n{queries}"))]);
    for (bounds, caption) in [
        ("", ">query (1 in 8 drawn)<"),
        ("--bounds -1,-1,9,9", ">query<"),
    ] {
        let outcome = folder.run(&format!("nearest d.csv q.csv --plot p.svg {bounds}"));
        assert_eq!(outcome.rows().len(), 20_000);
        assert!(folder.read("p.svg").contains(caption), "{bounds}");
    }
}

#[test]
fn a_picture_that_cannot_be_drawn_is_refused_before_any_row() {
    let folder = Folder::with(&[
        ("d.csv", SITES),
        ("d.svg", SITES),
        ("line.csv", "x\n1\n"),
        ("earth.csv", "lon,lat\n0,0\n120,0\n"),
    ]);
    for (arguments, words) in [
        ("nearest d.csv --self --plot p.pdf", ".svg or .png"),
        ("nearest d.svg --self --plot d.svg", "also an input"),
        (
            "nearest d.csv --self --plot p.svg -o ./p.svg --format csv",
            "the same file",
        ),
        ("nearest d.csv --self --bounds 0,0,1,1", "only with --plot"),
        ("nearest line.csv --self --plot p.svg", "two dimensions"),
        ("nearest earth.csv --self --plot p.svg", "--bounds"),
        ("track d.csv --at 0,0 --plot p.svg", "--plot does not apply"),
    ] {
        folder.run(arguments).assert_fails(1, words);
    }
    assert_eq!(folder.file_count(), 4);
}

#[test]
fn answers_too_far_away_to_draw_cost_no_row() {
    let folder = Folder::with(&[("earth.csv", "lon,lat\n0,0\n120,0\n")]);
    let outcome = folder.run("farthest earth.csv --at 1,1 --plot p.svg");
    assert_eq!(outcome.rows().len(), 1);
    assert!(outcome.stderr.contains("too far apart for one picture"));
    assert!(folder.read("p.svg").contains(">query<"));
}
