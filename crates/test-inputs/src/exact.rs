//! Checking the predicates against big-number arithmetic, for the tests and the fuzzer.

use std::cmp::Ordering;

use geom_core::internal::{
    CheckedMetric, Embedding, LiftedSite, Lifting, OffsetDistance, clamp_to_valid, turn,
};
use geom_core::predicates::{self, Orientation, Side};
use geom_core::{Metric, Point, Position, SpherePoint, WeightedPoint};
use num_bigint::{BigInt, BigUint};

/// Asserts that the orientation, turn and in-circle tests are right for these points.
pub fn assert_plane_is_exact(points @ [a, b, c, d]: [Point<2>; 4]) {
    let [pa, pb, pc, pd] = points.map(Point::to_array);
    let (way, inside) = (orientation(pa, pb, pc), in_circle(pa, pb, pc, pd));
    assert_eq!(
        turn([pa, pb], [pc, pd]),
        cross(&step(pa, pb), &step(pc, pd)).cmp(&BigInt::ZERO),
        "{points:?}"
    );
    let wanted = match way {
        Ordering::Greater => (Orientation::Anticlockwise, Some(side(inside))),
        Ordering::Equal => (Orientation::Collinear, None),
        Ordering::Less => (Orientation::Clockwise, Some(side(inside.reverse()))),
    };
    assert_eq!(
        (
            predicates::orientation(&a, &b, &c),
            predicates::in_circle(&a, &b, &c, &d)
        ),
        wanted,
        "{points:?}"
    );
}

/// Asserts that the power test is right for these points and weights, and so are the questions
/// about the planes and paraboloids that they define.
pub fn assert_lifted_sites_are_exact(points: [Point<2>; 4], weights: [f64; 4]) {
    let centres = points.map(Point::to_array);
    let way = orientation(centres[0], centres[1], centres[2]);
    let order = if way.is_lt() {
        [0, 2, 1, 3]
    } else {
        [0, 1, 2, 3]
    };
    for lifting in [Lifting::Flat, Lifting::Convex, Lifting::Concave] {
        let sites = order.map(|i| match lifting {
            Lifting::Flat => LiftedSite::plane(centres[i], -weights[i]),
            _ => LiftedSite::paraboloid(lifting, centres[i], -weights[i]),
        });
        let planes = order.map(|i| plane(lifting, centres[i], -weights[i]));
        let at = |i: usize| height(&planes[i], centres[3]);
        let context = format!("{lifting:?} {points:?} {weights:?}");
        assert_eq!(
            lifting.compare(&sites[0], &sites[1], centres[3]),
            at(0).cmp(&at(1)),
            "{context}"
        );
        if way.is_eq() {
            continue;
        }
        // Where the first three meet, by Cramer's rule, as x / scale and y / scale.
        let [b, c, d] =
            [1, 2, 3].map(|i| [0, 1, 2].map(|term| &planes[i][term] - &planes[0][term]));
        let minor = |i: usize, j: usize| &b[i] * &c[j] - &b[j] * &c[i];
        let (x, y, scale) = (minor(1, 2), minor(2, 0), minor(0, 1));
        let conflict = BigInt::ZERO.cmp(&(&d[0] * &x + &d[1] * &y + &d[2] * &scale));
        let three = [&sites[0], &sites[1], &sites[2]];
        assert_eq!(lifting.conflict(three, &sites[3]), conflict, "{context}");
        if lifting == Lifting::Convex {
            let [a, b, c, d] = [0, 1, 2, 3]
                .map(|i| WeightedPoint::new(points[i], weights[i]).expect("a valid weight"));
            assert_eq!(
                predicates::power_test(&a, &b, &c, &d),
                Some(side(conflict)),
                "{context}"
            );
        }
        let (found, is_past) = (lifting.meeting_x(three), |at: f64| whole(at) * &scale >= x);
        let before = match found {
            0.0 => -1e-42,
            _ => clamp_to_valid(found.next_down()),
        };
        assert!(found == f64::INFINITY || is_past(found), "{context}");
        assert!(found == -1e60 || !is_past(before), "{context}");
    }
}

/// Compares the heights of two planes, or the powers of two weighted points, over a point. Each is
/// given as two coefficients or a centre, and its height there or at the origin.
pub fn compare_heights(
    lifting: Lifting,
    [a, b]: [([f64; 2], f64); 2],
    point: [f64; 2],
) -> Ordering {
    height(&plane(lifting, a.0, a.1), point).cmp(&height(&plane(lifting, b.0, b.1), point))
}

/// The coefficients of x, y and 1 in a lifted site, without the square that all share.
fn plane(lifting: Lifting, centre: [f64; 2], offset: f64) -> [BigInt; 3] {
    let (centre, offset, sign) = (centre.map(whole), whole(offset) << 192, lifting as i8);
    let square = squared_length(&centre) * sign;
    let [x, y] = centre.map(|at| at * if sign == 0 { 1 } else { -2 * sign });
    [x, y, square + offset]
}

