//! The answers about pairs of points.

use crate::Sampling;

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
