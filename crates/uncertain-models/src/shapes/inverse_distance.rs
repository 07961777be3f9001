//! The disk whose density falls as the inverse of the distance from its centre.
//!
//! The mass on an arc is an incomplete elliptic integral of the first kind. It grows like a
//! logarithm as the arc nears the centre.

use std::f64::consts::FRAC_2_PI;

use numeric_core::integrate;
use numeric_core::simd::{Simd, SimdBase, SimdFloat, carlson_rf, f64x8};

use super::disk::{DiskDensity, mean_distance_to_circle};
use super::query_offset::TINY;

/// The mean distance to a disk that is uniform in distance from its centre, as a mean over circles.
pub(crate) fn mean_distance(distance: f64, radius: f64) -> f64 {
    let (kink, tolerance) = (distance / radius, 1e-10 * (distance + radius));
    integrate([0.0, 1.0], [kink], tolerance, |part| {
        mean_distance_to_circle(distance, part * radius)
    })
}

/// The density of the distance to the disk.
#[derive(Clone, Copy, Debug)]
pub(crate) struct InverseDistanceDensity {
    disk: DiskDensity,
    distance: f64,
    radius: f64,
}

impl InverseDistanceDensity {
    pub(crate) fn new(distance: f64, radius: f64) -> Self {
        Self {
            disk: DiskDensity::new(distance, radius),
            distance,
            radius,
        }
    }

    /// The widest piece at a distance r. For a query near the centre, the density beyond its peak
    /// falls as the inverse square of r.
    pub(crate) fn step(&self, r: f64) -> f64 {
        20.0 * r.max(self.distance).max(1e-14 * self.radius)
    }

    /// At an angle 2h from the centre, the squared distance from it is t^2 + 4 r d sin^2 h.
    #[inline(always)]
    pub(crate) fn density<S: Simd>(
        &self,
        r: f64x8<S>,
        inverse_r: f64x8<S>,
        t: f64x8<S>,
    ) -> f64x8<S> {
        let sine_squared = self.disk.squared_sine(inverse_r, t, 0.0).max(0.0).min(1.0);
        let nearest = (t * t).max(TINY * TINY);
        let farthest = nearest + r * sine_squared * (4.0 * self.distance);
        let integral = carlson_rf([nearest * (1.0 - sine_squared), farthest, nearest]);
        sine_squared.sqrt() * integral * r * (FRAC_2_PI / self.radius)
    }
}
