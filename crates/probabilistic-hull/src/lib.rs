//! Convex hulls of uncertain points.

mod area;
mod chart;
mod error;
mod options;
mod sampled;
mod space;

pub use area::{HullArea, hull_area};
pub use error::HullError;
pub use geom_core::Hull;
pub use options::HullOptions;
pub use sampled::{SampledHullIndex, SampledHullSearcher};
