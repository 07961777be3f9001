//! A plane in which the edges of hulls are straight.
//!
//! In flat space that is the plane itself, and a line is its x axis. On the sphere it is the gnomonic
//! projection about the pole of a hemisphere that holds the objects, in metres at that pole.
//!
//! Either way a position also has homogeneous coordinates, a [`Vector3`]: (x, y, 1), or the unit vector.
//! Three positions are on one edge just when their vectors are linearly dependent.

use std::array;

use geom_core::internal::{SMALLEST, Xy, clamp_to_valid, xy};

use crate::hemisphere::{MIN_HEIGHT, enclosing_pole};
use crate::vector::{Vector3, cross, dot, homogeneous, normalised};
use crate::{HullError, Position, Result, UncertainSet};

/// A Gaussian is taken to end at this many standard deviations. It has 3e-18 of its mass beyond.
pub(crate) const SIGMAS: f64 = 9.0;

/// The gnomonic projection, which in flat space is the identity.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Gnomonic {
    /// The directions of x, of y, and of the origin.
    basis: [Vector3; 3],
    /// The radius of the sphere, or 1 in flat space.
    unit: f64,
}

impl Gnomonic {
    /// The projection for objects in one or two dimensions.
    pub(crate) fn new<P: Position>(objects: &UncertainSet<P>) -> Result<Self> {
        let parts = || (0..objects.len()).flat_map(|index| objects.view(index).components());
        let unit = P::UNIT;
        if P::FLAT || objects.is_empty() {
            let basis = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
            return Ok(Self { basis, unit });
        }
        let caps = parts().map(|part| {
            let angle = part.shape().reach(SIGMAS) / P::UNIT;
            (homogeneous(&part.centre()), angle)
        });
        let pole = enclosing_pole(&caps.collect::<Vec<_>>()).ok_or(HullError::TooWide)?;
        let east = normalised([-pole[1], pole[0], 0.0]).unwrap_or([0.0, 1.0, 0.0]);
        let basis = [east, cross(pole, east), pole];
        Ok(Self { basis, unit })
    }

    #[inline]
    pub(crate) fn is_flat(&self) -> bool {
        self.unit == 1.0
    }

    /// The greatest distance between two positions.
    pub(crate) fn diameter(&self) -> f64 {
        match self.is_flat() {
            true => f64::INFINITY,
            false => std::f64::consts::PI * self.unit,
        }
    }

    /// The valid coordinates of a position's vector, unless it is beyond the horizon, and so in no hull.
    #[inline]
    pub(crate) fn project(&self, vector: Vector3) -> Option<[f64; 2]> {
        if self.is_flat() {
            return Some([vector[0], vector[1]]);
        }
        let (across, height) = self.resolve(vector);
        (height > 0.0).then(|| [across.x, across.y].map(|at| clamp_to_valid(at / height)))
    }

    /// The parts of a vector along the plane, in its unit, and towards its origin.
    #[inline]
    pub(crate) fn resolve(&self, vector: Vector3) -> (Xy, f64) {
        let [x, y, height] = self.basis.map(|way| dot(way, vector));
        (xy(x, y) * self.unit, height)
    }

    /// A disk of the plane that holds the one with this centre and radius in its own tangent plane.
    ///
    /// Two points of the plane are as far apart as the cross product of their vectors at most, over the
    /// product of their heights.
    #[inline]
    pub(crate) fn disk(&self, centre: Vector3, radius: f64) -> (Xy, f64) {
        let (across, height) = self.resolve(centre);
        let at = Xy::from([across.x, across.y].map(|at| clamp_to_valid(at / height)));
        if self.is_flat() {
            return (at, radius);
        }
        let lowest = height - radius * across.length() / (self.unit * self.unit);
        let lowest = lowest.max(0.5 * MIN_HEIGHT * height);
        (at, radius / (height * lowest))
    }

    /// More than rounding moves a point that is this far out, on its way to a vector and back.
    pub(crate) fn rounding(&self, distance: f64) -> f64 {
        let size = match self.is_flat() {
            true => distance,
            false => self.unit + distance * distance / self.unit,
        };
        32.0 * f64::EPSILON * size + SMALLEST
    }

    /// The vector to a point of the plane.
    #[inline]
    pub(crate) fn vector(&self, [x, y]: [f64; 2]) -> Vector3 {
        let [east, north, pole] = self.basis;
        array::from_fn(|axis| pole[axis] + (x * east[axis] + y * north[axis]) / self.unit)
    }

    /// The valid vector of the position with these coordinates, which must be finite.
    #[inline]
    pub(crate) fn unproject(&self, at: [f64; 2]) -> Vector3 {
        let vector = match self.is_flat() {
            true => self.vector(at),
            false => normalised(self.vector(at)).unwrap_or(self.basis[2]),
        };
        vector.map(clamp_to_valid)
    }

    /// The position with these coordinates, which must be finite.
    pub(crate) fn position<P: Position>(&self, at: [f64; 2]) -> P {
        let vector = self.unproject(at);
        P::from_axes(|axis| vector[axis])
    }
}
