//! What a query for probabilities asks for.

use geom_core::Metric;
use spatial_index::{Method, option_setters};
use uncertain_models::ModelError;
use uncertain_models::internal::ValidRange;
#[cfg(feature = "serde")]
use uncertain_models::internal::read;

/// What a query for probabilities asks for. Values are checked when the options are used.
///
/// ```
/// use probabilistic_nn::ProbableOptions;
///
/// let most_likely = ProbableOptions::new().k(1);
/// let at_least_one_in_ten = ProbableOptions::new().min_probability(0.1);
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
#[must_use]
pub struct ProbableOptions {
    pub(crate) k: Option<usize>,
    #[cfg_attr(feature = "serde", serde(deserialize_with = "read::tolerance"))]
    tolerance: Option<f64>,
    #[cfg_attr(feature = "serde", serde(deserialize_with = "read::probability"))]
    min_probability: Option<f64>,
    #[cfg_attr(feature = "serde", serde(deserialize_with = "read::length"))]
    pub(crate) within: Option<f64>,
    pub(crate) metric: Metric,
    pub(crate) method: Method,
}

impl ProbableOptions {
    /// The defaults: every object with a probability of at least 1e-6, to within 1e-6.
    pub fn new() -> Self {
        Self::default()
    }

    option_setters! {
        /// Keeps only the `k` most likely objects. By default all are kept.
        k(k: usize);
        /// Sets the absolute error allowed in each probability: at least 1e-12, and below 1. For shapes
        /// under Lp, or in three dimensions under any metric but L2, it must be at least 1e-8. The
        /// default is 1e-6, or 1e-3 where the answer is a numerical integral over an uncertain query:
        /// see [`ProbableSearcher::tolerance`](crate::ProbableSearcher::tolerance).
        tolerance(tolerance: f64);
        /// Leaves out objects whose computed probability is below this. The default is the
        /// tolerance. Even at 0, an object whose probability is below the tolerance may be left
        /// out.
        min_probability(probability: f64);
        /// Asks for the probability of being nearest and at most this far away. By default there is no
        /// limit.
        within(distance: f64);
        /// Chooses how distance is measured. The default is [`Metric::L2`].
        metric(metric: Metric);
        /// Chooses how the answer is found. The default is [`Method::Auto`].
        method(method: Method);
    }

    pub(super) fn checked_tolerance(&self) -> Result<Option<f64>, ModelError> {
        let check = |value: f64| ValidRange::Tolerance.check("tolerance", value);
        self.tolerance.map(check).transpose()
    }

    pub(crate) fn checked_min_probability(&self) -> Result<Option<f64>, ModelError> {
        let check = |value: f64| ValidRange::Probability.check("min_probability", value);
        self.min_probability.map(check).transpose()
    }
}
