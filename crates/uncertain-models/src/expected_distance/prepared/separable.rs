//! A weighted sum of L1 distances in logarithmic time, by prefix sums.
//!
//! The sum is one convex, piecewise linear function for each axis (Zhang, "Geometric Computing over
//! Uncertain Data", section 3.2). In the plane, L-infinity is half of L1 on the diagonals. The sums
//! keep twice the usual precision, so costs that are equal come out equal.

use std::hint::select_unpredictable;

use geom_core::Position;
use geom_core::internal::{Boxes, CheckedMetric, Norm, ordered_bits};
use numeric_core::internal::RunningSum;
use numeric_core::simd::{LANES, Lanes, Simd, SimdBase, SimdLevel, f64x8};
use numeric_core::{DoubleDouble, dispatch};

/// A cost that is a sum of one function for each axis, stored end to end. Empty if it is no such
/// sum.
#[derive(Clone, Debug, Default)]
pub(super) struct AxisCosts {
    diagonal: bool,
    /// For each axis, the weighted median, from which the rest is measured.
    medians: Vec<DoubleDouble>,
    /// For each axis, the sites in order.
    knots: Vec<f64>,
    /// For each axis, the sums over no site, over the first, the first two, and so on.
    prefixes: Vec<PrefixSums>,
    /// A buffer for sorting the sites.
    order: Vec<i64>,
}

#[derive(Clone, Copy, Debug, Default)]
struct PrefixSums {
    /// Where the last of its sites is.
    last: DoubleDouble,
    weight: RunningSum,
    moment: RunningSum,
}

impl AxisCosts {
    /// Prepares for these sites, in O(m log m). One site alone is not worth it.
    pub(super) fn fit<P: Position>(
        &mut self,
        metric: &CheckedMetric,
        sites: &[P],
        weights: &[f64],
    ) {
        self.medians.clear();
        self.knots.clear();
        self.prefixes.clear();
        self.diagonal = metric.norm == Norm::LInfinity && P::DIMENSIONS == 2;
        let separable = self.diagonal || metric.norm == Norm::L1 || P::DIMENSIONS == 1;
        if !separable || metric.squared || sites.len() == 1 {
            return;
        }
        let (diagonal, total) = (self.diagonal, weights.iter().sum());
        for axis in 0..P::AXES {
            let at = |site: usize| coordinate(diagonal, &sites[site], axis);
            self.sort(sites.len(), at);
            self.add_axis(at, weights, total);
        }
    }

    /// Integers sort several times faster than records. So a site's number replaces the last bits
    /// of its coordinate, and the rare list that needed those bits is sorted again.
    fn sort(&mut self, count: usize, at: impl Fn(usize) -> DoubleDouble) {
        let mask = count.next_power_of_two() as i64 - 1;
        self.order.clear();
        self.order
            .extend((0..count).map(|site| ordered_bits(at(site).value()) & !mask | site as i64));
        self.order.sort_unstable();
        self.order.iter_mut().for_each(|key| *key &= mask);
        if !self.order.is_sorted_by_key(|&site| at(site as usize)) {
            self.sort_exactly(&at);
        }
    }

    #[cold]
    fn sort_exactly(&mut self, at: &dyn Fn(usize) -> DoubleDouble) {
        (self.order).sort_unstable_by(|&a, &b| at(a as usize).total_cmp(&at(b as usize)));
    }

    fn add_axis(&mut self, at: impl Fn(usize) -> DoubleDouble, weights: &[f64], total: f64) {
        let (mut before, sites) = (0.0, self.order.iter().map(|&site| site as usize));
        let middle = sites.clone().find(|&site| {
            before += weights[site];
            2.0 * before >= total
        });
        let (median, mut prefix) = (at(middle.unwrap_or(0)), PrefixSums::default());
        self.prefixes.push(prefix);
        let first = self.prefixes.len();
        self.prefixes.extend(sites.map(|site| {
            let weight = DoubleDouble::new(weights[site]);
            prefix.last = at(site) + -median;
            prefix.weight.add(weight);
            prefix.moment.add(prefix.last * weight);
            prefix
        }));
        let added = self.prefixes[first..].iter();
        self.knots.extend(added.map(|prefix| prefix.last.value()));
        self.medians.push(median);
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.medians.is_empty()
    }

