//! Positions given as well-known text.

use geo_types::{LineString, MultiPolygon, Polygon};
use uncertain_io::{ReadErrorKind, Role};

use super::*;

const SQUARE: &str = "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))";

fn square(from: f64, to: f64) -> LineString {
    vec![(from, from), (to, from), (to, to), (from, to)].into()
}

fn filled(from: f64, to: f64) -> Polygon {
    Polygon::new(square(from, to), vec![])
}

fn table_of(cell: &str) -> String {
    format!("id,WKT\nplot,\"{cell}\"\n")
}

fn geographic() -> ReadOptions {
    ReadOptions::new().geographic(true)
}

#[test]
fn polygons_keep_their_holes_and_their_parts() {
    let cell = "MULTIPOLYGON (((0 0,4 0,4 4,0 4,0 0),(1 1,2 1,2 2,1 2,1 1)),EMPTY,((5 5,6 5,6 6,5 6,5 5)))";
    let holed = Polygon::new(square(0.0, 4.0), vec![square(1.0, 2.0)]);
    let expected = Uncertain::polygon(MultiPolygon(vec![holed, filled(5.0, 6.0)]));
    assert_eq!(plane(&table_of(cell)).objects, [expected.unwrap()]);
}

#[test]
fn geographic_vertices_are_longitude_and_latitude() {
    let text = format!("geom\n\"SRID=4326;{SQUARE}\"\nPOINT (11 47)\n");
    assert_eq!(
        read::<SpherePoint>(&text, &geographic()).objects,
        [
            Uncertain::geographic_polygon(filled(0.0, 4.0)).unwrap(),
            Uncertain::point(place(11.0, 47.0)).unwrap()
        ]
    );
    let swapped = table_of("POLYGON ((47 120, 48 120, 48 121, 47 120))");
    assert_says(refusal(swapped, &geographic()), "swapped");
}

#[test]
fn every_dialect_gives_the_same_point_and_z_is_remarked_on() {
    for (cell, has_z) in [
        (" point(1 2) ", false),
        ("SRID=27700;POINT (1 2)", false),
        ("POINT M (1 2 9)", false),
        ("POINTM(1 2 9)", false),
        ("POINT Z (1 2 3)", true),
        ("srid=0; POINT(1 2 3)", true),
        ("POINT ZM (1 2 3 9)", true),
        ("POINT (1 2 3 9)", true),
    ] {
        let table = plane(&table_of(cell));
        assert_eq!(
            table.objects,
            [Uncertain::point([1.0, 2.0]).unwrap()],
            "{cell}"
        );
        assert_eq!(table.warnings.contains("with a z"), has_z, "{cell}");
    }
    assert_eq!(
        plane(&table_of("POLYGON((0 0 1,4 0 1,4 4 1,0 4 1,0 0 1))")).objects,
        plane(&table_of(SQUARE)).objects
    );
}

#[test]
fn an_empty_geometry_is_no_position() {
    let table =
        plane("id,the_geom\na,\nb,POINT EMPTY\nc,MULTIPOLYGON Z EMPTY\nd,NULL\ne,POINT (0 0)\n");
    assert_eq!(table.ids, ["e"]);
    assert_says(
        table.warnings,
        "4 rows (the first on line 2) have no position",
    );
}

#[test]
fn points_take_the_spread_and_polygons_stay_out_of_its_median() {
    let table = plane(&format!(
        "WKT,radius\n\"{SQUARE}\",\nPOINT (1 1),2\n\"{SQUARE}\",90\nPOINT (3 3),\n"
    ));
    let square = || Uncertain::polygon(filled(0.0, 4.0)).unwrap();
    let disk = |at| Uncertain::disk([at, at], 2.0).unwrap();
    assert_eq!(table.objects, [square(), disk(1.0), square(), disk(3.0)]);
    assert_says(&table.warnings, "1 row (line 5) has no spread");
    assert_says(
        &table.warnings,
        "1 row (line 4) has a spread beside a polygon",
    );
}

