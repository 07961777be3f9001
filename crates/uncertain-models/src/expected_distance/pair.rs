//! Mean distance between two components, by the quickest method that applies.

use geom_core::internal::{CheckedMetric, Norm, Xy, xy};
use numeric_core::DoubleDouble;

use super::projection;
use super::single::{of_round, of_shape};
use crate::shapes::affine::{AffineBase, AffineShape};
use crate::shapes::gaussian::MOST_SIGMAS;
use crate::shapes::gaussian_3d::Gaussian3d;
use crate::shapes::query_offset::axis_offsets;
use crate::shapes::{disk, ellipse, gaussian};
use crate::{Component, Position, Shape};

/// The integrals aim at this fraction of the answer, by estimates that are seldom tight.
const TOLERANCE: f64 = 2e-10;

/// The mean distance between a point of one component and a point of the other.
#[inline]
pub(crate) fn between<P: Position>(
    metric: &CheckedMetric,
    a: &Component<P>,
    b: &Component<P>,
) -> DoubleDouble {
    // The plane is that of a shape. By symmetry it does not matter which.
    match (a.shape.is_point(), b.shape.is_point()) {
        (true, true) => metric.between(&a.centre, &b.centre),
        (true, false) => DoubleDouble::new(from_shape(metric, b, a)),
        (false, _) => DoubleDouble::new(from_shape(metric, a, b)),
    }
}

/// The same if the first is not a point. What follows knows no kind of position, and so is compiled
/// once.
fn from_shape<P: Position>(metric: &CheckedMetric, a: &Component<P>, b: &Component<P>) -> f64 {
    let shapes = [&a.shape, &b.shape];
    let centres = metric.between(&a.centre, &b.centre).value();
    let projected = |norm: Norm| {
        let offset = -a.centre.offset_to(&b.centre);
        by_projection(norm, shapes, offset, -a.centre.turn_from(&b.centre))
    };
    let mean = match metric.norm {
        _ if metric.squared => squared(a, b),
        Norm::L2 if b.shape.is_point() => of_shape(&a.shape, &a.query_offset(&b.centre, centres)),
        Norm::L2 => {
            of_round_pair(shapes, centres, P::DIMENSIONS).unwrap_or_else(|| projected(Norm::L2))
        }
        norm if P::DIMENSIONS == 2 => projected(norm),
        norm => in_three_dimensions(norm, shapes, axis_offsets(&a.centre, &b.centre)),
    };
    // Indexes prune with the distance between the centres. Rounding keeps to that bound, except
    // for a polygon, whose centre is itself rounded.
    let is_centred = a.shape.drift() == b.shape.drift();
    if is_centred { mean.max(centres) } else { mean }
}

fn squared<P: Position>(a: &Component<P>, b: &Component<P>) -> f64 {
    let drift = b.shape.drift() - a.shape.drift();
    let offset = a.centre.offset_to(&b.centre);
    let variances = a.shape.variance(P::DIMENSIONS) + b.shape.variance(P::DIMENSIONS);
    a.centre.squared_chord(&b.centre) + drift.dot(offset * 2.0 + drift) + variances
}

/// The Euclidean mean for two Gaussians, or for a disk and a round shape.
fn of_round_pair([a, b]: [&Shape; 2], distance: f64, dimensions: usize) -> Option<f64> {
    let around = |round: &Shape, radius: f64| {
        let mean = |distance: f64| of_round(round, distance, 2);
        let tolerance = TOLERANCE * (distance + spread(a, b));
        disk::mean_over(distance, radius, round.rim(), tolerance, mean)
    };
    Some(match (a, b) {
        (&Shape::Gaussian { sigma: first }, &Shape::Gaussian { sigma: second }) => {
            gaussian::mean_distance(distance, libm::hypot(first, second), dimensions)
        }
        (&Shape::Disk { radius: first }, &Shape::Disk { radius: second }) => {
            let radius = first.max(second);
            around(&Shape::Disk { radius }, first.min(second))
        }
        (&Shape::Disk { radius }, round) | (round, &Shape::Disk { radius }) if round.is_round() => {
            around(round, radius)
        }
        _ => return None,
    })
}

/// In the plane of the first shape, whose centre is at `offset` from that of the second. `reversed`
/// is the x axis of the second, negated.
fn by_projection(norm: Norm, [a, b]: [&Shape; 2], offset: Xy, reversed: Xy) -> f64 {
    let [first, second] = [a, b].map(|shape| AffineShape::new(shape, MOST_SIGMAS));
    let mut affines = [first, second.turned(reversed)];
    if !a.is_bounded() && !b.is_bounded() {
        let point = AffineShape::new(&Shape::Point, 0.0);
        affines = [sum_of_gaussians(affines), point];
        if norm == Norm::L2 {
            let (Xy { x, y }, sigmas) = (offset.along(affines[0].axis), affines[0].scale);
            return ellipse::mean_distance([x, y], [sigmas.x, sigmas.y].map(|s| s / MOST_SIGMAS));
        }
    }
    if matches!(first.base, AffineBase::Round(profile) if profile.has_slow_tail()) {
        affines.reverse();
    }
    // The mean is at least the distance, and at least a third of the root mean square.
    let tolerance = TOLERANCE * norm.length(offset).max(spread(a, b) / 3.0);
    projection::mean_length(norm, offset, affines, tolerance)
}

/// Covariances add. The short axis comes from the determinant, which is a sum of squares.
fn sum_of_gaussians<'a>(affines: [AffineShape<'a>; 2]) -> AffineShape<'a> {
    let columns = affines.map(|affine| [xy(1.0, 0.0), xy(0.0, 1.0)].map(|axis| affine.place(axis)));
    let columns = columns.as_flattened();
    let squares = columns.iter().map(|&column| column.turned(column));
    let double_angle = squares.fold(Xy::default(), |sum, square| sum + square);
    let trace: f64 = columns.iter().map(|column| column.dot(*column)).sum();
    let major = (0.5 * (trace + libm::hypot(double_angle.x, double_angle.y))).sqrt();
    let areas = (1..4).flat_map(|i| (0..i).map(move |j| columns[i].cross(columns[j]) / major));
    AffineShape {
        scale: xy(major, Norm::L2.length(areas)),
        axis: Xy::at_angle(0.5 * double_angle.angle()),
        ..affines[0]
    }
}

/// In three dimensions, both are round Gaussians or points.
fn in_three_dimensions(norm: Norm, shapes: [&Shape; 2], offset: [f64; 3]) -> f64 {
    let [first, second] = shapes.map(|shape| shape.widest_sigma().unwrap_or(0.0));
    let sigma = libm::hypot(first, second);
    let along_axis = |at: &f64| gaussian::mean_distance(at.abs(), sigma, 1);
    match norm.length(offset) {
        _ if norm == Norm::L1 => offset.iter().map(along_axis).sum(),
        // The mean is within five sigmas of the distance.
        distance if sigma < 1e-11 * distance => distance,
        _ => Gaussian3d::new(norm, offset, sigma).mean(),
    }
}

/// The root mean square of the difference of two points in the plane, about its mean.
fn spread(a: &Shape, b: &Shape) -> f64 {
    (a.variance(2) + b.variance(2)).sqrt()
}
