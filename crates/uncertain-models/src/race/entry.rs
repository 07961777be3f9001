//! Who takes part in a race: the components that begin before the horizon.
//!
//! The *horizon* is a distance by which, all but surely, some object has been reached. It draws
//! in as components are entered, in any order, and tells an index how far it still has to look.

use std::cmp::Ordering;

use geom_core::Position;
use geom_core::internal::{Double, OffsetDistance};
use geom_core::predicates::compare_distances;
use geom_core::simd::Path;

use super::sweep::Sweep;
use crate::component::Sight;
use crate::hash::ObjectMap;
use crate::law::{Accuracy, Law, needs_precise_distance};
use crate::shape::reach;
use crate::{Shape, Uncertain};

/// An index may take a Gaussian to begin this many standard deviations from its centre. The mass
/// nearer than that is 1e-19.
pub const GAUSSIAN_REACH: f64 = 9.0;

/// The horizon is first reviewed at this many entrants, and then whenever their number doubles.
const FIRST_REVIEW: usize = 32;

/// The reusable state of a race. Call `begin`, `enter` for each component, and `finish`.
#[derive(Clone, Debug)]
pub struct Race<P> {
    path: Path,
    tolerance: f64,
    within: f64,
    /// Where a Gaussian ends, as far as the horizon is concerned.
    far_sigmas: f64,
    horizon: f64,
    entrants: Vec<Entrant<P>>,
    next_review: usize,
    /// For each object of which only a part was entered at a time: its runner, the probability
    /// entered so far, and the distance within which that lies.
    mixtures: ObjectMap<(usize, f64, f64)>,
    sweep: Sweep,
}

#[derive(Clone, Debug)]
struct Entrant<P> {
    runner: usize,
    centre: P,
    shape: Shape,
    probability: f64,
    distance: f64,
}

impl<P: Position> Entrant<P> {
    /// The least distance, rounded down.
    #[inline]
    fn near(&self) -> f64 {
        self.distance * (1.0 - P::DISTANCE_SLACK) - reach(&self.shape, GAUSSIAN_REACH)
    }

    /// The greatest distance, rounded up.
    #[inline]
    fn far(&self, sigmas: f64) -> f64 {
        (self.distance + reach(&self.shape, sigmas)) * (1.0 + P::DISTANCE_SLACK)
    }
}

impl<P: Position> Race<P> {
    /// For wins at a distance of at most `within`, to a valid tolerance.
    pub fn new(path: Path, tolerance: f64, within: f64) -> Self {
        Self {
            path,
            tolerance,
            within,
            far_sigmas: tail_sigmas(tolerance),
            horizon: within,
            entrants: Vec::new(),
            next_review: FIRST_REVIEW,
            mixtures: ObjectMap::default(),
            sweep: Sweep::default(),
        }
    }

    /// Forgets the last race, and returns the first horizon.
    #[inline]
    pub fn begin(&mut self) -> f64 {
        self.entrants.clear();
        self.mixtures.clear();
        self.sweep.clear();
        self.next_review = FIRST_REVIEW;
        self.horizon = self.within * (1.0 + P::DISTANCE_SLACK);
        self.horizon
    }

    /// Enters one component of an object that has this many independent `copies`, and returns the
    /// horizon. Components that begin beyond it need not be entered.
    #[inline]
    pub fn enter(
        &mut self,
        query: &P,
        (object, copies): (usize, usize),
        centre: P,
        shape: Shape,
        probability: f64,
    ) -> f64 {
        let mut entrant = Entrant {
            runner: 0,
            distance: query.distance(&centre),
            centre,
            shape,
            probability,
        };
        if copies == 0 || probability == 0.0 || entrant.near() > self.horizon {
            return self.horizon;
        }
        let far = entrant.far(self.far_sigmas);
        if probability == 1.0 {
            entrant.runner = self.sweep.field.add(object, copies);
            self.horizon = self.horizon.min(far);
            self.entrants.push(entrant);
        } else {
            self.enter_part(entrant, object, copies, far);
        }
        self.horizon
    }