#[test]
fn polygons_and_points_mix_in_one_object() {
    let table = plane(&format!(
        "id,WKT,weight\na,POINT (9 9),1\na,\"{SQUARE}\",3\n"
    ));
    let parts = [
        (Uncertain::point([9.0, 9.0]).unwrap(), 0.25),
        (Uncertain::polygon(filled(0.0, 4.0)).unwrap(), 0.75),
    ];
    assert_eq!(table.objects, [Uncertain::mixture(parts).unwrap()]);
}

#[test]
fn coordinates_win_over_a_geometry_with_a_warning() {
    let text = format!("x,y,geometry\n7,7,\"{SQUARE}\"\n");
    let table = plane(&text);
    assert!(table.objects[0].is_certain());
    assert_says(table.warnings, "`geometry` is not used");
    for (name, is_certain) in [("geometry", false), ("none", true)] {
        let table = read::<Point<2>>(&text, &ReadOptions::new().column(Role::Wkt, name));
        assert_eq!(
            (table.objects[0].is_certain(), &*table.warnings),
            (is_certain, "")
        );
    }
}

#[test]
fn a_long_outline_fits() {
    let count = 20_000;
    let vertex = |step| {
        let angle = std::f64::consts::TAU * f64::from(step % count) / f64::from(count);
        format!("{} {}", 5.0 + angle.cos(), angle.sin())
    };
    let ring: Vec<_> = (0..=count).map(vertex).collect();
    let table = plane(&table_of(&format!("POLYGON (({}))", ring.join(", "))));
    assert!((table.objects[0].centroid().to_array()[0] - 5.0).abs() < 1e-9);
}

#[test]
fn a_bad_geometry_is_named_with_its_cause() {
    let nested = "GEOMETRYCOLLECTION (".repeat(100_000);
    let bracketed = format!("POLYGON {}{}", "(".repeat(100_000), ")".repeat(100_000));
    for (cell, words) in [
        ("LINESTRING (0 0, 1 1)", "a LINESTRING cannot be read"),
        ("multipointz (0 0 0)", "a MULTIPOINT cannot be read"),
        (&nested, "a GEOMETRYCOLLECTION cannot be read"),
        (&bracketed, "not valid WKT"),
        ("0101000000000000000000F03F", "WKB"),
        ("north field", "does not start with a type"),
        ("POINT (1, 2)", "spaces between"),
        ("POINT (NaN 2)", "not valid WKT"),
        ("POINT (1e99 2)", "too large"),
        ("POINT (1 2) POINT (3 4)", "text follows"),
        ("POINT EMPTY (1 2)", "text follows"),
        ("SRID=wgs;POINT (1 2)", "SRID"),
        ("SRID=4326;POINT (1 2)", "`geographic`"),
        ("POLYGON ((0 0, 4 0, 4 4", "cut short"),
        ("POLYGON ((0 0, 4 0, 4 4))", "does not end"),
        ("POLYGON (EMPTY)", "polygon"),
        ("POLYGON ((0 0, 1 1, 2 2, 0 0))", "polygon"),
        ("POLYGON ((0 0, 4 4, 4 0, 0 3, 0 0))", "polygon"),
    ] {
        let error = refusal(table_of(cell), &ReadOptions::new());
        assert_says(&error, "t.csv, line 2, column `WKT`, object `plot`: ");
        assert_says(&error, words);
    }
}

#[test]
fn rows_in_two_reference_systems_are_refused() {
    let text = "wkt\nSRID=3857;POINT (0 0)\nSRID=27700;POINT (0 0)\n";
    let error = refusal(text, &ReadOptions::new());
    assert_eq!(
        (error.kind(), error.line()),
        (ReadErrorKind::Value, Some(3))
    );
}

#[test]
fn the_summary_counts_polygons_and_covers_their_vertices() {
    let text = format!("WKT\n\"{SQUARE}\"\nPOINT (-1 2)\n");
    let summary = open(text, &geographic()).unwrap().summarise().unwrap();
    for words in [
        "1 with a polygon",
        "2 (1 certain)",
        "lon -1 to 4, lat 0 to 4",
    ] {
        assert_says(&summary, words);
    }
}
