#![doc = include_str!("../README.md")]

// One folder a question.
mod diagram;
mod hull;
mod nearest;
mod possible;
mod probable;
mod reverse;
mod terrain;
mod track;

// What the questions share.
mod cancel;
mod columns;
mod engine;
mod error;
mod format;
mod index;
mod join;
mod notices;
mod observer;
mod options;
mod picture;
mod position;
mod question;
mod window;

pub use cancel::{CancellablePool, Cancelled};
pub use diagram::{DiagramKind, diagram};
pub use engine::Answers;
pub use error::JoinError;
pub use geom_core::Metric;
pub use hull::{HullSummary, hull_summary};
pub use index::TableIndex;
pub use join::{Queries, join};
pub use observer::{Observer, Timing};
pub use options::{AnyQuestion, Options};
pub use question::Question;
pub use spatial_index::Method;
pub use terrain::{
    TerrainFault, TerrainFiles, TerrainQuestion, TerrainRaster, raster_summary, terrain,
    terrain_raster,
};
pub use uncertain_io as io;

/// The options of [`join`].
pub type JoinOptions = Options<Question>;
/// The options of [`diagram`].
pub type DiagramOptions = Options<DiagramKind>;
/// The options of [`hull_summary`].
pub type HullSummaryOptions = Options<HullSummary>;
/// The options of [`terrain`] and [`terrain_raster`].
pub type TerrainOptions = Options<TerrainQuestion>;

/// What the Python package needs to take arrays, and to join tables in parts. It may change in any
/// release.
#[doc(hidden)]
pub mod internal {
    pub use crate::engine::SetSummary;
    pub use crate::index::QueryPoints;
    pub use crate::join::shared_space;
}
