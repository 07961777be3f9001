//! Mean Euclidean distance from a certain query to one shape.

use geom_core::internal::{Norm, Xy};

use super::projection;
use crate::Shape;
use crate::shapes::affine::AffineShape;
use crate::shapes::query_offset::QueryOffset;
use crate::shapes::{disk, ellipse, gaussian, inverse_distance, truncated_gaussian};

/// The mean distance to a round shape whose centre is `distance` away. It is convex, and rises.
#[inline]
pub(crate) fn of_round(shape: &Shape, distance: f64, dimensions: usize) -> f64 {
    let relative = QueryOffset {
        dimensions,
        distance,
        direction: [1.0, 0.0],
    };
    of_shape(shape, &relative)
}

/// The mean Euclidean distance to a shape.
pub(crate) fn of_shape(shape: &Shape, relative: &QueryOffset) -> f64 {
    let distance = relative.distance;
    match *shape {
        Shape::Point => distance,
        Shape::Disk { radius } => disk::mean_distance(distance, radius),
        Shape::InverseDistance { radius } => inverse_distance::mean_distance(distance, radius),
        Shape::Rectangle { .. } | Shape::Polygon(_) => {
            let affines = [shape, &Shape::Point].map(|shape| AffineShape::new(shape, 0.0));
            let (offset, spread) = (relative.to_centre(), shape.variance(2).sqrt());
            of_outline(&affines[0], offset).unwrap_or_else(|| {
                projection::mean_length(Norm::L2, offset, affines, 1e-10 * (distance + spread))
            })
        }
        Shape::Gaussian { sigma } => gaussian::mean_distance(distance, sigma, relative.dimensions),
        Shape::TruncatedGaussian { sigma, radius } => {
            truncated_gaussian::mean_distance(distance, sigma, radius)
        }
        Shape::Ellipse {
            semi_major,
            semi_minor,
            ..
        } => ellipse::mean_distance(relative.offset(), [semi_major, semi_minor]),
    }
}

/// The mean distance to an outline whose centre is at `offset`, as a sum over the triangles between
/// the query and each edge, unless those would cancel.
///
/// They lose a factor of the thinness, and the square of the distance in sizes of the shape.
fn of_outline(affine: &AffineShape<'_>, offset: Xy) -> Option<f64> {
    let (area, thinness) = affine.area_and_thinness();
    let loss = thinness * (1.0 + offset.length() / affine.reach()).powi(2);
    let triangles = affine.edges().map(|[a, b]| {
        let along = (b - a) * (b - a).length().recip();
        let height = (a + offset).cross(along);
        let integral = |end: Xy| {
            let u = (end + offset).dot(along);
            let stretch = libm::asinh(u / height.abs().max(1e-150));
            u * libm::hypot(u, height) + height * height * stretch
        };
        height * (integral(b) - integral(a))
    });
    (loss < 1e5).then(|| triangles.sum::<f64>() / (6.0 * area))
}
