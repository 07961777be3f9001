//! Evaluating the integral once all candidates are entered: from positions to distances, and from
//! those to probabilities.
//!
//! The probabilities depend only on the components within the final search radius, and not on the
//! order in which they were entered. So a scan, a tree, and a tree of only the nearby objects give
//! the same digits.

use geom_core::internal::Norm;
use numeric_core::DoubleDouble;

use super::disk_fast_path::MOST_DISKS;
use super::gather::{CandidatePart, NearestIntegral};
use crate::distance_law::density::{FINE_TOLERANCE, needs_precise_distance};
use crate::distance_law::tabulation::Tabulation;
use crate::shapes::gaussian::tail_sigmas;
use crate::support::flat_side::flat_side;
use crate::{Position, Shape};

impl<P: Position> NearestIntegral<P> {
    /// Evaluates the integral. Yields each object that can win, with the probability that one given
    /// copy does.
    #[inline]
    pub fn finish(&mut self, query: &P) -> impl Iterator<Item = (usize, f64)> + use<'_, P> {
        self.settle_search_radius();
        if !self.try_fast_path() {
            self.run_sweep(query);
        }
        let tolerance = self.tolerance;
        let rounded = move |(object, probability): (usize, f64)| {
            (object, round_to_tolerance(probability, tolerance))
        };
        let results = self.sweep.candidates.results().map(rounded);
        results.filter(|&(_, probability)| probability > 0.0)
    }

    /// Tries the fast path for a few disks, and says whether it applied and was accurate.
    #[inline]
    fn try_fast_path(&mut self) -> bool {
        if const { P::DIMENSIONS != 2 }
            || self.tolerance < FINE_TOLERANCE
            || self.metric.norm != Norm::L2
            || self.search_radius >= self.within
        {
            return false;
        }
        let (candidates, mut end, mut count) = (&mut self.sweep.candidates, f64::INFINITY, 0);
        self.fast_path.clear();
        let is_near = |entry: &&CandidatePart<P>| entry.near <= self.search_radius;
        for entry in self.entries.iter().filter(is_near) {
            let (candidate, part, distance) = (entry.candidate, &entry.part, entry.distance);
            let Shape::Disk { radius } = part.shape else {
                return false;
            };
            let plain = part.probability == 1.0 && candidates.copies(candidate) == 1.0;
            if !plain
                || count == MOST_DISKS
                || needs_precise_distance(&part.shape, distance, self.tolerance)
            {
                return false;
            }
            self.fast_path
                .add(candidates.objects[candidate].object, distance, radius);
            (end, count) = (end.min(distance + radius), count + 1);
        }
        let good = count > 1 && self.fast_path.run(self.level, end, self.tolerance);
        if good {
            candidates.set_results(self.fast_path.results());
        }
        good
    }

    /// The general method.
    fn run_sweep(&mut self, query: &P) {
        self.prune_and_sort(query);
        let sigmas = self.prune_gaussians();
        if let [only] = &self.entries[..]
            && only.far <= self.within
        {
            let candidates = &mut self.sweep.candidates;
            return candidates.reach_alone(only.candidate, only.part.probability);
        }
        self.fill_sweep(query, sigmas);
        let rounding = self.entries.iter().map(|entry| entry.part.shape.rounding());
        let tolerance = rounding.fold(self.tolerance, f64::max);
        self.sweep.run(self.level, tolerance);
    }

    /// Drops the components that an index need not have found, and puts the rest in order.
    fn prune_and_sort(&mut self, query: &P) {
        let (search_radius, norm, sigmas) =
            (self.search_radius, self.metric.norm, self.near_sigmas);
        let circle = search_radius * norm.widening(P::DIMENSIONS) * (1.0 + P::DISTANCE_SLACK);
        self.entries.retain(|CandidatePart { part, near, .. }| {
            let edge = || query.distance(&part.centre) * (1.0 - P::DISTANCE_SLACK);
            *near <= search_radius
                && (norm == Norm::L2 || edge() - part.shape.reach(sigmas) <= circle)
        });
        if self.has_shapes() {
            let objects = &self.sweep.candidates.objects;
            let rest = |own: &CandidatePart<P>| {
                let object = objects[own.candidate].object;
                (object, own.far.to_bits(), own.part.probability.to_bits())
            };
            let by_near = |a: &CandidatePart<P>, b: &CandidatePart<P>| a.near.total_cmp(&b.near);
            self.entries
                .sort_unstable_by(|a, b| by_near(a, b).then_with(|| rest(a).cmp(&rest(b))));
        }
    }

    /// Drops the Gaussians that the near ones rule out. Returns the number of standard deviations
    /// at which the others may end.
    fn prune_gaussians(&mut self) -> f64 {
        let (search_radius, candidates) = (self.search_radius, &self.sweep.candidates);
        let gaussians: f64 = (self.entries.iter())
            .filter(|entry| entry.part.shape.widest_sigma().is_some())
            .map(|entry| entry.part.probability * candidates.copies(entry.candidate))
            .sum();
        if gaussians <= 1.0 {
            return self.far_sigmas;
        }
        if self.near_gaussians.len() > 0 {
            let tangent = self.near_gaussians.late_tangent(search_radius);
            let exponent = self.final_exponent + libm::log(2.0 * gaussians);
            self.entries.retain(|CandidatePart { part, distance, .. }| {
                // Beyond the search radius, it is not one of the near Gaussians.
                let distance = distance * (1.0 - P::DISTANCE_SLACK);
                let is_negligible = |sigma| {
                    distance > search_radius
                        && tangent.rules_out(distance, self.stretch * sigma, exponent)
                };
                part.shape.is_bounded() || !part.shape.widest_sigma().is_some_and(is_negligible)
            });
        }
        tail_sigmas(self.tolerance / gaussians)
    }

    /// Hands the components to the sweep, with the points in their exact order.
    fn fill_sweep(&mut self, query: &P, sigmas: f64) {
        let (metric, limit) = (self.metric, self.search_radius.min(self.within));
        let needs_precision = |e: &CandidatePart<P>| {
            needs_precise_distance(&e.part.shape, e.distance, self.tolerance)
        };
        let precise = metric.norm != Norm::L2 || self.entries.iter().any(needs_precision);
        let measure = |place: &P, rounded: f64| match precise {
            true => metric.norm.precise_distance(query, place),
            false => DoubleDouble::new(rounded),
        };
        self.sweep.set_limit(limit);
        self.points.clear();
        let mut tabulation = None;
        for entry in &self.entries {
            let (candidate, part, distance) = (entry.candidate, &entry.part, entry.distance);
            let (shape, probability) = (&part.shape, part.probability);
            if shape.is_point() {
                if metric.is_within(query, part.centre, self.cut_off) {
                    self.points.push((candidate, part.centre, probability));
                }
                continue;
            }
            let anchor = measure(&part.centre, distance);
            if const { P::FLAT && P::DIMENSIONS > 1 } && metric.norm != Norm::L2 {
                let tabulation = tabulation.get_or_insert_with(|| Tabulation {
                    level: self.level,
                    norm: metric.norm,
                    dimensions: P::DIMENSIONS,
                    sigmas,
                    limit,
                    tolerance: self.tolerance / (8.0 * self.total_mass()),
                });
                let side = flat_side(metric.norm, part, query, sigmas);
                let within = side.filter(|side| metric.is_within(query, side.site, self.cut_off));
                self.points
                    .extend(within.map(|side| (candidate, side.site, probability * side.mass)));
                tabulation.pieces(query, part, anchor, side, &mut |density| {
                    self.sweep.add_density(candidate, probability, density)
                });
                continue;
            }
            let relative = part.query_offset(query, distance);
            self.sweep
                .add_shape(candidate, probability, (shape, &relative, anchor), sigmas);
        }
        let order = |a: &(usize, P, f64), b: &(usize, P, f64)| metric.compare(query, &a.1, &b.1);
        let objects = &self.sweep.candidates.objects;
        let rest = |own: &(usize, P, f64)| (objects[own.0].object, own.2.to_bits());
        (self.points).sort_unstable_by(|a, b| order(a, b).then_with(|| rest(a).cmp(&rest(b))));
        for tied in self.points.chunk_by(|a, b| order(a, b).is_eq()) {
            let place = &tied[0].1;
            let masses = tied.iter().map(|&(candidate, _, mass)| (candidate, mass));
            self.sweep
                .add_tie(measure(place, query.distance(place)), masses);
        }
    }

    /// The number of objects' worth of mass among the candidates. An error in the density of each
    /// adds to the error of all.
    fn total_mass(&self) -> f64 {
        let mass =
            |e: &CandidatePart<P>| e.part.probability * self.sweep.candidates.copies(e.candidate);
        self.entries.iter().map(mass).sum::<f64>().max(1.0)
    }
}

/// Rounds away the digits of a probability that are far below the tolerance, which makes equal
/// probabilities equal.
#[inline]
pub fn round_to_tolerance(probability: f64, tolerance: f64) -> f64 {
    // Adding this rounds to a whole number, without a call into the maths library.
    const ROUNDER: f64 = 1.5 * (1_u64 << 52) as f64;
    let scale = if tolerance >= 1e-9 { 1e12 } else { 1e15 };
    ((probability.min(1.0) * scale + ROUNDER) - ROUNDER) / scale
}
