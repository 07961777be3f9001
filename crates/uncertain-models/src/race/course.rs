//! Cutting the axis of distance into pieces that 16 nodes can integrate.
//!
//! A piece ends where any rim starts, kinks or ends, and is no wider than the step of any law in
//! it, so nothing can lie unseen between its nodes. If its error then seems too large, it is
//! halved.

use geom_core::internal::Double;
use geom_core::simd::Simd;

use super::field::Field;
use super::piece::{Integrator, Outcome, Piece, Spread};

/// A break this near to a piece, in widths of the piece, is treated like one at its end.
const NEAR_BREAK: f64 = 0.1;

/// The spreads, and how far the circle has come among them.
#[derive(Clone, Debug, Default)]
pub(super) struct Course {
    spreads: Vec<Spread>,
    /// The start and index of each spread not yet met, the nearest last.
    waiting: Vec<(Double, usize)>,
    /// The spreads that the circle is crossing.
    active: Vec<usize>,
    at: Double,
    /// The last start or kink of a rim that was passed.
    last_break: Option<Double>,
}

/// The next piece, before any halving.
struct Plan {
    to: Double,
    /// The next kink or end of a rim that is being crossed.
    next_break: Option<Double>,
}

impl Course {
    #[inline]
    pub(super) fn clear(&mut self) {
        self.spreads.clear();
        self.waiting.clear();
        self.active.clear();
    }

    #[inline]
    pub(super) fn add(&mut self, spread: Spread) {
        self.waiting.push((spread.law.start, self.spreads.len()));
        self.spreads.push(spread);
    }

    /// Puts the circle at the query, once all the spreads are added.
    #[inline]
    pub(super) fn start(&mut self) {
        self.waiting.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
        (self.at, self.last_break) = (Double::ZERO, None);
    }

    #[inline]
    pub(super) fn has_mass_before(&self, limit: Double) -> bool {
        !self.active.is_empty() || self.waiting.last().is_some_and(|next| next.0 < limit)
    }

    /// Grows the circle to `limit`, or until the race is decided.
    #[inline(always)]
    pub(super) fn advance<S: Simd>(
        &mut self,
        simd: S,
        integrator: &mut Integrator,
        field: &mut Field,
        limit: Double,
        tolerance: f64,
    ) {
        integrator.prepare(field.runners.len());
        let mut widest = f64::INFINITY;
        while !field.is_decided(tolerance) {
            let Some(plan) = self.plan(limit, widest) else {
                return;
            };
            let piece = self.piece(&plan);
            let starting = self
                .waiting
                .iter()
                .rev()
                .take_while(|next| next.0 < plan.to)
                .count();
            let already_active = self.active.len();
            self.active
                .extend(self.waiting.iter().rev().take(starting).map(|next| next.1));
            let outcome = integrator.integrate(simd, field, &self.spreads, &self.active, &piece);
            if is_good(&outcome, plan.next_break.is_some(), tolerance)
                || self.is_indivisible(&piece)
            {
                integrator.commit(field, &outcome);
                self.waiting.truncate(self.waiting.len() - starting);
                self.arrive(&plan);
                widest *= 2.0;
            } else {
                self.active.truncate(already_active);
                widest = 0.5 * piece.width;
            }
        }
    }

    /// The next piece before `limit` that holds any mass, if there is one.
    #[inline(always)]
    fn plan(&mut self, limit: Double, widest: f64) -> Option<Plan> {
        if self.active.is_empty() {
            self.at = self.at.max(self.waiting.last()?.0.min(limit));
        }
        if self.at >= limit {
            return None;
        }
        while let Some((_, index)) = self.waiting.pop_if(|next| next.0 <= self.at) {
            self.active.push(index);
            if self.spreads[index].law.has_rim() && self.at > Double::ZERO {
                self.last_break = Some(self.at);
            }
        }
        let (mut widest, mut next_break) = (widest, None::<Double>);
        for law in self.active.iter().map(|&index| &self.spreads[index].law) {
            widest = widest.min(law.step(self.at));
            if law.has_rim() {
                let ahead = if law.kink > self.at {
                    law.kink
                } else {
                    law.end
                };
                next_break = Some(next_break.map_or(ahead, |next| next.min(ahead)));
            }
        }
        let mut to = next_break.map_or(limit, |next| next.min(limit));
        if widest < to - self.at {
            to = self.at + widest;
        }
        // A smooth law may start inside a piece, if the piece is within its step.
        for &(start, index) in self.waiting.iter().rev() {
            if start >= to {
                break;
            }
            let law = &self.spreads[index].law;
            to = to.min(if law.has_rim() {
                start
            } else {
                start.max(self.at + law.step(start))
            });
        }
        Some(Plan { to, next_break })
    }

    #[inline(always)]
    fn piece(&self, plan: &Plan) -> Piece {
        let width = plan.to - self.at;
        let near = NEAR_BREAK * width;
        let left = self.last_break.is_some_and(|last| self.at - last <= near);
        let right = plan.next_break.is_some_and(|next| next - plan.to <= near);
        Piece {
            from: self.at,
            width,
            rough_ends: [left, right],
        }
    }

    /// Whether a piece is too narrow for its middle to be told from its ends. Every shape is a
    /// hundred million times wider, so this only guards the loop against rounding.
    #[inline(always)]
    fn is_indivisible(&self, piece: &Piece) -> bool {
        piece.width <= 1e-30 * self.at.value().max(1e-100)
    }

    #[inline(always)]
    fn arrive(&mut self, plan: &Plan) {
        self.at = plan.to;
        if plan.next_break == Some(plan.to) {
            self.last_break = plan.next_break;
        }
        self.active
            .retain(|&index| self.spreads[index].law.end > self.at);
    }
}

/// Whether a piece's error is within its share of the tolerance. NaN is not.
#[inline(always)]
fn is_good(outcome: &Outcome, has_rim: bool, tolerance: f64) -> bool {
    let share = tolerance * (outcome.won.abs() + 1.0 / 64.0);
    let resolved = if has_rim {
        outcome.roughness <= K1 * share
    } else {
        outcome.roughness.powi(2) <= K2 * share * (outcome.won.abs() + tolerance)
    };
    resolved && outcome.imbalance <= share / 8.0
}
const K1: f64 = 8.0;
const K2: f64 = 0.01;
