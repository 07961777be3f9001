//! GeoJSON and plain JSON, against the CSV of the same table.

use quickcheck::quickcheck;
use serde_json::json;
use uncertain_io::{InputFile, ReadErrorKind, Role, Space, Vertices};

use super::*;

const HUT: &str = r#"{"type":"Feature","id":"hut","properties":{"radius":5},"geometry":{"type":"Point","coordinates":[11,47]}}"#;
const LAKE: &str = r#"{"geometry":{"coordinates":[12,48.5],"type":"Point"},"properties":{"note":"]}\"\\","radius":"7"},"id":"lake","type":"Feature"}"#;
const CSV: &str = "id,lon,lat,radius\nhut,11,47,5\nlake,12,48.5,7\n";

fn collection(features: &[&str], others: &str) -> String {
    let features = features.join(",\n");
    format!("{{\"type\":\"FeatureCollection\",\"features\":[\n{features}\n]{others}}}")
}

fn feature(properties: &str, geometry: &str) -> String {
    format!(r#"{{"type":"Feature","properties":{properties},"geometry":{geometry}}}"#)
}

fn point(coordinates: &str) -> String {
    format!(r#"{{"type":"Point","coordinates":[{coordinates}]}}"#)
}

fn crs(name: &str) -> String {
    format!(r#","crs":{{"type":"name","properties":{{"name":"{name}"}}}}"#)
}

#[test]
fn every_framing_is_the_same_table() {
    let expected = sphere(CSV);
    for text in [
        collection(&[HUT, LAKE], ""),
        format!("\u{feff}\r\n{}", collection(&[HUT, LAKE], r#","bbox":[0,0,1,1]"#)),
        format!(r#"{{ "a": {{"features": [1]}}, "b": [[2]], "features" : [ {HUT} , {LAKE} ], "type": "FeatureCollection" }}"#),
        collection(&[HUT], "") + &collection(&[LAKE], ""),
        format!("{HUT}\n\n{LAKE}\n"),
        format!("\x1e{HUT}\n\x1e{LAKE}\n"),
        format!("[{HUT},{LAKE}]"),
        r#"[{"id":"hut","lon":11,"lat":47,"radius":5},{"radius":7,"lat":48.5,"lon":12,"id":"lake"}]"#.into(),
    ] {
        let found = sphere(&text);
        assert_eq!((&found.objects, &found.ids), (&expected.objects, &expected.ids), "{text}");
        assert_eq!(found.warnings, "");
    }
    assert_eq!(sphere(HUT).ids, ["hut"]);
    assert_eq!(
        sphere(&point("11,47")).objects,
        sphere("lon,lat\n11,47").objects
    );
    assert!(sphere(&collection(&[], "")).objects.is_empty());
}

#[test]
fn a_radius_in_the_last_feature_is_found_in_a_file_and_in_a_stream() {
    let bare = feature(
        &format!(r#"{{"pad":"{}"}}"#, "x".repeat(5000)),
        &point("1,2"),
    );
    let text = collection(&[vec![bare.as_str(); 1000], vec![HUT]].concat(), "");
    let path = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&path, &text).unwrap();
    let options = ReadOptions::new().missing(uncertain_io::Missing::Certain);
    for table in [Table::open(&path, &options), open(&text, &options)] {
        let mut table = table.unwrap();
        assert_eq!(
            table.read_block::<SpherePoint>(600).unwrap().set().len(),
            600
        );
        let rest = table.read::<SpherePoint>().unwrap();
        assert_eq!(rest.set().get(400), sphere(HUT).objects.pop());
    }
}

#[test]
fn polygons_are_those_of_well_known_text() {
    let rings = "[[0,0],[0,4,9],[4,4],[4,0],[0,0]],[[1,1],[2,1],[2,2],[1,1]]";
    let wkt = "((0 0,0 4,4 4,4 0,0 0),(1 1,2 1,2 2,1 1))";
    let options = ReadOptions::new().geographic(true);
    for (geometry, wkt) in [
        (
            format!(r#"{{"type":"Polygon","coordinates":[{rings}]}}"#),
            format!("POLYGON {wkt}"),
        ),
        (
            format!(
                r#"{{"type":"MultiPolygon","coordinates":[[{rings}],[[[5,5],[6,5],[6,6],[5,5]]]]}}"#
            ),
            format!("MULTIPOLYGON ({wkt},((5 5,6 5,6 6,5 5)))"),
        ),
    ] {
        let found = sphere(&feature("null", &geometry));
        assert_eq!(
            found.objects,
            read(format!("WKT\n\"{wkt}\""), &options).objects
        );
        assert_says(
            found.warnings,
            "(line 1, feature 1) has a geometry with a z",
        );
    }
}

#[test]
fn a_polygon_may_be_cut_at_the_antimeridian() {
    let west = "[[[179,0],[180,0],[180,1],[179,1],[179,0]]]";
    let east = "[[[-180,0],[-179,0],[-179,1],[-180,1],[-180,0]]]";
    let text = format!(r#"{{"type":"MultiPolygon","coordinates":[{west},{east}]}}"#);
    assert_eq!(sphere(&text).objects.len(), 1);
}

#[test]
fn a_feature_with_no_geometry_is_skipped_and_counted() {
    let empty = ["null".into(), point(""), point("null,null")].map(|own| feature("null", &own));
    let found = sphere(&collection(&[HUT, &empty[0], &empty[1], &empty[2]], ""));
    assert_eq!(found.ids, ["hut"]);
    assert_says(
        found.warnings,
        "3 rows (the first on line 3, feature 2) have no position",
    );
    assert_eq!(
        plane(&feature(r#"{"x":1,"y":2}"#, "null")).objects,
        plane("x,y\n1,2").objects
    );
}

#[test]
fn the_geometry_outranks_properties_and_a_property_outranks_the_id() {
    let text = HUT.replace(
        r#""radius":5"#,
        r#""ID":7,"lon":1,"lat":2,"geometry":"round""#,
    );
    let found = sphere(&text);
    assert_eq!(
        (found.objects, found.ids),
        (sphere("lon,lat\n11,47").objects, vec!["7".into()])
    );
    let options = ReadOptions::new()
        .column(Role::Lon, "lon")
        .column(Role::Id, "feature_id");
    let found = read::<SpherePoint>(&text, &options);
    assert_eq!(
        (found.objects, found.ids),
        (sphere("lon,lat\n1,2").objects, vec!["hut".into()])
    );
}

#[test]
fn a_stated_system_is_honoured_or_refused() {
    let space = |others: &str, at: &str, options: &ReadOptions| {
        let text = collection(&[&feature("{}", &point(at))], others);
        open(text, options).map(|table| table.space())
    };
    let (plain, near, far) = (ReadOptions::new(), "11,47", "500000,4000000");
    for (name, at, expected) in [
        ("urn:ogc:def:crs:OGC:1.3:CRS84", near, Space::Earth),
        (
            "http://www.opengis.net/def/crs/EPSG/0/4269",
            near,
            Space::Earth,
        ),
        ("urn:ogc:def:crs:EPSG::27700", near, Space::Plane),
        ("EPSG:5070", far, Space::Plane),
    ] {
        assert_eq!(space(&crs(name), at, &plain).unwrap(), expected, "{name}");
    }
    let (flat, round) = (
        plain.clone().projected(true),
        plain.clone().geographic(true),
    );
    for others in [&crs("EPSG:4807"), r#","crs":null"#] {
        assert_says(space(others, near, &plain).unwrap_err(), "`projected`");
        assert_eq!(space(others, near, &flat).unwrap(), Space::Plane);
        assert_eq!(space(others, near, &round).unwrap(), Space::Earth);
    }
    assert_says(space("", far, &plain).unwrap_err(), "`projected`");
    assert_says(
        space(&crs("EPSG:3857"), near, &round).unwrap_err(),
        "drop `geographic`",
    );
    let mixed = collection(&[HUT], &crs("EPSG:4326")) + &collection(&[HUT], &crs("EPSG:3857"));
    assert_says(refusal(mixed, &plain), "an earlier one is `EPSG:4326`");
}

#[test]
fn an_error_names_its_line_and_feature() {
    let open_ring = r#"{"type":"Polygon","coordinates":[[[0,0],[1,0],[1,1],[0,1]]]}"#;
    for (second, words) in [
        (
            feature("{}", r#"{"type":"LineString","coordinates":[]}"#),
            "a LineString cannot",
        ),
        (feature("{}", open_ring), "does not end at the vertex"),
        (feature("{}", &point("1")), "two to four"),
        (feature("{}", &point("1,1e999")), "finite"),
        (feature("{}", &point("47,111")), "swapped"),
        (feature("{}", r#"{"x":1,"y":2}"#), "`type`"),
        (
            feature(r#"{"radius":true}"#, &point("1,2")),
            "column `radius`",
        ),
        (feature(r#"{"radius":1,"radius":2}"#, "null"), "twice"),
        (feature(r#"{"radius":NaN}"#, "null"), "not valid JSON"),
        (feature("3", "null"), "must be an object"),
    ] {
        let error = refusal(collection(&[HUT, &second], ""), &ReadOptions::new());
        assert_says(&error, "t.csv, line 3, feature 2");
        assert_says(&error, words);
        assert_eq!(error.line(), Some(3));
    }
}

#[test]
fn no_beginning_of_a_collection_passes_for_the_whole() {
    let text = collection(&[HUT, LAKE], &crs("EPSG:4326"));
    for end in 2..text.len() {
        assert_says(refusal(&text[..end], &ReadOptions::new()), "cut short");
    }
    for text in [
        format!("[{HUT}{HUT}]"),
        format!("[{HUT},]"),
        format!("[{HUT},3]"),
        format!("{HUT}x"),
    ] {
        assert_eq!(
            refusal(text, &ReadOptions::new()).kind(),
            ReadErrorKind::Malformed
        );
    }
}

#[test]
fn depth_length_and_width_are_limited() {
    use std::io::{Read, repeat};
    let wide: Vec<_> = (0..=10_000)
        .map(|name| format!("{{\"{name}\":0}}"))
        .collect();
    for (start, byte, words) in [
        (r#"{"a":"#.to_owned(), b'[', "128 deep"),
        (r#"{"a":""#.to_owned(), b'x', "64 MiB"),
        (wide.concat(), b' ', "10000 different properties"),
    ] {
        let endless = Cursor::new(start).chain(repeat(byte));
        let error = Table::from_reader("t", endless, &ReadOptions::new()).unwrap_err();
        assert_eq!(error.kind(), ReadErrorKind::TooLarge);
        assert_says(error, words);
    }
}

quickcheck! {
    fn any_text_is_kept_as_it_is(note: String, x: i32, is_pretty: bool) -> bool {
        let x = f64::from(x) / 7e7;
        let value = json!({"features": [{
            "type": "Feature",
            "properties": {"note": note, "nested": {"features": [note]}},
            "geometry": {"type": "Point", "coordinates": [x, 0.1]},
        }]});
        let text = if is_pretty { format!("{value:#}") } else { value.to_string() };
        let mut table = open(text, &ReadOptions::new()).unwrap();
        table.keep("note").unwrap();
        let objects = table.read::<SpherePoint>().unwrap();
        objects.kept(0, 0) == Some(Cell::Text(&note))
            && objects.set().get(0) == sphere(&format!("lon,lat\n{x},0.1")).objects.pop()
    }
}

#[test]
fn points_are_the_vertices_of_a_terrain() {
    let read = |text: String| {
        let file = InputFile::from_reader("t", Cursor::new(text))?;
        Vertices::from_file(file, &ReadOptions::new())
    };
    let expected = read("lon,lat,z,sigma\n11,47,900,2".into()).unwrap();
    for (properties, at) in [
        (r#"{"sigma":2}"#, "11,47,900"),
        (r#"{"sigma":2,"elevation":900}"#, "11,47,0"),
    ] {
        let found = read(feature(properties, &point(at))).unwrap();
        assert!(found.is_in_degrees());
        assert_eq!(
            (found.positions(), found.heights()),
            (expected.positions(), expected.heights())
        );
    }
    let twice = collection(&[HUT.replace("47", "47,3").as_str(); 2], "");
    assert_says(
        read(twice).unwrap_err(),
        "line 2, feature 1 has this id too",
    );
}
