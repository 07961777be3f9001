//! Distance to a round Gaussian: the noncentral chi densities, in forms that cannot overflow.

use std::f64::consts::TAU;

use numeric_core::simd::{Simd, bessel_i0_scaled, exp_mean, exp_of_negative, f64x8};

/// A round Gaussian in one, two or three dimensions.
#[derive(Clone, Copy, Debug)]
pub(super) struct Gaussian {
    dimensions: usize,
    distance: f64,
    pub(super) sigma: f64,
    /// 1 / sigma^2.
    precision: f64,
}

impl Gaussian {
    #[inline]
    pub(super) fn new(distance: f64, sigma: f64, dimensions: usize) -> Self {
        Self {
            dimensions,
            distance,
            sigma,
            precision: 1.0 / (sigma * sigma),
        }
    }

    /// The density at the distances `r`, which are `t` beyond the centre.
    #[inline(always)]
    pub(super) fn density<S: Simd, const FINE: bool>(&self, r: f64x8<S>, t: f64x8<S>) -> f64x8<S> {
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