    fn enter_part(&mut self, entrant: Entrant<P>, object: usize, copies: usize, far: f64) {
        let first = || (self.sweep.field.add(object, copies), 0.0, 0.0);
        let (runner, entered, farthest) = self.mixtures.entry(object).or_insert_with(first);
        (*entered, *farthest) = (*entered + entrant.probability, farthest.max(far));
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
        let (sigmas, field) = (self.far_sigmas, &mut self.sweep.field);
        self.entrants
            .sort_unstable_by(|a, b| a.far(sigmas).total_cmp(&b.far(sigmas)));
        let decisive = self.entrants.iter().find(|entrant| {
            field.reach_alone(entrant.runner, entrant.probability);
            field.survival <= self.tolerance / 8.0
        });
        self.horizon = decisive.map_or(self.horizon, |entrant| {
            self.horizon.min(entrant.far(sigmas))
        });
        field.restart();
        self.entrants
            .retain(|entrant| entrant.near() <= self.horizon);
        self.next_review = FIRST_REVIEW.max(2 * self.entrants.len());
    }

    /// Runs the race. Yields each object that can win, with the chance that one given copy does.
    #[inline]
    pub fn finish(&mut self, query: &P) -> impl Iterator<Item = (usize, f64)> + use<'_, P> {
        self.entrants
            .retain(|entrant| entrant.near() <= self.horizon);
        match self.entrants.as_slice() {
            [only] if only.far(self.far_sigmas) <= self.within => {
                self.sweep.field.reach_alone(only.runner, only.probability);
            }
            _ => {
                self.line_up(query);
                self.sweep
                    .run(self.path, self.tolerance, self.horizon.min(self.within));
            }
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

    /// Hands the entrants to the sweep, with the points in their exact order.
    fn line_up(&mut self, query: &P) {
        let needs_precision =
            |e: &Entrant<P>| needs_precise_distance(&e.shape, e.distance, self.tolerance);
        let precise = self.entrants.iter().any(needs_precision);
        let distance = |entrant: &Entrant<P>| {
            if precise {
                query.precise_distance(&entrant.centre)
            } else {
                Double::new(entrant.distance)
            }
        };
        let accuracy = self.accuracy();
        self.entrants.retain(|entrant| {
            let sight = Sight::new(&entrant.centre, &entrant.shape, query, entrant.distance);
            let Some(law) = Law::new(&entrant.shape, &sight, distance(entrant), accuracy) else {
                return true;
            };
            self.sweep
                .add_spread(entrant.runner, entrant.probability, law);
            false
        });
        self.entrants
            .retain(|point| OffsetDistance::is_within(query, point.centre, self.within));
        let order = |a: &Entrant<P>, b: &Entrant<P>| compare_distances(query, &a.centre, &b.centre);
        self.entrants.sort_unstable_by(order);
        for tied in self
            .entrants
            .chunk_by(|a, b| order(a, b) == Ordering::Equal)
        {
            self.sweep.add_tie(
                distance(&tied[0]),
                tied.iter().map(|point| (point.runner, point.probability)),
            );
        }
    }

    /// The tails of all the Gaussians entered share one part of the tolerance.
    fn accuracy(&self) -> Accuracy {
        let has_tails =
            |entrant: &&Entrant<P>| !matches!(entrant.shape, Shape::Point | Shape::Disk { .. });
        let mass =
            |entrant: &Entrant<P>| entrant.probability * self.sweep.field.copies(entrant.runner);
        let total: f64 = self.entrants.iter().filter(has_tails).map(mass).sum();
        let sigmas = if total > 1.0 {
            tail_sigmas(self.tolerance / total)
        } else {
            self.far_sigmas
        };
        Accuracy {
            sigmas,
            tolerance: self.tolerance,
        }
    }

    /// A whole race among a list of objects.
    pub(crate) fn run_on(&mut self, objects: &[Uncertain<P>], query: &P) -> Vec<f64> {
        self.begin();
        for (index, object) in objects.iter().enumerate() {
            for part in object.components() {
                self.enter(
                    query,
                    (index, 1),
                    part.centre,
                    part.shape.clone(),
                    part.probability,
                );
            }
        }
        let mut chances = vec![0.0; objects.len()];
        self.finish(query)
            .for_each(|(object, chance)| chances[object] = chance);
        chances
    }
}

/// A number z of standard deviations beyond which a Gaussian has less than an eighth of `mass`.
/// In three dimensions or fewer, and for z up to 9, that tail is below 8 exp(-z^2 / 2).
fn tail_sigmas(mass: f64) -> f64 {
    (2.0 * libm::log(64.0 / mass)).sqrt().min(GAUSSIAN_REACH)
}

/// To the nearest whole number, for sizes below 2^51, without a call into the maths library.
#[inline]
fn round(value: f64) -> f64 {
    const ROUNDER: f64 = 1.5 * (1_u64 << 52) as f64;
    (value + ROUNDER) - ROUNDER
}
