//! Who takes part in a race: the components that begin before the horizon.
//!
//! The *horizon* is a distance by which, all but surely, some object has been reached. It draws
//! in as components are entered, in any order, and tells an index how far it still has to look.

use geom_core::Position;
use geom_core::internal::{CheckedMetric, NumberMap};
use numeric_core::simd::SimdLevel;

use super::sprint::Sprint;
use super::sweep::Sweep;
use super::tails::{Leaders, reach_in_sigmas, tail_sigmas};
use crate::Component;
use crate::shape::reach;

/// The horizon is first reviewed at this many entrants, and then whenever their number doubles.
const FIRST_REVIEW: usize = 32;

/// The same for the number of leaders.
const FIRST_LEADERS: usize = 8;

/// The reusable state of a race. Call `begin`, `enter` for each component, and `finish`.
#[derive(Clone, Debug)]
pub struct NearestIntegral<P> {
    pub(super) path: SimdLevel,
    pub(super) tolerance: f64,
    pub(super) ruler: CheckedMetric,
    /// How much farther a shape reaches under the norm than under L2.
    pub(super) stretch: f64,
    /// The cut-off as a norm, and as it was given.
    pub(super) within: f64,
    pub(super) cut_off: f64,
    /// Where a Gaussian begins, and where it ends as far as the horizon is concerned.
    pub(super) near_sigmas: f64,
    pub(super) far_sigmas: f64,
    /// The race is over when the field's survival is exp(-this), an eighth of the tolerance.
    pub(super) final_exponent: f64,
    pub(super) horizon: f64,
    pub(super) entrants: Vec<Entrant<P>>,
    next_review: usize,
    pub(super) leaders: Leaders,
    next_leaders: usize,
    /// For each object that is entered a part at a time: its runner, the probability entered so
    /// far, and the distance within which that lies.
    mixtures: NumberMap<(usize, f64, f64)>,
    /// The runner, position and probability of the entrants that are points.
    pub(super) points: Vec<(usize, P, f64)>,
    pub(super) sprint: Sprint,
    pub(super) sweep: Sweep,
}

#[derive(Clone, Debug)]
pub(super) struct Entrant<P> {
    pub(super) runner: usize,
    pub(super) part: Component<P>,
    pub(super) distance: f64,
    /// The least distance, rounded down, and the greatest, rounded up.
    pub(super) near: f64,
    pub(super) far: f64,
}

impl<P: Position> NearestIntegral<P> {
    /// For wins among `count` objects at a distance of at most `within`, to a valid tolerance.
    pub fn new(
        path: SimdLevel,
        ruler: CheckedMetric,
        count: usize,
        tolerance: f64,
        within: f64,
    ) -> Self {
        Self {
            path,
            tolerance,
            ruler,
            stretch: ruler.norm.stretch(P::DIMENSIONS),
            within: ruler.to_norm(within),
            cut_off: within,
            near_sigmas: reach_in_sigmas(count, tolerance),
            far_sigmas: tail_sigmas(tolerance),
            final_exponent: libm::log(8.0 / tolerance),
            horizon: within,
            entrants: Vec::new(),
            next_review: FIRST_REVIEW,
            leaders: Leaders::default(),
            next_leaders: FIRST_LEADERS,
            mixtures: NumberMap::default(),
            points: Vec::new(),
            sprint: Sprint::default(),
            sweep: Sweep::default(),
        }
    }

    /// How many standard deviations before its centre a Gaussian begins.
    pub fn sigmas(&self) -> f64 {
        self.near_sigmas
    }

    /// Forgets the last race, and returns the first horizon. Horizons are norms, never squares.
    #[inline]
    pub fn begin(&mut self) -> f64 {
        self.entrants.clear();
        self.leaders.clear();
        self.mixtures.clear();
        self.sweep.clear();
        (self.next_review, self.next_leaders) = (FIRST_REVIEW, FIRST_LEADERS);
        self.horizon = self.within * (1.0 + P::DISTANCE_SLACK);
        self.horizon
    }

