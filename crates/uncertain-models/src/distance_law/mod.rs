//! The distribution of the distance from a query to one uncertain point.

mod chebyshev;
pub(crate) mod density;
pub(crate) mod tabulation;

use std::slice;

use density::{DistanceDensity, NodeRadii};
use numeric_core::simd::{SimdBase, SimdLevel, f64x8};
use numeric_core::{DoubleDouble, dispatch};

use crate::nearest::probabilities_within;
use crate::shapes::gaussian::MOST_SIGMAS;
use crate::shapes::polygon::MonotoneEdge;
use crate::valid_range::ValidRange;
use crate::{Component, IntoPosition, ModelError, Position, Uncertain};

const TOLERANCE: f64 = 1e-12;

/// The distribution of the Euclidean distance from a certain query to an [`Uncertain`] point.
///
/// An absent point is at no distance, so the total mass is the probability that the point exists.
///
/// ```
/// use uncertain_models::Uncertain;
///
/// let disk = Uncertain::disk([0.0, 0.0], 2.0)?;
/// let law = disk.distance_law([0.0, 0.0])?;
/// assert!((law.probability_within(1.0)? - 0.25).abs() < 1e-12);
/// assert!((law.density(1.0)? - 0.5).abs() < 1e-12);
/// # Ok::<(), uncertain_models::ModelError>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct DistanceLaw<'a, P> {
    object: &'a Uncertain<P>,
    query: P,
}

impl<P: Position> Uncertain<P> {
    /// The distribution of the distance from the query.
    ///
    /// # Errors
    ///
    /// If the query is not a valid position.
    pub fn distance_law(
        &self,
        query: impl IntoPosition<Position = P>,
    ) -> Result<DistanceLaw<'_, P>, ModelError> {
        let (object, query) = (self, query.into_position()?);
        Ok(DistanceLaw { object, query })
    }
}

impl<P: Position> DistanceLaw<'_, P> {
    /// The probability that the point exists and is at most this far away, to within 1e-12.
    ///
    /// # Errors
    ///
    /// If the distance is negative or not a valid number.
    pub fn probability_within(&self, distance: f64) -> Result<f64, ModelError> {
        let within = ValidRange::Length.check("distance", distance)?;
        Ok(probabilities_within(slice::from_ref(self.object), &self.query, TOLERANCE, within)[0])
    }

    /// The rate at which [`probability_within`](Self::probability_within) grows at this distance.
    /// Sites make it jump instead, and add nothing here.
    ///
    /// # Errors
    ///
    /// If the distance is negative or not a valid number.
    pub fn density(&self, distance: f64) -> Result<f64, ModelError> {
        let at = DoubleDouble::new(ValidRange::Length.check("distance", distance)?);
        let of_part = |part: &Component<P>| {
            let (to_centre, mut edges) = (self.query.precise_distance(&part.centre), Vec::new());
            let relative = part.query_offset(&self.query, to_centre.value());
            let law =
                DistanceDensity::new(&part.shape, &relative, to_centre, MOST_SIGMAS, &mut edges)?;
            Some(part.probability * density_at(&law, &edges, at))
        };
        let densities = self.object.components().iter().filter_map(of_part);
        Ok(densities.fold(0.0, |sum, part| sum + part))
    }
}

fn density_at(law: &DistanceDensity, monotone_edges: &[MonotoneEdge], at: DoubleDouble) -> f64 {
    if at < law.start || at > law.end {
        return 0.0;
    }
    dispatch!(SimdLevel::active(), simd => law.density::<_, true>(simd, &NodeRadii::new(at, [f64x8::splat(simd, 0.0); 2]), monotone_edges)[0][0])
}
