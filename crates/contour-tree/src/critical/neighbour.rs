//! The chance that a neighbour is below a height.

use geom_core::simd::{Simd, SimdBase, f64x8, normal_tail};

use super::ring::Ring;
use crate::classify::is_higher;
use crate::height::{Bin, Law, normal_below};

/// A Gaussian is all but surely within so many sigmas of its mean: each tail holds 1.3e-12.
pub(super) const REACH: f64 = 7.0;

/// A vertex of a link. An outlet is certain, and infinitely low.
#[derive(Clone, Copy, Debug)]
pub(super) struct Neighbour<'a> {
    pub(super) vertex: u32,
    pub(super) law: Law<'a>,
}

impl Neighbour<'_> {
    /// The chance that it is below a vertex that has just this height.
    #[inline]
    pub(super) fn below(&self, own @ (height, _): (f64, u32)) -> f64 {
        let is_lower = |other: f64| is_higher(own, (other, self.vertex));
        match self.law {
            Law::Certain(other) => f64::from(is_lower(other)),
            Law::Gaussian { mean, sigma } => normal_below((height - mean) / sigma),
            Law::Bins(bins) => {
                let is_passed = |bin: &Bin| bin.high <= height && is_lower(bin.low);
                ramp(bins, bins.partition_point(is_passed), height, 0.0).0
            }
        }
    }

    /// The chance that it is below `origin + middle + offsets`. Within the offsets there must be no end of
    /// a bin, and no certain height. Heights are measured from the origin, which loses nothing near it.
    #[inline(always)]
    fn below_each<S: Simd>(&self, origin: f64, middle: f64, offsets: f64x8<S>) -> f64x8<S> {
        match self.law {
            Law::Certain(other) => f64x8::splat(offsets.simd, f64::from(other - origin < middle)),
            Law::Gaussian { mean, sigma } => {
                let sigmas = (offsets + (middle - (mean - origin))) * sigma.recip();
                // The difference is 0 or above 1e-16, which keeps products clear of subnormal numbers.
                1.0 - normal_tail::<S, false>(sigmas)[0]
            }
            Law::Bins(bins) => {
                let place = bins.partition_point(|bin| bin.high - origin <= middle);
                let (chance, slope) = ramp(bins, place, middle, origin);
                offsets * slope + chance
            }
        }
    }
}

/// The chance below `origin + at`, and its slope. The bins before `place` are those wholly below.
#[inline(always)]
fn ramp(bins: &[Bin], place: usize, at: f64, origin: f64) -> (f64, f64) {
    let before = Bin::total_before(bins, place);
    match bins.get(place) {
        Some(bin) if bin.low - origin < at => {
            let (low, high) = (bin.low - origin, bin.high - origin);
            let slope = (bin.total - before) / (high - low);
            (before + slope * (at - low), slope)
        }
        _ => (before, 0.0),
    }
}

/// The chance of each kind at eight heights, as [`Neighbour::below_each`] takes them.
#[inline(always)]
pub(super) fn kinds_at<S: Simd>(
    link: &[Neighbour],
    origin: f64,
    middle: f64,
    offsets: f64x8<S>,
) -> [f64x8<S>; 3] {
    let units = [
        f64x8::splat(offsets.simd, 0.0),
        f64x8::splat(offsets.simd, 1.0),
    ];
    let mut ring = Ring::new(link[0].below_each(origin, middle, offsets), units);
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
