//! What is asked about pairs of points, and the answers.

#[cfg(feature = "serde")]
use uncertain_models::internal::read;

use crate::{SampledOptions, Sampling};

/// What is asked about pairs of points, and how well. Values are checked when the options are used.
///
/// For each pair, except with probability delta, both probabilities are within epsilon, and the expected
/// distance is within epsilon times the terrain's [`range`](crate::Terrain::range).
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
#[must_use]
pub struct PairOptions {
    #[cfg_attr(feature = "serde", serde(deserialize_with = "read::length"))]
    pub(super) at_least: Option<f64>,
    pub(super) relative: bool,
    pub(super) sampled: SampledOptions,
}

impl PairOptions {
    /// The defaults: an epsilon of 0.02 and a delta of 0.05.
    pub fn new() -> Self {
        Self::default()
    }

    spatial_index::option_setters! {
        /// Asks also for the probability that the distance is at least this.
        at_least(distance: f64);
        /// Allows the expected distance an error of epsilon times itself and three ranges, for a quarter of
        /// the worlds. By default it is epsilon times one range.
        relative(relative: bool);
        /// Sets epsilon, delta, the seed, and the memory that stored trees may take.
        sampled(sampled: SampledOptions);
    }
}

/// The relation of two points in the contour tree. On different islands they share no edge, and have no
/// distance.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct PairAnswer {
    /// The probability that they [lie on one edge](crate::ContourTree::share_edge).
    pub same_edge: f64,
    /// The mean of their [distance](crate::ContourTree::distance).
    pub expected_distance: Option<f64>,
    /// The most that that is off, except with probability delta. It is zero if nothing was sampled.
    pub distance_error: Option<f64>,
    /// The probability that their distance is at least that of the options, if they have one.
    pub at_least: Option<f64>,
}

/// The answers for some pairs of points.
#[derive(Clone, Debug, PartialEq)]
pub struct PairAnswers {
    pub(super) pairs: Vec<PairAnswer>,
    pub(super) sampling: Option<Sampling>,
}

impl PairAnswers {
    /// An answer for each pair, in their order.
    pub fn pairs(&self) -> &[PairAnswer] {
        &self.pairs
    }

    /// How the worlds were drawn, unless the answers are exact.
    pub fn sampling(&self) -> Option<Sampling> {
        self.sampling
    }
}
