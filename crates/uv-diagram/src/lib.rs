#![doc = include_str!("../README.md")]

mod cell;
mod circles;
mod diagram;
mod drawing;
mod error;
mod index;
mod options;
mod partitions;
mod possible;

pub use cell::{UvCell, UvEdge, cell_size};
pub use diagram::UvDiagram;
pub use error::UvError;
pub use geom_core::{
    Canvas, Diagram, DiagramError, Face, GeomError, IntoPosition, Point, geo_types,
};
pub use index::{UvChance, UvEvent, UvExtent, UvHit, UvIndex, UvSearcher, UvSquare, UvTracker};
pub use options::{UvOptions, UvQueryOptions};
pub use partitions::Partitions;
pub use spatial_index::{AcceptsQuery, Batch, BatchError, QueryIndex, Searcher};
pub use uncertain_models::{ModelError, Uncertain, UncertainSet};

/// Shared with the benchmarks, and free to change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::cell::envelope::RadialEnvelope;
    pub use crate::circles::Circle;
}
