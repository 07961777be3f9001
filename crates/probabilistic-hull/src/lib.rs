#![doc = include_str!("../README.md")]

mod area;
mod contours;
mod convex;
mod depth_index;
mod error;
mod hemisphere;
mod index;
mod integral;
mod level;
mod map;
mod options;
mod parts;
mod planar;
mod projection;
mod region;
mod sampled;
mod searcher;
mod space;
mod sweep;
mod vector;
mod view;
mod zone;

pub use area::{HullArea, hull_area};
pub use error::HullError;
pub use geom_core::{
    DiagramError, GeomError, Hull, IntoPosition, Point, Position, SpherePoint, geo_types,
};
pub use index::HullIndex;
pub use map::ProbabilityMap;
pub use options::HullOptions;
pub use sampled::{SampledHullIndex, SampledHullSearcher};
pub use searcher::HullSearcher;
pub use spatial_index::{
    AcceptsQuery, Batch, BatchError, Method, MethodError, QueryIndex, Searcher,
};
pub use uncertain_models::{ModelError, Query, SampledOptions, Sampling, Uncertain, UncertainSet};
pub use zone::Zone;

type Result<T, E = HullError> = std::result::Result<T, E>;
