//! One turn of a ray about a query among continuous shapes.
//!
//! Let S_j be the chance that object j does not block the ray, and g_j the rate at which the ray passes
//! its mass. The sum over witnesses becomes the integral over the turn of the sum over i of g_i times
//! the product over j ≠ i of S_j.
//!
//! The turn is halved again and again, at the directions where some shape starts, ends or has a corner.
//! A span keeps only the shapes that the ray or its tail passes there. It is dropped if a bound shows that
//! it hardly counts, which is the fate of nearly all. If the tail passes nothing, the integrand is the rate
//! at which the product of all the S_j falls, so the integral is known. The rest take a Kronrod rule.

mod least;
mod panel;
mod spans;

pub(crate) use least::depth;
use numeric_core::simd::SimdLevel;
use panel::Panel;
pub(crate) use spans::Spans;

use self::spans::Frame;
use crate::sight::{QUARTER, Sight};

/// The chance that the query is in the hull, to within a tolerance.
pub(crate) fn probability(
    sight: &Sight,
    spans: &mut Spans,
    path: SimdLevel,
    tolerance: f64,
) -> f64 {
    let whole = spans.start(sight);
    let mut integral = Integral {
        sight,
        spans,
        path,
        outside: sight.nobody,
        budget: tolerance,
        spendings: 0.0,
        tolerance,
        halvings: 0,
    };
    match integral.add(&whole) {
        Some(()) => 1.0 - integral.outside,
        None => 0.0,
    }
}

struct Integral<'s, 'a> {
    sight: &'s Sight<'a>,
    spans: &'s mut Spans,
    path: SimdLevel,
    outside: f64,
    /// The error that may still be made, and the number of times that some was.
    budget: f64,
    spendings: f64,
    tolerance: f64,
    /// The number of panels that were not good enough.
    halvings: usize,
}

impl Integral<'_, '_> {
    /// Adds the integral over a span. Gives up on finding a ray that nothing blocks.
    fn add(&mut self, frame: &Frame) -> Option<()> {
        let (arcs, [from, to]) = (&self.sight.arcs[..], frame.span);
        let mut cut = Some(from + (to - from) / 2);
        if to - from <= QUARTER {
            let Bounds { low, high, is_open } = self.bounds(frame);
            if is_open {
                return None;
            } else if to - from == 1 || self.afford(high - low) {
                self.outside += low;
                return Some(());
            }
            cut = self.spans.cut(arcs, frame);
        }
        if cut.is_none() {
            let (value, error) =
                Panel::new(self.sight, self.spans, frame, frame.span, self.path).integral();
            if self.afford(frame.clear * error) {
                self.outside += frame.clear * value;
                return Some(());
            }
            self.count_halving();
        }
        let cut = cut.unwrap_or(from + (to - from) / 2);
        self.spans.measure(arcs, frame, cut);
        for half in 0..2 {
            let part = self.spans.narrow(arcs, frame, cut, half);
            self.add(&part)?;
            self.spans.forget(&part);
        }
        Some(())
    }

    /// Accepts an error if it is a small part of what is left. However many follow, they add up to less
    /// than the tolerance, and the k-th may always be 4 / k² of it.
    fn afford(&mut self, error: f64) -> bool {
        let is_small = error * (self.spendings + 8.0) <= self.budget;
        if is_small && error > 0.0 {
            (self.budget, self.spendings) = (self.budget - error, self.spendings + 1.0);
        }
        is_small
    }

    /// No shape needs 256 halvings, unless its rounding is above the tolerance, as a sliver's can be.
    /// Halving cannot mend that, so the tolerance is doubled until it is met.
    fn count_halving(&mut self) {
        self.halvings += 1;
        if self
            .halvings
            .is_multiple_of(256 * (self.sight.arcs.len() + 32))
        {
            self.budget += self.tolerance;
            self.tolerance *= 2.0;
        }
    }

    fn bounds(&self, frame: &Frame) -> Bounds {
        let (mut products, mut most, mut high) = ([frame.clear; 2], frame.clear, 0.0);
        let (mut has_tail, mut blocking) = (false, [frame.blocking; 2]);
        for object in self.spans.objects(frame) {
            let (mut ends, mut best, mut passed) = ([object[0].clear; 2], object[0].clear, 0.0);
            for live in object {
                let [first, last] = live.blocking;
                (ends, blocking) = (
                    [ends[0] - first, ends[1] - last],
                    [blocking[0] + first, blocking[1] + last],
                );
                best -= live.least_blocking(&self.sight.arcs, frame.span);
                passed += match live.is_passed {
                    [true, true] => self.sight.arcs[live.arc as usize].mass,
                    _ => (last - first).max(0.0),
                };
                has_tail |= live.is_passed[1];
            }
            high = high * best + passed * most;
            (products, most) = ([products[0] * ends[0], products[1] * ends[1]], most * best);
        }
        let low = (products[0] - products[1]).max(0.0);
        Bounds {
            low,
            high: if has_tail { high } else { low },
            is_open: blocking.contains(&0.0),
        }
    }
}

/// What the ends of a span tell of its integral.
struct Bounds {
    low: f64,
    high: f64,
    /// Whether nothing blocks one of them, so that the query is in no hull.
    is_open: bool,
}
