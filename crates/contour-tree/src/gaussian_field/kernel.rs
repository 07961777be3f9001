//! The Gaussian kernel with which the noise is convolved along one axis.
//!
//! Let g(t) = exp(-2 (t / L)²). Over the nodes t of a lattice with step h, the sum of g(x - t) g(y - t) is
//! exp(-((x - y) / L)²) times the sum of exp(-4 ((m - t) / L)²), where m is midway between x and y. By
//! Poisson's formula that sum is sqrt(pi) L / (2 h), with a ripple of 2 exp(-(pi L / (2 h))²).

use std::f64::consts::FRAC_2_SQRT_PI;
use std::sync::LazyLock;

/// The step h, over L. The ripple is then 5e-8.
pub(super) const STEP: f64 = 0.375;

/// The nodes that a place depends on. The others are 3 L away or more, where g is below 2e-8.
pub(super) const TAPS: usize = 16;

pub(super) type KernelWeights = [f64; TAPS];

/// At k steps away, g is exp(-DECAY k²).
const DECAY: f64 = 2.0 * STEP * STEP;

/// The weights of the nodes about a place, in a form that is small and needs no exponential.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct GaussianKernel {
    first: f64,
    ratio: f64,
}

impl GaussianKernel {
    /// The first node and the weights of a place so many steps along the axis, which is not negative.
    pub(super) fn at(steps: f64) -> (u64, Self) {
        let offset = steps.fract() + (TAPS / 2 - 1) as f64;
        let kernel = Self {
            first: (STEP * FRAC_2_SQRT_PI).sqrt() * libm::exp(-DECAY * offset * offset),
            ratio: libm::exp(2.0 * DECAY * offset),
        };
        (steps as u64, kernel)
    }

    #[inline]
    pub(super) fn weights(self) -> KernelWeights {
        static CENTRED: LazyLock<KernelWeights> =
            LazyLock::new(|| std::array::from_fn(|tap| libm::exp(-DECAY * (tap * tap) as f64)));
        let mut factor = self.first;
        CENTRED.map(|centred| {
            let weight = centred * factor;
            factor *= self.ratio;
            weight
        })
    }
}

/// The weighted sum of the first values, in an order that suits vectors and is the same everywhere.
#[inline(always)]
pub(super) fn convolve(weights: &KernelWeights, values: &[f64]) -> f64 {
    let values = &values[..TAPS];
    let term = |tap: usize| weights[tap] * values[tap];
    let part = |tap: usize| (term(tap) + term(tap + 8)) + (term(tap + 4) + term(tap + 12));
    (part(0) + part(2)) + (part(1) + part(3))
}
