//! Ranking under any metric and against any query: by a scan, on the tree, on planes or from a list.

use geom_core::Position;
use geom_core::internal::{VerticalRay, in_plane};
use spatial_index::internal::{Frontier, Reaches};
use uncertain_models::internal::PreparedQuery;

use crate::approximate::ApproximateDiagram;
use crate::objects::IndexedObjects;
use crate::ranking::{Ranking, Score};
use crate::structures::PlaneStructure;

/// The search for one query, and the ranking that it fills.
pub(crate) struct GeneralSearch<'a, P: Position> {
    pub(crate) objects: &'a IndexedObjects<P>,
    pub(crate) prepared: &'a mut PreparedQuery<P>,
    pub(crate) ranking: &'a mut Ranking<P>,
    pub(crate) place: &'a P,
    pub(crate) excluded: Option<usize>,
    pub(crate) farthest: bool,
}

impl<P: Position> GeneralSearch<'_, P> {
    /// Measures every object. Returns the steps taken, as the other ways do.
    pub(crate) fn scan(&mut self) -> usize {
        for slot in self.objects.slots() {
            let cost = match self.objects.view(slot) {
                None => self.prepared.plain_cost(&self.objects.point(slot)),
                Some(view) => self.prepared.plain_mean_cost(&view),
            };
            self.offer(slot, cost);
        }
        self.objects.centroids.len()
    }

    /// Branch and bound. It gives up, and returns `None`, after more than `max_steps`.
    pub(crate) fn best_first(
        &mut self,
        frontier: &mut Frontier,
        max_steps: Option<usize>,
    ) -> Option<usize> {
        let (objects, none, farthest) = (self.objects, Reaches::default(), self.farthest);
        let deviations = farthest.then(|| objects.deviations());
        let tree = (&objects.centroids, deviations.unwrap_or(&none));
        frontier.restart_with(max_steps);
        for measured in 0..=max_steps.unwrap_or(usize::MAX) {
            let (prepared, limit) = (&self.prepared, self.ranking.limit());
            match frontier.pop(tree, limit, |boxes| {
                prepared.keys(boxes, objects.contents, farthest, limit)
            }) {
                Some(slot) => self.visit(slot),
                None => return (!frontier.has_given_up()).then(|| measured + frontier.opened()),
            };
        }
        None
    }

    /// Shoots a vertical ray through the planes, of which about so many will be `wanted`.
    pub(crate) fn shoot_ray(
        &mut self,
        planes: &PlaneStructure,
        wanted: usize,
        ray: &mut VerticalRay,
    ) -> usize {
        let limit = self.ranking.limit();
        match planes {
            PlaneStructure::Power(power) => {
                let centroid = self.prepared.centroid();
                power.search(&centroid, wanted, limit, ray, &mut |slot| self.visit(slot));
            }
            PlaneStructure::Envelope(envelope) => {
                let place = in_plane(self.place);
                envelope.search(place, limit, ray, &mut |slot| self.visit(slot));
            }
        }
        ray.steps
    }

    /// Measures the objects that the approximate diagram lists for the query's cell.
    pub(crate) fn listed(
        &mut self,
        diagram: &ApproximateDiagram<P>,
        frontier: &mut Frontier,
    ) -> usize {
        let (mut steps, cut_off) = (0, self.ranking.limit());
        let near_miss = cut_off * (1.0 + diagram.approximation.epsilon);
        let list = diagram.list(self.place, &mut steps);
        let slots = list.iter().map(|&slot| slot as usize);
        slots.clone().for_each(|slot| _ = self.visit(slot));
        // An object just past the cut-off may be standing in for one that is within it.
        let is_near_miss = |slot: usize| {
            let cost = self.cost(slot, f64::INFINITY);
            cost <= near_miss && cost >= cut_off * (1.0 - 2.0 * P::DISTANCE_SLACK)
        };
        if !self.ranking.is_full() && cut_off.is_finite() && slots.into_iter().any(is_near_miss) {
            self.ranking.clear();
            steps += self.best_first(frontier, None).unwrap_or(0);
        }
        steps
    }

    /// Offers the object in a slot, unless it cannot enter, and returns the new limit.
    fn visit(&mut self, slot: usize) -> f64 {
        let limit = if self.farthest {
            f64::INFINITY
        } else {
            self.ranking.limit()
        };
        let cost = self.cost(slot, limit);
        if cost.is_finite() {
            self.offer(slot, cost);
        }
        self.ranking.limit()
    }

    /// The cost of a slot, or if that is above the limit, any number that is.
    fn cost(&self, slot: usize, limit: f64) -> f64 {
        match self.objects.view(slot) {
            None => self.prepared.cost(&self.objects.point(slot)),
            Some(view) => self.prepared.mean_cost(&view, limit),
        }
    }

    fn offer(&mut self, slot: usize, expected_distance: f64) {
        let objects = self.objects;
        let site = self.prepared.sole_site().and(objects.sole_site(slot));
        let members = objects.members(slot, self.excluded);
        let score = Score::new(expected_distance, site);
        self.ranking.offer(self.place, score, members);
    }
}
