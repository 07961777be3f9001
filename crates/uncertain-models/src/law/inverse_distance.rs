//! Distance to a disk whose density falls as the inverse of the distance from its centre.
//!
//! The mass on an arc is an incomplete elliptic integral of the first kind. It grows like a
//! logarithm as the arc nears the centre.

use std::f64::consts::FRAC_2_PI;

use numeric_core::simd::{Simd, SimdBase, SimdFloat, SimdMask, f64x8};

use super::{Disk, TINY};

#[derive(Clone, Copy, Debug)]
pub(super) struct InverseDistance {
    disk: Disk,
    distance: f64,
    radius: f64,
}

impl InverseDistance {
    pub(super) fn new(distance: f64, radius: f64) -> Self {
        Self {
            disk: Disk::new(distance, radius),
            distance,
            radius,
        }
    }

    /// Seen from near the centre, the peak has a skirt that falls as the inverse square of r.
    pub(super) fn step(&self, r: f64) -> f64 {
        20.0 * r.max(self.distance).max(1e-14 * self.radius)
    }

    /// At an angle 2h from the centre, the squared distance from it is t^2 + 4 r d sin^2 h.
    #[inline(always)]
    pub(super) fn density<S: Simd>(
        &self,
        r: f64x8<S>,
        inverse_r: f64x8<S>,
        t: f64x8<S>,
    ) -> f64x8<S> {
        let sine_squared = self.disk.squared_sine(inverse_r, t, 0.0).max(0.0).min(1.0);
        let nearest = (t * t).max(TINY * TINY);
        let farthest = nearest + r * sine_squared * (4.0 * self.distance);
        let integral = carlson([nearest * (1.0 - sine_squared), farthest, nearest]);
        sine_squared.sqrt() * integral * r * (FRAC_2_PI / self.radius)
    }
}

/// Carlson's symmetric integral R_F, by duplication.
/// With the arguments within 1/200 of their mean, the series is good to 1e-14.
#[inline(always)]
fn carlson<S: Simd>([mut x, mut y, mut z]: [f64x8<S>; 3]) -> f64x8<S> {
    // Each round first halves the exponent of the arguments' ratio, and later quarters their gaps.
    for _ in 0..24 {
        let (root_x, root_y, root_z) = (x.sqrt(), y.sqrt(), z.sqrt());
        let step = root_x * (root_y + root_z) + root_y * root_z;
        (x, y, z) = ((x + step) * 0.25, (y + step) * 0.25, (z + step) * 0.25);
        // The first is the least and the second the greatest.
        if y.simd_le(x * 1.005).all_true() {
            break;
        }
    }
    let inverse = (x + y + z).recip() * 3.0;
    let (a, b) = (1.0 - x * inverse, 1.0 - y * inverse);
    let (second, third) = (a * b - (a + b) * (a + b), -(a * b * (a + b)));
    let series = second * (second / 24.0 - third * (3.0 / 44.0) - 0.1) + third / 14.0 + 1.0;
    series * inverse.sqrt()
}
