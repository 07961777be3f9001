//! `reverse`, on points whose balls can be drawn by hand.

use super::*;

/// The balls of a and b have radius 2, and that of c has radius 8.
const ROW: &str = "id,x,y,kind\na,0,0,oak\nb,2,0,elm\nc,10,0,ash\n";

#[test]
fn every_method_lists_the_balls_that_hold_the_query() {
    let folder = Folder::with(&[("d.csv", ROW), ("shops.csv", "east,north\n-1,0\n12,0\n")]);
    for method in ["auto", "scan", "tree", "quadtree"] {
        for (arguments, rows) in [
            ("--at 4,0 --at 99,0", "1,b,2.0 1,c,6.0"),
            ("--at 4,0 -k 2", "1,a,4.0 1,b,2.0 1,c,6.0"),
            ("--at 4,0 -k 0", ""),
            ("--at 4,0 --within 2 --keep kind", "1,b,2.0,elm"),
            ("--at 4,0 --metric l2sq --within 36", "1,b,4.0 1,c,36.0"),
            ("--at 4,2 --metric linf", "1,b,2.0 1,c,6.0"),
            ("--at 4,2 --metric l1", "1,c,8.0"),
            ("--self", "a,b,2.0 b,a,2.0 b,c,8.0"),
            (
                "--at 1,0 --at 8,0 --rivals shops.csv --rival-x east --rival-y north",
                "1,a,1.0 1,b,1.0 2,c,2.0",
            ),
        ] {
            let outcome = folder.run(&format!("reverse d.csv {arguments} --method {method}"));
            assert_eq!(outcome.rows().join(" "), rows, "{arguments} {method}");
            assert!(outcome.stdout.starts_with("query,id,distance"));
            assert!(!outcome.stderr.contains("warning"), "{}", outcome.stderr);
        }
    }
}

#[test]
fn uncertain_input_is_taken_at_its_centroids_with_one_warning() {
    let pair = "id,x,y,weight\nq,3,5,1\nq,5,-5,1\n";
    let folder = Folder::with(&[("d.csv", ROW), ("q.csv", pair)]);
    for (arguments, rows) in [
        ("q.csv", "q,b,2.0 q,c,6.0"),
        ("q.csv --radius 50", "q,b,2.0 q,c,6.0"),
        ("--at 4,0 --sigma 3", "1,b,2.0 1,c,6.0"),
        ("--at 5,0 --rivals q.csv", "1,c,5.0"),
    ] {
        let outcome = folder.run(&format!("reverse d.csv {arguments}"));
        assert_eq!(outcome.rows().join(" "), rows);
        assert_eq!(outcome.stderr.matches("centroids").count(), 1);
    }
}

#[test]
fn the_sky_is_measured_in_arcseconds_across_the_first_meridian() {
    let folder = Folder::with(&[("d.csv", "ra,dec\n359.5,0\n357,0\n")]);
    let values = folder
        .run("reverse d.csv --at 0.5,0 --within 3601")
        .values();
    assert!(values.len() == 1 && (values[0] - 3600.0).abs() < 1e-6);
}

#[test]
fn what_does_not_fit_is_refused() {
    let folder = Folder::with(&[
        ("d.csv", ROW),
        ("earth.csv", "lon,lat\n0,0\n"),
        ("m.csv", "x (m),y (m)\n0,0\n"),
        ("km.csv", "x (km),y (km)\n0,0\n"),
    ]);
    for (arguments, words) in [
        (
            "reverse d.csv --method power",
            "use --method auto, scan, tree or quadtree",
        ),
        (
            "reverse d.csv --method quadtree --epsilon 0.1",
            "--epsilon does not apply",
        ),
        (
            "reverse d.csv --method quadtree --max-memory 10",
            "larger --max-memory",
        ),
        ("reverse earth.csv --metric l1", "great-circle"),
        ("reverse d.csv --rivals earth.csv", "the rivals lie"),
        ("reverse m.csv --rivals km.csv", "convert one of the files"),
        (
            "reverse d.csv --rivals m.csv --rival-x east",
            "--rival-x names `east`",
        ),
        ("reverse d.csv --rivals m.csv -o m.csv", "m.csv"),
        (
            "nearest d.csv --rivals m.csv",
            "--rivals does not apply to `nearest`",
        ),
    ] {
        folder
            .run(&format!("{arguments} --self"))
            .assert_fails(1, words);
    }
    folder
        .run("reverse - --self --rivals -")
        .assert_fails(2, "standard input");
    folder
        .run("reverse d.csv --self --rival-x a")
        .assert_fails(2, "--rivals");
}
