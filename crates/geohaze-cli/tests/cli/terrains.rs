//! The commands of `terrain`.

use serde_json::Value;

use super::*;

/// An ESRI ASCII grid with cells of 10, whose rows are parted by `/`. NODATA is -9.
fn grid(cells: &str) -> String {
    let rows: Vec<_> = cells.split('/').collect();
    let size = format!("ncols {}\nnrows {}", rows[0].split(' ').count(), rows.len());
    format!(
        "{size}\nxllcorner 0\nyllcorner 0\ncellsize 10\nNODATA_value -9\n{}\n",
        rows.join("\n")
    )
}

fn folder() -> Folder {
    Folder::with(&[
        ("pit.asc", &grid("5 5 5/5 2 5/5 5 5")),
        ("flat.asc", &grid("5 5 5/5 5 5/5 5 5")),
        ("peak.asc", &grid("5 5 5/5 8 5/5 5 5")),
        ("gap.asc", &grid("5 5 -9/5 8 5/5 5 5")),
        ("ones.asc", &grid("1 1 1/1 1 1/1 1 1")),
        ("minus.asc", &grid("1 1 1/1 1 -1/1 1 1")),
        ("ridge.asc", &grid("0 0 0 0 0/0 7 3 5 0/0 0 0 0 0")),
        ("isles.asc", &grid("1 2 -9 1 2/3 4 -9 3 4")),
        ("pairs.csv", "id,x1,y1,x2,y2\ntops,15,15,35,15\n"),
        ("d.csv", "id,x,y,z\n<a&>,0,0,1\nb,4,0,2\nc,0,4,3\nd,5,5,0\n"),
        ("line.csv", "x,y,z\n0,0,1\n1,1,1\n2,2,1\n"),
        ("range.csv", "x,y,low,high\n0,0,0,1\n1,0,0,1\n0,1,0,1\n"),
        ("cross.csv", "a,b,c\n<a&>,b,d\n<a&>,d,c\n"),
        ("part.csv", "a,b,c\n<a&>,b,d\n"),
    ])
}

#[test]
fn every_file_is_read_as_it_was_saved() {
    let folder = Folder::with(&[
        ("flat.asc", &grid("5 5 5/5 5 5/5 5 5")),
        ("sigma.asc", &grid("1,000 0 0/0 0 0/0 0 0")),
        ("pairs.csv", "A survey\nx1,y1,x2,y2\n5,5,25,25\n"),
    ]);
    let critical = folder.run("terrain critical flat.asc --sigma sigma.asc --decimal comma");
    assert_eq!(critical.rows()[0], "0,5.0,25.0,0.0,0.5,0.0");
    let pairs = folder.run("terrain pairs flat.asc pairs.csv");
    assert!(
        pairs.stderr.contains("pairs.csv: the header is on line 2"),
        "{}",
        pairs.stderr
    );
}

#[test]
fn a_sigma_is_a_number_or_a_raster() {
    let folder = folder();
    for sigma in ["1", "ones.asc"] {
        let outcome = folder.run(&format!(
            "terrain critical flat.asc --sigma {sigma} --only minimum"
        ));
        assert!(
            outcome
                .stdout
                .starts_with("id,x,y,minimum\n0,5.0,25.0,0.0\n")
        );
        assert!((outcome.values()[4] - 1.0 / 7.0).abs() < 1e-6);
        assert!(outcome.stderr.contains("see --correlation"));
    }
    let certain = folder.run_on("terrain critical -", "gap.asc");
    assert_eq!(certain.rows().len(), 8);
    assert_eq!(certain.rows()[3], "4,15.0,15.0,0.0,1.0,0.0");
    assert!(certain.stderr.contains("certain; --sigma"));
    assert!(certain.stderr.contains("1 node and 1 edge"));
}

#[test]
fn the_outcomes_are_the_members_listed() {
    let folder = folder();
    for (dem, is_unused) in [("", false), ("pit.asc", false), ("flat.asc", true)] {
        let outcome = folder.run(&format!(
            "terrain depressions {dem} --members pit.asc peak.asc"
        ));
        assert_eq!(outcome.values()[4], 0.5);
        assert_eq!(
            outcome.stderr.contains("its heights are not used"),
            is_unused
        );
    }
    let holed = folder.run("terrain depressions --members pit.asc gap.asc");
    assert_eq!(holed.rows().len(), 8);
    assert!(
        holed
            .stderr
            .contains("holes in all: 1, such as gap.asc: cell 2")
    );
}

#[test]
fn pairs_are_measured_on_the_tree() {
    let folder = folder();
    for (arguments, row) in [
        ("ridge.asc pairs.csv --at-least 4", "tops,0.0,4.0,1.0"),
        ("pairs.csv --members ridge.asc ridge.asc", "tops,0.0,4.0,"),
        ("ridge.asc pairs.csv --sigma 1 --mid-height", "tops,4.0"),
        ("isles.asc pairs.csv --sigma 1 --at-least 1", "tops,0.0,,"),
    ] {
        assert_eq!(
            folder.run(&format!("terrain pairs {arguments}")).rows(),
            [row]
        );
    }
    let sampled = "terrain pairs ridge.asc pairs.csv --sigma 0.1 --at-least 4 --epsilon 0.1";
    let one = folder.run(&format!("{sampled} --threads 1"));
    assert!((one.values()[0] - 0.5).abs() < 0.1);
    assert!(one.stderr.contains("terrains with seed 0") && one.stderr.contains("height units"));
    assert_eq!(
        folder.run(&format!("{sampled} --threads 3")).stdout,
        one.stdout
    );
    assert_ne!(
        folder.run(&format!("{sampled} --seed 1")).stdout,
        one.stdout
    );
}

