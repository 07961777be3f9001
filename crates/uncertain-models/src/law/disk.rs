//! Distance to shapes with a rim: the mass on the arc of a circle about the query that is inside.

use std::f64::consts::PI;

use numeric_core::simd::{Simd, SimdBase, SimdFloat, asin_of_root, exp_of_negative, f64x8, sin};

use super::TINY;
use crate::gauss_legendre::RULE_16;
use crate::shape::mass_within;

/// A uniform disk.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Disk {
    /// 1 / (4 d), where d is the distance to the centre.
    nearness: f64,
    radius: f64,
    /// Four times the density at the centre.
    pub(crate) height: f64,
}

impl Disk {
    #[inline]
    pub(crate) fn new(distance: f64, radius: f64) -> Self {
        Self {
            nearness: 0.25 / (distance + TINY),
            radius,
            height: 4.0 / (PI * radius * radius),
        }
    }

    /// The density at the distances `r`, which are `t` beyond the centre.
    #[inline(always)]
    pub(super) fn density<S: Simd, const FINE: bool>(
        &self,
        r: f64x8<S>,
        inverse_r: f64x8<S>,
        t: f64x8<S>,
    ) -> f64x8<S> {
        self.quarter_arc::<S, FINE>(inverse_r, t) * (r * self.height)
    }

    /// A quarter of the angle inside the disk.
    #[inline(always)]
    fn quarter_arc<S: Simd, const FINE: bool>(&self, inverse_r: f64x8<S>, t: f64x8<S>) -> f64x8<S> {
        asin_of_root::<S, FINE>(self.squared_sine(inverse_r, t, 0.0))
    }

    /// The squared sine of that at `offset + ahead` beyond the centre, or more than 1 if the whole
    /// circle is inside. This form of the law of cosines does not cancel for a small far disk.
    #[inline(always)]
    pub(crate) fn squared_sine<S: Simd>(
        &self,
        inverse_r: f64x8<S>,
        ahead: f64x8<S>,
        offset: f64,
    ) -> f64x8<S> {
        let to_far_edge = ahead.mul_add(-self.nearness, (self.radius - offset) * self.nearness);
        to_far_edge * ((ahead + (self.radius + offset)) * inverse_r)
    }
}

/// A round Gaussian, cut off at a rim.
#[derive(Clone, Copy, Debug)]
pub(super) struct TruncatedGaussian {
    disk: Disk,
    distance: f64,
    pub(super) sigma: f64,
}

impl TruncatedGaussian {
    pub(super) fn new(distance: f64, sigma: f64, radius: f64) -> Self {
        let height = 2.0 / (PI * sigma * sigma * mass_within(radius, sigma));
        Self {
            disk: Disk {
                height,
                ..Disk::new(distance, radius)
            },
            distance,
            sigma,
        }
    }

    /// At an angle 2h from the centre, the squared distance from it is t^2 + 4 r d sin^2 h.
    #[inline(always)]
    pub(super) fn density<S: Simd, const FINE: bool>(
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
