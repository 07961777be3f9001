//! The questions that are asked for each query, and how their results are named.

use std::fmt;

/// What is asked for each query.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Question {
    /// The probability that each object is nearest. Rows are `query,rank,id,probability`.
    Probable,
    /// The objects of least expected distance. Rows are `query,rank,id,expected_distance`.
    Nearest,
    /// The objects that can be nearest. Rows are `query,id`.
    Possible,
    /// The objects of greatest expected distance. Rows are as for `Nearest`.
    Farthest,
    /// The objects that would have the query among their k nearest, in input order. Anything
    /// uncertain is taken at its centroid. Rows are `query,id,distance`.
    Reverse,
    /// The changes to the objects that can be nearest, as the queries are visited in order. Rows are
    /// `query,event,id`, where an event is `leave` or `enter`. It takes the options of `Possible`.
    Track,
    /// The probability that the query is in the objects' convex hull. A query with a continuous shape
    /// is taken at its centroid, except by Monte Carlo. Rows are `query,probability`.
    HullProbability,
    /// The least probability mass of the objects in a closed half-plane that holds the query. A query
    /// with a continuous shape is taken at its centroid. Rows are `query,depth`.
    HullDepth,
}

/// The words of a question.
pub(crate) struct Labels {
    name: &'static str,
    pub(crate) columns: &'static [&'static str],
    /// The title of its picture.
    pub(crate) title: &'static str,
    /// What a line from a query to an object means there.
    pub(crate) link: &'static str,
}

impl Question {
    /// Every question. Later releases may have more.
    pub const ALL: &[Self] = &[
        Self::Probable,
        Self::Nearest,
        Self::Farthest,
        Self::Possible,
        Self::Reverse,
        Self::Track,
        Self::HullProbability,
        Self::HullDepth,
    ];

    pub(crate) fn labels(self) -> Labels {
        const RANKING: &[&str] = &["query", "rank", "id", "expected_distance"];
        let (name, columns, title, link): (_, &[_], _, _) = match self {
            Self::Probable => (
                "probable",
                &["query", "rank", "id", "probability"],
                "How likely is each object to be the nearest?",
                "may be nearest; the wider, the likelier",
            ),
            Self::Nearest => (
                "nearest",
                RANKING,
                "Which objects are nearest on average?",
                "nearest on average",
            ),
            Self::Farthest => (
                "farthest",
                RANKING,
                "Which objects are farthest on average?",
                "farthest on average",
            ),
            Self::Possible => (
                "possible",
                &["query", "id"],
                "Which objects can be the nearest?",
                "can be nearest",
            ),
            Self::Reverse => (
                "reverse",
                &["query", "id", "distance"],
                "Which objects would have the query as a nearest neighbour?",
                "would have it as a nearest neighbour",
            ),
            Self::Track => ("track", &["query", "event", "id"], "", ""),
            Self::HullProbability => (
                "hull probability",
                &["query", "probability"],
                "How likely is each query to be in the hull?",
                "",
            ),
            Self::HullDepth => (
                "hull depth",
                &["query", "depth"],
                "How deep among the objects is each query?",
                "",
            ),
        };
        Labels {
            name,
            columns,
            title,
            link,
        }
    }

    /// Whether it is about the objects as a whole, so that a query has one row, with no object.
    pub(crate) fn is_of_hull(self) -> bool {
        matches!(self, Self::HullProbability | Self::HullDepth)
    }
}

impl fmt::Display for Question {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.labels().name)
    }
}
