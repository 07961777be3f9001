//! Why an index was not built, or a query not answered.

use geom_core::{DiagramError, GeomError};
use spatial_index::BatchError;
use uncertain_models::ModelError;

/// Why an index was not built, or a query not answered.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum UvError {
    /// The query is not a valid position.
    #[error("invalid query: {0}")]
    Query(#[from] GeomError),
    /// An option is outside its range.
    #[error(transparent)]
    Option(#[from] ModelError),
    /// The queries of a batch cannot be answered as given.
    #[error(transparent)]
    Batch(#[from] BatchError),
    /// A diagram was not drawn.
    #[error(transparent)]
    Diagram(#[from] DiagramError),
    /// A Gaussian can be anywhere, so its cell is the whole plane. The option
    /// [`truncate`](crate::UvOptions::truncate) ends it.
    #[error("a Gaussian can be nearest to anything: cut it off with the `truncate` option")]
    Unbounded,
    /// The Gaussians were cut off too near for probabilities at this tolerance. The option
    /// [`for_tolerance`](crate::UvOptions::for_tolerance) ends them farther out.
    #[error(
        "the index ends Gaussians at {sigmas} sigmas, which is too near for a tolerance of {tolerance:e}: build it with the option `for_tolerance`"
    )]
    #[non_exhaustive]
    Truncated {
        /// Where they end.
        sigmas: f64,
        /// The error that was allowed.
        tolerance: f64,
    },
    /// There are more than 2^29 objects.
    #[error(transparent)]
    TooMany(GeomError),
}
