//! Cutting the axis of distance into pieces that 16 nodes can integrate.
//!
//! A piece ends at any *break*, where a rim starts, kinks or ends, and is no wider than the step of
//! any law in it, so nothing can lie unseen between its nodes. If its error then seems too large,
//! it is halved.

use geom_core::internal::Double;
use geom_core::simd::Simd;

use super::field::Field;
use super::piece::{Integrator, Outcome, Piece, Spread};

/// A break this near to a piece, in widths of the piece, is treated like one at its end.
const NEAR_BREAK: f64 = 0.1;

const NEVER: Double = Double::new(f64::MAX);

/// The spreads, and how far the circle has come among them.
#[derive(Clone, Debug, Default)]
pub(super) struct Course {
    pub(super) limit: Double,
    spreads: Vec<Spread>,
    /// The start and index of each spread not yet met, the nearest last.
    waiting: Vec<(Double, usize)>,
    /// The kinks and ends of rims not yet passed, the nearest last.
    breaks: Vec<Double>,
    /// The spreads that the circle is crossing.
    active: Vec<usize>,
    at: Double,
    last_break: Option<Double>,
    /// The nearest end among the active spreads.
    next_end: Double,
    /// The farthest end among the rims met.
    rims_until: Double,
    /// Whether any law limits the width of a piece.
    has_steps: bool,
}

impl Course {
    /// Empties the course, and puts the circle at the query.
    #[inline]
    pub(super) fn restart(&mut self, limit: Double) {
        self.spreads.clear();
        self.waiting.clear();
        self.breaks.clear();
        self.active.clear();
        (self.limit, self.at, self.last_break) = (limit, Double::ZERO, None);
        (self.next_end, self.rims_until, self.has_steps) = (NEVER, Double::ZERO, false);
    }

    #[inline(always)]
    pub(super) fn add(&mut self, spread: Spread) {
        let (law, index) = (&spread.law, self.spreads.len());
        if law.start >= self.limit {
            return;
        }
        if law.has_rim() && law.kink <= self.limit {
            self.breaks.push(law.kink);
            self.breaks
                .extend(Some(law.end).filter(|&end| law.kink < end && end <= self.limit));
        }
        self.has_steps |= law.has_step();
        self.spreads.push(spread);
        if law.start > Double::ZERO {
            self.waiting.push((law.start, index));
        } else {
            self.admit(index);
        }
    }

    /// To be called once all the spreads are added.
    #[inline]
    pub(super) fn sort(&mut self) {
        self.waiting.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
        self.breaks.sort_unstable_by(|a, b| b.total_cmp(a));
    }

    #[inline]
    pub(super) fn has_mass_before(&self, to: Double) -> bool {
        !self.active.is_empty() || self.waiting.last().is_some_and(|next| next.0 < to)
    }

    /// Grows the circle as far as `goal`, or until the race is decided.
    #[inline(always)]
    pub(super) fn advance<S: Simd, const FINE: bool>(
        &mut self,
        simd: S,
        integrator: &mut Integrator,
        field: &mut Field,
        goal: Double,
        tolerance: f64,
    ) {
        integrator.prepare(field.runners.len(), self.spreads.len());
        let mut widest = f64::INFINITY;
        while !field.is_decided(tolerance) && self.reach_mass(goal) {
            let (to, starting) = self.plan(goal, widest);
            let piece = self.piece(to);
            let already_active = self.active.len();
            self.waiting
                .iter()
                .rev()
                .take(starting)
                .for_each(|next| self.active.push(next.1));
            let outcome =
                integrator.integrate::<S, FINE>(simd, field, &self.spreads, &self.active, &piece);
            self.active.truncate(already_active);
            if is_good(&outcome, self.at < self.rims_until, tolerance)
                || self.is_indivisible(&piece)
            {
                integrator.commit(field, &outcome);
                self.move_to(to);
                widest *= 2.0;
            } else {
                widest = 0.5 * piece.width;
            }
        }
    }

    #[inline(always)]
    fn admit(&mut self, index: usize) {
        let law = &self.spreads[index].law;
        self.active.push(index);
        self.next_end = self.next_end.min(law.end);
        if law.has_rim() {
            self.rims_until = self.rims_until.max(law.end);
            if law.start > Double::ZERO {
                self.last_break = Some(law.start);
            }
        }
    }

    /// Skips any empty stretch. Says whether there is mass ahead, before `goal`.
    #[inline(always)]
    fn reach_mass(&mut self, goal: Double) -> bool {
        while self.active.is_empty() {
            match self.waiting.last() {
                Some(&(start, _)) if start < goal => self.move_to(start),
                _ => return false,
            }
        }
        self.at < goal
    }

    #[inline(always)]
    fn move_to(&mut self, to: Double) {
        self.at = to;
        while let Some(passed) = self.breaks.pop_if(|next| *next <= to) {
            self.last_break = Some(passed);
        }
        while let Some((_, index)) = self.waiting.pop_if(|next| next.0 <= to) {
            self.admit(index);
        }
        if self.next_end <= to {
            self.active
                .retain(|&index| self.spreads[index].law.end > to);
            let ends = self.active.iter().map(|&index| self.spreads[index].law.end);
            self.next_end = ends.fold(NEVER, Double::min);
        }
    }

    /// The end of the next piece, and how many spreads start inside it.
    #[inline(always)]
    fn plan(&self, goal: Double, mut widest: f64) -> (Double, usize) {
        if self.has_steps {
            let steps = self
                .active
                .iter()
                .map(|&index| self.spreads[index].law.step(self.at));
            widest = steps.fold(widest, f64::min);
        }
        let mut to = self.breaks.last().map_or(goal, |next| next.min(goal));
        if widest < to - self.at {
            to = self.at + widest;
        }
        // A smooth law may start inside a piece, if the piece is within its step.
        let mut starting = 0;
        for &(start, index) in self.waiting.iter().rev() {
            let law = &self.spreads[index].law;
            if start >= to || law.has_rim() {
                return (to.min(start), starting);
            }
            to = to.min(start.max(self.at + law.step(start)));
            starting += usize::from(start < to);
        }
        (to, starting)
    }

    #[inline(always)]
    fn piece(&self, to: Double) -> Piece {
        let width = to - self.at;
        let near = NEAR_BREAK * width;
        let left = self.last_break.is_some_and(|last| self.at - last <= near);
        let right = self.breaks.last().is_some_and(|&next| next - to <= near);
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
        piece.width <= 1e-30 * self.at.value() + 1e-130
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
const K2: f64 = 1.0;