#[test]
fn the_tree_is_features_with_ids_of_their_own() {
    let folder = folder();
    let column = |flags: &str, name: &str| -> Vec<String> {
        let outcome = folder.run(&format!("terrain tree ridge.asc {flags}"));
        assert!(outcome.stderr.contains("coordinate system"));
        let collection: Value = serde_json::from_str(&outcome.stdout).unwrap();
        let features = collection["features"].as_array().unwrap().iter();
        let mut cells: Vec<_> = features
            .map(|it| it["properties"][name].to_string().replace('"', ""))
            .collect();
        cells.sort();
        cells
    };
    let kinds = ["edge", "edge", "maximum", "maximum", "outlet", "saddle"];
    assert_eq!(column("--min-depth 1", "kind"), kinds);
    assert_eq!(
        column("--min-depth 1", "id"),
        ["6", "7", "8", "edge 1", "edge 2", "edge 3"]
    );
    assert_eq!(column("--min-depth 3", "height"), ["7.0", "7.0"]);
}

#[test]
fn given_triangles_replace_the_delaunay_ones() {
    let folder = folder();
    let maxima = |flags| {
        folder
            .run(&format!("terrain critical d.csv --only maximum {flags}"))
            .values()
    };
    assert_eq!(maxima(""), [0.0, 0.0, 1.0, 0.0]);
    assert_eq!(maxima("--triangles cross.csv"), [0.0, 1.0, 1.0, 0.0]);
}

#[test]
fn rasters_and_pictures_are_written() {
    let folder = folder();
    for (arguments, words) in [
        ("critical gap.asc -o c.tif", "a pit, a peak or a pass"),
        (
            "depressions pit.asc --min-depth 3 -o d.asc",
            "at least 3 deep",
        ),
        ("tree d.csv -o t.geojson", "The contour tree"),
    ] {
        let outcome = folder.run(&format!(
            "terrain {arguments} --plot p.svg --quiet --timing"
        ));
        assert!(outcome.rows().is_empty() && outcome.stderr.starts_with("timing: read="));
        assert!(folder.read("p.svg").contains(words));
    }
    for (outcome, heights) in [
        (folder.run("inspect c.tif --band 1"), "0 to 0"),
        (folder.run("inspect c.tif --band 2"), "0 to 1"),
        (folder.run_on("inspect -", "d.asc"), "0 to 1"),
    ] {
        assert!(
            outcome
                .rows()
                .contains(&format!("heights    {heights}").as_str())
        );
        assert!(outcome.stdout.ends_with("x 5 to 25, y 5 to 25\n"));
    }
}

#[test]
fn refusals_name_the_place_or_the_flag() {
    let folder = folder();
    let files = folder.file_count();
    for (arguments, words) in [
        ("critical pit.asc --sigma -1", "--sigma is -1.0"),
        ("critical pit.asc --sigma 2m", "a number or a raster"),
        (
            "critical pit.asc --sigma minus.asc -o o.tif",
            "minus.asc: cell 5 (row 1, column 2",
        ),
        ("critical pit.asc --sigma gap.asc", "NODATA"),
        (
            "critical pit.asc --sigma ridge.asc",
            "ridge.asc: the size is",
        ),
        (
            "critical --members pit.asc ridge.asc",
            "ridge.asc: the size is",
        ),
        (
            "critical --members d.csv line.csv",
            "line.csv: it has 3 vertices",
        ),
        ("critical --members pit.asc d.csv", "d.csv: it is a table"),
        ("critical --members range.csv", "an error of their own"),
        (
            "critical --sigma 1 --members pit.asc",
            "--sigma cannot be used with --members",
        ),
        (
            "critical --correlation 1 --members pit.asc",
            "cannot be used with",
        ),
        ("critical pit.asc --correlation 5", "such as --sigma"),
        (
            "critical pit.asc --sigma 1 --correlation 0",
            "--correlation is 0.0",
        ),
        ("critical pit.asc --triangles cross.csv", "only to a table"),
        (
            "critical pit.asc --min-depth 1",
            "--min-depth does not apply",
        ),
        ("critical pit.asc -o o.asc", "--only"),
        ("critical d.csv -o o.tif", "d.csv is a table"),
        ("critical d.csv --triangles part.csv", "line 4, vertex `c`"),
        (
            "critical line.csv",
            "line.csv: a terrain needs three points",
        ),
        ("depressions pit.asc --min-depth -1", "--min-depth is -1.0"),
        (
            "depressions pit.asc --sigma ones.asc -o ones.asc",
            "also an input",
        ),
        (
            "pairs pit.asc pairs.csv",
            "pairs.csv: line 2, pair `tops`: the point (35, 15)",
        ),
        (
            "pairs ridge.asc pairs.csv --mid-height --at-least 1",
            "cannot be used",
        ),
        ("tree pit.asc -o o.tif", "does not apply to `terrain tree`"),
    ] {
        folder
            .run(&format!("terrain {arguments}"))
            .assert_fails(1, words);
    }
    folder
        .run("nearest pit.asc --self")
        .assert_fails(1, "only `terrain`");
    folder.run("terrain critical").assert_fails(2, "DEM");
    folder
        .run("terrain pairs pit.asc")
        .assert_fails(2, "DEM and PAIRS");
    folder
        .run("terrain pairs - -")
        .assert_fails(2, "standard input");
    assert_eq!(folder.file_count(), files);
}
