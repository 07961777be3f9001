//! The round Gaussian. Its distance has a noncentral chi distribution, whose density is written in
//! forms that cannot overflow.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_2_PI, TAU};

use numeric_core::internal::rice_mean;
use numeric_core::simd::{Simd, bessel_i0_scaled, exp_mean, exp_of_negative, f64x8};

/// No Gaussian is followed past this many standard deviations. The mass beyond is 2e-17.
pub const MOST_SIGMAS: f64 = 9.0;

/// One piece of an integral spans at most this many standard deviations of a Gaussian, so that no
/// peak can hide between its nodes.
pub(crate) const SIGMAS_IN_A_STEP: f64 = 5.0;

/// A number z of standard deviations beyond which a Gaussian has less than an eighth of `mass`.
/// In three dimensions or fewer, and for z up to 9, that tail is below 8 exp(-z^2 / 2).
#[inline]
pub fn tail_sigmas(mass: f64) -> f64 {
    (2.0 * libm::log(64.0 / mass)).sqrt().min(MOST_SIGMAS)
}

/// How many standard deviations before its centre each of `count` Gaussians may be taken to begin,
/// so that all that is lost is below a sixteenth of the tolerance.
///
/// To be that much nearer it must have moved that far towards the query, which has a probability
/// below exp(-z^2 / 2) / (z sqrt(2 pi)). For z >= 4 the divisor is above 10.
pub fn reach_in_sigmas(count: usize, tolerance: f64) -> f64 {
    let exponent = libm::log(1.6 * count.max(1) as f64 / tolerance);
    (2.0 * exponent).sqrt().clamp(4.0, MOST_SIGMAS)
}

/// The mass of a round Gaussian in the plane within `radius` of its centre.
#[inline]
pub(crate) fn mass_within(radius: f64, sigma: f64) -> f64 {
    -libm::expm1(-0.5 * (radius / sigma).powi(2))
}

/// The mean distance to a Gaussian in one to three dimensions whose centre is `distance` away.
pub(crate) fn mean_distance(distance: f64, sigma: f64, dimensions: usize) -> f64 {
    let z = distance / sigma;
    if dimensions == 2 {
        return sigma * rice_mean(z);
    }
    let erf = libm::erf(z * FRAC_1_SQRT_2);
    let folded = FRAC_2_PI.sqrt() * libm::exp(-0.5 * z * z) + z * erf;
    if dimensions == 1 {
        return sigma * folded;
    }
    let depth = if z > 0.0 { erf / z } else { FRAC_2_PI.sqrt() };
    sigma * (folded + depth)
}

/// The density of the distance to a round Gaussian in one, two or three dimensions.
#[derive(Clone, Copy, Debug)]
pub(crate) struct GaussianDensity {
    dimensions: usize,
    distance: f64,
    pub(crate) sigma: f64,
    /// 1 / sigma^2.
    precision: f64,
}

impl GaussianDensity {
    #[inline]
    pub(crate) fn new(distance: f64, sigma: f64, dimensions: usize) -> Self {
        Self {
            dimensions,
            distance,
            sigma,
            precision: 1.0 / (sigma * sigma),
        }
    }

    /// The density at the distances `r`, which are `t` beyond the centre.
    #[inline(always)]
    pub(crate) fn density<S: Simd, const FINE: bool>(&self, r: f64x8<S>, t: f64x8<S>) -> f64x8<S> {
        let bell = exp_of_negative::<S, FINE>(t * t * (0.5 * self.precision));
        let x = r * (self.distance * self.precision);
        if self.dimensions == 2 {
            return bell * bessel_i0_scaled::<S, FINE>(x) * (r * self.precision);
        }
        let normal = bell * (self.precision / TAU).sqrt();
        if self.dimensions == 1 {
            normal * (1.0 + exp_of_negative::<S, FINE>(x + x))
        } else {
            normal * exp_mean(x + x) * (r * r * (2.0 * self.precision))
        }
    }
}
