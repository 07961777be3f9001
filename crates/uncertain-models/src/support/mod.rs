//! Where an uncertain point can be.

mod distance_range;
pub(crate) mod domain;
pub(crate) mod extreme_distance;
pub(crate) mod flat_side;
mod norm_extremes;

use geom_core::internal::{Norm, OffsetDistance};

use crate::valid_range::ValidRange;
use crate::{IntoPosition, ModelError, Position, Uncertain};

/// The closed set of positions that an uncertain point can take: the union of its sites, disks,
/// ellipses and polygons.
///
/// ```
/// use uncertain_models::Uncertain;
///
/// let buoy = Uncertain::gaussian([0.0, 0.0], 2.0)?;
/// assert!(buoy.support().is_none());
/// let support = buoy.truncated_support(3.0)?;
/// assert_eq!(support.distance_range([10.0, 0.0])?, 4.0..=16.0);
/// # Ok::<(), uncertain_models::ModelError>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Support<'a, P> {
    object: &'a Uncertain<P>,
    sigmas: f64,
}

impl<P: Position> Uncertain<P> {
    /// Where the point can be, or `None` if that is everywhere.
    pub fn support(&self) -> Option<Support<'_, P>> {
        let (object, sigmas) = (self, 0.0);
        self.is_bounded().then_some(Support { object, sigmas })
    }

    /// Where the point can be if each Gaussian that has no cut-off of its own ends at `sigmas`
    /// standard deviations: on a circle, an ellipse, or their like in one and three dimensions.
    ///
    /// # Errors
    ///
    /// Unless `sigmas` is above 0 and at most 40, beyond which no `f64` holds the mass cut off.
    pub fn truncated_support(&self, sigmas: f64) -> Result<Support<'_, P>, ModelError> {
        let (object, sigmas) = (self, ValidRange::Sigmas.check("truncate", sigmas)?);
        Ok(Support { object, sigmas })
    }
}

impl<P: Position> Support<'_, P> {
    /// The least and the greatest distance from the query.
    ///
    /// # Errors
    ///
    /// If the query is not a valid position.
    pub fn distance_range(
        &self,
        query: impl IntoPosition<Position = P>,
    ) -> Result<std::ops::RangeInclusive<f64>, ModelError> {
        let widen = |(least, greatest): (f64, f64), [near, far]: [OffsetDistance<P>; 2]| {
            (least.min(near.value()), greatest.max(far.value()))
        };
        let ranges = self.ranges(query.into_position()?);
        let (least, greatest) = ranges.fold((f64::INFINITY, 0.0), widen);
        Ok(least.max(0.0)..=greatest)
    }

    /// Whether the point can be here. This is exact for sites and disks in flat space, and good to
    /// rounding error for other shapes and on the sphere.
    ///
    /// # Errors
    ///
    /// If the place is not a valid position.
    pub fn contains(&self, place: impl IntoPosition<Position = P>) -> Result<bool, ModelError> {
        let place = place.into_position()?;
        let zero = OffsetDistance::length(&place, 0.0);
        let mut ranges = self.ranges(place);
        Ok(ranges.any(|[near, _]| near.compare(&zero, &place).is_le()))
    }

    /// A radius about the [centroid](Uncertain::centroid) that holds the whole support.
    pub fn radius(&self) -> f64 {
        let ranges = self.ranges(self.object.centroid());
        ranges.map(|[_, far]| far.value()).fold(0.0, f64::max)
    }

    fn ranges(&self, query: P) -> impl Iterator<Item = [OffsetDistance<P>; 2]> {
        let parts = self.object.components().iter();
        parts.map(move |part| part.distance_range(Norm::L2, &query, self.sigmas))
    }
}
