//! Nested spans of directions, each with the arcs that are passed there, on one stack.

use std::ops::Range;

use numeric_core::simd::SimdLevel;

use crate::parts::to_probability;
use crate::view::{AngularArc, AngularView, Span, TURN, Ticks};

/// An arc that the ray or its tail passes in a span.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ActiveArc {
    pub(super) arc: u32,
    slot: u32,
    /// Whether the ray does, and whether its tail does.
    pub(super) is_passed: [bool; 2],
    /// The probability that its object does not block the span by any arc that is not passed.
    pub(super) unblocked: f64,
    /// The mass with which it blocks each end of the span, and the cut.
    pub(super) blocking: [f64; 2],
    at_cut: f64,
}

/// A span, with the totals of the objects whose blocking mass is constant in it.
#[derive(Clone, Debug)]
pub(super) struct SpanState {
    pub(super) span: Span,
    active: Range<usize>,
    /// The probability that none of the objects without an active arc blocks it.
    pub(super) unblocked: f64,
    /// The mass that blocks it, other than that of the active arcs.
    pub(super) blocking: f64,
}

pub(crate) struct SpanStack<'a> {
    pub(super) view: &'a AngularView<'a>,
    stack: &'a mut Vec<ActiveArc>,
    pub(super) simd_level: SimdLevel,
}

impl ActiveArc {
    /// No more than the mass with which it blocks any ray of its span.
    #[inline]
    pub(super) fn least_blocking(&self, arcs: &[AngularArc], span: Span) -> f64 {
        match self.is_passed {
            [true, true] => arcs[self.arc as usize].least_blocking(span, self.blocking),
            _ => self.blocking[0].min(self.blocking[1]),
        }
    }
}

impl<'a> SpanStack<'a> {
    /// The `stack` is scratch space.
    pub(crate) fn new(
        view: &'a AngularView,
        stack: &'a mut Vec<ActiveArc>,
        simd_level: SimdLevel,
    ) -> Self {
        Self {
            view,
            stack,
            simd_level,
        }
    }

    /// The whole turn.
    pub(super) fn start(&mut self) -> SpanState {
        self.stack.clear();
        let mut arcs = (0..).zip(&self.view.arcs).peekable();
        let (mut all_unblocked, mut blocking) = (1.0, 0.0);
        for (slot, &elsewhere) in (0..).zip(&self.view.elsewhere) {
            let (unblocked, count) = (to_probability(elsewhere), self.stack.len());
            while let Some((index, arc)) = arcs.next_if(|(_, arc)| arc.slot == slot) {
                self.stack.push(ActiveArc {
                    arc: index,
                    slot,
                    is_passed: [true; 2],
                    unblocked,
                    blocking: [arc.blocking(0); 2],
                    at_cut: 0.0,
                });
            }
            let is_constant = self.stack.len() == count;
            all_unblocked *= if is_constant { unblocked } else { 1.0 };
            blocking += 1.0 - unblocked;
        }
        SpanState {
            span: [0, TURN],
            active: 0..self.stack.len(),
            unblocked: all_unblocked,
            blocking,
        }
    }

    #[inline]
    pub(super) fn active(&self, state: &SpanState) -> &[ActiveArc] {
        &self.stack[state.active.clone()]
    }

    /// The active arcs of each object that has any.
    #[inline]
    pub(super) fn objects(&self, state: &SpanState) -> impl Iterator<Item = &[ActiveArc]> {
        self.active(state).chunk_by(|a, b| a.slot == b.slot)
    }

    /// Where to cut a span of at most a quarter turn, unless every arc is smooth there. The cut is the
    /// one nearest the middle, so two in a row at least halve whatever is left to cut.
    pub(super) fn cut(&self, state: &SpanState) -> Option<Ticks> {
        let (arcs, [from, to]) = (&self.view.arcs, state.span);
        let cuts = (self.active(state).iter())
            .filter_map(|active| arcs[active.arc as usize].cut(state.span));
        cuts.min_by_key(|cut| (2 * cut - from - to).abs())
    }

    /// Finds what blocks the ray at a cut.
    pub(super) fn measure(&mut self, state: &SpanState, cut: Ticks) {
        for active in &mut self.stack[state.active.clone()] {
            active.at_cut = self.view.arcs[active.arc as usize].blocking(cut);
        }
    }

    /// The first or the second `half` of a span, whose cut has been [measured](Self::measure).
    pub(super) fn narrow(&mut self, state: &SpanState, cut: Ticks, half: usize) -> SpanState {
        let (mut part, start) = (state.clone(), self.stack.len());
        part.span[1 - half] = cut;
        let mut next = state.active.start;
        while next < state.active.end {
            let (slot, first) = (self.stack[next].slot, self.stack.len());
            let mut unblocked = self.stack[next].unblocked;
            while next < state.active.end && self.stack[next].slot == slot {
                let mut active = self.stack[next];
                active.blocking[1 - half] = active.at_cut;
                active.is_passed = self.view.arcs[active.arc as usize].is_passed(part.span);
                if active.is_passed == [false; 2] {
                    unblocked = (unblocked - active.at_cut).max(0.0);
                    part.blocking += active.at_cut;
                } else {
                    self.stack.push(active);
                }
                next += 1;
            }
            let is_constant = self.stack.len() == first;
            part.unblocked *= if is_constant { unblocked } else { 1.0 };
            for active in &mut self.stack[first..] {
                active.unblocked = unblocked;
            }
        }
        part.active = start..self.stack.len();
        part
    }

    /// Takes the newest span off the stack.
    pub(super) fn pop(&mut self, state: &SpanState) {
        self.stack.truncate(state.active.start);
    }
}
