//! Elementary and special functions, eight at a time, each to a relative error below 1e-13.
//!
//! Each reduces its argument and evaluates a polynomial. The polynomials interpolate the function
//! named above them at the Chebyshev nodes of the stated interval.

use std::f64::consts::{FRAC_PI_2, LOG2_E};

use super::{Select, Simd, SimdBase, SimdFloat, f64x8};

/// asin(sqrt(s)) / sqrt(s) on [0, 1/2].
const ASIN: [f64; 16] = [
    0.999999999999997,
    0.16666666666972135,
    0.07499999948308628,
    0.044642891587955105,
    0.030380744182298736,
    0.02239732936987961,
    0.0170082049638628,
    0.017202259139663847,
    -0.009982357841429122,
    0.11291573948991551,
    -0.34939268545353525,
    0.8998613648486284,
    -1.5600342262502613,
    1.8513181107321275,
    -1.3176509482678196,
    0.4506961623648313,
];

/// exp(x) on [-ln(2) / 2, ln(2) / 2].
const EXP: [f64; 12] = [
    1.0,
    1.0,
    0.5000000000000019,
    0.1666666666666668,
    0.0416666666664881,
    0.008333333333319601,
    0.0013888888952314775,
    0.00019841269890047113,
    2.4801485482328494e-05,
    2.755724091857897e-06,
    2.763263963904103e-07,
    2.5110037605963777e-08,
];

/// (1 - exp(-x)) / x on [0, 1/4].
const EXP_MEAN: [f64; 8] = [
    0.9999999999999989,
    -0.49999999999940514,
    0.1666666666166493,
    -0.04166666506298504,
    0.008333308050146792,
    -0.001388671969740839,
    0.00019737745066486205,
    -2.2202846384472103e-05,
];

/// sin(sqrt(s)) / sqrt(s) on [0, pi^2 / 4].
const SIN: [f64; 8] = [
    0.9999999999999999,
    -0.16666666666666072,
    0.008333333333282756,
    -0.00019841269824861897,
    2.7557316609073673e-06,
    -2.505188194671259e-08,
    1.6048168318165643e-10,
    -7.374387503862757e-13,
];

/// I0(x) exp(-x) sqrt(x + 8), as a function of 16 / (x + 8) - 1 on [-1, 1].
const BESSEL_I0: [f64; 36] = [
    0.5737271274273993,
    0.30765090439203174,
    0.2504878895870112,
    0.23075664079950667,
    0.22966973185042996,
    0.2448402045632751,
    0.27554051987788925,
    0.309123492124536,
    0.3067642499720746,
    0.21569312606244226,
    0.03421291147943648,
    -0.12551336737191335,
    -0.11518915667697066,
    0.038950644137520044,
    0.1081663502433973,
    -0.009093600053725356,
    -0.0931074576682817,
    0.010259542910847736,
    0.08198098397729382,
    -0.0255254876435362,
    -0.07094874527682588,
    0.043641949253289354,
    0.05621582624211373,
    -0.05437448287772649,
    -0.038261388389686096,
    0.05133227875422656,
    0.021171474063925392,
    -0.036595064965744044,
    -0.009002935797653253,
    0.019124596488319247,
    0.0027347043737586205,
    -0.006910312593179666,
    -0.0005250800912555133,
    0.001540950185930244,
    4.7697379754982134e-05,
    -0.0001595919937237905,
];

/// Horner's rule in x^4, on cubics that do not wait for one another. `N` is a multiple of 4.
#[inline(always)]
fn polynomial<S: Simd, const N: usize>(x: f64x8<S>, coefficients: &[f64; N]) -> f64x8<S> {
    let square = x * x;
    let fourth = square * square;
    let mut sum = cubic(x, square, &coefficients[N - 4..]);
    for group in (0..N / 4 - 1).rev() {
        sum = sum * fourth + cubic(x, square, &coefficients[4 * group..]);
    }
    sum
}

#[inline(always)]
fn cubic<S: Simd>(x: f64x8<S>, square: f64x8<S>, c: &[f64]) -> f64x8<S> {
    (x * c[1] + c[0]) + square * (x * c[3] + c[2])
}

/// asin(sqrt(s)), with `s` clamped to [0, 1].
#[inline(always)]
pub fn asin_of_root<S: Simd>(s: f64x8<S>) -> f64x8<S> {
    let reduced = s.min(1.0 - s).max(0.0);
    let angle = reduced.sqrt() * polynomial(reduced, &ASIN);
    s.simd_gt(0.5).select(FRAC_PI_2 - angle, angle)
}

/// exp(-x) for x >= 0. It stays at exp(-200) from there on, which keeps products of the result
/// clear of subnormal numbers and their slow arithmetic.
#[inline(always)]
pub fn exp_of_negative<S: Simd>(x: f64x8<S>) -> f64x8<S> {
    // Adding this rounds to a whole number, and leaves that number in the last bits.
    const ROUNDER: f64 = 1.5 * (1_u64 << 52) as f64;
    // ln(2) in two parts, the first so short that its whole multiples are exact.
    const LN_2_HIGH: f64 = 726_817.0 / 1_048_576.0;
    const LN_2_LOW: f64 = 4.7493250390316726e-07;

    let x = x.min(200.0);
    let shifted = ROUNDER - x * LOG2_E;
    let halvings = ROUNDER - shifted;
    let rest = (halvings * LN_2_HIGH - x) + halvings * LN_2_LOW;
    f64x8::from_bits(polynomial(rest, &EXP).to_bits() + (shifted.to_bits() << 52))
}

/// The mean of exp(-t) over [0, x], which is (1 - exp(-x)) / x, for x >= 0.
#[inline(always)]
pub fn exp_mean<S: Simd>(x: f64x8<S>) -> f64x8<S> {
    let direct = (1.0 - exp_of_negative(x)) / x.max(0.25);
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
pub fn bessel_i0_scaled<S: Simd>(x: f64x8<S>) -> f64x8<S> {
    let inverse = (x + 8.0).recip();
    inverse.sqrt() * polynomial(inverse * 16.0 - 1.0, &BESSEL_I0)
}
