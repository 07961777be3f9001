//! One turn of a ray about a query among continuous shapes.
//!
//! Let S_j be the probability that object j does not block the ray, and g_j the rate at which the ray passes
//! its mass. The sum over witnesses becomes the integral over the turn of the sum over i of g_i times
//! the product over j ≠ i of S_j.
//!
//! The turn is halved again and again, at the directions where some shape starts, ends or has a corner. A
//! span keeps only the shapes that the ray or its tail passes there. Nearly every span is dropped,
//! because a bound shows that its part of the integral is negligible. If the tail passes nothing, the
//! integrand is the rate at which the product of all the S_j falls, so the integral is known. The rest
//! take a Kronrod rule.

mod depth;
mod panel;
mod spans;

pub(crate) use depth::depth;
use panel::AngularPanel;
pub(crate) use spans::{ActiveArc, SpanStack};

use self::spans::SpanState;
use crate::view::QUARTER;

/// The probability that the query is in the hull, to within a tolerance.
pub(crate) fn probability(mut spans: SpanStack, tolerance: f64) -> f64 {
    let whole = spans.start();
    let mut integral = WitnessIntegral {
        outside: spans.view.none_exists,
        spans,
        budget: tolerance,
        errors_accepted: 0.0,
        tolerance,
        halvings: 0,
    };
    match integral.add(&whole) {
        Some(()) => 1.0 - integral.outside,
        None => 0.0,
    }
}

struct WitnessIntegral<'a> {
    spans: SpanStack<'a>,
    outside: f64,
    /// What is left of the tolerance, and the number of errors that have been charged to it.
    budget: f64,
    errors_accepted: f64,
    tolerance: f64,
    /// The number of panels that were not good enough.
    halvings: usize,
}

impl WitnessIntegral<'_> {
    /// Adds the integral over a span. Gives up on finding a ray that nothing blocks.
    fn add(&mut self, state: &SpanState) -> Option<()> {
        let [from, to] = state.span;
        let mut cut = Some(from + (to - from) / 2);
        if to - from <= QUARTER {
            let [low, high] = self.bounds(state)?;
            if to - from == 1 || self.accept_error(high - low) {
                self.outside += low;
                return Some(());
            }
            cut = self.spans.cut(state);
        }
        if cut.is_none() {
            let (value, error) = AngularPanel::new(&self.spans, state, state.span).integral();
            if self.accept_error(state.unblocked * error) {
                self.outside += state.unblocked * value;
                return Some(());
            }
            self.count_halving();
        }
        let cut = cut.unwrap_or(from + (to - from) / 2);
        self.spans.measure(state, cut);
        for half in 0..2 {
            let part = self.spans.narrow(state, cut, half);
            self.add(&part)?;
            self.spans.pop(&part);
        }
        Some(())
    }

    /// Accepts an error if it is a small part of what is left. However many follow, they add up to less
    /// than the tolerance, and the k-th may always be 4 / k² of it.
    fn accept_error(&mut self, error: f64) -> bool {
        let is_small = error * (self.errors_accepted + 8.0) <= self.budget;
        if is_small && error > 0.0 {
            (self.budget, self.errors_accepted) = (self.budget - error, self.errors_accepted + 1.0);
        }
        is_small
    }

    /// No shape needs 256 halvings, unless its rounding is above the tolerance, as a sliver's can be.
    /// Halving cannot mend that, so the tolerance is doubled until it is met.
    fn count_halving(&mut self) {
        self.halvings += 1;
        let period = 256 * (self.spans.view.arcs.len() + 32);
        if self.halvings.is_multiple_of(period) {
            self.budget += self.tolerance;
            self.tolerance *= 2.0;
        }
    }

    /// Bounds on the integral over a span. There are none if nothing blocks one of its ends, so that the
    /// query is in no hull.
    fn bounds(&self, state: &SpanState) -> Option<[f64; 2]> {
        let (mut products, mut most, mut high) = ([state.unblocked; 2], state.unblocked, 0.0);
        let (mut has_tail, mut blocking) = (false, [state.blocking; 2]);
        for object in self.spans.objects(state) {
            let (mut ends, mut best, mut passed) =
                ([object[0].unblocked; 2], object[0].unblocked, 0.0);
            for active in object {
                let [first, last] = active.blocking;
                ends = [ends[0] - first, ends[1] - last];
                blocking = [blocking[0] + first, blocking[1] + last];
                best -= active.least_blocking(&self.spans.view.arcs, state.span);
                passed += match active.is_passed {
                    [true, true] => self.spans.view.arcs[active.arc as usize].mass,
                    _ => (last - first).max(0.0),
                };
                has_tail |= active.is_passed[1];
            }
            high = high * best + passed * most;
            (products, most) = ([products[0] * ends[0], products[1] * ends[1]], most * best);
        }
        let low = (products[0] - products[1]).max(0.0);
        (!blocking.contains(&0.0)).then_some([low, if has_tail { high } else { low }])
    }
}
