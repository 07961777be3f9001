//! Whether an object can be nearest, from its least distance and the greatest distances of the
//! others.

use std::cmp::Ordering;

use geom_core::internal::{CheckedMetric, Norm, OffsetDistance};

use super::flat_side::{FlatSide, flat_side};
use crate::{Component, Position};

/// Farther than any valid shape reaches.
pub const NO_LIMIT: f64 = 1e65;

/// The least or greatest distance to a component.
#[derive(Clone, Copy, Debug)]
pub struct ExtremeDistance<P> {
    /// The distance.
    pub distance: OffsetDistance<P>,
    /// Whether there is mass at exactly that distance, as there is for a site.
    pub has_mass: bool,
    /// The site, under a norm for which the distance is rounded.
    site: Option<P>,
}

impl<P: Position> ExtremeDistance<P> {
    /// The bound that a cut-off sets, which admits ties.
    #[inline]
    pub fn cut_off(query: &P, length: f64) -> Self {
        Self {
            distance: OffsetDistance::length(query, length.min(NO_LIMIT)),
            has_mass: true,
            site: None,
        }
    }

    fn compare_distance(&self, other: &Self, (metric, query): (&CheckedMetric, &P)) -> Ordering {
        match (&self.site, &other.site) {
            (Some(a), Some(b)) => metric.compare(query, a, b),
            _ => self.distance.compare(&other.distance, query),
        }
    }

    /// The order of greatest distances. One with mass admits ties, so it is the looser bound.
    pub fn compare(&self, other: &Self, from: (&CheckedMetric, &P)) -> Ordering {
        self.compare_distance(other, from)
            .then(self.has_mass.cmp(&other.has_mass))
    }

    /// Whether a component with this least distance can be nearest under the bound.
    pub fn beats(&self, bound: &Self, from: (&CheckedMetric, &P)) -> bool {
        match self.compare_distance(bound, from) {
            // A shape that covers the query still has no mass at distance zero.
            Ordering::Less => self.has_mass || bound.distance.value() > 0.0,
            Ordering::Equal => self.has_mass && bound.has_mass,
            Ordering::Greater => false,
        }
    }

    /// The distance, rounded up.
    pub fn rounded_up(&self) -> f64 {
        // Two valid sites can be nearer than 1e-42, and such a length has been read as zero.
        let flushed = if self.site.is_some() { 1e-42 } else { 0.0 };
        self.distance.value() * (1.0 + 2.0 * P::DISTANCE_SLACK) + flushed
    }
}

#[doc(hidden)]
impl<P: Position> Component<P> {
    /// The least and the greatest distance from a query. A shape that rounding leaves at one
    /// distance counts as a site there.
    #[inline]
    pub fn extreme_distances(&self, norm: Norm, query: &P, sigmas: f64) -> [ExtremeDistance<P>; 2] {
        let edge = |distance: OffsetDistance<P>, has_mass: bool, site: Option<P>| ExtremeDistance {
            distance,
            has_mass,
            site,
        };
        let [mut near, far] = self.distance_range(norm, query, sigmas);
        if self.shape.is_point() {
            return [edge(far, true, (norm != Norm::L2).then(|| self.centre())); 2];
        }
        if const { P::FLAT && P::DIMENSIONS > 1 } && norm != Norm::L2 {
            let rounding = 4.0 * P::DISTANCE_SLACK * far.value();
            if let Some(FlatSide { site, .. }) = flat_side(norm, self, query, sigmas) {
                let distance = OffsetDistance::length(query, norm.distance(query, &site));
                let near = edge(distance, true, Some(site));
                let is_all = far.value() <= near.distance.value() + rounding;
                return [near, if is_all { near } else { edge(far, false, None) }];
            }
            // Rounding must not let in a shape that only touches the bound.
            if near.value() > 0.0 {
                let margin = rounding.min(0.25 * (far.value() - near.value()));
                near = OffsetDistance::length(query, near.value() + margin);
            }
        }
        let has_mass = near.compare(&far, query).is_ge();
        [if has_mass { far } else { near }, far].map(|distance| edge(distance, has_mass, None))
    }
}
