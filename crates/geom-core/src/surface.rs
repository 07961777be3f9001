//! Weighted points and planes: the things that have a lower envelope.

use crate::predicates::lifting::{LiftedSite, Lifting};
use crate::{GeomError, IntoPosition, Point, valid_number};

/// A point with a weight, which is the square of a circle's radius and may be negative.
///
/// Its *power* at a point is their squared distance less the weight.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WeightedPoint {
    centre: Point<2>,
    weight: f64,
}

impl WeightedPoint {
    /// The point with this weight.
    ///
    /// # Errors
    ///
    /// If a coordinate or the weight is not a [valid number](valid_number).
    pub fn new(
        centre: impl IntoPosition<Position = Point<2>>,
        weight: f64,
    ) -> Result<Self, GeomError> {
        Ok(Self {
            centre: centre.into_position()?,
            weight: valid_number(weight)?,
        })
    }

    /// The point.
    pub fn centre(&self) -> Point<2> {
        self.centre
    }

    /// The weight.
    pub fn weight(&self) -> f64 {
        self.weight
    }
}

/// The plane `z = a x + b y + c`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Plane([f64; 3]);

impl Plane {
    /// The plane with these coefficients.
    ///
    /// # Errors
    ///
    /// If one is not a [valid number](valid_number).
    pub fn new(a: f64, b: f64, c: f64) -> Result<Self, GeomError> {
        Ok(Self([valid_number(a)?, valid_number(b)?, valid_number(c)?]))
    }

    /// The coefficients a, b and c.
    pub fn to_array(self) -> [f64; 3] {
        self.0
    }
}

/// A [`Plane`], or the power of a [`WeightedPoint`]. The trait is sealed.
pub trait Surface: sealed::Lifted {
    /// The height over a point, rounded.
    fn height(&self, point: &Point<2>) -> f64 {
        Self::LIFTING.height(&self.lifted_site(), point.to_array())
    }
}

impl Surface for Plane {}

impl Surface for WeightedPoint {}

pub(crate) mod sealed {
    use super::*;

    pub trait Lifted {
        const LIFTING: Lifting;

        fn lifted_site(&self) -> LiftedSite;
    }

    impl Lifted for Plane {
        const LIFTING: Lifting = Lifting::Flat;

        #[inline]
        fn lifted_site(&self) -> LiftedSite {
            LiftedSite::plane([self.0[0], self.0[1]], self.0[2])
        }
    }

    impl Lifted for WeightedPoint {
        const LIFTING: Lifting = Lifting::Convex;

        #[inline]
        fn lifted_site(&self) -> LiftedSite {
            LiftedSite::paraboloid(Lifting::Convex, self.centre.to_array(), -self.weight)
        }
    }
}
