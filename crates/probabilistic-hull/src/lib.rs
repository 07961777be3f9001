#![doc = include_str!("../README.md")]

mod area;
mod chart;
mod contours;
mod convex;
mod depth_index;
mod error;
mod index;
mod integral;
mod map;
mod options;
mod parts;
mod region;
mod sampled;
mod searcher;
mod sight;
mod space;
mod sweep;
mod zone;

pub use area::{HullArea, hull_area};
pub use error::HullError;
pub use geom_core::Hull;
pub use index::HullIndex;
pub use map::ProbabilityMap;
pub use options::HullOptions;
pub use sampled::{SampledHullIndex, SampledHullSearcher};
pub use searcher::HullSearcher;
pub use spatial_index::{BatchError, Method, MethodError};
pub use uncertain_models::{SampledOptions, Sampling};
pub use zone::Zone;
