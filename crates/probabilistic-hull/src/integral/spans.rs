//! Nested spans of directions, each with the arcs that are passed there, on one stack.

use std::ops::Range;

use crate::parts::to_probability;
use crate::sight::{Arc, Sight, Span, TURN, Ticks};

/// An arc that the ray or its tail passes in a span.
#[derive(Clone, Copy, Debug)]
pub(super) struct Live {
    pub(super) arc: u32,
    slot: u32,
    /// Whether the ray does, and whether its tail does.
    pub(super) is_passed: [bool; 2],
    /// The chance that its object does not block the span by any arc that is not passed.
    pub(super) clear: f64,
    /// The mass with which it blocks each end of the span, and the cut.
    pub(super) blocking: [f64; 2],
    at_cut: f64,
}

/// A span, and what is known of the objects that stand still in it.
#[derive(Clone, Debug)]
pub(super) struct Frame {
    pub(super) span: Span,
    live: Range<usize>,
    /// The chance that none of the objects without a live arc blocks it.
    pub(super) clear: f64,
    /// The mass that blocks it, other than that of the live arcs.
    pub(super) blocking: f64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Spans(Vec<Live>);

impl Live {
    /// No more than the mass with which it blocks any ray of its span.
    #[inline]
    pub(super) fn least_blocking(&self, arcs: &[Arc], span: Span) -> f64 {
        match self.is_passed {
            [true, true] => arcs[self.arc as usize].least_blocking(span, self.blocking),
            _ => self.blocking[0].min(self.blocking[1]),
        }
    }
}

impl Spans {
    /// The whole turn.
    pub(super) fn start(&mut self, sight: &Sight) -> Frame {
        self.0.clear();
        let mut arcs = (0..).zip(&sight.arcs).peekable();
        let (mut all_clear, mut blocking) = (1.0, 0.0);
        for (slot, &elsewhere) in (0..).zip(&sight.elsewhere) {
            let (clear, count) = (to_probability(elsewhere), self.0.len());
            while let Some((index, arc)) = arcs.next_if(|(_, arc)| arc.slot == slot) {
                self.0.push(Live {
                    arc: index,
                    slot,
                    is_passed: [true; 2],
                    clear,
                    blocking: [arc.blocking(0); 2],
                    at_cut: 0.0,
                });
            }
            all_clear *= if self.0.len() == count { clear } else { 1.0 };
            blocking += 1.0 - clear;
        }
        Frame {
            span: [0, TURN],
            live: 0..self.0.len(),
            clear: all_clear,
            blocking,
        }
    }

    #[inline]
    pub(super) fn live(&self, frame: &Frame) -> &[Live] {
        &self.0[frame.live.clone()]
    }

    /// The live arcs of each object that has any.
    #[inline]
    pub(super) fn objects(&self, frame: &Frame) -> impl Iterator<Item = &[Live]> {
        self.live(frame).chunk_by(|a, b| a.slot == b.slot)
    }

    /// Where to cut a span of at most a quarter turn, unless every arc is smooth there. The cut is the
    /// one nearest the middle, so two in a row at least halve whatever is left to cut.
    pub(super) fn cut(&self, arcs: &[Arc], frame: &Frame) -> Option<Ticks> {
        let [from, to] = frame.span;
        let cuts =
            (self.live(frame).iter()).filter_map(|live| arcs[live.arc as usize].cut(frame.span));
        cuts.min_by_key(|cut| (2 * cut - from - to).abs())
    }

    /// Finds what blocks the ray at a cut.
    pub(super) fn measure(&mut self, arcs: &[Arc], frame: &Frame, cut: Ticks) {
        for live in &mut self.0[frame.live.clone()] {
            live.at_cut = arcs[live.arc as usize].blocking(cut);
        }
    }

    /// The first or the second `half` of a span, whose cut has been [measured](Self::measure).
    pub(super) fn narrow(&mut self, arcs: &[Arc], frame: &Frame, cut: Ticks, half: usize) -> Frame {
        let (mut part, start) = (frame.clone(), self.0.len());
        part.span[1 - half] = cut;
        let mut next = frame.live.start;
        while next < frame.live.end {
            let (
                Live {
                    slot, mut clear, ..
                },
                first,
            ) = (self.0[next], self.0.len());
            while next < frame.live.end && self.0[next].slot == slot {
                let mut live = self.0[next];
                live.blocking[1 - half] = live.at_cut;
                live.is_passed = arcs[live.arc as usize].is_passed(part.span);
                if live.is_passed == [false; 2] {
                    (clear, part.blocking) =
                        ((clear - live.at_cut).max(0.0), part.blocking + live.at_cut);
                } else {
                    self.0.push(live);
                }
                next += 1;
            }
            part.clear *= if self.0.len() == first { clear } else { 1.0 };
            self.0[first..]
                .iter_mut()
                .for_each(|live| live.clear = clear);
        }
        part.live = start..self.0.len();
        part
    }

    /// Takes the newest span off the stack.
    pub(super) fn forget(&mut self, frame: &Frame) {
        self.0.truncate(frame.live.start);
    }
}
