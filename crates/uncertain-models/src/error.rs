//! Why numbers do not make a distribution.

use geom_core::internal::{CheckedMetric, Norm};
use geom_core::{GeomError, Metric, Position, valid_number};

use crate::PolygonError;

/// Numbers that describe no distribution, or no question about one.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ModelError {
    /// A position is not valid.
    #[error(transparent)]
    Position(#[from] GeomError),
    /// A parameter is not a [valid number](geom_core::valid_number), or is outside its range.
    #[error("{name} is {value:?}, but must be {expected}")]
    #[non_exhaustive]
    Parameter {
        /// What the parameter is called.
        name: &'static str,
        /// What was given.
        value: f64,
        /// The values allowed, in words.
        expected: &'static str,
    },
    /// The probabilities of one object add up to more than 1.
    #[error("the probabilities add up to {0}, which is more than 1")]
    ProbabilityAboveOne(f64),
    /// The weights cannot be normalised.
    #[error("the weights are all zero")]
    ZeroWeights,
    /// The metric is not one, or does not exist in this space.
    #[error(transparent)]
    Metric(GeomError),
    /// Rings do not make a polygon.
    #[error("invalid polygon: {0}")]
    Polygon(#[from] PolygonError),
    /// The weights of a histogram do not fill its rows.
    #[error("{cells} weights do not fill rows of {columns} cells")]
    #[non_exhaustive]
    Histogram {
        /// The number of weights.
        cells: usize,
        /// The number of cells in a row.
        columns: usize,
    },
    /// A mixture was given no parts.
    #[error("an object needs at least one position")]
    Empty,
    /// The shape does not exist in this number of dimensions.
    #[error("a {shape} does not exist in {dimensions}-dimensional space")]
    #[non_exhaustive]
    Dimensions {
        /// What the shape is called.
        shape: &'static str,
        /// The dimension of its centre.
        dimensions: usize,
    },
}

pub(crate) fn parameter(
    name: &'static str,
    value: f64,
    expected: &'static str,
    allowed: impl Fn(f64) -> bool,
) -> Result<f64, ModelError> {
    let checked = valid_number(value).ok().filter(|&value| allowed(value));
    checked.ok_or(ModelError::Parameter {
        name,
        value,
        expected,
    })
}

/// Checks a length or a weight.
pub fn valid_length(name: &'static str, value: f64) -> Result<f64, ModelError> {
    parameter(name, value, "between 0 and 1e60", |value| value >= 0.0)
}

/// Checks a length or a weight that may not be zero.
pub fn valid_positive(name: &'static str, value: f64) -> Result<f64, ModelError> {
    parameter(name, value, "above 0 and at most 1e60", |value| value > 0.0)
}

/// Checks a share of a probability that may be all of it, but not none.
pub fn valid_share(name: &'static str, value: f64) -> Result<f64, ModelError> {
    parameter(name, value, "above 0 and at most 1", |value| {
        value > 0.0 && value <= 1.0
    })
}

/// Checks the error allowed in a probability. Below 1e-12, rounding would exceed it.
pub fn valid_tolerance(value: f64) -> Result<f64, ModelError> {
    let allowed = |value| (1e-12..1.0).contains(&value);
    parameter("tolerance", value, "at least 1e-12 and below 1", allowed)
}

/// The least tolerance for shapes under a norm. A curved ball other than a circle, or any but a
/// sphere in three dimensions, is itself only found by an integral.
pub fn least_tolerance<P: Position>(norm: Norm) -> f64 {
    match (norm, P::DIMENSIONS) {
        (Norm::L2, _) | (Norm::L1 | Norm::LInfinity, 2) => 1e-12,
        _ => 1e-8,
    }
}

/// Checks a tolerance against the [`least_tolerance`].
pub fn valid_tolerance_under<P: Position>(norm: Norm, value: f64) -> Result<f64, ModelError> {
    let allowed = |value| value >= least_tolerance::<P>(norm);
    parameter(
        "tolerance",
        value,
        "at least 1e-8 for shapes under this metric",
        allowed,
    )
}

/// Checks a threshold on probabilities.
pub fn valid_probability(name: &'static str, value: f64) -> Result<f64, ModelError> {
    parameter(name, value, "between 0 and 1", |value| {
        (0.0..=1.0).contains(&value)
    })
}

/// Checks an epsilon or a delta.
pub fn valid_fraction(name: &'static str, value: f64) -> Result<f64, ModelError> {
    let expected = "above 0 and below 1";
    let checked = Some(value).filter(|&value| value > 0.0 && value < 1.0);
    checked.ok_or(ModelError::Parameter {
        name,
        value,
        expected,
    })
}

/// Checks the epsilon of a ranking. Gives the factor by which an object must beat a distance to be
/// worth looking for.
#[inline]
pub fn valid_approximation(epsilon: Option<f64>, farthest: bool) -> Result<f64, ModelError> {
    let factor = 1.0 + epsilon.map_or(Ok(0.0), |value| valid_fraction("epsilon", value))?;
    Ok(if farthest { factor } else { factor.recip() })
}

/// Checks that a metric exists among positions of this kind.
#[inline]
pub fn valid_metric<P: Position>(metric: Metric) -> Result<CheckedMetric, ModelError> {
    CheckedMetric::new::<P>(metric).map_err(ModelError::Metric)
}

/// Checks a distance cut-off. None is infinity.
#[inline]
pub fn valid_within(within: Option<f64>) -> Result<f64, ModelError> {
    within.map_or(Ok(f64::INFINITY), |within| valid_length("within", within))
}
