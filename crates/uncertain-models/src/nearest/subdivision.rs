//! Cutting the axis of distance into pieces that 16 nodes can integrate.
//!
//! A piece ends at any *break*, where a rim starts, kinks or ends, and is no wider than the step of
//! any density in it, so nothing can lie unseen between its nodes. If its error then seems too
//! large, it is halved.
//!
//! Among many overlapping objects that would make a piece for every object, each of which evaluates
//! them all. But there each break is slight, so a piece may *span* breaks, under a stricter test.

use numeric_core::DoubleDouble;
use numeric_core::simd::Simd;

use super::candidates::CandidateSet;
use super::error_estimate::{NEAR_BREAK, Smoothness, is_accurate, is_slight};
use super::piece::{ContinuousPart, IntegralPiece, PieceIntegrator};
use crate::shapes::polygon::MonotoneEdge;

/// With fewer active parts than this, a failed attempt to span breaks costs more than a good one
/// saves.
const MANY_PARTS: usize = 24;

const NEVER: DoubleDouble = DoubleDouble::new(f64::MAX);

/// The continuous parts, and how far along the axis of distance they have been integrated.
#[derive(Clone, Debug, Default)]
pub(super) struct Subdivision {
    pub(super) limit: DoubleDouble,
    parts: Vec<ContinuousPart>,
    /// The edges of the polygons among them.
    pub(super) monotone_edges: Vec<MonotoneEdge>,
    /// The start and index of each part not yet met, the nearest last.
    waiting: Vec<(DoubleDouble, usize)>,
    /// The same for the kinks and ends of rims.
    breaks: Vec<(DoubleDouble, usize)>,
    /// The parts that the circle is crossing.
    active: Vec<usize>,
    at: DoubleDouble,
    last_break: Option<DoubleDouble>,
    /// The nearest end among the active parts.
    next_end: DoubleDouble,
    /// The farthest end among the rims met.
    rims_until: DoubleDouble,
    /// Whether any density limits the width of a piece.
    has_steps: bool,
}

/// The next piece.
struct PiecePlan {
    to: DoubleDouble,
    /// How many parts start inside it.
    starting: usize,
    spans_breaks: bool,
}

impl Subdivision {
    /// Removes all parts, and puts the circle at the query.
    #[inline]
    pub(super) fn restart(&mut self, limit: DoubleDouble) {
        self.parts.clear();
        self.monotone_edges.clear();
        self.waiting.clear();
        self.breaks.clear();
        self.active.clear();
        (self.limit, self.at, self.last_break) = (limit, DoubleDouble::ZERO, None);
        (self.next_end, self.rims_until, self.has_steps) = (NEVER, DoubleDouble::ZERO, false);
    }

    #[inline(always)]
    pub(super) fn add(&mut self, part: ContinuousPart) {
        let (density, index) = (&part.density, self.parts.len());
        if density.start >= self.limit {
            return;
        }
        if density.has_rim() && density.kink <= self.limit {
            self.breaks.push((density.kink, index));
            if density.kink < density.end && density.end <= self.limit {
                self.breaks.push((density.end, index));
            }
        }
        density.breaks(&self.monotone_edges, |at| {
            if density.start < at && at < density.end.min(self.limit) {
                self.breaks.push((at, index));
            }
        });
        self.has_steps |= density.has_step();
        self.parts.push(part);
        // A smooth density that could span the whole range in one step need not wait its turn.
        let spans = !density.has_rim() && self.limit.value() <= density.step(DoubleDouble::ZERO);
        if density.start > DoubleDouble::ZERO && !spans {
            self.waiting.push((density.start, index));
        } else {
            self.admit(index);
        }
    }

    /// To be called once all the parts are added.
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

