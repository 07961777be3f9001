//! The methods and their names.

use std::fmt;
use std::str::FromStr;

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
    /// The objects outside a region of great Tukey depth, for the probability of being in the hull.
    Depth,
}

impl Method {
    /// The name of every method, as [`Display`](fmt::Display) writes it and [`FromStr`] reads it.
    pub const NAMES: &'static [&'static str] = &[
        "auto",
        "scan",
        "tree",
        "monte-carlo",
        "power",
        "envelope",
        "skyline",
        "quadtree",
        "uv-index",
        "depth",
    ];

    /// Every method, in the order of declaration and of the names.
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
        formatter.write_str(Self::NAMES[*self as usize])
    }
}

/// ```
/// use spatial_index::Method;
///
/// assert_eq!("monte-carlo".parse(), Ok(Method::MonteCarlo));
/// for name in Method::NAMES {
///     assert_eq!(name.parse::<Method>().unwrap().to_string(), *name);
/// }
/// let error = "kd".parse::<Method>().unwrap_err().to_string();
/// assert!(error.starts_with("unknown method: use auto, scan, tree, "));
/// ```
impl FromStr for Method {
    type Err = ParseMethodError;

    fn from_str(text: &str) -> Result<Self, ParseMethodError> {
        let place = Self::NAMES.iter().position(|&name| name == text);
        place.map(|place| Self::ALL[place]).ok_or(ParseMethodError)
    }
}

/// A text that is none of the [names](Method::NAMES) of the methods.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown method: use {}", alternatives(&Method::ALL))]
#[non_exhaustive]
pub struct ParseMethodError;

/// The names, as in "auto, scan or tree".
pub(super) fn alternatives(methods: &[Method]) -> String {
    let names: Vec<String> = methods.iter().map(Method::to_string).collect();
    match names.split_last() {
        Some((last, rest @ [_, ..])) => format!("{} or {last}", rest.join(", ")),
        _ => names.concat(),
    }
}
