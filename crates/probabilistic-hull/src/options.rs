//! How a question about the hull is answered.

use geom_core::internal::MEMORY_LIMIT;
use spatial_index::Method;
use uncertain_models::ModelError;
use uncertain_models::internal::ValidRange;
#[cfg(feature = "serde")]
use uncertain_models::internal::read;

/// How a [`HullIndex`](crate::HullIndex) answers. Values are checked when the options are used.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
#[must_use]
pub struct HullOptions {
    #[cfg_attr(feature = "serde", serde(deserialize_with = "read::tolerance"))]
    tolerance: Option<f64>,
    pub(crate) method: Method,
    #[cfg_attr(feature = "serde", serde(deserialize_with = "read::length"))]
    resolution: Option<f64>,
    max_memory: Option<u64>,
    max_steps: Option<u64>,
}

impl HullOptions {
    /// The defaults: probabilities and depths to within 1e-6.
    pub fn new() -> Self {
        Self::default()
    }

    spatial_index::option_setters! {
        /// Sets the absolute error allowed in a probability or a depth among continuous shapes: at least
        /// 1e-12, and below 1. The default is 1e-6. Answers among sites do not depend on it.
        tolerance(tolerance: f64);
        /// Chooses how a probability is found: [`Method::Scan`] sweeps round every object, and
        /// [`Method::Depth`] round the few that matter. The default is [`Method::Auto`].
        method(method: Method);
        /// Sets how far a drawn curve may be from the true one. The default is 1e-4 of the diagonal of
        /// the box round the objects.
        resolution(resolution: f64);
        /// Sets the most memory that a map or contours may take, in bytes. The default is 2 GiB.
        max_memory(bytes: u64);
        /// Sets the most work for one query in three dimensions or more, in steps of a few nanoseconds.
        /// The default is 2e9.
        max_steps(steps: u64);
    }

    pub(crate) fn checked_tolerance(&self) -> Result<f64, ModelError> {
        ValidRange::Tolerance.check("tolerance", self.tolerance.unwrap_or(1e-6))
    }

    pub(crate) fn checked_resolution(&self) -> Result<Option<f64>, ModelError> {
        let check = |value: f64| ValidRange::Positive.check("resolution", value);
        self.resolution.map(check).transpose()
    }

    pub(crate) fn memory_limit(&self) -> u64 {
        self.max_memory.unwrap_or(MEMORY_LIMIT)
    }

    pub(crate) fn step_limit(&self) -> u64 {
        self.max_steps.unwrap_or(2_000_000_000)
    }
}
