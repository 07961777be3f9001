//! How little and how much anything can cost whose centroid is in a box.

use geom_core::Position;
use geom_core::internal::Boxes;
use geom_core::internal::Embedding;
use numeric_core::simd::Lanes;

use super::PreparedQuery;
use super::distances::Probe;
use crate::UncertainSet;

/// What the boxes hold, which says how far the bounds must give way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BoxContents {
    /// Certain points.
    Points,
    /// Objects of one component.
    Shapes,
    /// Any objects.
    Mixtures,
}

impl BoxContents {
    /// What the objects of a set are.
    pub fn of<P: Position>(objects: &UncertainSet<P>) -> Self {
        match objects.centres.len() {
            _ if objects.is_certain() => Self::Points,
            components if components == objects.len() => Self::Shapes,
            _ => Self::Mixtures,
        }
    }
}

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
        let probe = Probe {
            path: self.path,
            norm: self.ruler.norm,
            is_flat: P::FLAT,
            greatest: farthest,
        };
        let keys = match farthest {
            _ if self.ruler.squared => self.of_squares(probe, boxes, rounding),
            true => self
                .greatest(probe, boxes, contents, -limit)
                .map(|cost| -cost - rounding),
            false => self
                .least(probe, boxes, contents, limit)
                .map(|cost| cost - rounding),
        };
        keys.map(|key| key - key.abs() * slack)
    }

    /// The cost is the blur plus the squared distance to the centroid, which is itself rounded.
    fn of_squares(&self, probe: Probe, boxes: &Boxes<'_>, rounding: f64) -> Lanes {
        let shift = rounding / self.total + self.centroid_error;
        let distances = probe.distances(boxes, self.centroid.axes());
        distances.zip(boxes.reaches, |distance, reach| match probe.greatest {
            true => -((distance + shift).powi(2) + reach * reach) * self.total - self.blur,
            false => ((distance - shift).max(0.0).powi(2) - shift * shift) * self.total + self.blur,
        })
    }

    fn least(&self, probe: Probe, boxes: &Boxes<'_>, contents: BoxContents, limit: f64) -> Lanes {
        let of_centres = if !self.slopes.is_empty() {
            self.slopes.extreme(self.path, boxes, false)
        } else if !P::FLAT || self.centres.len() == 1 {
            self.site_by_site(probe, boxes)
        } else if boxes.are_points() {
            self.by_tangents(boxes)
        } else {
            let to_centroid = probe.distances(boxes, self.centroid.axes());
            (self.by_tangents(boxes)).zip(&to_centroid, |cost, distance| {
                cost.max((distance - self.centroid_error) * self.total)
            })
        };
        self.tighten(probe, boxes, contents, of_centres, limit)
    }

    fn greatest(
        &self,
        probe: Probe,
        boxes: &Boxes<'_>,
        contents: BoxContents,
        limit: f64,
    ) -> Lanes {
        let of_centres = match self.slopes.is_empty() {
            true => self.site_by_site(probe, boxes),
            false => self.slopes.extreme(self.path, boxes, true),
        };
        let of_centroids = self.tighten(
            probe,
            boxes,
            contents,
            of_centres.map(|cost| cost + self.blur),
            limit,
        );
        let per_reach = P::UNIT * self.ruler.norm.stretch(P::DIMENSIONS) * self.total;
        of_centroids.zip(boxes.reaches, |cost, reach| cost + reach * per_reach)
    }

    /// The sum of the least or the greatest distances to the centres.
    fn site_by_site(&self, probe: Probe, boxes: &Boxes<'_>) -> Lanes {
        self.sites()
            .fold(Lanes::default(), |sums, (centre, weight)| {
                sums.zip(&probe.distances(boxes, centre.axes()), |sum, distance| {
                    sum + weight * distance
                })
            })
    }
}
