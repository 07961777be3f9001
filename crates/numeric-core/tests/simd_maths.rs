//! The vector functions against scalar references, on every instruction set.

use std::f64::consts::{FRAC_PI_2, PI};

use numeric_core::dispatch;
use numeric_core::simd::{self, Simd, SimdBase, SimdLevel, f64x8};

macro_rules! assert_matches {
    (both, $vector:ident, $scalar:expr, $arguments:expr) => {
        assert_matches!(simd::$vector::<_, true>, $scalar, $arguments, 1e-13);
        assert_matches!(simd::$vector::<_, false>, $scalar, $arguments, 3e-8);
    };
    ($vector:expr, $scalar:expr, $arguments:expr, $error:expr) => {
        for x in $arguments {
            let on = |level: &SimdLevel| dispatch!(level, s => $vector(f64x8::splat(s, x))[3]);
            let found: Vec<f64> = SimdLevel::available().iter().map(on).collect();
            let wanted: f64 = $scalar(x);
            let close = |value: &f64| (value - wanted).abs() <= $error * wanted.abs();
            assert!(found.iter().all(close), "at {x}: {found:?}, not {wanted}");
        }
    };
}

fn up_to(end: f64) -> impl Iterator<Item = f64> {
    let even = (0..=1000).map(move |i| end * f64::from(i) / 1000.0);
    even.chain((1..200).map(move |i| end * 0.7_f64.powi(i)))
}

#[test]
fn arcsine() {
    let reference = |s: f64| s.max(0.0).sqrt().atan2((1.0 - s).max(0.0).sqrt());
    assert_matches!(
        both,
        asin_of_root,
        reference,
        up_to(1.0).chain([-3.0, 1.0 + 1e-15, 1e200])
    );
}

#[test]
fn exponential() {
    let reference = |x: f64| (-x.min(200.0)).exp();
    assert_matches!(
        both,
        exp_of_negative,
        reference,
        up_to(200.0).chain([1e300])
    );
    let reference = |x: f64| if x == 0.0 { 1.0 } else { -(-x).exp_m1() / x };
    assert_matches!(simd::exp_mean, reference, up_to(2.0).chain([1e100]), 1e-13);
}

#[test]
fn normal_law() {
    fn part<S: Simd, const FINE: bool, const PART: usize>(x: f64x8<S>) -> f64x8<S> {
        simd::normal_tail::<S, FINE>(x)[PART]
    }
    let both_signs = || up_to(19.0).flat_map(|x| [x, -x]);
    let tail = |x: f64| 0.5 * libm::erfc(x / 2.0_f64.sqrt());
    assert_matches!(part::<_, true, 0>, tail, both_signs(), 2e-13);
    assert_matches!(part::<_, false, 0>, tail, both_signs(), 3e-8);
    let density = |x: f64| (-0.5 * x * x).exp() / (2.0 * PI).sqrt();
    assert_matches!(part::<_, true, 1>, density, both_signs(), 1e-13);
}

#[test]
fn sine() {
    assert_matches!(simd::sin, f64::sin, up_to(FRAC_PI_2), 1e-13);
}

#[test]
fn bessel() {
    // The midpoint rule is spectrally accurate on the defining periodic integral.
    let integral = |x: f64| {
        let half_angles = (0..400).map(|i| (f64::from(i) + 0.5) * PI / 800.0);
        half_angles
            .map(|angle| (-2.0 * x * angle.sin().powi(2)).exp())
            .sum::<f64>()
            / 400.0
    };
    assert_matches!(
        both,
        bessel_i0_scaled,
        integral,
        up_to(60.0).chain([300.0, 2000.0])
    );
    let asymptotic = |x: f64| (1.0 + 0.125 / x) / (2.0 * PI * x).sqrt();
    assert_matches!(both, bessel_i0_scaled, asymptotic, [1e8, 1e20, 1e100]);
}

#[test]
fn a_forced_level_is_active_only_meanwhile() {
    let best = SimdLevel::active().name();
    for level in SimdLevel::available() {
        assert_eq!(level.force(SimdLevel::active).name(), level.name());
    }
    assert_eq!(SimdLevel::active().name(), best);
}
