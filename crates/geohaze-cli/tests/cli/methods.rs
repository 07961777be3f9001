//! The methods with worst-case bounds agree with the scan, and say where they do not apply.

use super::*;

/// `count` objects of `sites` rows each, on a small lattice, so that many distances tie.
fn lattice(count: usize, sites: usize, stride: usize) -> String {
    let row = |row: usize| {
        let (x, y) = (row * stride % 23, row * row % 19);
        format!("o{},{x},{y},{}\n", row / sites, 1 + row % 2 * 2)
    };
    (0..count * sites)
        .map(row)
        .fold("id,x,y,weight\n".to_owned(), |text, row| text + &row)
}

fn folder() -> Folder {
    Folder::with(&[
        ("points.csv", &lattice(80, 1, 7)),
        ("clouds.csv", &lattice(40, 2, 5)),
        ("places.csv", &lattice(15, 1, 3)),
        ("groups.csv", &lattice(10, 4, 11)),
        ("disks.csv", "x,y,radius\n0,0,1\n5,5,2\n9,1,3\n"),
        ("earth.csv", "lon,lat\n0,0\n"),
    ])
}

fn assert_equals_scan(method: &str, questions: &[&str]) {
    let folder = folder();
    for question in questions {
        let [own, scan] = [method, "scan"]
            .map(|method| folder.run(&format!("{question} -k 3 --method {method}")));
        assert!(!scan.rows().is_empty());
        assert_eq!(own.rows(), scan.rows(), "{question}");
    }
}

#[test]
fn power_equals_the_scan() {
    assert_equals_scan(
        "power",
        &[
            "nearest clouds.csv places.csv --metric l2sq",
            "nearest points.csv groups.csv --metric l2sq",
            "farthest disks.csv --self --metric l2sq",
        ],
    );
}

#[test]
fn envelope_equals_the_scan() {
    assert_equals_scan(
        "envelope",
        &[
            "nearest clouds.csv places.csv --metric l1",
            "farthest clouds.csv places.csv --metric linf",
            "nearest points.csv --self --metric linf",
        ],
    );
}

#[test]
fn skyline_equals_the_scan() {
    assert_equals_scan(
        "skyline",
        &[
            "nearest points.csv groups.csv --metric l1",
            "farthest points.csv groups.csv --metric linf",
            "nearest points.csv --self --metric l1",
        ],
    );
}

#[test]
fn quadtree_is_within_epsilon_of_the_scan_and_says_so() {
    let folder = folder();
    for inputs in [
        "clouds.csv places.csv",
        "points.csv groups.csv --metric lp:3",
        "points.csv places.csv",
    ] {
        let own = folder.run(&format!(
            "nearest {inputs} -k 2 --method quadtree --epsilon 0.25"
        ));
        let scan = folder
            .run(&format!("nearest {inputs} -k 2 --method scan"))
            .values();
        let is_close = |(own, scan): (&f64, &f64)| (scan * 0.999_999..=scan * 1.25).contains(own);
        assert_eq!(own.values().len(), scan.len());
        assert!(own.values().iter().zip(&scan).all(is_close), "{inputs}");
        assert!(own.stderr.contains("1 + 0.25"), "{}", own.stderr);
    }
}

#[test]
fn a_structure_past_the_limit_is_refused_and_auto_does_without() {
    let folder = folder();
    for (question, method) in [
        ("clouds.csv places.csv --metric l2sq", "power"),
        ("clouds.csv places.csv --metric l1", "envelope"),
        ("points.csv groups.csv --metric l1", "skyline"),
        ("clouds.csv places.csv --epsilon 0.1", "quadtree"),
    ] {
        let command = format!("nearest {question} --max-memory 100");
        assert!(!folder.run(&command).rows().is_empty());
        let refused = folder.run(&format!("{command} --method {method}"));
        refused.assert_fails(1, &format!("--method {method} would take about"));
        refused.assert_fails(1, "larger --max-memory");
    }
}

#[test]
fn an_unfit_method_is_refused_with_those_that_fit_the_tables() {
    let folder = folder();
    for (arguments, reason, others) in [
        (
            "nearest points.csv places.csv --method power --metric l1",
            "--method power needs the metric l2sq (see --metric)",
            "auto, scan, tree, envelope or skyline",
        ),
        (
            "nearest clouds.csv places.csv --method skyline --metric l1",
            "needs certain data",
            "auto, scan, tree or envelope",
        ),
        (
            "nearest points.csv groups.csv --method envelope --metric l1 --epsilon 0.1",
            "needs certain queries",
            "auto, scan, tree, skyline or quadtree",
        ),
        (
            "nearest disks.csv places.csv --method envelope --metric l1",
            "not shapes",
            "auto, scan or tree",
        ),
        (
            "nearest clouds.csv places.csv --method quadtree",
            "needs an epsilon (see --epsilon)",
            "auto, scan or tree",
        ),
        (
            "farthest points.csv --self --method quadtree --epsilon 0.1",
            "not the farthest",
            "auto, scan or tree",
        ),
        (
            "nearest earth.csv --self --method power",
            "sphere",
            "auto, scan or tree",
        ),
        (
            "probable disks.csv --self --method power",
            "probabilities",
            "auto, scan, tree or monte-carlo",
        ),
        (
            "possible disks.csv places.csv --method power",
            "possible neighbours",
            "auto, scan, tree or uv-index",
        ),
        (
            "possible disks.csv --self --method skyline",
            "--method skyline",
            "auto, scan or tree",
        ),
    ] {
        let refused = folder.run(arguments);
        refused.assert_fails(1, reason);
        refused.assert_fails(1, &format!("here, use --method {others}\n"));
    }
}
