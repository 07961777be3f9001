//! How an index is built, and what a query asks for.

use spatial_index::option_setters;
use uncertain_models::ModelError;
use uncertain_models::internal::{ValidRange, reach_in_sigmas, valid_within};

/// How an index or a diagram is built. Values are checked when the options are used.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
#[must_use]
pub struct UvOptions {
    truncate: Option<f64>,
    for_tolerance: Option<f64>,
    pub(crate) split_threshold: f64,
    pub(crate) node_budget: Option<usize>,
    pub(crate) leaf_size: usize,
    max_memory: Option<u64>,
}

impl UvOptions {
    /// The defaults, with which a Gaussian that has no cut-off is an error.
    pub fn new() -> Self {
        Self {
            truncate: None,
            for_tolerance: None,
            split_threshold: 0.8,
            node_budget: None,
            leaf_size: 24,
            max_memory: None,
        }
    }

    /// Ends each Gaussian that has no cut-off of its own at this many standard deviations: above 0,
    /// and at most 40.
    pub fn truncate(mut self, sigmas: f64) -> Self {
        (self.truncate, self.for_tolerance) = (Some(sigmas), None);
        self
    }

    /// Instead ends them far enough out for probabilities to this tolerance, which is at five to eight.
    pub fn for_tolerance(mut self, tolerance: f64) -> Self {
        (self.truncate, self.for_tolerance) = (None, Some(tolerance));
        self
    }

    option_setters! {
        /// A square is split only if one of its quadrants lists less than this share of its
        /// objects: from 0 to 1. The default is 0.8.
        split_threshold(share: f64);
        /// The most squares that are split. The default is the number of objects.
        node_budget(nodes: usize);
        /// A square that lists no more objects than this is not split. The default is 24.
        leaf_size(objects: usize);
        /// No square is split once the lists take this many bytes. The default is 300 an object,
        /// and 16 MB.
        max_memory(bytes: u64);
    }

    /// The most bytes for the lists of so many objects.
    pub(crate) fn list_bytes(&self, count: usize) -> u64 {
        self.max_memory.unwrap_or(300 * count as u64 + 16_000_000)
    }

    /// Where the Gaussians of so many objects end, if that is given.
    pub(crate) fn sigmas(&self, count: usize) -> Result<Option<f64>, ModelError> {
        ValidRange::Probability.check("split_threshold", self.split_threshold)?;
        Ok(match (self.truncate, self.for_tolerance) {
            (Some(sigmas), _) => Some(ValidRange::Sigmas.check("truncate", sigmas)?),
            (None, Some(tolerance)) => {
                let tolerance = ValidRange::Tolerance.check("tolerance", tolerance)?;
                Some(reach_in_sigmas(count, tolerance))
            }
            (None, None) => None,
        })
    }
}

impl Default for UvOptions {
    fn default() -> Self {
        Self::new()
    }
}

/// What a query asks for. Values are checked when the options are used.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
#[must_use]
pub struct UvQueryOptions {
    within: Option<f64>,
    tolerance: Option<f64>,
    min_probability: Option<f64>,
    k: Option<usize>,
}

/// The same, checked, with the defaults filled in.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CheckedUvOptions {
    pub(crate) within: f64,
    pub(crate) tolerance: f64,
    pub(crate) min_probability: f64,
    pub(crate) k: usize,
}

impl UvQueryOptions {
    /// The defaults: every possible neighbour, however far, and probabilities to within 1e-6.
    pub fn new() -> Self {
        Self::default()
    }

    option_setters! {
        /// Asks about being nearest and at most this far away. By default there is no limit.
        within(distance: f64);
        /// The absolute error allowed in a probability, from 1e-12 to below 1. The default is 1e-6.
        tolerance(tolerance: f64);
        /// Leaves out probabilities below this. The default is the tolerance.
        min_probability(probability: f64);
        /// Keeps only the `k` greatest probabilities. By default all are kept.
        k(k: usize);
    }

    #[inline]
    pub(crate) fn checked(&self) -> Result<CheckedUvOptions, ModelError> {
        let tolerance = ValidRange::Tolerance.check("tolerance", self.tolerance.unwrap_or(1e-6))?;
        Ok(CheckedUvOptions {
            within: valid_within(self.within)?,
            tolerance,
            min_probability: ValidRange::Probability
                .check("min_probability", self.min_probability.unwrap_or(tolerance))?,
            k: self.k.unwrap_or(usize::MAX),
        })
    }
}
