//! Objects as plain numbers, for files. Reading goes through the constructors, so it checks all that they check.
//!
//! The codes are stored in `.haze` files, and must never change.

use geo::MultiPolygon;
use geom_core::Position;

use crate::{Component, ModelError, Polygon, Shape, Uncertain};

/// The code of a polygon, whose rings are stored in place of numbers.
pub const POLYGON_CODE: u8 = 7;

/// How many numbers the shape with each code has.
pub const NUMBERS_OF_CODE: [usize; 8] = [0, 1, 1, 2, 3, 1, 2, 0];

/// The code of a shape and its numbers.
#[inline]
pub fn shape_code(shape: &Shape) -> (u8, [f64; 3]) {
    match *shape {
        Shape::Point => (0, [0.0; 3]),
        Shape::Disk { radius } => (1, [radius, 0.0, 0.0]),
        Shape::Gaussian { sigma } => (2, [sigma, 0.0, 0.0]),
        Shape::TruncatedGaussian { sigma, radius } => (3, [sigma, radius, 0.0]),
        Shape::Ellipse {
            semi_major,
            semi_minor,
            orientation,
        } => (4, [semi_major, semi_minor, orientation]),
        Shape::InverseDistance { radius } => (5, [radius, 0.0, 0.0]),
        Shape::Rectangle { width, height } => (6, [width, height, 0.0]),
        Shape::Polygon(_) => (POLYGON_CODE, [0.0; 3]),
    }
}

/// The shape with a code below that of a polygon.
#[inline]
pub fn shape_of_code(code: u8, [first, second, third]: [f64; 3]) -> Result<Shape, ModelError> {
    match code {
        0 => Ok(Shape::Point),
        1 => Shape::disk(first),
        2 => Shape::gaussian(first),
        3 => Shape::truncated_gaussian(first, second),
        4 => Shape::ellipse(first, second, third),
        5 => Shape::inverse_distance(first),
        _ => Shape::rectangle(first, second),
    }
}

/// The shape whose [`rings`](Polygon::rings) are these.
pub fn shape_of_rings(rings: &MultiPolygon) -> Result<Shape, ModelError> {
    Polygon::new(rings).map(Shape::Polygon)
}

/// The object with these centres, shapes and probabilities.
pub fn object_of_parts<P: Position>(
    parts: impl IntoIterator<Item = (P, Shape, f64)>,
) -> Result<Uncertain<P>, ModelError> {
    let check = |(centre, shape, probability): (P, Shape, f64)| {
        Ok(Component {
            centre,
            shape: shape.in_dimensions(P::DIMENSIONS)?,
            probability,
        })
    };
    Uncertain::from_components(
        parts
            .into_iter()
            .map(check)
            .collect::<Result<_, ModelError>>()?,
    )
}
