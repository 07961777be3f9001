//! The ways of answering a query.

use std::fmt;

/// How a query is answered. Every method gives the same answer, within its stated error.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Method {
    /// Whichever is usually fastest.
    #[default]
    Auto,
    /// The definition: look at every object.
    Scan,
    /// Branch and bound on the packed tree.
    Tree,
    /// Counting in sampled worlds, which takes an index of its own.
    MonteCarlo,
}

impl fmt::Display for Method {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Auto => "auto",
            Self::Scan => "scan",
            Self::Tree => "tree",
            Self::MonteCarlo => "monte-carlo",
        })
    }
}
