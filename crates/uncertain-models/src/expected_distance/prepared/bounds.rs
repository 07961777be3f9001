//! Lower and upper bounds on the cost of any object whose centroid is in a box.

use geom_core::Position;
use geom_core::internal::{Boxes, Embedding};
use numeric_core::simd::Lanes;

use super::box_distance::BoxDistance;
use super::query::{BoxContents, PreparedQuery};
use super::wide::BoxSearch;

impl<P: Position> PreparedQuery<P> {
    /// For each box, a key that is at most the cost of anything in it, or for the `farthest`,
    /// minus that cost. Keys above `limit` are not made any tighter.
    pub fn keys(
        &self,
        boxes: &Boxes<'_>,
        contents: BoxContents,
        farthest: bool,
        limit: f64,
    ) -> Lanes {
        // Sums over sites are rounded, and the arcsine is good to 1e-13. Means of shapes are good
        // to 1e-9.
        let is_discrete = contents == BoxContents::Points && self.shapes.is_empty();
        let slack =
            8.0 * self.centres.len() as f64 * f64::EPSILON + if is_discrete { 1e-12 } else { 2e-9 };
        let rounding = match self.sole_site() {
            Some(_) if P::FLAT && is_discrete => 0.0,
            _ => self.rounding(),
        };
        let measure = BoxDistance {
            level: self.level,
            norm: self.metric.norm,
            is_flat: P::FLAT,
            greatest: farthest,
        };
        let search = (measure, boxes, contents);
        let keys = match farthest {
            _ if self.metric.squared => self.of_squares(measure, boxes, rounding),
            true => self.greatest(search, -limit).map(|cost| -cost - rounding),
            false => self.least(search, limit).map(|cost| cost - rounding),
        };
        keys.map(|key| key - key.abs() * slack)
    }

    /// The cost is `spread_bound` plus the squared distance to the centroid, which is itself
    /// rounded.
    fn of_squares(&self, measure: BoxDistance, boxes: &Boxes<'_>, rounding: f64) -> Lanes {
        let shift = rounding / self.total + self.centroid_error;
        let distances = measure.distances(boxes, self.centroid.axes());
        distances.zip(boxes.reaches, |distance, reach| match measure.greatest {
            true => -((distance + shift).powi(2) + reach * reach) * self.total - self.spread_bound,
            false => {
                ((distance - shift).max(0.0).powi(2) - shift * shift) * self.total
                    + self.spread_bound
            }
        })
    }

    fn least(&self, search @ (measure, boxes, _): BoxSearch<'_>, limit: f64) -> Lanes {
        let of_centres = if P::FLAT && !self.separable.is_empty() {
            self.separable.extreme(self.level, boxes, false)
        } else if !P::FLAT || self.centres.len() == 1 {
            self.site_by_site(measure, boxes)
        } else if boxes.are_points() {
            self.by_tangents(boxes)
        } else {
            let to_centroid = measure.distances(boxes, self.centroid.axes());
            (self.by_tangents(boxes)).zip(&to_centroid, |cost, distance| {
                cost.max((distance - self.centroid_error) * self.total)
            })
        };
        self.tighten(search, of_centres, limit)
    }

    fn greatest(&self, search @ (measure, boxes, _): BoxSearch<'_>, limit: f64) -> Lanes {
        let of_centres = match self.separable.is_empty() {
            true => self.site_by_site(measure, boxes),
            false => self.separable.extreme(self.level, boxes, true),
        };
        let of_shapes = of_centres.map(|cost| cost + self.spread_bound);
        let of_centroids = self.tighten(search, of_shapes, limit);
        let per_reach = P::UNIT * self.metric.norm.stretch(P::DIMENSIONS) * self.total;
        of_centroids.zip(boxes.reaches, |cost, reach| cost + reach * per_reach)
    }

    /// The sum of the least or the greatest distances to the centres.
    fn site_by_site(&self, measure: BoxDistance, boxes: &Boxes<'_>) -> Lanes {
        self.sites().fold(Lanes::default(), |sums, (at, weight)| {
            let distances = measure.distances(boxes, at.axes());
            sums.zip(&distances, |sum, distance| sum + weight * distance)
        })
    }
}
