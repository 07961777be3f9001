//! The round Gaussian that is cut off at a rim.

use std::f64::consts::PI;

use numeric_core::internal::{RULE_16, RULE_32};
use numeric_core::simd::{Simd, SimdBase, SimdFloat, exp_of_negative, f64x8, sin};

use super::disk::{DiskDensity, mean_distance_to_circle};
use super::gaussian::{self, MOST_SIGMAS, mass_within};

/// The mean squared distance from the centre.
pub(crate) fn variance(sigma: f64, radius: f64) -> f64 {
    // The closed form cancels for small x. There its series is good to x^5 / 30240.
    let x = 0.5 * (radius / sigma).powi(2);
    let share = match x {
        ..0.01 => 0.5 - x / 12.0 + x.powi(3) / 720.0,
        _ => 1.0 / x - 1.0 / libm::expm1(x),
    };
    radius * radius * share
}

/// The mean distance to a Gaussian in the plane that is cut off at `radius`, as a mean over
/// circles about its centre.
///
/// The mean distance to a circle has a term t^2 log |t| where the circle is t from the query.
/// Integrating outwards from there, in the square root of t, smooths that to u^5 log u.
pub(crate) fn mean_distance(distance: f64, sigma: f64, radius: f64) -> f64 {
    if radius >= MOST_SIGMAS * sigma {
        return gaussian::mean_distance(distance, sigma, 2);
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
            2.0 * u * weight * span.abs() * density * mean_distance_to_circle(distance, r)
        });
        circles.sum()
    };
    (towards(0.0) + towards(radius)) / mass_within(radius, sigma)
}

/// The density of the distance, by a Gauss rule along the arc that is inside the rim.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TruncatedGaussianDensity {
    disk: DiskDensity,
    distance: f64,
    pub(crate) sigma: f64,
}

impl TruncatedGaussianDensity {
    pub(crate) fn new(distance: f64, sigma: f64, radius: f64) -> Self {
        let mut disk = DiskDensity::new(distance, radius);
        disk.height = 2.0 / (PI * sigma * sigma * mass_within(radius, sigma));
        Self {
            disk,
            distance,
            sigma,
        }
    }

    /// At an angle 2h from the centre, the squared distance from it is t^2 + 4 r d sin^2 h.
    #[inline(always)]
    pub(crate) fn density<S: Simd, const FINE: bool>(
        &self,
        simd: S,
        r: f64x8<S>,
        inverse_r: f64x8<S>,
        t: f64x8<S>,
    ) -> f64x8<S> {
        // The half arc is at most pi / 2 radii long. On a panel of 3.5 sigma of the radius, the
        // Chebyshev series of the Gaussian is below 1e-13 from degree 32 on.
        let panels = (self.disk.radius / (3.5 * self.sigma)).ceil();
        let panel = self.disk.quarter_arc::<S, FINE>(inverse_r, t) / panels;
        let precision = 0.5 / (self.sigma * self.sigma);
        let (radial, angular) = (t * t * precision, r * (4.0 * self.distance * precision));
        let mut sum = f64x8::splat(simd, 0.0);
        for done in 0..panels as u32 {
            for &(node, weight) in RULE_16.iter() {
                let sine = sin(panel * (f64::from(done) + node));
                sum += exp_of_negative::<S, FINE>((angular * sine).mul_add(sine, radial)) * weight;
            }
        }
        sum * panel * r * self.disk.height
    }
}
