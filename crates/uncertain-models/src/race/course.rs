//! Cutting the axis of distance into pieces that 16 nodes can integrate.
//!
//! A piece ends at any *break*, where a rim starts, kinks or ends, and is no wider than the step of
//! any law in it, so nothing can lie unseen between its nodes. If its error then seems too large,
//! it is halved.
//!
//! In a crowd that would make a piece for every object, and each piece costs as much as the crowd.
//! But there each break is slight, so a piece may *leap* over breaks, under a stricter test.

use numeric_core::DoubleDouble;
use numeric_core::simd::Simd;

use super::field::Field;
use super::piece::{Integrator, Piece, Spread};
use super::verdict::{NEAR_BREAK, Texture, is_good, is_slight};
use crate::law::Stretch;

/// With fewer active spreads than this, a leap that fails costs more than one that works saves.
const CROWD: usize = 24;

const NEVER: DoubleDouble = DoubleDouble::new(f64::MAX);

/// The spreads, and how far the circle has come among them.
#[derive(Clone, Debug, Default)]
pub(super) struct Course {
    pub(super) limit: DoubleDouble,
    spreads: Vec<Spread>,
    /// The edges of the polygons among them.
    pub(super) stretches: Vec<Stretch>,
    /// The start and index of each spread not yet met, the nearest last.
    waiting: Vec<(DoubleDouble, usize)>,
    /// The same for the kinks and ends of rims.
    breaks: Vec<(DoubleDouble, usize)>,
    /// The spreads that the circle is crossing.
    active: Vec<usize>,
    at: DoubleDouble,
    last_break: Option<DoubleDouble>,
    /// The nearest end among the active spreads.
    next_end: DoubleDouble,
    /// The farthest end among the rims met.
    rims_until: DoubleDouble,
    /// Whether any law limits the width of a piece.
    has_steps: bool,
}

/// The next piece.
struct Plan {
    to: DoubleDouble,
    /// How many spreads start inside it.
    starting: usize,
    leaps: bool,
}

impl Course {
    /// Empties the course, and puts the circle at the query.
    #[inline]
    pub(super) fn restart(&mut self, limit: DoubleDouble) {
        self.spreads.clear();
        self.stretches.clear();
        self.waiting.clear();
        self.breaks.clear();
        self.active.clear();
        (self.limit, self.at, self.last_break) = (limit, DoubleDouble::ZERO, None);
        (self.next_end, self.rims_until, self.has_steps) = (NEVER, DoubleDouble::ZERO, false);
    }

    #[inline(always)]
    pub(super) fn add(&mut self, spread: Spread) {
        let (law, index) = (&spread.law, self.spreads.len());
        if law.start >= self.limit {
            return;
        }
        if law.has_rim() && law.kink <= self.limit {
            self.breaks.push((law.kink, index));
            if law.kink < law.end && law.end <= self.limit {
                self.breaks.push((law.end, index));
            }
        }
        law.breaks(&self.stretches, |at| {
            if law.start < at && at < law.end.min(self.limit) {
                self.breaks.push((at, index));
            }
        });
        self.has_steps |= law.has_step();
        self.spreads.push(spread);
        // A smooth law that could span the whole course in one step need not wait its turn.
        let spans = !law.has_rim() && self.limit.value() <= law.step(DoubleDouble::ZERO);
        if law.start > DoubleDouble::ZERO && !spans {
            self.waiting.push((law.start, index));
        } else {
            self.admit(index);
        }
    }

    /// To be called once all the spreads are added.
    #[inline]
    pub(super) fn sort(&mut self) {
        for events in [&mut self.waiting, &mut self.breaks] {
            events.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
        }
    }

    #[inline]
    pub(super) fn has_mass_before(&self, to: DoubleDouble) -> bool {
        !self.active.is_empty() || self.waiting.last().is_some_and(|next| next.0 < to)
    }

