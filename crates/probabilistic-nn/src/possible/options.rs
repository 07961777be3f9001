//! What a query for the possible neighbours asks for.

use geom_core::Metric;
use spatial_index::{Method, option_setters};
#[cfg(feature = "serde")]
use uncertain_models::internal::read;

/// What a query for the possible neighbours asks for. Values are checked when the options are used.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
#[must_use]
pub struct PossibleOptions {
    #[cfg_attr(feature = "serde", serde(deserialize_with = "read::sigmas"))]
    pub(super) truncate: Option<f64>,
    #[cfg_attr(feature = "serde", serde(deserialize_with = "read::length"))]
    pub(super) within: Option<f64>,
    pub(super) metric: Metric,
    pub(super) method: Method,
}

impl PossibleOptions {
    /// The defaults: every possible neighbour, however far, and an error if there are Gaussians.
    #[inline]
    pub fn new() -> Self {
        Self::default()
    }

    option_setters! {
        /// Ends each Gaussian that has no cut-off of its own at this many standard deviations: above 0,
        /// and at most 40. By default such a Gaussian is an error.
        truncate(sigmas: f64);
        /// Asks who can be nearest and at most this far away. By default there is no limit.
        within(distance: f64);
        /// Chooses how distance is measured. The default is [`Metric::L2`].
        metric(metric: Metric);
        /// Chooses how the answer is found. The default is [`Method::Auto`].
        method(method: Method);
    }
}
