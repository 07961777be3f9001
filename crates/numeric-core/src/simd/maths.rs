//! Elementary and special functions, eight at a time.
//!
//! Each reduces its argument and evaluates a polynomial, to a relative error below 1e-13. Those
//! that take `FINE` use fewer terms without it, for an error below 3e-8.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_2_SQRT_PI, FRAC_PI_2, LOG2_E};

use fearless_simd::f64x8;
use fearless_simd::prelude::*;

use super::coefficients::*;

/// One of two polynomials, as the caller's `FINE` says.
macro_rules! fine_or_coarse {
    ($x:expr, $fine:ident, $coarse:ident) => {
        match FINE {
            true => polynomial($x, &$fine),
            false => polynomial($x, &$coarse),
        }
    };
}

/// Horner's rule in x^4, on cubics that do not wait for one another. `N` is a multiple of 4.
#[inline(always)]
fn polynomial<S: Simd, const N: usize>(x: f64x8<S>, coefficients: &[f64; N]) -> f64x8<S> {
    let square = x * x;
    let fourth = square * square;
    let mut sum = cubic(x, square, &coefficients[N - 4..]);
    for group in (0..N / 4 - 1).rev() {
        sum = sum.mul_add(fourth, cubic(x, square, &coefficients[4 * group..]));
    }
    sum
}

#[inline(always)]
fn cubic<S: Simd>(x: f64x8<S>, square: f64x8<S>, c: &[f64]) -> f64x8<S> {
    square.mul_add(x.mul_add(c[3], c[2]), x.mul_add(c[1], c[0]))
}

/// asin(sqrt(s)), with `s` clamped to [0, 1].
#[inline(always)]
pub fn asin_of_root<S: Simd, const FINE: bool>(s: f64x8<S>) -> f64x8<S> {
    let reduced = s.min(1.0 - s).max(0.0);
    let angle = reduced.sqrt() * fine_or_coarse!(reduced, ASIN, ASIN_COARSE);
    s.simd_gt(0.5).select(FRAC_PI_2 - angle, angle)
}

/// exp(-x) for x >= 0. It stays at exp(-200) from there on, which keeps products of the result
/// clear of subnormal numbers and their slow arithmetic.
#[inline(always)]
pub fn exp_of_negative<S: Simd, const FINE: bool>(x: f64x8<S>) -> f64x8<S> {
    // Adding this rounds to a whole number, and leaves that number in the last bits.
    const ROUNDER: f64 = 1.5 * (1_u64 << 52) as f64;
    // ln(2) in two parts, the first so short that its whole multiples are exact.
    const LN_2_HIGH: f64 = 726_817.0 / 1_048_576.0;
    const LN_2_LOW: f64 = 4.7493250390316726e-07;

    let x = x.min(200.0);
    let shifted = x.mul_add(-LOG2_E, ROUNDER);
    let halvings = ROUNDER - shifted;
    let rest = halvings.mul_add(LN_2_LOW, halvings.mul_sub(LN_2_HIGH, x));
    let power = fine_or_coarse!(rest, EXP, EXP_COARSE);
    f64x8::from_bits(power.to_bits() + (shifted.to_bits() << 52))
}

/// The mean of exp(-t) over [0, x], which is (1 - exp(-x)) / x, for x >= 0.
#[inline(always)]
pub fn exp_mean<S: Simd>(x: f64x8<S>) -> f64x8<S> {
    let direct = (1.0 - exp_of_negative::<S, true>(x)) / x.max(0.25);
    x.simd_lt(0.25)
        .select(polynomial(x.min(0.25), &EXP_MEAN), direct)
}

/// sin(x) for x in [-pi / 2, pi / 2].
#[inline(always)]
pub fn sin<S: Simd>(x: f64x8<S>) -> f64x8<S> {
    x * polynomial(x * x, &SIN)
}

/// I0(x) exp(-x) for x >= 0, where I0 is the modified Bessel function of the first kind.
#[inline(always)]
pub fn bessel_i0_scaled<S: Simd, const FINE: bool>(x: f64x8<S>) -> f64x8<S> {
    let inverse = (x + 8.0).recip();
    let y = inverse.mul_sub(16.0, 1.0);
    inverse.sqrt() * fine_or_coarse!(y, BESSEL_I0, BESSEL_I0_COARSE)
}

/// The mass of the standard normal law beyond `x`, and its density there. Both stay at about 1e-88
/// from 20 on.
#[inline(always)]
pub fn normal_tail<S: Simd, const FINE: bool>(x: f64x8<S>) -> [f64x8<S>; 2] {
    /// The density at 0, which is 1 / sqrt(2 pi).
    const PEAK: f64 = 0.5 * FRAC_1_SQRT_2 * FRAC_2_SQRT_PI;
    let size = x.abs().min(20.0);
    let inverse = (size + 5.0).recip();
    let y = inverse.mul_sub(10.0, 1.0);
    let scaled = fine_or_coarse!(y, NORMAL_TAIL, NORMAL_TAIL_COARSE);
    let bell = exp_of_negative::<S, FINE>(size * size * 0.5);
    let tail = bell * inverse * scaled;
    [x.simd_lt(0.0).select(1.0 - tail, tail), bell * PEAK]
}

/// Carlson's symmetric integral R_F, by duplication. The first argument is the least and the
/// second the greatest.
/// With the arguments within 1/200 of their mean, the series is good to 1e-14.
#[inline(always)]
pub fn carlson_rf<S: Simd>([mut x, mut y, mut z]: [f64x8<S>; 3]) -> f64x8<S> {
    // Each round first halves the exponent of the arguments' ratio, and later quarters their gaps.
    for _ in 0..24 {
        let (root_x, root_y, root_z) = (x.sqrt(), y.sqrt(), z.sqrt());
        let step = root_x * (root_y + root_z) + root_y * root_z;
        (x, y, z) = ((x + step) * 0.25, (y + step) * 0.25, (z + step) * 0.25);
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
