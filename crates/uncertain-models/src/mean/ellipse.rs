//! Mean distance to an elliptical Gaussian, however thin.
//!
//! For any vector X, E|X| is the integral over t > 0 of (1 - E exp(-t |X|^2)) t^(-3/2), over
//! 2 sqrt(pi). For a Gaussian that expectation has a closed form. With X scaled to a mean square
//! of 1, take away the same integral for a constant, which gives 1. What is left falls off like
//! t^(3/2) and 1 / t at the two ends of the axis of log t, and is analytic in a strip of half-width
//! pi / 2 about it, which suits the trapezoidal rule.

use std::f64::consts::FRAC_2_SQRT_PI;
use std::sync::LazyLock;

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
pub(super) fn gaussian(offset: [f64; 2], sigmas: [f64; 2]) -> f64 {
    let mean_square: f64 = offset
        .iter()
        .chain(&sigmas)
        .map(|length| length * length)
        .sum();
    let [[x, y], [a, b]] =
        [offset, sigmas].map(|pair| pair.map(|length| length * length / mean_square));
    let terms = NODES.iter().map(|&[t, constant, weight]| {
        let (along, across) = (1.0 + 2.0 * t * a, 1.0 + 2.0 * t * b);
        let inverse = 1.0 / (along * across);
        weight * (constant - inverse.sqrt() * libm::exp(-t * (x * across + y * along) * inverse))
    });
    mean_square.sqrt() * (1.0 + terms.sum::<f64>())
}
