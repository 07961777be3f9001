#![doc = include_str!("../README.md")]

mod candidates;
mod error;
mod group;
mod index;
mod line;
mod quadtree;
mod ranked;
mod searcher;
mod skyline;
mod structures;

pub use error::AggregateError;
pub use geom_core::{GeomError, IntoPosition, Metric, Point, Position, SpherePoint, geo_types};
pub use group::{AggregateQuery, Group};
pub use index::AggregateIndex;
pub use ranked::{AggregateHit, AggregateOptions, Ranked};
pub use searcher::AggregateSearcher;
pub use spatial_index::{
    AcceptsQuery, Batch, BatchError, Method, MethodError, ParseMethodError, QueryIndex, Searcher,
};
pub use uncertain_models::{ModelError, Query, Uncertain};
