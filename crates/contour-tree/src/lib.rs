#![doc = include_str!("../README.md")]

mod classify;
mod critical;
mod depressions;
mod error;
mod gaussian_field;
mod height;
mod mesh;
mod pairs;
mod projection;
mod terrain;
mod tree;
mod worlds;

pub use classify::VertexKind;
pub use critical::CriticalPoints;
pub use depressions::Depressions;
pub use error::TerrainError;
pub use geom_core::{GeomError, IntoPosition, Point, geo_types};
pub use height::Height;
pub use mesh::Mesh;
pub use pairs::{PairAnswer, PairAnswers, PairOptions, RepresentativeTree, SampledTrees};
pub use terrain::Terrain;
pub use tree::{ContourTree, Skeleton, TreeEdge, TreeNode};
pub use uncertain_models::{ModelError, SampledOptions, Sampling};

type Result<T, E = TerrainError> = std::result::Result<T, E>;

/// What the other crates of geohaze need. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::error::MAX_WORLDS;
    pub use crate::projection::{Equirectangular, min_max};
}
