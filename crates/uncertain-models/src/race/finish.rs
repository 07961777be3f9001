//! Running a race once everyone is entered: from positions to distances, and back to chances.
//!
//! The chances depend only on the components within the final horizon, and not on the order in which
//! they were entered. So a scan, a tree, and a tree of only the nearby objects give the same digits.

use geom_core::Position;
use geom_core::internal::Norm;
use numeric_core::DoubleDouble;

use super::entry::{Entrant, NearestIntegral};
use super::sprint::MOST_DISKS;
use super::tails::tail_sigmas;
use crate::Shape;
use crate::component::Sight;
use crate::flat_side::flat_side;
use crate::law::{FINE_TOLERANCE, Law, Table, needs_precise_distance};
use crate::shape::reach;

impl<P: Position> NearestIntegral<P> {
    /// Runs the race. Yields each object that can win, with the chance that one given copy does.
    #[inline]
    pub fn finish(&mut self, query: &P) -> impl Iterator<Item = (usize, f64)> + use<'_, P> {
        self.settle_horizon();
        if !self.sprint() {
            self.sweep(query);
        }
        let tolerance = self.tolerance;
        let rounded =
            move |(object, chance): (usize, f64)| (object, round_to_tolerance(chance, tolerance));
        self.sweep
            .field
            .results()
            .map(rounded)
            .filter(|&(_, chance)| chance > 0.0)
    }

    /// Runs the race as a sprint if it is one, and says whether that worked.
    #[inline]
    fn sprint(&mut self) -> bool {
        if self.tolerance < FINE_TOLERANCE
            || self.ruler.norm != Norm::L2
            || self.horizon >= self.within
        {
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
        self.close_entries(query);
        let sigmas = self.thin_out();
        match self.entrants.as_slice() {
            [only] if only.far <= self.within => self
                .sweep
                .field
                .reach_alone(only.runner, only.part.probability),
            _ => {
                self.line_up(query, sigmas);
                let rounding = self
                    .entrants
                    .iter()
                    .map(|entrant| entrant.part.shape.rounding());
                self.sweep
                    .run(self.path, rounding.fold(self.tolerance, f64::max));
            }
        }
    }

    /// Drops the entrants that an index need not have found, and puts the rest in order.
    fn close_entries(&mut self, query: &P) {
        let (horizon, norm, sigmas) = (self.horizon, self.ruler.norm, self.near_sigmas);
        let circle = horizon * norm.widening(P::DIMENSIONS) * (1.0 + P::DISTANCE_SLACK);
        self.entrants.retain(|Entrant { part, near, .. }| {
            let edge = || query.distance(&part.centre) * (1.0 - P::DISTANCE_SLACK);
            *near <= horizon && (norm == Norm::L2 || edge() - reach(&part.shape, sigmas) <= circle)
        });
        if self.has_shapes() {
            let runners = &self.sweep.field.runners;
            self.entrants.sort_unstable_by(|a, b| {
                let rest = |own: &Entrant<P>| {
                    (
                        runners[own.runner].object,
                        own.far.to_bits(),
                        own.part.probability.to_bits(),
                    )
                };
                a.near
                    .total_cmp(&b.near)
                    .then_with(|| rest(a).cmp(&rest(b)))
            });
        }
    }

    /// Drops the Gaussians that the leaders rule out. Returns the number of standard deviations at
    /// which the others may end.
    fn thin_out(&mut self) -> f64 {
        let (horizon, field) = (self.horizon, &self.sweep.field);
        let gaussians: f64 = (self.entrants.iter())
            .filter(|entrant| entrant.part.shape.widest_sigma().is_some())
            .map(|entrant| entrant.part.probability * field.copies(entrant.runner))
            .sum();
        if gaussians <= 1.0 {
            return self.far_sigmas;
        }
        if self.leaders.len() > 0 {
            let tangent = self.leaders.late_tangent(horizon);
            let exponent = self.final_exponent + libm::log(2.0 * gaussians);
            self.entrants.retain(|Entrant { part, distance, .. }| {
                // Beyond the horizon, it is no leader.
                let distance = distance * (1.0 - P::DISTANCE_SLACK);
                let hopeless = |sigma| {
                    distance > horizon
                        && tangent.rules_out(distance, self.stretch * sigma, exponent)
                };
                part.shape.is_bounded() || !part.shape.widest_sigma().is_some_and(hopeless)
            });
        }
        tail_sigmas(self.tolerance / gaussians)
    }

    /// Hands the entrants to the sweep, with the points in their exact order.
    fn line_up(&mut self, query: &P, sigmas: f64) {
        let (ruler, limit) = (self.ruler, self.horizon.min(self.within));
        let needs_precision =
            |e: &Entrant<P>| needs_precise_distance(&e.part.shape, e.distance, self.tolerance);
        let precise = ruler.norm != Norm::L2 || self.entrants.iter().any(needs_precision);
        let measure = |place: &P, rounded: f64| match precise {
            true => ruler.norm.precise_distance(query, place),
            false => DoubleDouble::new(rounded),
        };
        self.sweep.set_limit(limit);
        self.points.clear();
        let mut table = None;
        for Entrant {
            runner,
            part,
            distance,
            ..
        } in &self.entrants
        {
            let (runner, shape, probability) = (*runner, &part.shape, part.probability);
            if shape.is_point() {
                if ruler.is_within(query, part.centre, self.cut_off) {
                    self.points.push((runner, part.centre, probability));
                }
                continue;
            }
            let anchor = measure(&part.centre, *distance);
            if ruler.norm != Norm::L2 {
                let table = table.get_or_insert_with(|| Table {
                    path: self.path,
                    norm: ruler.norm,
                    sigmas,
                    limit,
                    tolerance: self.tolerance / (8.0 * self.crowd()),
                });
                let side = flat_side(ruler.norm, part, query, sigmas);
                let within = side.filter(|side| ruler.is_within(query, side.site, self.cut_off));
                self.points
                    .extend(within.map(|side| (runner, side.site, probability * side.mass)));
                table.pieces(query, part, anchor, side, &mut |law| {
                    self.sweep.add_spread(runner, probability, law)
                });
                continue;
            }
            let sight = Sight::new(&part.centre, shape, query, *distance);
            if let Some(law) = Law::new(shape, &sight, anchor, sigmas, self.sweep.stretches()) {
                self.sweep.add_spread(runner, probability, law);
            }
        }
        let order = |a: &(usize, P, f64), b: &(usize, P, f64)| ruler.compare(query, &a.1, &b.1);
        let runners = &self.sweep.field.runners;
        let rest = |own: &(usize, P, f64)| (runners[own.0].object, own.2.to_bits());
        (self.points).sort_unstable_by(|a, b| order(a, b).then_with(|| rest(a).cmp(&rest(b))));
        for tied in self.points.chunk_by(|a, b| order(a, b).is_eq()) {
            let place = &tied[0].1;
            let masses = tied.iter().map(|&(runner, _, mass)| (runner, mass));
            self.sweep
                .add_tie(measure(place, query.distance(place)), masses);
        }
    }

    /// The number of objects' worth of mass in the race. An error in each one's law adds to all.
    fn crowd(&self) -> f64 {
        let mass = |e: &Entrant<P>| e.part.probability * self.sweep.field.copies(e.runner);
        self.entrants.iter().map(mass).sum::<f64>().max(1.0)
    }
}

/// Rounds away the digits of a chance that are far below the tolerance, which makes equal chances
/// equal.
#[inline]
pub fn round_to_tolerance(chance: f64, tolerance: f64) -> f64 {
    // Adding this rounds to a whole number, without a call into the maths library.
    const ROUNDER: f64 = 1.5 * (1_u64 << 52) as f64;
    let scale = if tolerance >= 1e-9 { 1e12 } else { 1e15 };
    ((chance.min(1.0) * scale + ROUNDER) - ROUNDER) / scale
}
