//! The ways of answering a query.

mod error;
mod fit;
mod ledger;

use std::fmt;

pub use error::{MethodError, check_method, check_size, too_many};
pub use fit::{RankingTask, SupportKind};
pub use geom_core::internal::MEMORY_LIMIT;
pub use ledger::BuildBudget;

/// How a query is answered. Every method gives the same answer, within its stated error.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Method {
    /// The tree, until the queries have shown that an exact structure with a guarantee would pay.
    #[default]
    Auto,
    /// The definition: look at every object.
    Scan,
    /// Branch and bound on the packed tree.
    Tree,
    /// Counting in sampled worlds, which takes an index of its own.
    MonteCarlo,
    /// Power diagrams, for squared Euclidean distance in the plane.
    Power,
    /// Lower envelopes of planes, for discrete objects under L1 or L-infinity in the plane.
    Envelope,
    /// Skylines, for certain points and a group under L1 or L-infinity in the plane.
    Skyline,
    /// A compressed quadtree. It is exact for reverse queries, and otherwise needs an epsilon.
    Quadtree,
    /// The UV-index of who can be nearest in each square, for certain queries in the plane under L2.
    UvIndex,
    /// The objects outside a region of great Tukey depth, for the chance of being in the hull.
    Depth,
}

impl Method {
    /// Every method.
    #[doc(hidden)]
    pub const ALL: [Self; 10] = [
        Self::Auto,
        Self::Scan,
        Self::Tree,
        Self::MonteCarlo,
        Self::Power,
        Self::Envelope,
        Self::Skyline,
        Self::Quadtree,
        Self::UvIndex,
        Self::Depth,
    ];
}

impl fmt::Display for Method {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Auto => "auto",
            Self::Scan => "scan",
            Self::Tree => "tree",
            Self::MonteCarlo => "monte-carlo",
            Self::Power => "power",
            Self::Envelope => "envelope",
            Self::Skyline => "skyline",
            Self::Quadtree => "quadtree",
            Self::UvIndex => "uv-index",
            Self::Depth => "depth",
        })
    }
}
