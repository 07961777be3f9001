//! Centroid and variance.

use geom_core::internal::Embedding;
use numeric_core::DoubleDouble;

use crate::{Position, Uncertain};

impl<P: Position> Uncertain<P> {
    /// The mean position, given that the point exists.
    ///
    /// On the sphere it is the place above the mean of the centres' unit vectors, or the first
    /// centre if they cancel. For an object that never exists, the components count equally.
    pub fn centroid(&self) -> P {
        let centres = self.shares().map(|(part, share)| (part.centre, share));
        match self.components() {
            [only] => only.centre,
            all => P::project(ambient_mean(centres)).unwrap_or(all[0].centre),
        }
    }

    /// The mean squared distance from the [centroid](Self::centroid), given that the point exists.
    /// It is the sum of the variances along all axes.
    pub fn variance(&self) -> f64 {
        let centroid = self.centroid();
        let about_centroid = self.shares().map(|(part, share)| {
            share * (part.centre.distance(&centroid).powi(2) + part.shape.variance(P::DIMENSIONS))
        });
        about_centroid.sum()
    }
}

/// The mean of positions whose shares add up to 1. Each coordinate is off by at most 3 epsilons
/// of the mean size of that coordinate.
pub(crate) fn ambient_mean<P: Position>(
    parts: impl Iterator<Item = (P, f64)> + Clone,
) -> P::Ambient {
    P::Ambient::from_axes(|axis| {
        let terms = parts.clone().map(|(at, share)| share * at.axes()[axis]);
        terms.sum::<DoubleDouble>().value()
    })
}
