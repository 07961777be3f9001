//! Points of flat space.

use std::array;

use numeric_core::DoubleDouble;

use crate::number::{clamp_to_valid, valid_number};
use crate::position::{Embedding, exact_differences, unit_or_north};
use crate::xy::{Xy, xy};
use crate::{GeomError, IntoPosition, Position};

/// A point in `D` dimensions whose coordinates are [valid numbers](valid_number).
///
/// With the `serde` feature it is stored as its `D` coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point<const D: usize>([f64; D]);

impl<const D: usize> Point<D> {
    /// The point with these coordinates.
    ///
    /// # Errors
    ///
    /// If one is not a [valid number](valid_number).
    #[inline]
    pub fn new(mut coordinates: [f64; D]) -> Result<Self, GeomError> {
        const { assert!(D > 0, "a point needs at least one coordinate") };
        for coordinate in &mut coordinates {
            *coordinate = valid_number(*coordinate)?;
        }
        Ok(Self(coordinates))
    }

    /// The coordinates.
    #[inline]
    pub fn to_array(self) -> [f64; D] {
        self.0
    }
}

impl<const D: usize> Position for Point<D> {
    const DIMENSIONS: usize = D;

    #[inline]
    fn distance(&self, other: &Self) -> f64 {
        self.squared_chord(other).sqrt()
    }
}

impl<const D: usize> Embedding for Point<D> {
    type Ambient = Self;
    const AXES: usize = D;
    const FLAT: bool = true;
    const UNIT: f64 = 1.0;
    // Each distance is off by less than (D + 4) / 4 epsilons. The rest is for sums made with it.
    const DISTANCE_SLACK: f64 = (D + 8) as f64 * f64::EPSILON;

    #[inline(always)]
    fn axes(&self) -> &[f64] {
        &self.0
    }

    #[inline(always)]
    fn from_axes(axis: impl FnMut(usize) -> f64) -> Self {
        Self(array::from_fn(axis))
    }

    fn project(point: Self) -> Option<Self> {
        Some(Self(point.0.map(clamp_to_valid)))
    }

    #[inline(always)]
    fn chord(distance: f64) -> f64 {
        distance
    }

    fn precise_distance(&self, other: &Self) -> DoubleDouble {
        let squares = exact_differences(self, other).map(DoubleDouble::squared);
        squares.sum::<DoubleDouble>().sqrt()
    }

    #[inline]
    fn offset_to(&self, other: &Self) -> Xy {
        let step = |axis: usize| other.0.get(axis).map_or(0.0, |at| at - self.0[axis]);
        xy(step(0), step(1))
    }

    fn direction_to(&self, other: &Self) -> [f64; 2] {
        unit_or_north(self.offset_to(other).to_array())
    }

    fn turn_from(&self, _: &Self) -> Xy {
        xy(1.0, 0.0)
    }

    fn displaced(&self, offset: [f64; 3]) -> Self {
        Self::from_axes(|axis| clamp_to_valid(self.0[axis] + offset.get(axis).unwrap_or(&0.0)))
    }
}

/// The valid point nearest to a computed one.
#[inline]
pub fn to_point(Xy { x, y }: Xy) -> Point<2> {
    Point([x, y].map(clamp_to_valid))
}

impl<const D: usize> IntoPosition for [f64; D] {
    type Position = Point<D>;

    #[inline]
    fn into_position(self) -> Result<Point<D>, GeomError> {
        Point::new(self)
    }
}

impl IntoPosition for geo_types::Coord {
    type Position = Point<2>;

    #[inline]
    fn into_position(self) -> Result<Point<2>, GeomError> {
        Point::new([self.x, self.y])
    }
}

impl IntoPosition for geo_types::Point {
    type Position = Point<2>;

    #[inline]
    fn into_position(self) -> Result<Point<2>, GeomError> {
        self.0.into_position()
    }
}

impl<const D: usize> From<Point<D>> for [f64; D] {
    fn from(point: Point<D>) -> Self {
        point.0
    }
}

impl From<Point<2>> for geo_types::Point {
    fn from(Point([x, y]): Point<2>) -> Self {
        Self::new(x, y)
    }
}

#[cfg(feature = "serde")]
mod stored {
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    use super::Point;

    impl<const D: usize> Serialize for Point<D> {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            self.0.as_slice().serialize(serializer)
        }
    }

    impl<'de, const D: usize> Deserialize<'de> for Point<D> {
        fn deserialize<R: Deserializer<'de>>(reader: R) -> Result<Self, R::Error> {
            let wrong_length = |found: Vec<f64>| {
                R::Error::invalid_length(found.len(), &format!("{D} coordinates").as_str())
            };
            let coordinates = Vec::deserialize(reader)?.try_into().map_err(wrong_length)?;
            Self::new(coordinates).map_err(R::Error::custom)
        }
    }
}
