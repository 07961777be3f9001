//! Who takes part in a race: the components that begin before the horizon.
//!
//! The *horizon* is a distance by which, all but surely, some object has been reached. It draws
//! in as components are entered, in any order, and tells an index how far it still has to look.

use geom_core::Position;
use geom_core::internal::{Double, OffsetDistance};
use geom_core::predicates::compare_distances;
use geom_core::simd::Path;

use super::sprint::{MOST_DISKS, Sprint};
use super::sweep::Sweep;
use super::tails::{Leaders, reach_in_sigmas, tail_sigmas};
use crate::component::Sight;
use crate::hash::ObjectMap;
use crate::law::{FINE_TOLERANCE, Law, needs_precise_distance};
use crate::shape::reach;
use crate::{Component, Shape};

/// The horizon is first reviewed at this many entrants, and then whenever their number doubles.
const FIRST_REVIEW: usize = 32;

/// The same for the number of leaders.
const FIRST_LEADERS: usize = 8;

/// The reusable state of a race. Call `begin`, `enter` for each component, and `finish`.
#[derive(Clone, Debug)]
pub struct Race<P> {
    path: Path,
    tolerance: f64,
    within: f64,
    /// Where a Gaussian begins, and where it ends as far as the horizon is concerned.
    near_sigmas: f64,
    far_sigmas: f64,
    /// The race is over when the field's survival is exp(-this), an eighth of the tolerance.
    final_exponent: f64,
    horizon: f64,
    entrants: Vec<Entrant<P>>,
    next_review: usize,
    leaders: Leaders,
    next_leaders: usize,
    /// For each object that is entered a part at a time: its runner, the probability entered so
    /// far, and the distance within which that lies.
    mixtures: ObjectMap<(usize, f64, f64)>,
    /// The runner, position and probability of the entrants that are points.
    points: Vec<(usize, P, f64)>,
    sprint: Sprint,
    sweep: Sweep,
}

#[derive(Clone, Debug)]
struct Entrant<P> {
    runner: usize,
    part: Component<P>,
    distance: f64,
    /// The least distance, rounded down, and the greatest, rounded up.
    near: f64,
    far: f64,
}

impl<P: Position> Race<P> {
    /// For wins among `count` objects at a distance of at most `within`, to a valid tolerance.
    pub fn new(path: Path, count: usize, tolerance: f64, within: f64) -> Self {
        Self {
            path,
            tolerance,
            within,
            near_sigmas: reach_in_sigmas(count, tolerance),
            far_sigmas: tail_sigmas(tolerance),
            final_exponent: libm::log(8.0 / tolerance),
            horizon: within,
            entrants: Vec::new(),
            next_review: FIRST_REVIEW,
            leaders: Leaders::default(),
            next_leaders: FIRST_LEADERS,
            mixtures: ObjectMap::default(),
            points: Vec::new(),
            sprint: Sprint::default(),
            sweep: Sweep::default(),
        }
    }

    /// How many standard deviations before its centre a Gaussian begins.
    pub fn sigmas(&self) -> f64 {
        self.near_sigmas
    }

    /// Forgets the last race, and returns the first horizon.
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
        let distance = query.distance(&part.centre);
        let near = distance * (1.0 - P::DISTANCE_SLACK) - reach(&part.shape, self.near_sigmas);
        if copies == 0 || part.probability == 0.0 || near > self.horizon {
            return self.horizon;
        }
        let far = (distance + reach(&part.shape, self.far_sigmas)) * (1.0 + P::DISTANCE_SLACK);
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
                sigma,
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

    fn review_leaders(&mut self) {
        self.horizon = self
            .leaders
            .horizon(self.horizon, self.final_exponent, P::DISTANCE_SLACK);
        self.next_leaders = FIRST_LEADERS.max(2 * self.leaders.len());
    }

