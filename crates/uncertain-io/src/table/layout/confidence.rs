//! How many sigmas make the radius that holds a given share of a round Gaussian.
//!
//! This is the quantile of the chi distribution. It has a closed form in two dimensions; in one and
//! three it is found by bisection, once a table.

use std::f64::consts::{FRAC_2_PI, SQRT_2};

/// No level below 1 that an `f64` can hold lies farther out: the tail there is under 1e-20.
const FARTHEST: f64 = 10.0;

/// The radius, in sigmas, that holds `level` of a round Gaussian in 1 to 3 `dimensions`.
pub(crate) fn sigmas_at_confidence(level: f64, dimensions: usize) -> f64 {
    if dimensions == 2 {
        return (-2.0 * libm::log1p(-level)).sqrt();
    }
    let (mut low, mut high) = (0.0, FARTHEST);
    loop {
        let middle = f64::midpoint(low, high);
        if middle <= low || middle >= high {
            return high;
        }
        if share_within(middle, dimensions) < level {
            low = middle;
        } else {
            high = middle;
        }
    }
}

fn share_within(radius: f64, dimensions: usize) -> f64 {
    let on_a_line = libm::erf(radius / SQRT_2);
    match dimensions {
        1 => on_a_line,
        _ => on_a_line - FRAC_2_PI.sqrt() * radius * libm::exp(-radius * radius / 2.0),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_tables_of_chi_squared() {
        for (dimensions, squared) in [(1, 3.841_458_82), (2, 5.991_464_55), (3, 7.814_727_90)] {
            assert!((sigmas_at_confidence(0.95, dimensions).powi(2) - squared).abs() < 1e-7);
        }
    }
}
