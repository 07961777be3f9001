//! A Gaussian vertex among neighbours that are not much sharper than itself.
//!
//! The integrand is then smooth everywhere, and the trapezoid rule converges faster than any power of its
//! step h. Measure in the vertex's sigmas, and let P be the sum of 1 / sigma² over it and its neighbours. At
//! y off the real line the integrand grows as exp(P y² / 2), so the error goes as exp(-2 pi² / (P h²)).

use std::sync::LazyLock;

use numeric_core::simd::{LANES, Lanes, Simd, SimdBase, SimdFloat, f64x8};

use super::neighbour::{REACH, normal_below_each};
use super::ring::LinkChanges;
use crate::height::HeightLaw;

/// The rule spans so many sigmas to each side. The probability beyond is 7e-8.
const SPAN: f64 = 5.4;

/// The greatest h sqrt(P). The exponential is then 1.1e-6. Its factor is 2 for a Gaussian alone, which
/// the scaled weights get right, and is below a fifth once a neighbour's step is in the integrand.
const COARSEST: f64 = 1.2;

/// With more vectors of nodes than this, panels are quicker.
const MAX_VECTORS: usize = 24;

/// Equally spaced heights, in sigmas from the mean.
#[derive(Debug)]
pub(super) struct TrapezoidRule {
    pub(super) step: f64,
    pub(super) nodes: Vec<Lanes>,
    /// They add up to 1.
    pub(super) weights: Vec<Lanes>,
}

impl TrapezoidRule {
    pub(super) fn new(vectors: usize) -> Self {
        let step = 2.0 * SPAN / (vectors * LANES) as f64;
        let node = |place: usize| step * (place as f64 + 0.5) - SPAN;
        let density = |node: f64| libm::exp(-0.5 * node * node);
        let whole: f64 = (0..vectors * LANES).map(node).map(density).sum();
        let nodes = (0..vectors).map(|vector| Lanes::from_fn(|lane| node(vector * LANES + lane)));
        let weigh = |nodes: Lanes| nodes.map(|at| density(at) / whole);
        Self {
            step,
            weights: nodes.clone().map(weigh).collect(),
            nodes: nodes.collect(),
        }
    }
}

/// The probability of each kind at a vertex with this mean and sigma, unless no rule is fine enough. At t of
/// its sigmas from its mean, a neighbour is lower with the normal probability below `slope * t + shift`.
/// `lines` is scratch space for those.
#[inline(always)]
pub(super) fn integrate<'a, S: Simd>(
    simd: S,
    own: [f64; 2],
    link: impl Iterator<Item = HeightLaw<'a>>,
    lines: &mut Vec<[f64; 2]>,
) -> Option<[f64; 3]> {
    let rule = prepare(own, link, lines)?;
    let mut sums = [f64x8::splat(simd, 0.0); 3];
    // Two vectors at a time, so that neither waits for its own polynomial.
    for (nodes, weights) in rule.nodes.chunks(2).zip(rule.weights.chunks(2)) {
        let (near, far) = (nodes[0].load(simd), nodes[nodes.len() - 1].load(simd));
        let [slope, shift] = lines[0];
        let mut rings = [
            LinkChanges::lanes(normal_below_each(near.mul_add(slope, shift))),
            LinkChanges::lanes(normal_below_each(far.mul_add(slope, shift))),
        ];
        for &[slope, shift] in &lines[1..] {
            rings[0].push(normal_below_each(near.mul_add(slope, shift)));
            rings[1].push(normal_below_each(far.mul_add(slope, shift)));
        }
        for (ring, weights) in rings.iter().zip(weights) {
            ring.add_to(&mut sums, weights);
        }
    }
    let [a, b, c] = sums;
    Some([a.reduce_sum(), b.reduce_sum(), c.reduce_sum()])
}

/// Finds the lines, and the rule that is fine enough for them.
#[inline(always)]
fn prepare<'a>(
    [own_mean, own_sigma]: [f64; 2],
    link: impl Iterator<Item = HeightLaw<'a>>,
    lines: &mut Vec<[f64; 2]>,
) -> Option<&'static TrapezoidRule> {
    static RULES: LazyLock<Vec<TrapezoidRule>> =
        LazyLock::new(|| (1..=MAX_VECTORS).map(TrapezoidRule::new).collect());
    let aside = |low: f64, high: f64| {
        let is_clear = (low - own_mean).max(own_mean - high) > SPAN * own_sigma;
        is_clear.then_some([0.0, f64::INFINITY.copysign(own_mean - low)])
    };
    let mut precision = 1.0;
    lines.clear();
    for law in link {
        let line @ [slope, shift] = match law {
            HeightLaw::Certain(height) => aside(height, height)?,
            HeightLaw::Gaussian { mean, sigma } => [own_sigma / sigma, (own_mean - mean) / sigma],
            HeightLaw::Bins(bins) => aside(bins[0].low, bins[bins.len() - 1].high)?,
        };
        if shift.abs() < SPAN * slope + REACH {
            precision += slope * slope;
        }
        lines.push(line);
    }
    let vectors = 2.0 * SPAN / COARSEST / LANES as f64 * f64::sqrt(precision);
    RULES.get(vectors as usize)
}
