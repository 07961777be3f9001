//! Each format of output, and what a full disk or an interrupt leaves of it.

use serde_json::{Value, json};

use super::*;

const SITES: &str = "id,x,y\na,0,0\nb,2,0\n";

const FORMATS: &[&str] = &[
    "csv",
    "json",
    "geojson",
    #[cfg(feature = "parquet")]
    "parquet",
];

#[test]
fn rows_are_objects_or_features() {
    let folder = Folder::with(&[("d.csv", SITES), ("t.csv", "x,y,z\n0,0,1\n1,0,2\n0,1,3\n")]);
    let parsed =
        |command: &str| serde_json::from_str::<Value>(&folder.run(command).stdout).unwrap();
    let row = json!({"query": 1, "rank": 1, "id": "b", "expected_distance": 1.0});
    assert_eq!(parsed("nearest d.csv --at 3,0 --format json"), json!([row]));
    assert_eq!(
        parsed("nearest d.csv --at 3,0 --format geojson")["features"],
        json!([{"type": "Feature", "properties": row, "geometry": null}])
    );
    assert_eq!(
        parsed("terrain critical t.csv --sigma 1 --format geojson")["features"][1]["geometry"],
        json!({"type": "Point", "coordinates": [1.0, 0.0]})
    );
}

#[test]
fn a_diagram_in_any_format_is_data_on_the_same_plane() {
    let folder = Folder::with(&[("d.csv", SITES)]);
    for format in FORMATS {
        let draw = format!("diagram expected d.csv --bounds -1,-1,3,1 -o cells.{format}");
        assert!(folder.run(&draw).rows().is_empty());
        let outcome = folder.run(&format!("nearest cells.{format} --at 5,0 --metric l1"));
        assert!(outcome.rows()[0].starts_with("1,1,b,"), "{format}");
        assert!((outcome.values()[0] - 3.5).abs() < 1e-9, "{format}");
    }
}

#[test]
fn geojson_is_on_the_earth_unless_it_is_called_projected() {
    let folder = Folder::with(&[("d.json", r#"{"type":"Point","coordinates":[3,4]}"#)]);
    assert!(folder.run("nearest d.json --at 0,0").values()[0] > 500_000.0);
    assert_eq!(
        folder.run("nearest d.json --at 0,0 --projected").values(),
        [5.0]
    );
}

#[test]
fn files_on_different_map_grids_are_refused() {
    let file = |name: &str| {
        let crs = json!({"type": "name", "properties": {"name": name}});
        json!({"type": "Point", "coordinates": [5e5, 4e6], "crs": crs}).to_string()
    };
    let folder = Folder::with(&[
        ("a.json", &file("EPSG:32633")),
        ("b.json", &file("urn:ogc:def:crs:EPSG::32633")),
        ("c.json", &file("EPSG:5070")),
        ("d.csv", "x,y\n5e5,4e6\n"),
    ]);
    for files in ["a.json b.json", "a.json d.csv", "a.json c.json --projected"] {
        assert_eq!(folder.run(&format!("nearest {files}")).values(), [0.0]);
    }
    for command in [
        "nearest a.json c.json",
        "reverse d.csv a.json --rivals c.json",
    ] {
        folder
            .run(command)
            .assert_fails(1, "a.json is in EPSG:32633 but c.json is in EPSG:5070");
    }
}

#[test]
fn a_closed_pipe_is_quiet_in_every_format() {
    let folder = Folder::with(&[("d.csv", &integers(1000))]);
    for format in FORMATS {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = folder.command(&format!("nearest d.csv --self -q --format {format}"));
        let outcome = Outcome::of(command.stdout(writer));
        assert_eq!((outcome.status, outcome.stderr.as_str()), (Some(0), ""));
    }
}

/// A limit on the size of files stands in for the disk.
#[cfg(unix)]
#[test]
fn a_full_disk_leaves_the_old_file_and_nothing_else() {
    let folder = Folder::with(&[("d.csv", &integers(5000)), ("out", "old")]);
    for format in FORMATS {
        let script =
            format!("ulimit -f 4; exec \"$0\" nearest d.csv --self -o out --format {format}");
        let mut shell = Command::new("sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_geohaze")]);
        Outcome::of(shell.current_dir(&folder.0)).assert_fails(1, "too large");
        assert_eq!(
            (folder.read("out").as_str(), folder.file_count()),
            ("old", 2)
        );
    }
}

#[cfg(unix)]
#[test]
fn an_interrupt_leaves_the_old_file_and_nothing_else() {
    use std::os::unix::process::ExitStatusExt;
    let folder = Folder::with(&[("d.csv", SITES), ("out.csv", "old")]);
    for (name, number) in [("INT", 2), ("TERM", 15)] {
        // It waits for queries that never come, with both of its files begun.
        let mut command = folder.command("nearest d.csv - -o out.csv --plot out.svg");
        let mut child = command.stdin(std::process::Stdio::piped()).spawn().unwrap();
        let _queries = child.stdin.take();
        while folder.file_count() < 4 {
            assert_eq!(child.try_wait().unwrap(), None);
            std::thread::sleep(std::time::Duration::from_millis(2));
        }
        let kill = format!("kill -{name} {}", child.id());
        Command::new("sh").args(["-c", &kill]).status().unwrap();
        assert_eq!(child.wait().unwrap().signal(), Some(number));
        assert_eq!(
            (folder.read("out.csv").as_str(), folder.file_count()),
            ("old", 2)
        );
    }
}
