//! Running a race once everyone is entered: from positions to distances, and back to chances.

use geom_core::Position;
use geom_core::internal::{Double, OffsetDistance};
use geom_core::predicates::compare_distances;

use super::entry::{Entrant, Race};
use super::sprint::MOST_DISKS;
use super::tails::tail_sigmas;
use crate::component::Sight;
use crate::law::{FINE_TOLERANCE, Law, needs_precise_distance};
use crate::{Component, Shape};

impl<P: Position> Race<P> {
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
            self.sprint
                .add(field.runners[runner].object, distance, radius);
            (end, count) = (end.min(distance + radius), count + 1);
        }
        let good = count > 1 && self.sprint.run(self.path, end, self.tolerance);
        if good {
            field.conclude(self.sprint.results());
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
