//! Special functions of one number at a time.

use std::f64::consts::FRAC_PI_2;

/// The complete elliptic integrals K(m) and E(m), by the arithmetic-geometric mean, given
/// `complement` = sqrt(1 - m). Neither may be NaN.
///
/// K is infinite at m = 1. Raising the complement to 1e-10 keeps it finite, and changes E and
/// (1 - m) K by less than 1e-18.
#[inline]
pub fn complete_elliptic_integrals(m: f64, complement: f64) -> (f64, f64) {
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

/// The mean of the Rice distribution of unit scale whose centre is z away:
/// sqrt(pi / 2) 1F1(-1/2; 1; -x) with x = z^2 / 2.
#[inline]
pub fn rice_mean(z: f64) -> f64 {
    let x = 0.5 * z * z;
    if x < 25.0 {
        // Kummer's transformation gives a series with no negative term.
        FRAC_PI_2.sqrt() * libm::exp(-x) * series(|n| x * (n + 1.5) / ((n + 1.0) * (n + 1.0)))
    } else {
        // The asymptotic series, whose terms at x = 25 shrink to 3e-15 before they grow.
        z * series(|n| (n - 0.5) * (n - 0.5) / ((n + 1.0) * x))
    }
}

/// The sum of the series that starts with 1 and has these ratios, to a term below 1e-14 of it.
fn series(ratio: impl Fn(f64) -> f64) -> f64 {
    let (mut sum, mut term, mut n) = (1.0, 1.0, 0.0);
    while term > 1e-14 * sum {
        term *= ratio(n);
        sum += term;
        n += 1.0;
    }
    sum
}
