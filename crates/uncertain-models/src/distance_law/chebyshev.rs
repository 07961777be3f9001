//! Densities as Chebyshev series.

use std::array;
use std::f64::consts::PI;
use std::sync::LazyLock;

use numeric_core::simd::{Simd, SimdBase, f64x8};

/// The degree of the series of a distribution function.
pub(crate) const DEGREE: usize = 8;

/// The cosines of the multiples of pi over the degree, round a full turn.
pub(crate) static COSINES: LazyLock<[f64; 2 * DEGREE]> =
    LazyLock::new(|| array::from_fn(|k| libm::cos(PI * k as f64 / DEGREE as f64)));

/// The Chebyshev series through values at the extremes of its last term, from 1 down to -1.
pub(crate) fn chebyshev_series(values: &[f64; DEGREE + 1]) -> [f64; DEGREE + 1] {
    let halved = |k: usize| if k.is_multiple_of(DEGREE) { 0.5 } else { 1.0 };
    array::from_fn(|n| {
        let term = |k: usize| halved(k) * (values[k] - values[0]) * COSINES[n * k % (2 * DEGREE)];
        halved(n) * 2.0 / DEGREE as f64 * (0..=DEGREE).map(term).sum::<f64>()
    })
}

/// A density as a Chebyshev series about its anchor.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ChebyshevDensity {
    series: [f64; DEGREE],
    inverse_half: f64,
}

impl ChebyshevDensity {
    /// The derivative of a series over a piece of this half width.
    pub(crate) fn slope_of(of: &[f64; DEGREE + 1], half: f64) -> Self {
        let mut series: [f64; DEGREE] = array::from_fn(|n| {
            let above = (n + 1..=DEGREE).step_by(2);
            above.map(|k| 2.0 * k as f64 * of[k] / half).sum()
        });
        series[0] *= 0.5;
        Self {
            series,
            inverse_half: half.recip(),
        }
    }

    /// By Clenshaw's recurrence.
    #[inline(always)]
    pub(crate) fn density<S: Simd>(&self, simd: S, t: f64x8<S>) -> f64x8<S> {
        let x = (t * self.inverse_half).max(-1.0).min(1.0);
        let (mut last, mut before) = (f64x8::splat(simd, 0.0), f64x8::splat(simd, 0.0));
        for &term in self.series[1..].iter().rev() {
            (last, before) = ((x + x) * last - before + term, last);
        }
        x * last - before + self.series[0]
    }
}
