#![doc = include_str!("../README.md")]

mod components;
mod error;
mod possible;
mod probable;
mod sampled;
mod search_balls;
mod voronoi;

pub use error::ProbabilisticError;
pub use geom_core::{
    Canvas, Diagram, DiagramError, Face, GeomError, IntoPosition, Metric, Point, Position,
    SpherePoint, geo_types,
};
pub use possible::{PossibleHit, PossibleIndex, PossibleOptions, PossibleSearcher};
pub use probable::{ProbableHit, ProbableIndex, ProbableOptions, ProbableSearcher};
pub use sampled::{SampledIndex, SampledSearcher};
pub use spatial_index::{
    AcceptsQuery, Batch, BatchError, Method, MethodError, ParseMethodError, QueryIndex, Searcher,
};
pub use uncertain_models::{ModelError, Query, SampledOptions, Sampling, Uncertain, UncertainSet};

/// Shared with the other geohaze crates, and free to change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::search_balls::{ChordScale, SupportTree, mean_balls, support_balls};
}
