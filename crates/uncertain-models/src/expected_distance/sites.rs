//! The weighted sum of distances to a list of sites, eight at a time.

use geom_core::Position;
use numeric_core::simd::{LANES, Simd, SimdBase, SimdFloat, f64x8};

use crate::set::columns::ColumnSlice;

/// The sum, rounded once, or a number above `limit` if it is above `limit`.
#[inline(always)]
pub(crate) fn mean_distance<S: Simd, P: Position>(
    simd: S,
    sites: &[P],
    weights: ColumnSlice<'_, f64>,
    query: &P,
    limit: f64,
) -> f64 {
    let (blocks, rest) = sites.as_chunks::<LANES>();
    let mut sum = [f64x8::splat(simd, 0.0); 2];
    for (number, block) in blocks.iter().enumerate() {
        let weights = match weights {
            ColumnSlice::Equal(weight) => f64x8::splat(simd, weight),
            ColumnSlice::Listed(all) => f64x8::from_slice(simd, &all[number * LANES..][..LANES]),
        };
        sum = accumulate(sum, distances(simd, block, query) * weights);
    }
    if !rest.is_empty() {
        // The spare lanes hold the query itself, at distance zero.
        let block = std::array::from_fn(|lane| *rest.get(lane).unwrap_or(query));
        let weights = f64x8::from_fn(simd, |lane| match weights {
            ColumnSlice::Equal(weight) => weight,
            ColumnSlice::Listed(all) => *all.get(blocks.len() * LANES + lane).unwrap_or(&0.0),
        });
        sum = accumulate(sum, distances(simd, &block, query) * weights);
    }
    let [high, low] = sum;
    let rough = high.reduce_sum();
    if rough > limit * (1.0 + (sites.len() + LANES) as f64 * f64::EPSILON) {
        return rough;
    }
    // Passing through twice the total rounds each lane to a grid on which they add up exactly.
    let on_grid = (high + 2.0 * rough) - 2.0 * rough;
    on_grid.reduce_sum() + ((high - on_grid) + low).reduce_sum()
}

#[inline(always)]
fn distances<S: Simd, P: Position>(simd: S, sites: &[P; LANES], query: &P) -> f64x8<S> {
    let mut squared = f64x8::splat(simd, 0.0);
    for axis in 0..P::AXES {
        let step = f64x8::from_fn(simd, |lane| sites[lane].axes()[axis]) - query.axes()[axis];
        squared += step * step;
    }
    squared.sqrt()
}

/// Adds to a sum that keeps its rounding errors in a second vector.
#[inline(always)]
fn accumulate<S: Simd>([high, low]: [f64x8<S>; 2], term: f64x8<S>) -> [f64x8<S>; 2] {
    let sum = high + term;
    let from_term = sum - high;
    [sum, low + ((high - (sum - from_term)) + (term - from_term))]
}
