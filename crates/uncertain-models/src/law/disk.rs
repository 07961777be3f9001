//! Distance to shapes with a rim: the mass on the arc of a circle about the query that is inside.

use std::f64::consts::PI;

use geom_core::simd::{Simd, SimdBase, asin_of_root, exp_of_negative, f64x8, sin};

use crate::gauss_legendre::RULE_16;
use crate::shape::mass_within;

/// A uniform disk.
#[derive(Clone, Copy, Debug)]
pub(super) struct Disk {
    distance: f64,
    radius: f64,
    height: f64,
}

impl Disk {
    #[inline]
    pub(super) fn new(distance: f64, radius: f64) -> Self {
        Self {
            distance,
            radius,
            height: 1.0 / (PI * radius * radius),
        }
    }

    /// The density at the distances `r`, which are `t` beyond the centre.
    #[inline(always)]
    pub(super) fn density<S: Simd>(&self, r: f64x8<S>, t: f64x8<S>) -> f64x8<S> {
        self.quarter_arc(r, t) * (r * (4.0 * self.height))
    }

    /// A quarter of the angle inside the disk, by the half-angle form of the law of cosines,
    /// which does not cancel for a small far disk.
    #[inline(always)]
    fn quarter_arc<S: Simd>(&self, r: f64x8<S>, t: f64x8<S>) -> f64x8<S> {
        // Below any product of valid lengths; it only stands in for zero.
        const TINY: f64 = 1e-150;
        asin_of_root((self.radius - t) * (self.radius + t) / (r * (4.0 * self.distance)).max(TINY))
    }
}

/// A round Gaussian, cut off at a rim.
#[derive(Clone, Copy, Debug)]
pub(super) struct TruncatedGaussian {
    /// Its height is the density at the centre.
    disk: Disk,
    pub(super) sigma: f64,
}

impl TruncatedGaussian {
    pub(super) fn new(distance: f64, sigma: f64, radius: f64) -> Self {
        let height = 1.0 / (2.0 * PI * sigma * sigma * mass_within(radius, sigma));
        Self {
            disk: Disk {
                distance,
                radius,
                height,
            },
            sigma,
        }
    }

    /// At an angle 2h from the centre, the squared distance from it is t^2 + 4 r d sin^2 h.
    #[inline(always)]
    pub(super) fn density<S: Simd>(&self, simd: S, r: f64x8<S>, t: f64x8<S>) -> f64x8<S> {
        // The half arc is at most pi / 2 radii long. On a panel of 3.5 sigma of the radius, the
        // Chebyshev series of the Gaussian is below 1e-13 from degree 32 on.
        let panels = (self.disk.radius / (3.5 * self.sigma)).ceil();
        let panel = self.disk.quarter_arc(r, t) / panels;
        let precision = 0.5 / (self.sigma * self.sigma);
        let (radial, angular) = (
            t * t * precision,
            r * (4.0 * self.disk.distance * precision),
        );
        let mut sum = f64x8::splat(simd, 0.0);
        for done in 0..panels as u32 {
            for &(node, weight) in RULE_16.iter() {
                let sine = sin(panel * (f64::from(done) + node));
                sum += exp_of_negative(radial + angular * sine * sine) * weight;
            }
        }
        sum * panel * r * (4.0 * self.disk.height)
    }
}
