//! The predicates against big-number arithmetic.

use geom_core::internal::CheckedMetric;
use geom_core::predicates::compare_distances;
use geom_core::{Metric, Point, Position, SpherePoint};
use test_inputs::exact::{assert_distances_are_exact, assert_plane_is_exact};
use test_inputs::{check, points};

fn valid<const D: usize>(coordinates: [f64; D]) -> Point<D> {
    Point::new(coordinates).unwrap()
}

fn quadruples<const D: usize>(test: fn([Point<D>; 4])) {
    check(300, move |rng| {
        points::<D>(rng, 40)
            .as_chunks()
            .0
            .iter()
            .for_each(|four| test(four.map(valid)))
    });
}

#[test]
fn orientation_and_in_circle_are_exact() {
    quadruples(assert_plane_is_exact);
}

fn distances_compare_exactly<const D: usize>() {
    quadruples::<D>(|[q, a, b, c]| {
        assert_distances_are_exact([q, a, b], [-a.distance(&c), b.distance(&c)])
    });
}

#[test]
fn distance_comparisons_are_exact_in_one_to_four_dimensions() {
    distances_compare_exactly::<1>();
    distances_compare_exactly::<2>();
    distances_compare_exactly::<3>();
    distances_compare_exactly::<4>();
}

#[test]
fn mirrored_places_tie_across_the_antimeridian_and_around_the_pole() {
    let place = |lon, lat| SpherePoint::from_lon_lat(lon, lat).unwrap();
    let tie = |q, a, b| compare_distances(&q, &a, &b).is_eq();
    assert!(tie(
        place(180.0, 12.5),
        place(179.25, 13.0),
        place(-179.25, 13.0)
    ));
    assert!(tie(
        place(33.0, 90.0),
        place(10.0, 80.0),
        place(100.0, 80.0)
    ));
    assert!(!tie(
        place(180.0, 12.5),
        place(179.25, 13.0),
        place(-179.250_000_001, 13.0)
    ));
}

#[test]
fn millimetres_count_at_the_antipode() {
    let place = |lon, lat| SpherePoint::from_lon_lat(lon, lat).unwrap();
    let query = place(20.0, 40.0);
    let steps: Vec<_> = (0..50)
        .map(|i| place(-160.0 + 1e-8 * f64::from(i), -40.0))
        .collect();
    assert!(steps.is_sorted_by(|a, b| compare_distances(&query, a, b).is_gt()));
}

#[test]
fn whole_numbers_tie_under_lp_and_no_power_overflows() {
    let metric = |p| CheckedMetric::new::<Point<2>>(Metric::Lp(p)).unwrap();
    let [origin, a, b] = [[0.0, 0.0], [9.0, -10.0], [12.0, 1.0]].map(valid);
    assert!(metric(3.0).compare(&origin, &a, &b).is_eq());
    for (p, size) in [
        (1.5, 1e60),
        (15.0, 1e60),
        (15.0, 1e-42),
        (1e4, 3.0),
        (1e300, 1e60),
    ] {
        let found = metric(p).between(&origin, &valid([size, size])).value();
        assert!(
            (found / (size * 2.0_f64.powf(1.0 / p)) - 1.0).abs() < 1e-14,
            "{p} {found}"
        );
    }
}
