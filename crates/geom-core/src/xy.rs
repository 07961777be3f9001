//! Plain vectors in the plane, for arithmetic in a shape's own frame.

use std::ops::{Add, Mul, Neg, Sub};

use geo_types::Coord;
use numeric_core::DoubleDouble;

/// A vector: x and y, or east and north.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Xy {
    /// The first coordinate.
    pub x: f64,
    /// The second.
    pub y: f64,
}

/// The vector with these coordinates.
#[inline]
pub const fn xy(x: f64, y: f64) -> Xy {
    Xy { x, y }
}

impl Xy {
    /// The coordinates.
    #[inline]
    pub fn to_array(self) -> [f64; 2] {
        [self.x, self.y]
    }

    /// The scalar product.
    #[inline]
    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// Twice the area of the triangle that they span, above zero if `other` is to the left.
    #[inline]
    pub fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    /// The same, rounded only once, however nearly parallel they are.
    #[inline]
    pub fn precise_cross(self, other: Self) -> f64 {
        DoubleDouble::product(self.x, other.y) - DoubleDouble::product(self.y, other.x)
    }

    /// The Euclidean length.
    #[inline]
    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// A quarter turn anticlockwise.
    #[inline]
    #[must_use]
    pub fn left(self) -> Self {
        xy(-self.y, self.x)
    }

    /// Turned by the angle from the x axis to the unit vector `turn`.
    #[inline]
    #[must_use]
    pub fn turned(self, turn: Self) -> Self {
        turn * self.x + turn.left() * self.y
    }

    /// The coordinates along the unit vector `axis` and to its left, which undoes
    /// [`turned`](Self::turned).
    #[inline]
    #[must_use]
    pub fn along(self, axis: Self) -> Self {
        xy(axis.dot(self), axis.cross(self))
    }

    /// The unit vector at this angle from the x axis, in radians.
    #[inline]
    pub fn at_angle(angle: f64) -> Self {
        let (sin, cos) = libm::sincos(angle);
        xy(cos, sin)
    }

    /// The angle from the x axis, from -pi to pi.
    #[inline]
    pub fn angle(self) -> f64 {
        libm::atan2(self.y, self.x)
    }
}

macro_rules! conversion {
    ($from:ty => $to:ty, |$value:pat_param| $converted:expr) => {
        impl From<$from> for $to {
            #[inline]
            fn from($value: $from) -> Self {
                $converted
            }
        }
    };
}

conversion!([f64; 2] => Xy, |[x, y]| xy(x, y));
conversion!(Coord => Xy, |Coord { x, y }| xy(x, y));
conversion!(Xy => Coord, |Xy { x, y }| Coord { x, y });

impl IntoIterator for Xy {
    type Item = f64;
    type IntoIter = std::array::IntoIter<f64, 2>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        [self.x, self.y].into_iter()
    }
}

macro_rules! operator {
    ($name:ident $(<$right:ty>)?, $method:ident, |$a:ident $(, $b:ident)?| $result:expr) => {
        impl $name$(<$right>)? for Xy {
            type Output = Self;

            #[inline]
            fn $method(self $(, $b: $right)?) -> Self {
                let $a = self;
                $result
            }
        }
    };
}

operator!(Add<Xy>, add, |a, b| xy(a.x + b.x, a.y + b.y));
operator!(Sub<Xy>, sub, |a, b| xy(a.x - b.x, a.y - b.y));
operator!(Mul<f64>, mul, |a, factor| xy(a.x * factor, a.y * factor));
operator!(Neg, neg, |a| xy(-a.x, -a.y));
