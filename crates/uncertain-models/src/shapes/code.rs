//! Shapes as plain numbers, for columns and files. Reading goes through the constructors, so it
//! checks all that they check.

use geo::MultiPolygon;

use crate::{ModelError, Polygon, PolygonError, Shape};

/// The kind of a shape. The numbers are stored in `.haze` files, and must never change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each is named after its shape")]
pub enum ShapeCode {
    Point = 0,
    Disk = 1,
    Gaussian = 2,
    TruncatedGaussian = 3,
    Ellipse = 4,
    InverseDistance = 5,
    Rectangle = 6,
    Polygon = 7,
}

impl ShapeCode {
    /// The code of a shape and its numbers. A polygon has rings in place of numbers.
    #[inline]
    pub fn of(shape: &Shape) -> (Self, [f64; 3]) {
        match *shape {
            Shape::Point => (Self::Point, [0.0; 3]),
            Shape::Disk { radius } => (Self::Disk, [radius, 0.0, 0.0]),
            Shape::Gaussian { sigma } => (Self::Gaussian, [sigma, 0.0, 0.0]),
            Shape::TruncatedGaussian { sigma, radius } => {
                (Self::TruncatedGaussian, [sigma, radius, 0.0])
            }
            Shape::Ellipse {
                semi_major,
                semi_minor,
                orientation,
            } => (Self::Ellipse, [semi_major, semi_minor, orientation]),
            Shape::InverseDistance { radius } => (Self::InverseDistance, [radius, 0.0, 0.0]),
            Shape::Rectangle { width, height } => (Self::Rectangle, [width, height, 0.0]),
            Shape::Polygon(_) => (Self::Polygon, [0.0; 3]),
        }
    }

    /// The code in the lowest three bits of a byte.
    #[inline]
    pub fn from_bits(byte: u8) -> Self {
        match byte & 7 {
            0 => Self::Point,
            1 => Self::Disk,
            2 => Self::Gaussian,
            3 => Self::TruncatedGaussian,
            4 => Self::Ellipse,
            5 => Self::InverseDistance,
            6 => Self::Rectangle,
            _ => Self::Polygon,
        }
    }

    /// How many of the three numbers a shape of this kind uses.
    #[inline]
    pub fn number_count(self) -> usize {
        [0, 1, 1, 2, 3, 1, 2, 0][self as usize]
    }

    /// The shape of this kind with these numbers. A polygon needs [`polygon`](Self::polygon).
    #[inline(always)]
    pub fn shape(self, [first, second, third]: [f64; 3]) -> Result<Shape, ModelError> {
        match self {
            Self::Point => Ok(Shape::Point),
            Self::Disk => Shape::disk(first),
            Self::Gaussian => Shape::gaussian(first),
            Self::TruncatedGaussian => Shape::truncated_gaussian(first, second),
            Self::Ellipse => Shape::ellipse(first, second, third),
            Self::InverseDistance => Shape::inverse_distance(first),
            Self::Rectangle => Shape::rectangle(first, second),
            Self::Polygon => Err(PolygonError::Empty.into()),
        }
    }

    /// The shape whose [`rings`](Polygon::rings) are these.
    pub fn polygon(rings: &MultiPolygon) -> Result<Shape, ModelError> {
        Polygon::new(rings).map(Shape::Polygon)
    }
}
