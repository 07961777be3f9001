//! The least mass that blocks any ray, among continuous shapes.
//!
//! Spans are cut as for the integral, and dropped once a bound shows that they cannot improve on the best
//! ray so far. In a span where every shape is smooth, the search is repeated round each local minimum
//! among the nodes.

use numeric_core::simd::SimdLevel;
use smallvec::SmallVec;

use super::panel::AngularPanel;
use super::spans::{SpanStack, SpanState};
use crate::view::{AngularView, QUARTER, Ticks};

/// The weighted Tukey depth of the query, to within a tolerance.
pub(crate) fn depth(
    view: &AngularView,
    spans: &mut SpanStack,
    simd_level: SimdLevel,
    tolerance: f64,
) -> f64 {
    let whole = spans.start(view);
    let mut search = DepthSearch {
        view,
        spans,
        simd_level,
        tolerance,
        least: f64::INFINITY,
    };
    search.visit(&whole);
    search.least
}

struct DepthSearch<'s, 'a> {
    view: &'s AngularView<'a>,
    spans: &'s mut SpanStack,
    simd_level: SimdLevel,
    tolerance: f64,
    least: f64,
}

impl DepthSearch<'_, '_> {
    fn visit(&mut self, state: &SpanState) {
        let (arcs, span @ [from, to]) = (&self.view.arcs[..], state.span);
        let mut cut = from + (to - from) / 2;
        if to - from <= QUARTER {
            let active = self.spans.active(state).iter();
            let at_end = |end: usize| active.clone().map(|arc| arc.blocking[end]).sum::<f64>();
            let ends = [0, 1].map(|end| state.blocking + at_end(end));
            let bound: f64 = active.map(|active| active.least_blocking(arcs, span)).sum();
            self.least = self.least.min(ends[0]).min(ends[1]);
            if to - from == 1 || !self.could_improve(state.blocking + bound) {
                return;
            }
            let Some(knot) = self.spans.cut(arcs, state) else {
                return self.refine_minima(state, [(from, ends[0]), (to, ends[1])]);
            };
            cut = knot;
        }
        self.spans.measure(arcs, state, cut);
        for half in 0..2 {
            let part = self.spans.narrow(arcs, state, cut, half);
            self.visit(&part);
            self.spans.pop(&part);
        }
    }

    /// The masses themselves are good to 1e-13 of their sum.
    fn could_improve(&self, bound: f64) -> bool {
        bound < self.least * (1.0 - 1e-13) - self.tolerance
    }

    /// Lowers the least mass by sampling between two rays, each given with the mass that blocks it, and
    /// again round each local minimum that could improve on it.
    fn refine_minima(&mut self, state: &SpanState, [first, last]: [(Ticks, f64); 2]) {
        let span = [first.0, last.0];
        let panel = AngularPanel::new(self.view, self.spans, state, span, self.simd_level);
        let samples = [first].into_iter().chain(panel.samples()).chain([last]);
        let mut samples: SmallVec<[(Ticks, f64); 18]> = samples.collect();
        samples.dedup_by_key(|sample| sample.0);
        self.least = samples
            .iter()
            .fold(self.least, |least, sample| least.min(sample.1));
        for (index, &(_, mass)) in samples.iter().enumerate() {
            let around = [
                samples[index.saturating_sub(1)],
                samples[(index + 1).min(samples.len() - 1)],
            ];
            // A parabola dips below the lowest of three samples by less than it rises to the highest.
            // At an end, the next sample but one is the third.
            let start = index.saturating_sub(1).min(samples.len().saturating_sub(3));
            let three = samples[start..].iter().take(3);
            let rise = three.fold(mass, |most, sample| most.max(sample.1)) - mass;
            let is_dip = around.iter().all(|sample| sample.1 >= mass);
            if is_dip && around[1].0 - around[0].0 > 16 && self.could_improve(mass - 2.0 * rise) {
                self.refine_minima(state, around);
            }
        }
    }
}
