//! A Gaussian vertex among neighbours that are not much sharper than itself.
//!
//! The integrand is then smooth everywhere, and the trapezoid rule converges faster than any power of its
//! step h. Measure in the vertex's sigmas, and let P be the sum of 1 / sigma² over it and its neighbours. At
//! y off the real line the integrand grows as exp(P y² / 2), so the error goes as exp(-2 pi² / (P h²)).

use std::sync::LazyLock;

use geom_core::simd::{LANES, Lanes, Simd, SimdBase, f64x8};

use super::neighbour::{Neighbour, REACH, kinds_at};
use crate::height::Law;

/// The rule spans so many sigmas to each side. The chance beyond is 7e-8.
const SPAN: f64 = 5.4;

/// The greatest h sqrt(P). The exponential is then 1.1e-6. Its factor is 2 for a bare bell, which the scaled
/// weights get right, and is below a fifth once a neighbour's step is in the integrand.
const COARSEST: f64 = 1.2;

/// With more vectors of nodes than this, panels are quicker.
const MOST_VECTORS: usize = 24;

/// Equally spaced heights, in sigmas from the mean.
#[derive(Debug)]
pub(super) struct Rule {
    pub(super) step: f64,
    pub(super) nodes: Vec<Lanes>,
    /// They add up to 1.
    pub(super) weights: Vec<Lanes>,
}

impl Rule {
    pub(super) fn new(vectors: usize) -> Self {
        let step = 2.0 * SPAN / (vectors * LANES) as f64;
        let node = |place: usize| step * (place as f64 + 0.5) - SPAN;
        let bell = |node: f64| libm::exp(-0.5 * node * node);
        let whole: f64 = (0..vectors * LANES).map(node).map(bell).sum();
        let nodes = (0..vectors).map(|vector| Lanes::from_fn(|lane| node(vector * LANES + lane)));
        let weights = nodes.clone().map(|nodes| nodes.map(|at| bell(at) / whole));
        Self {
            step,
            weights: weights.collect(),
            nodes: nodes.collect(),
        }
    }

    /// The rule that is fine enough for a vertex, if there is one.
    #[inline]
    pub(super) fn for_vertex(mean: f64, sigma: f64, link: &[Neighbour]) -> Option<&'static Self> {
        static RULES: LazyLock<Vec<Rule>> =
            LazyLock::new(|| (1..=MOST_VECTORS).map(Rule::new).collect());
        let mut precision = 1.0;
        for neighbour in link {
            let (low, high, own) = match neighbour.law {
                Law::Certain(height) => (height, height, 0.0),
                Law::Gaussian { mean, sigma } => (mean, mean, sigma),
                Law::Bins(bins) => (bins[0].low, bins[bins.len() - 1].high, 0.0),
            };
            if (low - mean).max(mean - high) < SPAN * sigma + REACH * own {
                precision += (sigma / own).powi(2);
            }
        }
        let vectors = 2.0 * SPAN / COARSEST / LANES as f64 * f64::sqrt(precision);
        RULES.get(vectors as usize)
    }

    #[inline(always)]
    pub(super) fn integrate<S: Simd>(
        &self,
        simd: S,
        [mean, sigma]: [f64; 2],
        link: &[Neighbour],
    ) -> [f64; 3] {
        let mut sums = [f64x8::splat(simd, 0.0); 3];
        for (nodes, weights) in self.nodes.iter().zip(&self.weights) {
            let kinds = kinds_at(link, mean, 0.0, nodes.load(simd) * sigma);
            for kind in 0..3 {
                sums[kind] += kinds[kind] * weights.load(simd);
            }
        }
        [
            sums[0].reduce_sum(),
            sums[1].reduce_sum(),
            sums[2].reduce_sum(),
        ]
    }
}
