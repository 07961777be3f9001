//! Regions and lists as GeoJSON and as CSV, read back.

use geo_types::{MultiPolygon, polygon};
use geom_core::Point;
use serde_json::{Value, json};
use uncertain_io::{Cell, CsvWriter, GeoJsonWriter, JsonWriter, ReadOptions, Sink, Space, Table};

/// The shell runs clockwise and the hole anticlockwise, which is the wrong way for both.
fn ring_shaped() -> MultiPolygon {
    let region = polygon!(
        exterior: [(x: 0.0, y: 0.0), (x: 0.0, y: 9.0), (x: 9.0, y: 0.1 + 0.2)],
        interiors: [[(x: 1.0, y: 1.0), (x: 2.0, y: 1.0), (x: 1.0, y: 2.0)]],
    );
    region.into()
}

fn write(mut sink: impl Sink, rows: &[[Cell<'_>; 3]]) -> std::io::Result<()> {
    sink.header(&["id", "list", "WKT"])?;
    rows.iter().try_for_each(|row| sink.row(row))?;
    sink.finish()
}

fn geojson(rows: &[[Cell<'_>; 3]]) -> Value {
    let mut bytes = Vec::new();
    write(GeoJsonWriter::new(&mut bytes), rows).unwrap();
    serde_json::from_slice(&bytes).unwrap()
}

#[test]
fn geojson_reads_back_exactly_and_is_wound_by_the_standard() {
    let (region, name) = (ring_shaped(), "=\"a\"\\\n\u{1b}é");
    let list = [Cell::Text("7"), Cell::Number(1e-300), Cell::Count(3)];
    let row = [Cell::Text(name), Cell::List(&list), Cell::Polygons(&region)];
    let shell = [[0.0, 0.0], [9.0, 0.1 + 0.2], [0.0, 9.0], [0.0, 0.0]];
    let hole = [[1.0, 1.0], [1.0, 2.0], [2.0, 1.0], [1.0, 1.0]];
    let feature = json!({
        "type": "Feature",
        "id": name,
        "properties": {"id": name, "list": ["7", 1e-300, 3]},
        "geometry": {"type": "MultiPolygon", "coordinates": [[shell, hole]]},
    });
    let expected = json!({"type": "FeatureCollection", "features": [feature, feature]});
    assert_eq!(geojson(&[row, row]), expected);
    assert_eq!(geojson(&[])["features"], json!([]));
    assert!(geojson(&[[Cell::Count(1); 3]])["features"][0]["geometry"].is_null());
}

#[test]
fn what_json_cannot_hold_is_an_error() {
    assert!(
        write(
            GeoJsonWriter::new(Vec::new()),
            &[[Cell::Number(f64::NAN); 3]]
        )
        .is_err()
    );
    assert!(
        GeoJsonWriter::new(Vec::new())
            .row(&[Cell::Count(1)])
            .is_err()
    );
}

#[test]
fn csv_with_regions_is_a_table_of_polygons() {
    let (region, mut bytes) = (ring_shaped(), Vec::new());
    let list = [Cell::Text("a,b"), Cell::Text("c")];
    let row = [
        Cell::Text("one"),
        Cell::List(&list),
        Cell::Polygons(&region),
    ];
    write(CsvWriter::new(&mut bytes), &[row]).unwrap();

    let input = std::io::Cursor::new(bytes);
    let mut table = Table::from_reader("cells", input, &ReadOptions::new()).unwrap();
    table.keep("list").unwrap();
    let objects = table.read::<Point<2>>().unwrap();
    assert_eq!(objects.kept(0, 0), Some(Cell::Text(r#"["a,b","c"]"#)));
    let expected = uncertain_models::Uncertain::polygon(region).unwrap();
    assert_eq!(objects.set().get(0), Some(expected));
}

#[test]
fn a_region_may_shrink_to_a_line_or_a_point() {
    let lines = geo_types::LineString::from(vec![(0.0, 1.0), (2.0, 3.0)]).into();
    let regions = [Cell::Lines(&lines), Cell::Point((4.0, 5.0).into())];
    let rows = regions.map(|region| [Cell::Count(1), Cell::Count(2), region]);
    let features = &geojson(&rows)["features"];
    assert_eq!(
        [&features[0]["geometry"], &features[1]["geometry"]],
        [
            &json!({"type": "MultiLineString", "coordinates": [[[0.0, 1.0], [2.0, 3.0]]]}),
            &json!({"type": "Point", "coordinates": [4.0, 5.0]}),
        ]
    );
    let mut csv = Vec::new();
    write(CsvWriter::new(&mut csv), &rows).unwrap();
    assert!(csv.ends_with(b"\"MULTILINESTRING((0.0 1.0,2.0 3.0))\"\n1,2,POINT(4.0 5.0)\n"));
}

#[test]
fn json_and_planar_geojson_read_back_as_the_plane() {
    let (region, mut json, mut geojson) = (ring_shaped(), Vec::new(), Vec::new());
    let row = [Cell::Text("one"), Cell::Text(""), Cell::Polygons(&region)];
    write(JsonWriter::new(&mut json), &[row]).unwrap();
    let mut writer = GeoJsonWriter::new(&mut geojson);
    writer.space(Space::Plane);
    write(writer, &[row]).unwrap();

    let expected = [uncertain_models::Uncertain::polygon(region).unwrap()];
    for text in [json, geojson].map(|bytes| String::from_utf8(bytes).unwrap()) {
        assert!(text.contains(r#""list":null"#));
        let found = super::plane(&text);
        assert_eq!(
            (&found.objects[..], &found.ids[0][..]),
            (&expected[..], "one")
        );
    }
}
