//! The ranges that parameters and options must lie in.

use geom_core::internal::CheckedMetric;
use geom_core::{Metric, Position, valid_number};

use crate::ModelError;

/// A range that a parameter must lie in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ValidRange {
    /// A length or a weight: 0 or more.
    Length,
    /// A length or a weight that may not be zero.
    Positive,
    /// A probability, from 0 to 1.
    Probability,
    /// A share of a probability that may be all of it, but not none.
    Share,
    /// An epsilon or a delta, strictly between 0 and 1.
    Fraction,
    /// The error allowed in a probability. Below 1e-12, rounding would exceed it.
    Tolerance,
    /// The number of standard deviations at which Gaussians are cut.
    Sigmas,
}

impl ValidRange {
    /// Checks the parameter with this name, and returns it as a valid number.
    #[inline]
    pub fn check(self, name: &'static str, value: f64) -> Result<f64, ModelError> {
        let check = |expected, allowed: fn(f64) -> bool| parameter(name, value, expected, allowed);
        match self {
            Self::Length => check("between 0 and 1e60", |x| x >= 0.0),
            Self::Positive => check("above 0 and at most 1e60", |x| x > 0.0),
            Self::Probability => check("between 0 and 1", |x| (0.0..=1.0).contains(&x)),
            Self::Share => check("above 0 and at most 1", |x| x > 0.0 && x <= 1.0),
            // A tiny delta is kept as it is, and does not read as zero.
            Self::Fraction if value > 0.0 && value < 1.0 => Ok(value),
            Self::Fraction => check("above 0 and below 1", |_| false),
            Self::Tolerance => check("at least 1e-12 and below 1", |x| (1e-12..1.0).contains(&x)),
            Self::Sigmas => check("above 0 and at most 40 sigmas", |x| x > 0.0 && x <= 40.0),
        }
    }
}

/// Checks that a parameter is a valid number and is `allowed`, which `expected` says in words.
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

/// Checks the epsilon of a ranking. Gives the factor by which an object must beat a distance to be
/// worth looking for.
#[inline]
pub fn valid_approximation(epsilon: Option<f64>, farthest: bool) -> Result<f64, ModelError> {
    let check = |value| ValidRange::Fraction.check("epsilon", value);
    let factor = 1.0 + epsilon.map_or(Ok(0.0), check)?;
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
    within.map_or(Ok(f64::INFINITY), |within| {
        ValidRange::Length.check("within", within)
    })
}
