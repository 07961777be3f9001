//! The uniform disk. Its mean distance is a sum of complete elliptic integrals.

use std::f64::consts::{FRAC_2_PI, PI};

use numeric_core::integrate;
use numeric_core::internal::complete_elliptic_integrals;
use numeric_core::simd::{Simd, SimdFloat, asin_of_root, f64x8};

use super::query_offset::TINY;

/// The mean distance to a uniform disk whose centre is `distance` away.
pub(crate) fn mean_distance(distance: f64, radius: f64) -> f64 {
    const FACTOR: f64 = 4.0 / (9.0 * PI);
    let m = (distance.min(radius) / distance.max(radius)).powi(2);
    if distance > radius && m < 0.05 {
        // The closed form loses a factor 1 / m to cancellation. It equals the hypergeometric
        // series 2F1(-1/2, -1/2; 2; m), of which the terms left out are below 1e-16.
        let nested =
            |rest: f64, n: f64| 1.0 + rest * m * ((n - 0.5).powi(2) / ((n + 1.0) * (n + 2.0)));
        return distance * (0..9).rev().map(f64::from).fold(1.0, nested);
    }
    let (first, second) = complete_elliptic_integrals(m, (1.0 - m).sqrt());
    if distance <= radius {
        FACTOR * radius * ((7.0 + m) * second - 4.0 * (1.0 - m) * first)
    } else {
        FACTOR * distance * ((1.0 + 7.0 * m) * second - (1.0 - m) * (1.0 + 3.0 * m) * first) / m
    }
}

/// The mean over a uniform disk of a function of the distance from a point `distance` away. The
/// function is smooth except at `rim`.
pub(crate) fn mean_over(
    distance: f64,
    radius: f64,
    rim: Option<f64>,
    tolerance: f64,
    function: impl Fn(f64) -> f64,
) -> f64 {
    // The variable is how far the circle about the point is past the centre, in radii. The value
    // at the centre is taken out, so that a small disk needs few digits of its arcs.
    let (centre, at_centre) = (distance / radius, function(distance));
    let at_rim = rim.map_or(1.0, |rim| rim / radius - centre);
    let breaks = [1.0 - 2.0 * centre, at_rim];
    let rest = integrate([-centre.min(1.0), 1.0], breaks, tolerance, |t| {
        let r = centre + t;
        let squared_sine = (1.0 - t) * (1.0 + t) / (4.0 * centre * r).max(f64::MIN_POSITIVE);
        let density = 4.0 / PI * r * libm::asin(squared_sine.clamp(0.0, 1.0).sqrt());
        density * (function(r * radius) - at_centre)
    });
    at_centre + rest
}

/// The mean distance to a circle whose centre is `distance` away. They are not both zero.
pub(crate) fn mean_distance_to_circle(distance: f64, radius: f64) -> f64 {
    let far = distance + radius;
    let m = 4.0 * (distance / far) * (radius / far);
    FRAC_2_PI * far * complete_elliptic_integrals(m, (distance - radius).abs() / far).1
}

/// The density of the distance to a uniform disk, from the arc of a circle about the query that is
/// inside it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DiskDensity {
    /// 1 / (4 d), where d is the distance to the centre.
    pub(crate) nearness: f64,
    pub(crate) radius: f64,
    /// Four times the density at the centre.
    pub(crate) height: f64,
}

impl DiskDensity {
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
    pub(crate) fn density<S: Simd, const FINE: bool>(
        &self,
        r: f64x8<S>,
        inverse_r: f64x8<S>,
        t: f64x8<S>,
    ) -> f64x8<S> {
        self.quarter_arc::<S, FINE>(inverse_r, t) * (r * self.height)
    }

    /// A quarter of the angle inside the disk.
    #[inline(always)]
    pub(crate) fn quarter_arc<S: Simd, const FINE: bool>(
        &self,
        inverse_r: f64x8<S>,
        t: f64x8<S>,
    ) -> f64x8<S> {
        asin_of_root::<S, FINE>(self.squared_sine(inverse_r, t, 0.0))
    }

    /// The squared sine of the quarter angle at `offset + ahead` beyond the centre, or more than 1
    /// if the whole circle is inside. This form of the law of cosines does not cancel for a small
    /// far disk.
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