    /// Enters one component of an object that has this many independent `copies`, and returns the
    /// horizon. Components that begin beyond it need not be entered.
    #[inline(always)]
    pub fn enter(&mut self, query: &P, part: &Component<P>, object: usize, copies: usize) -> f64 {
        let distance = self.ruler.norm.distance(query, &part.centre);
        let near = distance * (1.0 - P::DISTANCE_SLACK)
            - self.stretch * reach(&part.shape, self.near_sigmas);
        if copies == 0 || part.probability == 0.0 || near > self.horizon {
            return self.horizon;
        }
        let far = (distance + self.stretch * reach(&part.shape, self.far_sigmas))
            * (1.0 + P::DISTANCE_SLACK);
        if part.probability < 1.0 {
            self.enter_part(
                Entrant {
                    runner: 0,
                    part: part.clone(),
                    distance,
                    near,
                    far,
                },
                object,
                copies,
            );
            return self.horizon;
        }
        let runner = self.sweep.field.add(object, copies);
        self.entrants.push(Entrant {
            runner,
            part: part.clone(),
            distance,
            near,
            far,
        });
        self.horizon = if far < self.horizon {
            far
        } else {
            self.horizon
        };
        if let Some(sigma) = part
            .shape
            .widest_sigma()
            .filter(|_| distance < self.horizon)
        {
            self.leaders.add(
                distance * (1.0 + P::DISTANCE_SLACK),
                self.stretch * sigma,
                copies,
                P::DIMENSIONS,
            );
            if self.leaders.len() >= self.next_leaders {
                self.review_leaders();
            }
        }
        self.horizon
    }

    fn enter_part(&mut self, entrant: Entrant<P>, object: usize, copies: usize) {
        let first = || (self.sweep.field.add(object, copies), 0.0, 0.0);
        let (runner, entered, farthest) = self.mixtures.entry(object).or_insert_with(first);
        (*entered, *farthest) = (
            *entered + entrant.part.probability,
            farthest.max(entrant.far),
        );
        if 1.0 - *entered <= self.tolerance / 8.0 {
            self.horizon = self.horizon.min(*farthest);
        }
        self.entrants.push(Entrant {
            runner: *runner,
            ..entrant
        });
        if self.entrants.len() >= self.next_review {
            self.review();
        }
    }

    /// Draws the horizon in to where the objects together have been reached, though none may have
    /// been by itself: the race is run as if each component were a point at its far edge.
    fn review(&mut self) {
        let field = &mut self.sweep.field;
        self.entrants
            .sort_unstable_by(|a, b| a.far.total_cmp(&b.far));
        let decisive = self.entrants.iter().find(|entrant| {
            field.reach_alone(entrant.runner, entrant.part.probability);
            field.survival <= self.tolerance / 8.0
        });
        self.horizon = decisive.map_or(self.horizon, |entrant| self.horizon.min(entrant.far));
        field.restart();
        self.entrants.retain(|entrant| entrant.near <= self.horizon);
        self.next_review = FIRST_REVIEW.max(2 * self.entrants.len());
    }

    /// Draws the horizon in as far as the reviews can. Until now it depended on the order of entry.
    /// Among points that does not matter, as the race is decided before it.
    #[inline]
    pub(super) fn settle_horizon(&mut self) {
        if !self.mixtures.is_empty() && self.has_shapes() {
            self.review();
        }
        if self.leaders.len() > 0 {
            self.review_leaders();
        }
    }

    #[inline]
    pub(super) fn has_shapes(&self) -> bool {
        self.entrants.iter().any(|own| !own.part.shape.is_point())
    }

    fn review_leaders(&mut self) {
        self.horizon = self
            .leaders
            .horizon(self.horizon, self.final_exponent, P::DISTANCE_SLACK);
        self.next_leaders = FIRST_LEADERS.max(2 * self.leaders.len());
    }
}