    /// Runs the race. Yields each object that can win, with the chance that one given copy does.
    #[inline]
    pub fn finish(&mut self, query: &P) -> impl Iterator<Item = (usize, f64)> + use<'_, P> {
        if !self.sprint() {
            self.sweep(query);
        }
        // Rounding away the digits far below the tolerance makes equal chances equal.
        let scale = if self.tolerance >= 1e-9 { 1e12 } else { 1e15 };
        let rounded =
            move |(object, chance): (usize, f64)| (object, round(chance.min(1.0) * scale) / scale);
        self.sweep
            .field
            .results()
            .map(rounded)
            .filter(|&(_, chance)| chance > 0.0)
    }

    /// Runs the race as a sprint if it is one, and says whether that worked.
    #[inline]
    fn sprint(&mut self) -> bool {
        if self.tolerance < FINE_TOLERANCE || self.horizon >= self.within {
            return false;
        }
        let (field, mut end, mut count) = (&mut self.sweep.field, f64::INFINITY, 0);
        self.sprint.clear();
        for &Entrant {
            runner,
            ref part,
            distance,
            ..
        } in self
            .entrants
            .iter()
            .filter(|entrant| entrant.near <= self.horizon)
        {
            let Shape::Disk { radius } = part.shape else {
                return false;
            };
            let plain = part.probability == 1.0 && field.copies(runner) == 1.0;
            if !plain
                || count == MOST_DISKS
                || needs_precise_distance(&part.shape, distance, self.tolerance)
            {
                return false;
            }
            self.sprint.add(runner, distance, radius);
            (end, count) = (end.min(distance + radius), count + 1);
        }
        let good = count > 1 && self.sprint.run(self.path, end, self.tolerance);
        if good {
            self.sprint
                .results()
                .for_each(|(runner, won)| field.runners[runner].won = won);
        }
        good
    }

    /// Runs any race.
    fn sweep(&mut self, query: &P) {
        let sigmas = self.thin_out();
        match self.entrants.as_slice() {
            [only] if only.far <= self.within => self
                .sweep
                .field
                .reach_alone(only.runner, only.part.probability),
            _ => {
                self.line_up(query, sigmas);
                self.sweep.run(self.path, self.tolerance);
            }
        }
    }

    /// Drops the entrants that the final horizon rules out. Returns the number of standard
    /// deviations at which the remaining Gaussians may end.
    fn thin_out(&mut self) -> f64 {
        if self.leaders.len() > 0 {
            self.review_leaders();
        }
        let (horizon, field) = (self.horizon, &self.sweep.field);
        let mut gaussians = 0.0;
        self.entrants.retain(|entrant| {
            if entrant.part.shape.widest_sigma().is_some() {
                gaussians += entrant.part.probability * field.copies(entrant.runner);
            }
            entrant.near <= horizon
        });
        if gaussians <= 1.0 {
            return self.far_sigmas;
        }
        if self.leaders.len() > 0 {
            let tangent = self.leaders.late_tangent(horizon);
            let exponent = self.final_exponent + libm::log(2.0 * gaussians);
            self.entrants.retain(|Entrant { part, distance, .. }| {
                // Beyond the horizon, it is no leader.
                let distance = distance * (1.0 - P::DISTANCE_SLACK);
                let hopeless =
                    |sigma| distance > horizon && tangent.rules_out(distance, sigma, exponent);
                part.shape.is_bounded() || !part.shape.widest_sigma().is_some_and(hopeless)
            });
        }
        tail_sigmas(self.tolerance / gaussians)
    }

    /// Hands the entrants to the sweep, with the points in their exact order.
    fn line_up(&mut self, query: &P, sigmas: f64) {
        let needs_precision =
            |e: &Entrant<P>| needs_precise_distance(&e.part.shape, e.distance, self.tolerance);
        let precise = self.entrants.iter().any(needs_precision);
        self.sweep.set_limit(self.horizon.min(self.within));
        self.points.clear();
        for &Entrant {
            runner,
            part:
                Component {
                    centre,
                    ref shape,
                    probability,
                },
            distance,
            ..
        } in &self.entrants
        {
            let sight = Sight::new(&centre, shape, query, distance);
            let distance = if precise {
                query.precise_distance(&centre)
            } else {
                Double::new(distance)
            };
            match Law::new(shape, &sight, distance, sigmas) {
                Some(law) => self.sweep.add_spread(runner, probability, law),
                None if OffsetDistance::is_within(query, centre, self.within) => {
                    self.points.push((runner, centre, probability))
                }
                None => {}
            }
        }
        let order = |a: &(usize, P, f64), b: &(usize, P, f64)| compare_distances(query, &a.1, &b.1);
        self.points.sort_unstable_by(order);
        for tied in self.points.chunk_by(|a, b| order(a, b).is_eq()) {
            let place = &tied[0].1;
            let distance = if precise {
                query.precise_distance(place)
            } else {
                Double::new(query.distance(place))
            };
            self.sweep.add_tie(
                distance,
                tied.iter()
                    .map(|&(runner, _, probability)| (runner, probability)),
            );
        }
    }
}

/// To the nearest whole number, for sizes below 2^51, without a call into the maths library.
#[inline]
fn round(value: f64) -> f64 {
    const ROUNDER: f64 = 1.5 * (1_u64 << 52) as f64;
    (value + ROUNDER) - ROUNDER
}
