//! The elliptical Gaussian, however thin. The density of its distance shares the code of the
//! rectangle. Its mean distance is found as follows.
//!
//! For any vector X, E|X| is the integral over t > 0 of (1 - E exp(-t |X|^2)) t^(-3/2), over
//! 2 sqrt(pi). For a Gaussian that expectation has a closed form. With X scaled to a mean square
//! of 1, take away the same integral for a constant, which gives 1. What is left falls off like
//! t^(3/2) and 1 / t at the two ends of the axis of log t, and is analytic in a strip of half-width
//! pi / 2 about it, which suits the trapezoidal rule.

use std::f64::consts::FRAC_2_SQRT_PI;
use std::sync::LazyLock;

use geom_core::internal::sin_cos_degrees;

use super::query_offset::QueryOffset;

/// The rule's error is about exp(-pi^2 / STEP), or 2e-11.
const STEP: f64 = 0.4;

/// From log t = -16 to 26, which leaves out less than 1e-11: t, exp(-t) and the weight.
static NODES: LazyLock<[[f64; 3]; 106]> = LazyLock::new(|| {
    std::array::from_fn(|i| {
        let t = libm::exp(STEP * i as f64 - 16.0);
        [t, libm::exp(-t), 0.25 * FRAC_2_SQRT_PI * STEP / t.sqrt()]
    })
});

/// The mean distance to a Gaussian with these standard deviations, whose centre is at `offset`.
pub(crate) fn mean_distance(offset: [f64; 2], sigmas: [f64; 2]) -> f64 {
    let lengths = offset.iter().chain(&sigmas);
    let mean_square: f64 = lengths.map(|length| length * length).sum();
    let [[x, y], [a, b]] =
        [offset, sigmas].map(|pair| pair.map(|length| length * length / mean_square));
    let terms = NODES.iter().map(|&[t, constant, weight]| {
        let (along, across) = (1.0 + 2.0 * t * a, 1.0 + 2.0 * t * b);
        let inverse = 1.0 / (along * across);
        weight * (constant - inverse.sqrt() * libm::exp(-t * (x * across + y * along) * inverse))
    });
    mean_square.sqrt() * (1.0 + terms.sum::<f64>())
}

/// Turns east and north into along and across an ellipse's long axis. It is its own inverse.
#[inline]
pub(crate) fn to_ellipse_axes([east, north]: [f64; 2], orientation: f64) -> [f64; 2] {
    let (sin, cos) = sin_cos_degrees(orientation);
    [east * sin + north * cos, east * cos - north * sin]
}

/// How much farther than its centre an ellipse's farthest point is (`side` 1), or its nearest
/// (`side` -1, from outside).
///
/// With the query at (x, y) >= 0 that point is -side (a cos t, b sin t) for t in the first
/// quadrant, where a x / cos t - b y / sin t + side (a^2 - b^2) is zero. That rises with t, and
/// has the sign of a quartic in tan(t / 2), whose root Newton's method finds within a bracket.
pub(crate) fn extreme_offset([a, b]: [f64; 2], relative: &QueryOffset, side: f64) -> f64 {
    let [x, y] = relative.offset();
    let (along, across, focus) = (2.0 * a * x, b * y, 2.0 * side * (a - b) * (a + b));
    let (linear, cubic) = (along + focus, along - focus);
    let (mut low, mut high, mut tangent) = (0.0, 1.0, 0.5);
    for _ in 0..f64::MANTISSA_DIGITS {
        let squared = tangent * tangent;
        let value = tangent * (linear + cubic * squared) + across * (squared * squared - 1.0);
        match value > 0.0 {
            true => high = tangent,
            false => low = tangent,
        }
        let slope = linear + squared * (3.0 * cubic + 4.0 * across * tangent);
        let next = tangent - value / slope;
        if slope > 0.0 && (next - tangent).abs() <= f64::EPSILON {
            break;
        }
        let is_inside = low < next && next < high;
        tangent = if is_inside { next } else { 0.5 * (low + high) };
    }
    let scale = 1.0 / (1.0 + tangent * tangent);
    let (cos, sin) = ((1.0 - tangent * tangent) * scale, 2.0 * tangent * scale);
    let (u, v) = (side * a * cos, side * b * sin);
    // The difference of the squares, which does not cancel when the ellipse is small.
    (u * (2.0 * x + u) + v * (2.0 * y + v)) / (libm::hypot(x + u, y + v) + relative.distance)
}
