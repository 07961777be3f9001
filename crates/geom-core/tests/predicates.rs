//! The predicates against big-number arithmetic.

use geom_core::internal::OffsetDistance;
use geom_core::predicates::{Orientation, Side, compare_distances, in_circle, orientation};
use geom_core::{Point, Position, SpherePoint};
use test_inputs::{check, exact, points};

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
    quadruples(|four @ [a, b, c, d]| {
        let [pa, pb, pc, pd] = four.map(Point::to_array);
        let turn = exact::orientation(pa, pb, pc) as i8;
        let turns = [
            Orientation::Clockwise,
            Orientation::Collinear,
            Orientation::Anticlockwise,
        ];
        assert_eq!(orientation(&a, &b, &c), turns[(turn + 1) as usize]);
        let side = turn * exact::in_circle(pa, pb, pc, pd) as i8;
        let side = [Side::Outside, Side::Boundary, Side::Inside][(side + 1) as usize];
        assert_eq!(in_circle(&a, &b, &c, &d), (turn != 0).then_some(side));
    });
}

fn distances_compare_exactly<const D: usize>() {
    quadruples::<D>(|[q, a, b, c]| {
        let wanted =
            |da, db| exact::compare_distances(q.to_array(), (a.to_array(), da), (b.to_array(), db));
        assert_eq!(compare_distances(&q, &a, &b), wanted(0.0, 0.0));
        // The first pair of offsets ties the sums to within rounding.
        for offsets in [
            [q.distance(&b), q.distance(&a)],
            [-a.distance(&c), b.distance(&c)],
        ] {
            let [da, db] = offsets.map(geom_core::internal::clamp_to_valid);
            let from_a = OffsetDistance::new(&q, a).offset_by(da);
            let from_b = OffsetDistance::new(&q, b).offset_by(db);
            assert_eq!(from_a.compare(&from_b, &q), wanted(da, db));
        }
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
