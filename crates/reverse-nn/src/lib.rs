#![doc = include_str!("../README.md")]

mod answer;
mod ball;
mod balls;
mod cache;
mod cells;
mod diagram;
mod error;
mod index;
mod lists;
mod nearest;
mod neighbours;
mod options;
mod plan;
mod searcher;
mod sites;

pub use answer::ReverseHit;
pub use error::ReverseError;
pub use geom_core::{
    Canvas, Diagram, DiagramError, Face, GeomError, IntoPosition, Metric, Point, Position,
    SpherePoint, geo_types,
};
pub use index::ReverseIndex;
pub use options::ReverseOptions;
pub use searcher::ReverseSearcher;
pub use spatial_index::{
    AcceptsQuery, Batch, BatchError, Method, MethodError, ParseMethodError, QueryIndex, Searcher,
};
pub use uncertain_models::ModelError;
