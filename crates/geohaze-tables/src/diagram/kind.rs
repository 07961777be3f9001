//! The kinds of diagram.

use std::fmt;

/// What the regions of a diagram mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DiagramKind {
    /// Where each object has the least expected distance. Rows are `id,area`. With `k`, where each
    /// set of k objects has the least, and rows are `ids,area`.
    Expected,
    /// Where each object can be nearest. These cells overlap. Rows are `id,area`.
    Uv,
    /// Where each object is sure to be nearest. Rows are `id,area`.
    Guaranteed,
    /// Where each object is the likeliest to be nearest. Rows are `id,area`.
    MostLikely,
    /// Where each object's probability of being nearest reaches `min_probability`. Rows are `id,area`.
    Threshold,
    /// Where each set of objects is those that can be nearest. Rows are `ids,area`.
    Partitions,
    /// Where each set of objects is those that would have a new point as their nearest. Anything
    /// uncertain is taken at its centroid. Rows are `ids,area`.
    Reverse,
    /// Where discrete objects' probabilities of being nearest stay the same. Rows are
    /// `ids,probabilities,area`.
    Probabilities,
}

impl DiagramKind {
    /// Every kind. Later releases may have more.
    pub const ALL: &[Self] = &[
        Self::Expected,
        Self::Uv,
        Self::Guaranteed,
        Self::MostLikely,
        Self::Threshold,
        Self::Partitions,
        Self::Reverse,
        Self::Probabilities,
    ];

    /// Whether it needs bounded shapes, so that Gaussians are cut off.
    pub(super) fn is_truncated(self) -> bool {
        matches!(self, Self::Uv | Self::Guaranteed | Self::Partitions)
    }
}

impl fmt::Display for DiagramKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Expected => "expected",
            Self::Uv => "uv",
            Self::Guaranteed => "guaranteed",
            Self::MostLikely => "most-likely",
            Self::Threshold => "threshold",
            Self::Partitions => "partitions",
            Self::Reverse => "reverse",
            Self::Probabilities => "probabilities",
        })
    }
}