    /// Grows the circle as far as `goal`, or until the joint survival is negligible.
    #[inline(always)]
    pub(super) fn advance<S: Simd, const FINE: bool>(
        &mut self,
        simd: S,
        integrator: &mut PieceIntegrator,
        candidates: &mut CandidateSet,
        goal: DoubleDouble,
        tolerance: f64,
    ) {
        integrator.prepare(candidates.objects.len(), self.parts.len());
        let (mut widest, mut span_width) = (f64::INFINITY, 0.0);
        while !candidates.is_decided(tolerance) && self.reach_mass(goal) {
            let farthest = self.farthest(goal, widest);
            let spanning = (self.active.len() >= MANY_PARTS)
                .then(|| self.plan_spanning(farthest, span_width, candidates, tolerance));
            let plan = (spanning.flatten()).unwrap_or_else(|| self.plan(farthest, |_| false));
            let (piece, smoothness) = self.piece(&plan);
            let already_active = self.active.len();
            let starting = self.waiting.iter().rev().take(plan.starting);
            starting.for_each(|next| self.active.push(next.1));
            let (parts, active) = ((&self.parts[..], &self.monotone_edges[..]), &self.active);
            let outcome = integrator.integrate::<S, FINE>(simd, candidates, parts, active, &piece);
            self.active.truncate(already_active);
            if is_accurate(&outcome, smoothness, tolerance) || piece.is_indivisible() {
                integrator.commit(candidates, &outcome);
                self.move_to(plan.to);
                widest *= 2.0;
                span_width = 1.25 * span_width.clamp(piece.width, 8.0 * piece.width);
            } else if plan.spans_breaks {
                span_width = 0.5 * piece.width;
            } else {
                widest = 0.5 * piece.width;
            }
        }
    }

    #[inline(always)]
    fn admit(&mut self, index: usize) {
        let density = &self.parts[index].density;
        self.active.push(index);
        self.next_end = self.next_end.min(density.end);
        if density.has_rim() {
            self.rims_until = self.rims_until.max(density.end);
            if density.start > DoubleDouble::ZERO {
                self.last_break = Some(density.start);
            }
        }
    }

    /// Skips any empty interval. Says whether there is mass ahead, before `goal`.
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
            let end = |index: &usize| self.parts[*index].density.end;
            self.active.retain(|index| end(index) > to);
            self.next_end = self.active.iter().map(end).fold(NEVER, DoubleDouble::min);
        }
    }

    /// How far the steps of the active densities allow a piece to go.
    #[inline(always)]
    fn farthest(&self, goal: DoubleDouble, mut widest: f64) -> DoubleDouble {
        if self.has_steps {
            let step = |&index: &usize| self.parts[index].density.step(self.at);
            widest = self.active.iter().map(step).fold(widest, f64::min);
        }
        if widest < goal - self.at {
            self.at + widest
        } else {
            goal
        }
    }

    /// The longest piece up to `to` that passes only breaks of the parts that `may_pass`.
    #[inline(always)]
    fn plan(&self, mut to: DoubleDouble, may_pass: impl Fn(&ContinuousPart) -> bool) -> PiecePlan {
        let mut ahead = self.breaks.iter().rev();
        let stop = ahead.find(|&&(at, index)| at >= to || !may_pass(&self.parts[index]));
        to = stop.map_or(to, |&(at, _)| to.min(at));
        let (mut starting, mut spans_breaks) = (0, false);
        for &(start, index) in self.waiting.iter().rev() {
            let part = &self.parts[index];
            if start >= to || part.density.has_rim() && !may_pass(part) {
                to = to.min(start);
                break;
            }
            // A density may start inside a piece only if the piece is within its step.
            let step = part.density.step(start);
            if step < to - self.at {
                to = start.max(self.at + step);
            }
            starting += usize::from(start < to);
            spans_breaks |= start < to && part.density.has_rim();
        }
        PiecePlan {
            to,
            starting,
            spans_breaks: spans_breaks || self.breaks.last().is_some_and(|next| next.0 < to),
        }
    }

    /// A piece of up to this width that spans slight breaks, if there are any.
    fn plan_spanning(
        &self,
        farthest: DoubleDouble,
        width: f64,
        candidates: &CandidateSet,
        tolerance: f64,
    ) -> Option<PiecePlan> {
        let width = width.min(farthest - self.at);
        let plan = self.plan(farthest.min(self.at + width), |part| {
            is_slight(part, width, candidates, tolerance)
        });
        plan.spans_breaks.then_some(plan)
    }

    #[inline(always)]
    fn piece(&self, plan: &PiecePlan) -> (IntegralPiece, Smoothness) {
        let width = plan.to - self.at;
        let near = NEAR_BREAK * width;
        let left = self.last_break.is_some_and(|last| self.at - last <= near);
        let next = self.breaks.last();
        let right = next.is_some_and(|next| next.0 - plan.to <= near);
        let smoothness = match (plan.spans_breaks, self.at < self.rims_until) {
            (true, _) => Smoothness::Broken,
            (false, true) => Smoothness::NearBreaks,
            (false, false) => Smoothness::Smooth,
        };
        // If it spans breaks, its nodes crowd towards both ends too, so that no break hides beyond
        // the outer ones.
        let piece = IntegralPiece {
            from: self.at,
            width,
            rough_ends: [left | plan.spans_breaks, right | plan.spans_breaks],
        };
        (piece, smoothness)
    }
}