    /// Grows the circle as far as `goal`, or until the race is decided.
    #[inline(always)]
    pub(super) fn advance<S: Simd, const FINE: bool>(
        &mut self,
        simd: S,
        integrator: &mut Integrator,
        field: &mut Field,
        goal: DoubleDouble,
        tolerance: f64,
    ) {
        integrator.prepare(field.runners.len(), self.spreads.len());
        let (mut widest, mut leap) = (f64::INFINITY, 0.0);
        while !field.is_decided(tolerance) && self.reach_mass(goal) {
            let farthest = self.farthest(goal, widest);
            let leaping = (self.active.len() >= CROWD)
                .then(|| self.plan_leap(farthest, leap, field, tolerance));
            let plan = leaping
                .flatten()
                .unwrap_or_else(|| self.plan(farthest, |_| false));
            let (piece, texture) = self.piece(&plan);
            let already_active = self.active.len();
            self.waiting
                .iter()
                .rev()
                .take(plan.starting)
                .for_each(|next| self.active.push(next.1));
            let outcome = integrator.integrate::<S, FINE>(
                simd,
                field,
                (&self.spreads, &self.stretches),
                &self.active,
                &piece,
            );
            self.active.truncate(already_active);
            if is_good(&outcome, texture, tolerance) || piece.is_indivisible() {
                integrator.commit(field, &outcome);
                self.move_to(plan.to);
                (widest, leap) = (
                    2.0 * widest,
                    1.25 * leap.clamp(piece.width, 8.0 * piece.width),
                );
            } else if plan.leaps {
                leap = 0.5 * piece.width;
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
            if law.start > DoubleDouble::ZERO {
                self.last_break = Some(law.start);
            }
        }
    }

    /// Skips any empty stretch. Says whether there is mass ahead, before `goal`.
    #[inline(always)]
    fn reach_mass(&mut self, goal: DoubleDouble) -> bool {
        while self.active.is_empty() {
            match self.waiting.last() {
                Some(&(start, _)) if start < goal => self.move_to(start),
                _ => return false,
            }
        }
        self.at < goal
    }

    #[inline(always)]
    fn move_to(&mut self, to: DoubleDouble) {
        self.at = to;
        while let Some((passed, _)) = self.breaks.pop_if(|next| next.0 <= to) {
            self.last_break = Some(passed);
        }
        while let Some((_, index)) = self.waiting.pop_if(|next| next.0 <= to) {
            self.admit(index);
        }
        if self.next_end <= to {
            self.active
                .retain(|&index| self.spreads[index].law.end > to);
            let ends = self.active.iter().map(|&index| self.spreads[index].law.end);
            self.next_end = ends.fold(NEVER, DoubleDouble::min);
        }
    }

    /// How far the steps of the active laws allow a piece to go.
    #[inline(always)]
    fn farthest(&self, goal: DoubleDouble, mut widest: f64) -> DoubleDouble {
        if self.has_steps {
            let steps = self
                .active
                .iter()
                .map(|&index| self.spreads[index].law.step(self.at));
            widest = steps.fold(widest, f64::min);
        }
        if widest < goal - self.at {
            self.at + widest
        } else {
            goal
        }
    }

    /// The longest piece up to `to` that passes only breaks of the spreads that `may_pass`.
    #[inline(always)]
    fn plan(&self, mut to: DoubleDouble, may_pass: impl Fn(&Spread) -> bool) -> Plan {
        let stop = self
            .breaks
            .iter()
            .rev()
            .find(|&&(at, index)| at >= to || !may_pass(&self.spreads[index]));
        to = stop.map_or(to, |&(at, _)| to.min(at));
        let (mut starting, mut leaps) = (0, false);
        for &(start, index) in self.waiting.iter().rev() {
            let spread = &self.spreads[index];
            if start >= to || spread.law.has_rim() && !may_pass(spread) {
                to = to.min(start);
                break;
            }
            // A law may start inside a piece only if the piece is within its step.
            let step = spread.law.step(start);
            if step < to - self.at {
                to = start.max(self.at + step);
            }
            starting += usize::from(start < to);
            leaps |= start < to && spread.law.has_rim();
        }
        Plan {
            to,
            starting,
            leaps: leaps || self.breaks.last().is_some_and(|next| next.0 < to),
        }
    }

    /// A piece of up to this width that leaps over slight breaks, if there are any to leap.
    fn plan_leap(
        &self,
        farthest: DoubleDouble,
        width: f64,
        field: &Field,
        tolerance: f64,
    ) -> Option<Plan> {
        let width = width.min(farthest - self.at);
        let plan = self.plan(farthest.min(self.at + width), |spread| {
            is_slight(spread, width, field, tolerance)
        });
        plan.leaps.then_some(plan)
    }

    #[inline(always)]
    fn piece(&self, plan: &Plan) -> (Piece, Texture) {
        let width = plan.to - self.at;
        let near = NEAR_BREAK * width;
        let left = self.last_break.is_some_and(|last| self.at - last <= near);
        let right = self
            .breaks
            .last()
            .is_some_and(|next| next.0 - plan.to <= near);
        let texture = match (plan.leaps, self.at < self.rims_until) {
            (true, _) => Texture::Broken,
            (false, true) => Texture::NearBreaks,
            (false, false) => Texture::Smooth,
        };
        // A leap's nodes crowd towards both ends too, so that no break hides beyond the outer ones.
        (
            Piece {
                from: self.at,
                width,
                rough_ends: [left | plan.leaps, right | plan.leaps],
            },
            texture,
        )
    }
}
