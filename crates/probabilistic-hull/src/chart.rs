//! A plane in which the edges of hulls are straight.
//!
//! In flat space that is the plane itself, and a line is its x axis. On the sphere it is the gnomonic
//! projection about the pole of a hemisphere that holds the objects, in metres at that pole.
//!
//! Either way a position is also a [`Vector`] from an eye that looks at the plane: (x, y, 1), or the
//! unit vector. Three positions are on one edge just when their vectors are dependent.

use std::array;

use geom_core::Position;
use geom_core::internal::{Embedding, SMALLEST, Xy, clamp_to_valid, in_plane, xy};
use uncertain_models::UncertainSet;
use uncertain_models::internal::{object, reach};

use crate::HullError;

pub(crate) type Vector = [f64; 3];

/// A Gaussian is taken to end at this many standard deviations. It has 3e-18 of its mass beyond.
pub(crate) const SIGMAS: f64 = 9.0;

/// The least cosine of the angle from the pole to an object, which leaves 6 m to the horizon.
pub(crate) const LEAST_HEIGHT: f64 = 1e-6;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Chart {
    /// The directions of x, of y, and of the origin.
    basis: [Vector; 3],
    unit: f64,
}

impl Chart {
    /// The chart of objects in one or two dimensions.
    pub(crate) fn new<P: Position>(objects: &UncertainSet<P>) -> Result<Self, HullError> {
        let parts = || (0..objects.len()).flat_map(|index| object(objects, index).components());
        if P::FLAT || objects.is_empty() {
            let basis = array::from_fn(|row| array::from_fn(|axis| f64::from(row == axis)));
            return Ok(Self {
                basis,
                unit: P::UNIT,
            });
        }
        let caps = parts().map(|part| {
            (
                vector(&part.centre()),
                reach(part.shape(), SIGMAS) / P::UNIT,
            )
        });
        let pole = pole(&caps.collect::<Vec<_>>()).ok_or(HullError::TooWide)?;
        let east = normalised([-pole[1], pole[0], 0.0]).unwrap_or([0.0, 1.0, 0.0]);
        Ok(Self {
            basis: [east, cross(pole, east), pole],
            unit: P::UNIT,
        })
    }

    /// The valid coordinates of a position, unless it is beyond the horizon, and so in no hull.
    #[inline]
    pub(crate) fn flatten<P: Position>(&self, position: &P) -> Option<[f64; 2]> {
        if P::FLAT {
            return Some(in_plane(position));
        }
        self.project(vector(position))
    }

    /// The same for a vector.
    #[inline]
    pub(crate) fn project(&self, vector: Vector) -> Option<[f64; 2]> {
        let (across, height) = self.resolve(vector);
        (height > 0.0).then(|| [across.x, across.y].map(|at| clamp_to_valid(at / height)))
    }

    /// The parts of a vector along the chart, in its unit, and towards its origin.
    #[inline]
    pub(crate) fn resolve(&self, vector: Vector) -> (Xy, f64) {
        let [x, y, height] = self.basis.map(|way| dot(way, vector));
        (xy(x, y) * self.unit, height)
    }

    /// A disk of the chart that holds the one with this centre and radius in its own tangent plane.
    ///
    /// Two points of the chart are as far apart as the cross product of their vectors at most, over the
    /// product of their heights.
    #[inline]
    pub(crate) fn disk(&self, centre: Vector, radius: f64) -> (Xy, f64) {
        let (across, height) = self.resolve(centre);
        let at = Xy::from([across.x, across.y].map(|at| clamp_to_valid(at / height)));
        if self.unit == 1.0 {
            return (at, radius);
        }
        let lowest = height - radius * across.length() / (self.unit * self.unit);
        (
            at,
            radius / (height * lowest.max(0.5 * LEAST_HEIGHT * height)),
        )
    }

    /// More than rounding moves a point that is this far out, on its way to a vector and back.
    pub(crate) fn rounding(&self, distance: f64) -> f64 {
        let size = if self.unit == 1.0 {
            distance
        } else {
            self.unit + distance * distance / self.unit
        };
        32.0 * f64::EPSILON * size + SMALLEST
    }

    /// The vector to a point of the chart.
    #[inline]
    pub(crate) fn vector(&self, [x, y]: [f64; 2]) -> Vector {
        let [east, north, pole] = self.basis;
        array::from_fn(|axis| pole[axis] + (x * east[axis] + y * north[axis]) / self.unit)
    }

    /// The position with these coordinates, which must be finite.
    pub(crate) fn place<P: Position>(&self, at: [f64; 2]) -> P {
        let vector = self.vector(at);
        let vector = if P::FLAT {
            vector
        } else {
            normalised(vector).unwrap_or(self.basis[2])
        };
        P::from_axes(|axis| clamp_to_valid(vector[axis]))
    }
}

