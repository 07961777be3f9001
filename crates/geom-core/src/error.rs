//! Why a number cannot be part of a position or a metric.

use crate::Metric;

/// The most items that a structure can number.
pub(crate) const MOST_ITEMS: usize = 1 << 29;

/// A coordinate or a metric that no geometry can be done with.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum GeomError {
    /// The number is NaN or infinite.
    #[error("{0} is not a finite number")]
    NotFinite(f64),
    /// The number is beyond the range in which the predicates are exact.
    #[error("{0:e} is too large: numbers may be at most 1e60 in size")]
    TooLarge(f64),
    /// The latitude is beyond a pole.
    #[error("latitude {0} is outside -90 to 90: are longitude and latitude swapped?")]
    Latitude(f64),
    /// The longitude is more than a full turn from Greenwich.
    #[error("longitude {0} is outside -360 to 360")]
    Longitude(f64),
    /// The vector that should name a place on the sphere does not have length 1.
    #[error("a position on the sphere needs a vector of length 1, not {0}")]
    NotUnit(f64),
    /// An Lp metric needs an exponent of at least 1.
    #[error("the exponent p is {0}, but must be at least 1: below that, Lp is not a metric")]
    Exponent(f64),
    /// The sphere has no axes to measure along.
    #[error("the metric {0} does not exist on the sphere, where distance is great-circle: use l2")]
    MetricOnSphere(Metric),
    /// A structure was given more items than it can number.
    #[error("{0} items are too many for this structure: the most is {most}", most = MOST_ITEMS)]
    TooMany(usize),
}
