//! A stored height, as sampling and integration see it.

use smallvec::{SmallVec, smallvec};

/// The distribution of a height.
#[derive(Clone, Copy, Debug)]
pub(crate) enum HeightLaw<'a> {
    Certain(f64),
    /// Its `sigma` is above zero.
    Gaussian {
        mean: f64,
        sigma: f64,
    },
    /// At least one, from the lowest. They share no more than their ends.
    Bins(&'a [HeightBin]),
}

/// A range over which some probability is spread evenly, or a single height.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct HeightBin {
    pub(crate) low: f64,
    pub(crate) high: f64,
    /// The probability of this bin and those below it. The last has just 1.
    pub(crate) total: f64,
}

impl HeightBin {
    /// The bins of a mixture of ranges, each a low end, a high end and a weight.
    pub(super) fn disjoint(ranges: &[[f64; 3]]) -> SmallVec<[Self; 1]> {
        let mut ends: SmallVec<[f64; 16]> =
            (ranges.iter().flat_map(|&[low, high, _]| [low, high])).collect();
        ends.sort_unstable_by(f64::total_cmp);
        ends.dedup();
        // The weight at each end, and then that between it and the next.
        let mut weights: SmallVec<[f64; 32]> = smallvec![0.0; 2 * ends.len()];
        for &[low, high, weight] in ranges {
            let [first, last] = [low, high].map(|at| ends.partition_point(|&end| end < at));
            if first == last {
                weights[2 * first] += weight;
            }
            for gap in first..last {
                weights[2 * gap + 1] += weight * ((ends[gap + 1] - ends[gap]) / (high - low));
            }
        }
        let (whole, mut sum) = (weights.iter().sum::<f64>(), 0.0);
        let bin = |(place, weight): (usize, &f64)| {
            sum += weight;
            Self {
                low: ends[place / 2],
                high: ends[place.div_ceil(2)],
                total: sum / whole,
            }
        };
        let positive = weights.iter().enumerate().filter(|pair| *pair.1 > 0.0);
        positive.map(bin).collect()
    }

    /// The probability of the bins before a place.
    #[inline]
    pub(crate) fn total_before(bins: &[Self], place: usize) -> f64 {
        place.checked_sub(1).map_or(0.0, |last| bins[last].total)
    }

    /// The height that has a `share` of the probability below it.
    #[inline]
    pub(super) fn quantile(bins: &[Self], share: f64) -> f64 {
        let place = bins[..bins.len() - 1].partition_point(|bin| bin.total <= share);
        let (bin, before) = (bins[place], Self::total_before(bins, place));
        // A bin whose probability was rounded away gives NaN, which `min` passes over.
        (bin.low + (bin.high - bin.low) * ((share - before) / (bin.total - before))).min(bin.high)
    }
}
