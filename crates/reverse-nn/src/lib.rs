#![doc = include_str!("../README.md")]

mod ball;
mod ball_set;
mod cache;
mod diagram;
mod distinct;
mod error;
mod hits;
mod index;
mod list_size;
mod nearest;
mod neighbours;
mod options;
mod plan;
mod quadtree;
mod searcher;

pub use error::ReverseError;
pub use geom_core::{
    Canvas, Diagram, DiagramError, Face, GeomError, IntoPosition, Metric, Point, Position,
    SpherePoint, geo_types,
};
pub use hits::ReverseHit;
pub use index::ReverseIndex;
pub use options::ReverseOptions;
pub use searcher::ReverseSearcher;
pub use spatial_index::{
    AcceptsQuery, Batch, BatchError, Method, MethodError, ParseMethodError, QueryIndex, Searcher,
};
pub use uncertain_models::ModelError;
