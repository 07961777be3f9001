//! Orientation, in-circle and power tests. The first two are Shewchuk's, from the `robust` crate.

use std::cmp::Ordering;

use super::lifting::Lifting;
use crate::surface::sealed::Lifted;
use crate::{Point, WeightedPoint};

/// The way a path through three points turns, with x to the right and y up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Orientation {
    /// It turns left.
    Anticlockwise,
    /// It turns right.
    Clockwise,
    /// The points are on one line.
    Collinear,
}

impl Orientation {
    /// The last two of three points that turn this way, in anticlockwise order.
    fn anticlockwise<T>(self, b: T, c: T) -> Option<(T, T)> {
        match self {
            Self::Anticlockwise => Some((b, c)),
            Self::Clockwise => Some((c, b)),
            Self::Collinear => None,
        }
    }
}

/// Where a point lies in relation to a closed curve.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// Strictly inside.
    Inside,
    /// On the curve.
    Boundary,
    /// Strictly outside.
    Outside,
}

/// The way the path from `a` through `b` to `c` turns.
#[inline]
pub fn orientation(a: &Point<2>, b: &Point<2>, c: &Point<2>) -> Orientation {
    match robust::orient2d(coord(a), coord(b), coord(c)).partial_cmp(&0.0) {
        Some(Ordering::Greater) => Orientation::Anticlockwise,
        Some(Ordering::Less) => Orientation::Clockwise,
        _ => Orientation::Collinear,
    }
}

/// Where `point` lies in relation to the circle through `a`, `b` and `c`, given in any order.
///
/// Returns `None` if those three are on one line, and so define no circle.
#[inline]
pub fn in_circle(a: &Point<2>, b: &Point<2>, c: &Point<2>, point: &Point<2>) -> Option<Side> {
    let (b, c) = orientation(a, b, c).anticlockwise(b, c)?;
    let determinant = robust::incircle(coord(a), coord(b), coord(c), coord(point));
    Some(side(
        determinant.partial_cmp(&0.0).unwrap_or(Ordering::Equal),
    ))
}

/// The in-circle test for weighted points. At one place `a`, `b` and `c` have the same power, and
/// `point` is inside if its power there is less.
///
/// Returns `None` if the centres of those three are on one line.
pub fn power_test(
    a: &WeightedPoint,
    b: &WeightedPoint,
    c: &WeightedPoint,
    point: &WeightedPoint,
) -> Option<Side> {
    let (b, c) = orientation(&a.centre(), &b.centre(), &c.centre()).anticlockwise(b, c)?;
    let [a, b, c, point] = [a, b, c, point].map(Lifted::lifted_site);
    Some(side(Lifting::Convex.conflict([&a, &b, &c], &point)))
}

#[inline]
fn side(determinant: Ordering) -> Side {
    match determinant {
        Ordering::Greater => Side::Inside,
        Ordering::Equal => Side::Boundary,
        Ordering::Less => Side::Outside,
    }
}

#[inline]
fn coord(point: &Point<2>) -> robust::Coord<f64> {
    let [x, y] = point.to_array();
    robust::Coord { x, y }
}
