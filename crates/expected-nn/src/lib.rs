#![doc = include_str!("../README.md")]

mod approximate;
mod diagram;
mod error;
mod euclidean;
mod general;
mod index;
mod objects;
mod planes;
mod ranking;
mod searcher;
mod structures;

pub use error::ExpectedError;
pub use geom_core::{
    Canvas, Diagram, DiagramError, Face, GeomError, IntoPosition, Metric, Point, Position,
    SpherePoint, geo_types,
};
pub use index::ExpectedIndex;
pub use ranking::{ExpectedHit, ExpectedOptions};
pub use searcher::ExpectedSearcher;
pub use spatial_index::{
    AcceptsQuery, Batch, BatchError, Method, MethodError, ParseMethodError, QueryIndex, Searcher,
};
pub use uncertain_models::{ModelError, Query, Uncertain, UncertainSet};
