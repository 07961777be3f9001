//! The probability that a neighbour is below a height.

use numeric_core::simd::{Select, Simd, SimdBase, SimdFloat, f64x8};

use super::ring::LinkChanges;
use crate::classify::is_higher;
use crate::height::{HeightBin, HeightLaw, normal_below};

/// A Gaussian is all but surely within so many sigmas of its mean: each tail holds 1.3e-12.
pub(super) const REACH: f64 = 7.0;

/// A vertex of a link. An outlet is certain, and infinitely low.
#[derive(Clone, Copy, Debug)]
pub(super) struct LinkVertex<'a> {
    pub(super) vertex: u32,
    pub(super) law: HeightLaw<'a>,
}

impl LinkVertex<'_> {
    /// The probability that it is below a vertex that has just this height.
    #[inline]
    pub(super) fn below(&self, own @ (height, _): (f64, u32)) -> f64 {
        let is_lower = |other: f64| is_higher(own, (other, self.vertex));
        match self.law {
            HeightLaw::Certain(other) => f64::from(is_lower(other)),
            HeightLaw::Gaussian { mean, sigma } => normal_below((height - mean) / sigma),
            HeightLaw::Bins(bins) => {
                let is_passed = |bin: &HeightBin| bin.high <= height && is_lower(bin.low);
                ramp(bins, bins.partition_point(is_passed), height, 0.0).0
            }
        }
    }

    /// The probability that it is below `origin + middle + offsets`. Within the offsets there must be no
    /// end of a bin, and no certain height. Heights are measured from the origin, which loses nothing
    /// near it.
    #[inline(always)]
    fn below_each<S: Simd>(&self, origin: f64, middle: f64, offsets: f64x8<S>) -> f64x8<S> {
        match self.law {
            HeightLaw::Certain(other) => {
                f64x8::splat(offsets.simd, f64::from(other - origin < middle))
            }
            HeightLaw::Gaussian { mean, sigma } => {
                normal_below_each((offsets + (middle - (mean - origin))) * sigma.recip())
            }
            HeightLaw::Bins(bins) => {
                let place = bins.partition_point(|bin| bin.high - origin <= middle);
                let (probability, slope) = ramp(bins, place, middle, origin);
                offsets * slope + probability
            }
        }
    }
}

/// The standard normal probability below each lane, within 6e-10. An absolute error is all that the
/// integrals need, and it takes neither an exponential nor a division.
#[inline(always)]
pub(super) fn normal_below_each<S: Simd>(x: f64x8<S>) -> f64x8<S> {
    /// The 16th root of the tail, interpolated at the Chebyshev nodes of [0, 5], constant term first. It
    /// holds on to 8, where the tail is 1e-15.
    const ROOT: [f64; 12] = [
        0.9576032806370267,
        -0.0477535507333151,
        -0.01786028035919763,
        -0.0012441701759618794,
        0.000559841461628354,
        2.102838870729613e-05,
        -2.064019638991785e-05,
        4.318763379109815e-06,
        -6.67295081532875e-07,
        7.375972296571818e-08,
        -4.886270491385056e-09,
        1.436358320804779e-10,
    ];
    let size = x.abs().min(8.0);
    let square = size * size;
    let mut root = size.mul_add(ROOT[11], ROOT[10]);
    for pair in (0..5).rev() {
        root = root.mul_add(square, size.mul_add(ROOT[2 * pair + 1], ROOT[2 * pair]));
    }
    for _ in 0..4 {
        root *= root;
    }
    x.simd_lt(0.0).select(root, 1.0 - root)
}

/// The probability below `origin + at`, and its slope. The bins before `place` are those wholly below.
#[inline(always)]
fn ramp(bins: &[HeightBin], place: usize, at: f64, origin: f64) -> (f64, f64) {
    let before = HeightBin::total_before(bins, place);
    match bins.get(place) {
        Some(bin) if bin.low - origin < at => {
            let (low, high) = (bin.low - origin, bin.high - origin);
            let slope = (bin.total - before) / (high - low);
            (before + slope * (at - low), slope)
        }
        _ => (before, 0.0),
    }
}

/// The probability of each kind at eight heights, as [`LinkVertex::below_each`] takes them.
#[inline(always)]
pub(super) fn kinds_at<S: Simd>(
    link: &[LinkVertex],
    origin: f64,
    middle: f64,
    offsets: f64x8<S>,
) -> [f64x8<S>; 3] {
    let mut ring = LinkChanges::lanes(link[0].below_each(origin, middle, offsets));
    for neighbours in link[1..].chunks(16) {
        // A long ring is soon a saddle at most heights, and the rest of it could not show in the sum.
        if neighbours.len() == 16 && ring.undecided().reduce_sum() < 1e-17 {
            break;
        }
        for neighbour in neighbours {
            ring.push(neighbour.below_each(origin, middle, offsets));
        }
    }
    ring.close()
}

#[cfg(test)]
mod tests {
    use numeric_core::dispatch;
    use numeric_core::simd::SimdLevel;

    use super::*;

    #[test]
    fn the_normal_distribution_function_has_its_stated_error() {
        let usual = (-2000..=2000).map(|step| f64::from(step) / 200.0);
        for x in usual.chain([-1e102, 1e102]) {
            for simd_level in SimdLevel::available() {
                let found = dispatch!(simd_level, simd => normal_below_each(f64x8::splat(simd, x)).to_array());
                assert!((found[0] - normal_below(x)).abs() < 6e-10, "{x}");
            }
        }
    }
}
