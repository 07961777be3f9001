//! Convex regions of the plane or the sphere, however degenerate.

pub(crate) mod half_planes;

use std::cmp::Ordering;

use geo_types::{Geometry, GeometryCollection, Line, Polygon};

use crate::diagram::convex;
use crate::position::{Embedding, in_plane};
use crate::predicates::turn::turn;
use crate::xy::Xy;
use crate::{Point, Position};

/// A closed convex region of the plane, or of a hemisphere, where its edges are great circles.
///
/// ```
/// use geom_core::{Hull, Point};
///
/// let [a, b, c] = [[0.0, 0.0], [1.0, 1.0], [2.0, 2.0]].map(|at| Point::new(at).unwrap());
/// assert_eq!(Hull::around([b, c, a]), Hull::Segment([a, c]));
/// ```
#[derive(Clone, Debug, PartialEq)]
pub enum Hull<P> {
    /// Nothing.
    Empty,
    /// One point.
    Point(P),
    /// Two different points, and all between them.
    Segment([P; 2]),
    /// Three corners or more, anticlockwise. The first is not repeated.
    Polygon(Vec<P>),
}

impl Hull<Point<2>> {
    /// The convex hull of the points, exactly, in O(n log n) time. It starts at the least x and y.
    pub fn around(points: impl IntoIterator<Item = Point<2>>) -> Self {
        let mut points: Vec<_> = points.into_iter().collect();
        keep_corners(&mut points, |point| point.to_array());
        Self::from_corners(points)
    }
}

impl<P: Position> Hull<P> {
    /// The region with these corners, which are in convex position, anticlockwise.
    #[doc(hidden)]
    pub fn from_corners(corners: Vec<P>) -> Self {
        match corners[..] {
            [] => Self::Empty,
            [only] => Self::Point(only),
            [a, b] => Self::Segment([a, b]),
            _ => Self::Polygon(corners),
        }
    }

    /// The corners, anticlockwise.
    pub fn corners(&self) -> &[P] {
        match self {
            Self::Empty => &[],
            Self::Point(only) => std::slice::from_ref(only),
            Self::Segment(ends) => ends,
            Self::Polygon(corners) => corners,
        }
    }

    /// The area, which on the sphere is in square metres.
    pub fn area(&self) -> f64 {
        ring_area(self.corners()).max(0.0)
    }
}

/// An empty hull is an empty collection.
impl From<Hull<Point<2>>> for Geometry {
    fn from(hull: Hull<Point<2>>) -> Self {
        match hull {
            Hull::Empty => Self::GeometryCollection(GeometryCollection::default()),
            Hull::Point(only) => Self::Point(only.to_array().into()),
            Hull::Segment([a, b]) => Line::new(a.to_array(), b.to_array()).into(),
            Hull::Polygon(corners) => {
                let shell = corners.into_iter().map(Point::to_array).collect();
                Polygon::new(shell, Vec::new()).into()
            }
        }
    }
}

/// Leaves only the corners of the convex hull, anticlockwise from the least x and y, by the
/// monotone chain. The coordinates are valid numbers.
pub fn keep_corners<T: Copy>(items: &mut Vec<T>, at: impl Fn(&T) -> [f64; 2]) {
    let order = |a: &T, b: &T| {
        let ([ax, ay], [bx, by]) = (at(a), at(b));
        ax.total_cmp(&bx).then(ay.total_cmp(&by))
    };
    keep_corners_by(items, order, |a, b, c| turn([at(a), at(b)], [at(a), at(c)]));
}

/// The same in any plane, given its order by x and then y, and the sign of a turn to the left.
pub fn keep_corners_by<T: Copy>(
    items: &mut Vec<T>,
    order: impl Fn(&T, &T) -> Ordering,
    side: impl Fn(&T, &T, &T) -> Ordering,
) {
    items.sort_unstable_by(&order);
    items.dedup_by(|a, b| order(a, b).is_eq());
    let count = items.len();
    if count < 3 {
        return;
    }
    // The two chains grow behind the sorted items, each up to but without its last point.
    for is_upper in [false, true] {
        let start = items.len();
        for step in 0..count {
            let next = items[if is_upper { count - 1 - step } else { step }];
            while let [.., a, b] = &items[start..]
                && side(a, b, &next).is_le()
            {
                items.pop();
            }
            items.push(next);
        }
        items.pop();
    }
    items.drain(..count);
}

/// The area within a ring, which is negative if it runs clockwise. On the sphere its edges are
/// great circles, and it lies in a hemisphere.
pub fn ring_area<P: Position>(ring: &[P]) -> f64 {
    if ring.len() < 3 {
        return 0.0;
    } else if P::FLAT {
        let corners: Vec<Xy> = ring.iter().map(|at| in_plane(at).into()).collect();
        return convex::area(&corners);
    }
    let triangle = |edge: &[P]| excess([&ring[0], &edge[0], &edge[1]]);
    ring[1..].windows(2).map(triangle).sum::<f64>() * P::UNIT * P::UNIT
}

/// The signed area of a triangle of unit vectors. The tangent of its half is their determinant over
/// one more than the sum of their scalar products. Differences keep the digits of a small triangle.
fn excess<P: Embedding>(corners: [&P; 3]) -> f64 {
    let [a, b, c] = corners.map(|corner| corner.axes());
    let side = |to: &[f64], axis: usize| to[axis % 3] - a[axis % 3];
    let term =
        |i: usize| a[i] * (side(b, i + 1) * side(c, i + 2) - side(b, i + 2) * side(c, i + 1));
    let products = (0..3).map(|i| a[i] * b[i] + b[i] * c[i] + c[i] * a[i]);
    2.0 * libm::atan2((0..3).map(term).sum(), 1.0 + products.sum::<f64>())
}
