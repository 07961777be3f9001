//! Why a query was not answered.

use geom_core::{DiagramError, GeomError};
use spatial_index::{BatchError, MethodError};
use uncertain_models::ModelError;

/// Why a query was not answered.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ProbabilisticError {
    /// The query is not a valid position.
    #[error("invalid query: {0}")]
    Query(#[from] GeomError),
    /// An option is outside its range.
    #[error(transparent)]
    Option(#[from] ModelError),
    /// The queries of a batch cannot be answered as given.
    #[error(transparent)]
    Batch(#[from] BatchError),
    /// The possible neighbours were asked for, but a Gaussian can be anywhere. The option
    /// [`truncate`](crate::PossibleOptions::truncate) ends it.
    #[error("a Gaussian can be nearest to anything: cut it off with the `truncate` option")]
    Unbounded,
    /// The method needs another index, or answers another question.
    #[error(transparent)]
    Method(#[from] MethodError),
    /// The integral over an uncertain query was given up, after millions of nodes. A larger
    /// [`tolerance`](crate::ProbableOptions::tolerance) takes fewer.
    #[error(
        "the integral over the query at index {query} did not reach a tolerance of {tolerance:e}: allow a larger one"
    )]
    #[non_exhaustive]
    Unresolved {
        /// Its place in the batch, or 0 for a single query.
        query: usize,
        /// The error that was allowed.
        tolerance: f64,
    },
    /// The sampled worlds would take more memory than the option `max_memory` allows. A larger
    /// `epsilon` takes fewer.
    #[error(
        "{worlds} sampled worlds would take {:.3} GB, and the limit is {:.3} GB: allow a larger epsilon or more memory, or use the exact method, which is linear in size",
        *bytes as f64 / 1e9,
        *limit as f64 / 1e9
    )]
    #[non_exhaustive]
    TooLarge {
        /// The number of worlds that epsilon and delta call for.
        worlds: u64,
        /// An estimate of their size.
        bytes: u64,
        /// The size that is allowed.
        limit: u64,
    },
    /// A diagram was not drawn.
    #[error(transparent)]
    Diagram(#[from] DiagramError),
}
