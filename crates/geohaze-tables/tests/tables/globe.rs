//! Diagrams on the sphere: they tile the box, and agree with great-circle distance.

use std::collections::HashMap;

use geo::{Contains, CoordsIter, LinesIter};
use geohaze_tables::{DiagramKind, DiagramOptions, JoinError};
use geom_core::SpherePoint;
use geom_core::{EARTH_RADIUS, Position};
use test_inputs::{Rng, RngExt, seeded};

use crate::diagrams::{Feature, draw};

/// An ordinary box, then ones across the antimeridian, about each pole, up to a pole, and tiny.
const BOXES: [[f64; 4]; 7] = [
    [9.0, 46.0, 17.0, 49.0],
    [175.0, -22.0, -172.0, -12.0],
    [-180.0, 80.0, 180.0, 90.0],
    [0.0, -90.0, 360.0, -75.0],
    [100.0, 82.0, -100.0, 90.0],
    [-180.0, 75.0, 180.0, 80.0],
    [-70.0001, -33.0001, -70.0, -33.0],
];

fn width([west, _, east, _]: [f64; 4]) -> f64 {
    east - west + if east < west { 360.0 } else { 0.0 }
}

fn inside(bounds: [f64; 4], rng: &mut Rng) -> [f64; 2] {
    let lon = bounds[0] + rng.random_range(0.0..width(bounds));
    [
        if lon > 180.0 { lon - 360.0 } else { lon },
        rng.random_range(bounds[1]..bounds[3]),
    ]
}

fn table(places: &[[f64; 2]], radius: f64) -> String {
    let rows = places
        .iter()
        .map(|[lon, lat]| format!("{lon},{lat},{radius}\n"));
    "lon,lat,radius\n".to_owned() + &rows.collect::<String>()
}

fn place([lon, lat]: [f64; 2]) -> SpherePoint {
    SpherePoint::from_lon_lat(lon, lat).unwrap()
}

fn area(bounds @ [_, south, _, north]: [f64; 4]) -> f64 {
    let band = north.to_radians().sin() - south.to_radians().sin();
    EARTH_RADIUS.powi(2) * width(bounds).to_radians() * band
}

/// Each edge must be met once in each direction, or lie on a side of the box or on the antimeridian.
fn assert_tiles(features: &[Feature], bounds: [f64; 4]) {
    let total: f64 = features.iter().map(|face| face.area).sum();
    assert!(
        (total / area(bounds) - 1.0).abs() < 1e-6,
        "{bounds:?}: {total}"
    );
    let mut balance = HashMap::new();
    for edge in features.iter().flat_map(|face| face.polygons.lines_iter()) {
        let both = |ends: [f64; 2], side: f64| ends.iter().all(|end| (end - side).abs() < 1e-11);
        let (xs, ys) = ([edge.start.x, edge.end.x], [edge.start.y, edge.end.y]);
        let on_meridian = [bounds[0], bounds[2], 180.0, -180.0]
            .iter()
            .any(|&x| both(xs, x));
        if !on_meridian && !both(ys, bounds[1]) && !both(ys, bounds[3]) {
            let [a, b] = [0, 1].map(|end| [xs[end].to_bits(), ys[end].to_bits()]);
            *balance.entry((a.min(b), a.max(b))).or_insert(0) += if a < b { 1 } else { -1 };
        }
    }
    assert_eq!(
        balance.values().filter(|&&count| count != 0).count(),
        0,
        "{bounds:?}"
    );
    let mut corners = features.iter().flat_map(|face| face.polygons.coords_iter());
    assert!(corners.all(|at| at.x.abs() <= 180.0 && at.y.abs() <= 90.0));
}

#[test]
fn cells_tile_the_box_and_hold_the_places_nearest_to_their_objects() {
    let mut rng = seeded(1);
    for bounds in BOXES {
        let mut places: Vec<_> = (0..25).map(|_| inside(bounds, &mut rng)).collect();
        // Objects on the far side of the Earth must change nothing.
        let antipodes = places.clone().into_iter();
        places.extend(antipodes.map(|[lon, lat]| [lon + 180.0, -lat]));
        let options = DiagramOptions::new(DiagramKind::Expected).bounds(bounds);
        let (features, notes) = draw(&table(&places, 0.0), &options).unwrap();
        assert_tiles(&features, bounds);
        let (_, percent) = notes.split_once("by at most ").unwrap();
        let stretch = percent.split_once('%').unwrap().0.parse::<f64>().unwrap() / 100.0;
        let resolution = 1e-3 * area(bounds).sqrt();
        for probe in (0..200).map(|_| inside(bounds, &mut rng)) {
            let holds = |face: &&Feature| face.polygons.contains(&geo::Point::from(probe));
            let [face] = features.iter().filter(holds).collect::<Vec<_>>()[..] else {
                panic!("{probe:?} is not in exactly one cell of {bounds:?}");
            };
            let distance = |&at: &[f64; 2]| place(at).distance(&place(probe));
            let own = distance(&places[face.ids[0].parse::<usize>().unwrap() - 1]);
            let least = places.iter().map(distance).fold(f64::INFINITY, f64::min);
            assert!(
                own <= least * (1.0 + stretch) + resolution,
                "{bounds:?} {probe:?}"
            );
        }
    }
}

#[test]
fn curved_faces_with_holes_tile_the_box_too() {
    let mut rng = seeded(2);
    for bounds in BOXES {
        let places: Vec<_> = (0..8).map(|_| inside(bounds, &mut rng)).collect();
        let text = table(&places, area(bounds).sqrt() / 25.0);
        for kind in [DiagramKind::Partitions, DiagramKind::Reverse] {
            let (features, _) = draw(&text, &DiagramOptions::new(kind).bounds(bounds)).unwrap();
            assert_tiles(&features, bounds);
        }
    }
}

#[test]
fn edges_may_meet_at_the_pole_and_run_along_the_antimeridian() {
    let places = [45.0, 135.0, -45.0, -135.0].map(|lon| [lon, 85.0]);
    let options = DiagramOptions::new(DiagramKind::Expected).bounds(BOXES[2]);
    let (features, _) = draw(&table(&places, 0.0), &options).unwrap();
    assert_eq!(features.len(), 4);
    for face in features {
        assert!(
            (4.0 * face.area / area(BOXES[2]) - 1.0).abs() < 1e-6,
            "{}",
            face.area
        );
    }
}

#[test]
fn the_sky_is_measured_in_square_arcseconds() {
    let options = DiagramOptions::new(DiagramKind::Uv).bounds([359.99, -0.01, 0.01, 0.01]);
    let (features, _) = draw("ra,dec\n0,0\n", &options.resolution(0.01)).unwrap();
    assert!(
        (features[0].area - 72.0 * 72.0).abs() < 1e-3,
        "{features:?}"
    );
}

#[test]
fn what_one_projection_cannot_hold_is_refused() {
    let options = DiagramOptions::new(DiagramKind::Expected);
    let wide = draw("lon,lat\n0,0\n100,0\n", &options).unwrap_err();
    let far = draw("lon,lat\n100,0\n", &options.bounds([0.0, 0.0, 1.0, 1.0])).unwrap_err();
    assert!(matches!(wide, JoinError::TooWide { .. }) && matches!(far, JoinError::TooFar { .. }));
    assert!(
        [wide, far]
            .iter()
            .all(|error| error.to_string().contains("`bounds"))
    );
}