fn height([a, b, c]: &[BigInt; 3], [x, y]: [f64; 2]) -> BigInt {
    a * whole(x) + b * whole(y) + c
}

/// The sign of the determinant of three unit vectors.
pub fn determinant_sign(rows: [&SpherePoint; 3]) -> Ordering {
    let [a, b, c] = rows.map(|row| [0, 1, 2].map(|axis| whole(row.axes()[axis])));
    let term = |i: usize, j: usize, k: usize| &a[i] * (&b[j] * &c[k] - &b[k] * &c[j]);
    (term(0, 1, 2) + term(1, 2, 0) + term(2, 0, 1)).cmp(&BigInt::ZERO)
}

fn side(inside: Ordering) -> Side {
    match inside {
        Ordering::Greater => Side::Inside,
        Ordering::Equal => Side::Boundary,
        Ordering::Less => Side::Outside,
    }
}

/// Asserts that the distances from a query to two points compare rightly: under L1, L-infinity
/// and L2, and then with these offsets, and with offsets that tie them to within rounding.
pub fn assert_distances_are_exact<const D: usize>(
    points @ [query, a, b]: [Point<D>; 3],
    offsets: [f64; 2],
) {
    let wanted = |[to_a, to_b]: [f64; 2]| {
        compare_distances(query.to_array(), (a.to_array(), to_a), (b.to_array(), to_b))
    };
    assert_eq!(
        predicates::compare_distances(&query, &a, &b),
        wanted([0.0; 2]),
        "{points:?}"
    );
    let sizes =
        |to: Point<D>| step(query.to_array(), to.to_array()).map(|step| step.into_parts().1);
    let [to_a, to_b] = [a, b].map(sizes);
    let by_sums = to_a.iter().sum::<BigUint>().cmp(&to_b.iter().sum());
    let by_greatest = to_a.iter().max().cmp(&to_b.iter().max());
    for (metric, wanted) in [(Metric::L1, by_sums), (Metric::LInfinity, by_greatest)] {
        let checked = CheckedMetric::new::<Point<D>>(metric).expect("a metric of flat space");
        assert_eq!(
            checked.compare(&query, &a, &b),
            wanted,
            "{metric} {points:?}"
        );
    }
    for offsets in [offsets, [query.distance(&b), query.distance(&a)]] {
        let offsets = offsets.map(clamp_to_valid);
        let from_a = OffsetDistance::new(&query, a).offset_by(offsets[0]);
        let from_b = OffsetDistance::new(&query, b).offset_by(offsets[1]);
        assert_eq!(
            from_a.compare(&from_b, &query),
            wanted(offsets),
            "{points:?} {offsets:?}"
        );
    }
}

/// A valid number times 2^192, which is whole.
fn whole(value: f64) -> BigInt {
    if value == 0.0 {
        return BigInt::ZERO;
    }
    let bits = value.abs().to_bits();
    let mantissa = BigInt::from(bits & ((1 << 52) - 1) | 1 << 52);
    let size = mantissa
        << ((bits >> 52) + 192)
            .checked_sub(1075)
            .expect("a valid number");
    if value < 0.0 { -size } else { size }
}

fn step<const D: usize>(from: [f64; D], to: [f64; D]) -> [BigInt; D] {
    std::array::from_fn(|axis| whole(to[axis]) - whole(from[axis]))
}

fn cross([ax, ay]: &[BigInt; 2], [bx, by]: &[BigInt; 2]) -> BigInt {
    ax * by - ay * bx
}

fn squared_length(vector: &[BigInt]) -> BigInt {
    vector.iter().map(|part| part * part).sum()
}

/// Greater if the three points turn anticlockwise.
fn orientation(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> Ordering {
    cross(&step(a, b), &step(a, c)).cmp(&BigInt::ZERO)
}

/// Greater if `point` is inside the circle through three points in anticlockwise order.
fn in_circle(a: [f64; 2], b: [f64; 2], c: [f64; 2], point: [f64; 2]) -> Ordering {
    let rows = [a, b, c].map(|corner| step(point, corner));
    let term = |i: usize| squared_length(&rows[i]) * cross(&rows[(i + 1) % 3], &rows[(i + 2) % 3]);
    (0..3).map(term).sum::<BigInt>().cmp(&BigInt::ZERO)
}

/// Compares the distances from `query` to two points, each with a length added.
///
/// It takes square roots to 1,700 binary places. A difference that is not zero is an algebraic
/// integer with three conjugates below 2^400, so it is above 2^-1200 and cannot hide in them.
fn compare_distances<const D: usize>(
    query: [f64; D],
    a: ([f64; D], f64),
    b: ([f64; D], f64),
) -> Ordering {
    const PLACES: u32 = 1700;
    let sum = |(point, length): ([f64; D], f64)| {
        (squared_length(&step(query, point)) << (2 * PLACES)).sqrt() + (whole(length) << PLACES)
    };
    sum(a).cmp(&sum(b))
}
