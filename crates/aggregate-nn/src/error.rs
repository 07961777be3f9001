//! Why a query was not answered.

use geom_core::GeomError;
use spatial_index::{BatchError, Method};
use uncertain_models::ModelError;

/// Why a query was not answered.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum AggregateError {
    /// The query is not a valid position.
    #[error("invalid query: {0}")]
    Query(#[from] GeomError),
    /// An option is outside its range.
    #[error(transparent)]
    Option(#[from] ModelError),
    /// The method answers some other question.
    #[error("the method {0} does not rank points against a group: use auto, tree or scan")]
    Method(Method),
    /// The queries of a batch cannot be answered as given.
    #[error(transparent)]
    Batch(#[from] BatchError),
}