    #[inline]
    pub(super) fn median(&self) -> Option<f64> {
        self.medians.first().map(|median| median.value())
    }

    #[inline]
    pub(super) fn cost<P: Position>(&self, point: &P) -> DoubleDouble {
        let along = |axis: usize| {
            let at = coordinate(self.diagonal, point, axis) + -self.medians[axis];
            let prefixes = self.axis(axis).1;
            let before = &prefixes[prefixes[1..].partition_point(|prefix| prefix.last <= at)];
            let all = &prefixes[prefixes.len() - 1];
            // What lies before counts with one sign, and the rest with the other.
            let signed = |before: RunningSum, all: RunningSum| {
                before.total() * DoubleDouble::new(2.0) + -all.total()
            };
            signed(before.weight, all.weight) * at + -signed(before.moment, all.moment)
        };
        (0..P::AXES).map(along).sum()
    }

    /// The least cost in each box, or the greatest, to rounding error.
    pub(super) fn extreme(&self, level: SimdLevel, boxes: &Boxes<'_>, greatest: bool) -> Lanes {
        dispatch!(level, simd => self.sum_over_axes(simd, boxes, greatest).into())
    }

    #[inline(always)]
    fn sum_over_axes<S: Simd>(&self, simd: S, boxes: &Boxes<'_>, greatest: bool) -> f64x8<S> {
        let mut sum = f64x8::splat(simd, 0.0);
        for (axis, &median) in self.medians.iter().enumerate() {
            let [low, high] = self.sides(simd, boxes, axis);
            let (low, high) = (low - median.value(), high - median.value());
            sum += if greatest {
                self.along(simd, axis, low)
                    .max(self.along(simd, axis, high))
            } else {
                self.along(simd, axis, high.min(0.0).max(low))
            };
        }
        sum
    }

    /// The ends of the boxes along an axis.
    #[inline(always)]
    fn sides<S: Simd>(&self, simd: S, boxes: &Boxes<'_>, axis: usize) -> [f64x8<S>; 2] {
        if !self.diagonal {
            return boxes.sides(simd, axis);
        }
        let ([left, right], [bottom, top]) = (boxes.sides(simd, 0), boxes.sides(simd, 1));
        let [low, high] = match axis {
            0 => [left + bottom, right + top],
            _ => [left - top, right - bottom],
        };
        [low * 0.5, high * 0.5]
    }

    #[inline(always)]
    fn along<S: Simd>(&self, simd: S, axis: usize, at: f64x8<S>) -> f64x8<S> {
        let ((knots, prefixes), places) = (self.axis(axis), at.to_array());
        // The eight searches go in step, so that each hides the others' loads.
        let (mut found, mut size) = ([0; LANES], knots.len());
        while size > 1 {
            let half = size / 2;
            for (found, &place) in found.iter_mut().zip(&places) {
                *found = select_unpredictable(knots[*found + half] <= place, *found + half, *found);
            }
            size -= half;
        }
        let before =
            |lane: usize| &prefixes[found[lane] + usize::from(knots[found[lane]] <= places[lane])];
        let (before, all): ([&PrefixSums; LANES], _) =
            (std::array::from_fn(before), &prefixes[knots.len()]);
        let weight = f64x8::from_fn(simd, |lane| before[lane].weight.rough);
        let moment = f64x8::from_fn(simd, |lane| before[lane].moment.rough);
        (weight * 2.0 - all.weight.rough) * at - (moment * 2.0 - all.moment.rough)
    }

    #[inline(always)]
    fn axis(&self, axis: usize) -> (&[f64], &[PrefixSums]) {
        let count = self.order.len();
        let knots = &self.knots[axis * count..][..count];
        (knots, &self.prefixes[axis * (count + 1)..][..count + 1])
    }
}

#[inline]
fn coordinate<P: Position>(diagonal: bool, point: &P, axis: usize) -> DoubleDouble {
    match (diagonal, point.axes()) {
        (true, &[x, y]) => DoubleDouble::sum(0.5 * x, if axis == 0 { 0.5 * y } else { -0.5 * y }),
        (_, axes) => DoubleDouble::new(axes[axis]),
    }
}
