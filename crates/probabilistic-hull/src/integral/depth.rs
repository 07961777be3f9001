//! The least mass that blocks any ray, among continuous shapes.
//!
//! Spans are cut as for the integral, and dropped once a bound shows that they cannot improve on the best
//! ray so far. In a span where every shape is smooth, the search is repeated round each local minimum
//! among the nodes.

use smallvec::SmallVec;

use super::panel::AngularPanel;
use super::spans::{SpanStack, SpanState};
use crate::view::{QUARTER, Ticks};

/// The weighted Tukey depth of the query, to within a tolerance.
pub(crate) fn depth(mut spans: SpanStack, tolerance: f64) -> f64 {
    let whole = spans.start();
    let mut search = DepthSearch {
        spans,
        tolerance,
        least: f64::INFINITY,
    };
    search.visit(&whole);
    search.least
}

struct DepthSearch<'a> {
    spans: SpanStack<'a>,
    tolerance: f64,
    least: f64,
}

impl DepthSearch<'_> {
    fn visit(&mut self, state: &SpanState) {
        let (arcs, span @ [from, to]) = (&self.spans.view.arcs[..], state.span);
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
            let Some(knot) = self.spans.cut(state) else {
                return self.refine_minima(state, [(from, ends[0]), (to, ends[1])]);
            };
            cut = knot;
        }
        self.spans.measure(state, cut);
        for half in 0..2 {
            let part = self.spans.narrow(state, cut, half);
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
        let panel = AngularPanel::new(&self.spans, state, [first.0, last.0]);
        let samples = [first].into_iter().chain(panel.samples()).chain([last]);
        let mut samples: SmallVec<[(Ticks, f64); 18]> = samples.collect();
        samples.dedup_by_key(|sample| sample.0);
        let masses = samples.iter().map(|sample| sample.1);
        self.least = masses.fold(self.least, f64::min);
        for (index, &(_, mass)) in samples.iter().enumerate() {
            let (before, after) = (index.saturating_sub(1), (index + 1).min(samples.len() - 1));
            let around = [samples[before], samples[after]];
            // A parabola dips below the lowest of three samples by less than it rises to the highest.
            // At an end, the next sample but one is the third.
            let start = before.min(samples.len().saturating_sub(3));
            let three = samples[start..].iter().take(3);
            let rise = three.fold(mass, |most, sample| most.max(sample.1)) - mass;
            let is_dip = around.iter().all(|sample| sample.1 >= mass);
            if is_dip && around[1].0 - around[0].0 > 16 && self.could_improve(mass - 2.0 * rise) {
                self.refine_minima(state, around);
            }
        }
    }
}