/// The vector to a position in one or two dimensions.
#[inline]
pub(crate) fn vector<P: Embedding>(position: &P) -> Vector {
    let [x, y] = in_plane(position);
    [
        x,
        y,
        if P::FLAT {
            1.0
        } else {
            position.axes()[P::AXES - 1]
        },
    ]
}

/// The pole of a hemisphere that holds caps, each a centre and an angle, with room to spare.
///
/// The best pole points to the nearest point of the caps' convex hull, which is the origin if there is
/// none. That point is approached through the nearest point of a few corners, to which each round
/// adds the corner that is lowest as seen from there.
fn pole(caps: &[(Vector, f64)]) -> Option<Vector> {
    if caps
        .iter()
        .any(|&(_, angle)| angle >= std::f64::consts::FRAC_PI_2)
    {
        return None;
    }
    let sum = caps
        .iter()
        .fold([0.0; 3], |sum, &(centre, _)| along(sum, centre, 1.0));
    let (mut nearest, mut corners) = (sum.map(|part| part / caps.len() as f64), Vec::new());
    for _ in 0..200 {
        let pole = normalised(nearest)?;
        let rims = caps.iter().map(|&cap| farthest_from(pole, cap));
        let (height, lowest) = rims
            .map(|rim| (dot(pole, rim), rim))
            .min_by(|a, b| a.0.total_cmp(&b.0))?;
        // No pole has more room than the length of `nearest`.
        let most = dot(pole, nearest);
        if height >= LEAST_HEIGHT.max(0.9 * most) {
            return Some(pole);
        } else if most < LEAST_HEIGHT && !corners.is_empty() {
            return None;
        }
        corners.push(lowest);
        (nearest, corners) = nearest_face(&corners)?;
    }
    None
}

/// The point of a cap that is farthest from a pole.
fn farthest_from(pole: Vector, (centre, angle): (Vector, f64)) -> Vector {
    let away = normalised(cross(cross(pole, centre), centre));
    let any = || normalised(cross(centre, [1.0, 0.0, 0.0])).unwrap_or([0.0, 1.0, 0.0]);
    let (sin, cos) = libm::sincos(angle);
    along(centre.map(|part| part * cos), away.unwrap_or_else(any), sin)
}

/// The point of the hull of up to four corners that is nearest to the origin, and the corners of the
/// face that it is in. There is none if the origin is inside.
fn nearest_face(corners: &[Vector]) -> Option<(Vector, Vec<Vector>)> {
    let faces = (1..1_usize << corners.len()).filter_map(|chosen| {
        let is_chosen = |&(place, _): &(usize, &Vector)| chosen >> place & 1 == 1;
        let face: Vec<_> = corners
            .iter()
            .enumerate()
            .filter(is_chosen)
            .map(|(_, &corner)| corner)
            .collect();
        Some((foot(&face)?, face))
    });
    let nearest = faces.min_by(|a, b| dot(a.0, a.0).total_cmp(&dot(b.0, b.0)))?;
    (nearest.1.len() < 4).then_some(nearest)
}

/// The foot of the perpendicular from the origin to a simplex, if it falls inside.
fn foot(face: &[Vector]) -> Option<Vector> {
    match *face {
        [only] => Some(only),
        [a, b] => {
            let side = along(b, a, -1.0);
            let share = -dot(a, side) / dot(side, side);
            (0.0..=1.0).contains(&share).then(|| along(a, side, share))
        }
        [a, b, c] => {
            let normal = normalised(cross(along(b, a, -1.0), along(c, a, -1.0)))?;
            let is_inside = [[a, b], [b, c], [c, a]]
                .iter()
                .all(|&[p, q]| dot(cross(p, q), normal) >= 0.0);
            is_inside.then(|| normal.map(|part| part * dot(normal, a)))
        }
        [a, b, c, d] => {
            let volumes =
                [[b, c, d], [a, d, c], [a, b, d], [a, c, b]].map(|[p, q, r]| dot(cross(p, q), r));
            let is_inside = volumes.iter().all(|&v| v > 0.0) || volumes.iter().all(|&v| v < 0.0);
            is_inside.then_some([0.0; 3])
        }
        _ => None,
    }
}

#[inline]
fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub(crate) fn cross(a: Vector, b: Vector) -> Vector {
    array::from_fn(|i| a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3])
}

/// `from`, moved by a multiple of `way`.
pub(crate) fn along(from: Vector, way: Vector, multiple: f64) -> Vector {
    array::from_fn(|axis| from[axis] + multiple * way[axis])
}

pub(crate) fn normalised(vector: Vector) -> Option<Vector> {
    let length = dot(vector, vector).sqrt();
    (length > 0.0).then(|| vector.map(|part| part / length))
}
