//! The integral over a range of a vertex's heights, among neighbours of any kind.
//!
//! The range is cut wherever a neighbour's law has a step or a kink, and every few sigmas across a
//! Gaussian, so that nothing can hide between nodes. A panel is then halved until the 7-point Gauss rule
//! agrees with its 15-point Kronrod extension, whose own error is far smaller.

use std::f64::consts::TAU;

use numeric_core::dispatch;
use numeric_core::internal::kronrod_15::{GAUSS, KRONROD, NODES};
use numeric_core::simd::{Simd, SimdBase, SimdLevel, exp_of_negative, f64x8};

use super::neighbour::{LinkVertex, REACH, kinds_at};
use crate::height::HeightLaw;

/// The error allowed in an integral.
pub(super) const TOLERANCE: f64 = 1e-6;

/// A panel with less probability than this is not worth halving.
const NEGLIGIBLE: f64 = 1e-13;

/// How a vertex's height is spread, about an origin.
#[derive(Clone, Copy, Debug)]
pub(super) enum HeightDensity {
    /// With the origin as its mean, and this sigma.
    Gaussian(f64),
    /// From the origin up, over this width.
    Uniform(f64),
}

pub(super) struct PanelIntegral<'a> {
    pub(super) simd_level: SimdLevel,
    pub(super) origin: f64,
    pub(super) own_law: HeightDensity,
    pub(super) link: &'a [LinkVertex<'a>],
}

impl PanelIntegral<'_> {
    /// The probability of each kind. The vector is scratch space.
    pub(super) fn integrate(&self, cuts: &mut Vec<f64>) -> [f64; 3] {
        self.cut(cuts);
        let mut sums = [0.0; 4];
        for piece in cuts.windows(2) {
            self.refine([piece[0], piece[1]], [0.0, 1.0], &mut sums);
        }
        [0, 1, 2].map(|kind| sums[kind] / sums[3])
    }

    fn cut(&self, cuts: &mut Vec<f64>) {
        cuts.clear();
        let [low, high] = match self.own_law {
            HeightDensity::Gaussian(sigma) => {
                cuts.extend(cuts_across(0.0, sigma));
                [-REACH * sigma, REACH * sigma]
            }
            HeightDensity::Uniform(width) => [0.0, width],
        };
        for neighbour in self.link {
            match neighbour.law {
                HeightLaw::Certain(height) => cuts.push(height - self.origin),
                HeightLaw::Gaussian { mean, sigma } if 4.0 * sigma < high - low => {
                    cuts.extend(cuts_across(mean - self.origin, sigma));
                }
                HeightLaw::Gaussian { .. } => {}
                HeightLaw::Bins(bins) => {
                    let first = bins.partition_point(|bin| bin.high - self.origin <= low);
                    let ends = bins[first..].iter().flat_map(|bin| [bin.low, bin.high]);
                    let ends = ends.map(|end| end - self.origin);
                    cuts.extend(ends.take_while(|&end| end < high));
                }
            }
        }
        cuts.retain(|&cut| low < cut && cut < high);
        cuts.extend([low, high]);
        cuts.sort_unstable_by(f64::total_cmp);
        cuts.dedup();
    }

    /// Adds the kinds and the probability of a part of a piece. Halving ends within 45 levels, where no
    /// part has more than a negligible probability.
    fn refine(&self, piece: [f64; 2], [from, to]: [f64; 2], sums: &mut [f64; 4]) {
        let (width, centre) = (piece[1] - piece[0], from.midpoint(to));
        let (middle, half) = (piece[0] + width * centre, 0.5 * width * (to - from));
        let (found, error) = dispatch!(self.simd_level, simd => self.estimate(simd, middle, half));
        let probability = found[3];
        // That d neighbours are all on one side can be likely in just 1 / d of a piece, at its end. The last
        // node is 1 / 234 of a panel from the end.
        let may_hide = (from == 0.0 || to == 1.0) && (to - from) * self.link.len() as f64 > 64.0;
        let is_rough = error > 0.5 * TOLERANCE * probability + NEGLIGIBLE;
        if (may_hide || is_rough) && probability > NEGLIGIBLE {
            self.refine(piece, [from, centre], sums);
            self.refine(piece, [centre, to], sums);
        } else {
            *sums = [0, 1, 2, 3].map(|place| sums[place] + found[place]);
        }
    }

    /// The probability of each kind within a panel, then that of the panel itself, and their error.
    #[inline(always)]
    fn estimate<S: Simd>(&self, simd: S, middle: f64, half: f64) -> ([f64; 4], f64) {
        let mut probabilities = f64x8::splat(simd, 0.0);
        let mut sums = [probabilities; 3];
        for side in [-half, half] {
            let offsets = NODES.load(simd) * side;
            let density = match self.own_law {
                HeightDensity::Gaussian(sigma) => {
                    let sigmas = (offsets + middle) * sigma.recip();
                    exp_of_negative::<S, true>(sigmas * sigmas * 0.5) * (half / sigma / TAU.sqrt())
                }
                HeightDensity::Uniform(width) => f64x8::splat(simd, half / width),
            };
            let kinds = kinds_at(self.link, self.origin, middle, offsets);
            for kind in 0..3 {
                sums[kind] += kinds[kind] * density;
            }
            probabilities += density;
        }
        let (mut found, mut error) = ([0.0; 4], 0.0_f64);
        found[3] = (probabilities * KRONROD.load(simd)).reduce_sum();
        for (kind, sum) in found.iter_mut().zip(sums) {
            *kind = (sum * KRONROD.load(simd)).reduce_sum();
            error = error.max((*kind - (sum * GAUSS.load(simd)).reduce_sum()).abs());
        }
        (found, error)
    }
}

/// Cuts every 2 to 4 sigmas, as far as a Gaussian reaches. They are multiples of a power of two, so that
/// Gaussians which overlap share them.
fn cuts_across(mean: f64, sigma: f64) -> impl Iterator<Item = f64> {
    let step = libm::scalbn(4.0, libm::ilogb(sigma));
    let first = ((mean - REACH * sigma) / step).floor();
    let steps = (2.0 * REACH * sigma / step) as u32 + 2;
    (0..=steps).map(move |place| (first + f64::from(place)) * step)
}
