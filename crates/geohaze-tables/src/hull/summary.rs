//! The summaries of the hull.

use std::fmt;

/// What is said of the objects' convex hull as a whole.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum HullSummary {
    /// The beta-hull: what is common to all the convex sets that hold at least this much of every
    /// object. The row is `beta,area`.
    Beta(f64),
    /// The faces in which the probability of being in the hull stays the same, for discrete objects. Rows
    /// are `probability,area`.
    Map,
    /// Where the probability of being in the hull is at least each of these levels. Rows are
    /// `probability,area`, from the least level up.
    Contours(Vec<f64>),
    /// Where the depth is at least each of these levels. Rows are `depth,area`, from the least up.
    DepthRegions(Vec<f64>),
    /// The area of the hull in sampled worlds. Rows are `statistic,area`, for `mean`,
    /// `standard_error`, `p05`, `p50` and `p95`.
    Area,
}

/// The command that makes it.
impl fmt::Display for HullSummary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Beta(_) => "hull beta",
            Self::Map => "hull map",
            Self::Contours(_) => "hull map --levels",
            Self::DepthRegions(_) => "hull depth --levels",
            Self::Area => "hull area",
        })
    }
}
