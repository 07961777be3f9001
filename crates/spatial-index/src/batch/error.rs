//! Why a batch of queries was not answered.

use geom_core::GeomError;

/// Why a batch of queries was not answered.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum BatchError {
    /// A query is not a valid position. This is the first such.
    #[error("invalid query at index {index}: {cause}")]
    #[non_exhaustive]
    Query {
        /// Its place in the batch, from 0.
        index: usize,
        /// What is wrong with it.
        cause: GeomError,
    },
    /// There is not one object to leave out for each query.
    #[error("there are {queries} queries, but {excluded} objects to leave out: give one for each")]
    #[non_exhaustive]
    Exclusions {
        /// The number of queries.
        queries: usize,
        /// The number of objects to leave out.
        excluded: usize,
    },
}
