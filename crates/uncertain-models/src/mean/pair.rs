//! Mean distance between two components, by the quickest method that applies.

use geom_core::Position;
use geom_core::internal::{CheckedMetric, Norm, Xy, xy};
use numeric_core::DoubleDouble;

use super::{disk, gaussian, of_round, of_shape, projection};
use crate::component::Sight;
use crate::figure::{Base, Figure};
use crate::race::MOST_SIGMAS;
use crate::solid::Solid;
use crate::{Component, Shape};

/// The integrals aim at this fraction of the answer, by estimates that are seldom tight.
const TOLERANCE: f64 = 2e-10;

/// The mean distance between a point of one component and a point of the other.
#[inline]
pub(crate) fn between<P: Position>(
    ruler: &CheckedMetric,
    a: &Component<P>,
    b: &Component<P>,
) -> DoubleDouble {
    if a.shape.is_point() && b.shape.is_point() {
        return ruler.between(&a.centre, &b.centre);
    }
    // The plane is that of a shape. By symmetry it does not matter which.
    let (a, b) = if a.shape.is_point() { (b, a) } else { (a, b) };
    let centres = ruler.between(&a.centre, &b.centre).value();
    let mean = match ruler.norm {
        _ if ruler.squared => squared(a, b),
        Norm::L2 if b.shape.is_point() => of_shape(
            &a.shape,
            &Sight::new(&a.centre, &a.shape, &b.centre, centres),
        ),
        Norm::L2 => euclidean(a, b, centres),
        norm if P::DIMENSIONS == 2 => by_projection(norm, a, b),
        norm => solid(norm, a, b),
    };
    // Indexes prune with the distance between the centres. Rounding keeps to that bound, except
    // for a polygon, whose centre is itself rounded.
    let is_centred = a.shape.drift() == b.shape.drift();
    DoubleDouble::new(if is_centred { mean.max(centres) } else { mean })
}

fn squared<P: Position>(a: &Component<P>, b: &Component<P>) -> f64 {
    let (drift, offset) = (
        b.shape.drift() - a.shape.drift(),
        a.centre.offset_to(&b.centre),
    );
    let variances = a.shape.variance(P::DIMENSIONS) + b.shape.variance(P::DIMENSIONS);
    a.centre.squared_chord(&b.centre) + drift.dot(offset * 2.0 + drift) + variances
}

fn euclidean<P: Position>(a: &Component<P>, b: &Component<P>, distance: f64) -> f64 {
    let around = |round: &Shape, radius: f64| {
        let mean = |distance: f64| of_round(round, distance, 2);
        let tolerance = TOLERANCE * (distance + spread(a, b));
        disk::mean_over(distance, radius, round.rim(), tolerance, mean)
    };
    match (&a.shape, &b.shape) {
        (&Shape::Gaussian { sigma: first }, &Shape::Gaussian { sigma: second }) => {
            gaussian::round(distance, libm::hypot(first, second), P::DIMENSIONS)
        }
        (&Shape::Disk { radius: first }, &Shape::Disk { radius: second }) => {
            let radius = first.max(second);
            around(&Shape::Disk { radius }, first.min(second))
        }
        (&Shape::Disk { radius }, round) | (round, &Shape::Disk { radius }) if round.is_round() => {
            around(round, radius)
        }
        _ => by_projection(Norm::L2, a, b),
    }
}

fn by_projection<P: Position>(norm: Norm, a: &Component<P>, b: &Component<P>) -> f64 {
    let offset = -a.centre.offset_to(&b.centre);
    let reversed = -a.centre.turn_from(&b.centre);
    let [first, second] = [a, b].map(|part| Figure::new(&part.shape, MOST_SIGMAS));
    let mut figures = [first, second.turned(reversed)];
    if !a.shape.is_bounded() && !b.shape.is_bounded() {
        figures = [sum_of_gaussians(figures), Figure::new(&Shape::Point, 0.0)];
        if norm == Norm::L2 {
            let (Xy { x, y }, sigmas) = (offset.along(figures[0].axis), figures[0].scale);
            return super::ellipse::gaussian([x, y], [sigmas.x, sigmas.y].map(|s| s / MOST_SIGMAS));
        }
    }
    if matches!(first.base, Base::Round(profile) if profile.has_slow_tail()) {
        figures.reverse();
    }
    // The mean is at least the distance, and at least a third of the root mean square.
    let tolerance = TOLERANCE * norm.length(offset).max(spread(a, b) / 3.0);
    projection::mean_length(norm, offset, figures, tolerance)
}

/// Covariances add. The short axis comes from the determinant, which is a sum of squares.
fn sum_of_gaussians<'a>(figures: [Figure<'a>; 2]) -> Figure<'a> {
    let columns = figures.map(|figure| [xy(1.0, 0.0), xy(0.0, 1.0)].map(|axis| figure.place(axis)));
    let columns = columns.as_flattened();
    let squares = columns.iter().map(|&column| column.turned(column));
    let double_angle = squares.fold(Xy::default(), |sum, square| sum + square);
    let trace: f64 = columns.iter().map(|column| column.dot(*column)).sum();
    let major = (0.5 * (trace + libm::hypot(double_angle.x, double_angle.y))).sqrt();
    let areas = (1..4).flat_map(|i| (0..i).map(move |j| columns[i].cross(columns[j]) / major));
    Figure {
        scale: xy(major, Norm::L2.length(areas)),
        axis: Xy::at_angle(0.5 * double_angle.angle()),
        ..figures[0]
    }
}

/// In three dimensions, both are round Gaussians or points.
fn solid<P: Position>(norm: Norm, a: &Component<P>, b: &Component<P>) -> f64 {
    let [first, second] = [a, b].map(|part| part.shape.widest_sigma().unwrap_or(0.0));
    let (sigma, offset) = (
        libm::hypot(first, second),
        Sight::steps(&a.centre, &b.centre),
    );
    match norm.length(offset) {
        _ if norm == Norm::L1 => offset
            .iter()
            .map(|at| gaussian::round(at.abs(), sigma, 1))
            .sum(),
        // The mean is within five sigmas of the distance.
        distance if sigma < 1e-11 * distance => distance,
        _ => Solid::new(norm, offset, sigma).mean(),
    }
}

/// The root mean square of the difference of two points, about its mean.
fn spread<P: Position>(a: &Component<P>, b: &Component<P>) -> f64 {
    (a.shape.variance(P::DIMENSIONS) + b.shape.variance(P::DIMENSIONS)).sqrt()
}
