//! Mean distance to a round Gaussian: the means of the noncentral chi distributions.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_2_PI, FRAC_PI_2};

use super::disk;
use crate::gauss_legendre::RULE_32;
use crate::shape::mass_within;

/// Beyond this many standard deviations lies a mass below 3e-18.
const ALL_SIGMAS: f64 = 9.0;

/// The mean distance to a Gaussian in one to three dimensions whose centre is `distance` away.
pub(super) fn round(distance: f64, sigma: f64, dimensions: usize) -> f64 {
    let z = distance / sigma;
    if dimensions == 2 {
        return sigma * rice_mean(z);
    }
    let erf = libm::erf(z * FRAC_1_SQRT_2);
    let folded = FRAC_2_PI.sqrt() * libm::exp(-0.5 * z * z) + z * erf;
    let depth = if z > 0.0 { erf / z } else { FRAC_2_PI.sqrt() };
    sigma
        * if dimensions == 1 {
            folded
        } else {
            folded + depth
        }
}

/// sqrt(pi / 2) 1F1(-1/2; 1; -x) with x = z^2 / 2.
fn rice_mean(z: f64) -> f64 {
    let x = 0.5 * z * z;
    if x < 25.0 {
        // Kummer's transformation gives a series with no negative term.
        FRAC_PI_2.sqrt() * libm::exp(-x) * series(|n| x * (n + 1.5) / ((n + 1.0) * (n + 1.0)))
    } else {
        // The asymptotic series, whose terms at x = 25 shrink to 3e-15 before they grow.
        z * series(|n| (n - 0.5) * (n - 0.5) / ((n + 1.0) * x))
    }
}

/// The sum of the series that starts with 1 and has these ratios, to a term below 1e-14 of it.
fn series(ratio: impl Fn(f64) -> f64) -> f64 {
    let (mut sum, mut term, mut n) = (1.0, 1.0, 0.0);
    while term > 1e-14 * sum {
        term *= ratio(n);
        sum += term;
        n += 1.0;
    }
    sum
}

/// The mean distance to a Gaussian in the plane that is cut off at `radius`, as a mean over
/// circles about its centre.
///
/// The mean distance to a circle has a term t^2 log |t| where the circle is t from the query.
/// Integrating outwards from there, in the square root of t, smooths that to u^5 log u.
pub(super) fn truncated(distance: f64, sigma: f64, radius: f64) -> f64 {
    if radius >= ALL_SIGMAS * sigma {
        return round(distance, sigma, 2);
    }
    let through_query = distance.min(radius);
    let towards = |end: f64| -> f64 {
        let span = end - through_query;
        if span == 0.0 {
            return 0.0;
        }
        let circles = RULE_32.iter().map(|&(u, weight)| {
            let r = through_query + span * u * u;
            let density = r / (sigma * sigma) * libm::exp(-0.5 * (r / sigma).powi(2));
            2.0 * u * weight * span.abs() * density * disk::circle(distance, r)
        });
        circles.sum()
    };
    (towards(0.0) + towards(radius)) / mass_within(radius, sigma)
}
