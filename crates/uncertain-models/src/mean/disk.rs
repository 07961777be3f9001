//! Mean distance to a uniform disk and to a circle, by complete elliptic integrals.

use std::f64::consts::{FRAC_2_PI, FRAC_PI_2, PI};

use crate::quadrature::integrate;

/// The mean distance to a uniform disk whose centre is `distance` away.
pub(super) fn uniform(distance: f64, radius: f64) -> f64 {
    const FACTOR: f64 = 4.0 / (9.0 * PI);
    let m = (distance.min(radius) / distance.max(radius)).powi(2);
    if distance > radius && m < 0.05 {
        // The closed form loses a factor 1 / m to cancellation. It equals the hypergeometric
        // series 2F1(-1/2, -1/2; 2; m), of which the terms left out are below 1e-16.
        let nested =
            |rest: f64, n: f64| 1.0 + rest * m * ((n - 0.5).powi(2) / ((n + 1.0) * (n + 2.0)));
        return distance * (0..9).rev().map(f64::from).fold(1.0, nested);
    }
    let (first, second) = elliptic(m, (1.0 - m).sqrt());
    if distance <= radius {
        FACTOR * radius * ((7.0 + m) * second - 4.0 * (1.0 - m) * first)
    } else {
        FACTOR * distance * ((1.0 + 7.0 * m) * second - (1.0 - m) * (1.0 + 3.0 * m) * first) / m
    }
}

/// The mean distance to a disk that is uniform in distance from its centre, as a mean over circles.
pub(super) fn inverse_distance(distance: f64, radius: f64) -> f64 {
    let (kink, tolerance) = (distance / radius, 1e-10 * (distance + radius));
    integrate([0.0, 1.0], [kink], tolerance, |part| {
        circle(distance, part * radius)
    })
}

/// The mean over a uniform disk of a function of the distance from a point `distance` away. The
/// function is smooth except at `rim`.
pub(super) fn mean_over(
    distance: f64,
    radius: f64,
    rim: Option<f64>,
    tolerance: f64,
    function: impl Fn(f64) -> f64,
) -> f64 {
    // The variable is how far the circle about the point is past the centre, in radii. The value
    // at the centre is taken out, so that a small disk needs few digits of its arcs.
    let (centre, at_centre) = (distance / radius, function(distance));
    let breaks = [
        1.0 - 2.0 * centre,
        rim.map_or(1.0, |rim| rim / radius - centre),
    ];
    let rest = integrate([-centre.min(1.0), 1.0], breaks, tolerance, |t| {
        let r = centre + t;
        let squared_sine = (1.0 - t) * (1.0 + t) / (4.0 * centre * r).max(f64::MIN_POSITIVE);
        let density = 4.0 / PI * r * libm::asin(squared_sine.clamp(0.0, 1.0).sqrt());
        density * (function(r * radius) - at_centre)
    });
    at_centre + rest
}

/// The mean distance to a circle whose centre is `distance` away. They are not both zero.
pub(super) fn circle(distance: f64, radius: f64) -> f64 {
    let far = distance + radius;
    let m = 4.0 * (distance / far) * (radius / far);
    FRAC_2_PI * far * elliptic(m, (distance - radius).abs() / far).1
}

/// K(m) and E(m) by the arithmetic-geometric mean, given `complement` = sqrt(1 - m).
///
/// K is infinite at m = 1. Raising the complement to 1e-10 keeps it finite, and changes E and
/// (1 - m) K by less than 1e-18.
fn elliptic(m: f64, complement: f64) -> (f64, f64) {
    let (mut arithmetic, mut geometric) = (1.0, complement.max(1e-10));
    let (mut deficit, mut scale) = (0.5 * m, 1.0);
    loop {
        let gap = 0.5 * (arithmetic - geometric);
        deficit += scale * gap * gap;
        scale *= 2.0;
        (arithmetic, geometric) = (arithmetic - gap, (arithmetic * geometric).sqrt());
        // The next gap would be about the square of this one.
        if gap < 1e-8 * arithmetic {
            let first = FRAC_PI_2 / arithmetic;
            return (first, first * (1.0 - deficit));
        }
    }
}
