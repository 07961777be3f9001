//! Terrains whose heights are uncertain.

mod classify;
mod error;
mod field;
mod height;
mod mesh;
mod terrain;
mod tree;
mod worlds;

pub use classify::VertexKind;
pub use error::TerrainError;
pub use height::Height;
pub use mesh::Mesh;
pub use terrain::Terrain;
pub use tree::{ContourTree, Skeleton, TreeEdge, TreeNode};
pub use uncertain_models::SampledOptions;
pub use worlds::Sampling;
