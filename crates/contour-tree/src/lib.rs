//! Terrains whose heights are uncertain.

mod classify;
mod error;
mod mesh;
mod tree;

pub use classify::VertexKind;
pub use error::TerrainError;
pub use mesh::Mesh;
pub use tree::{ContourTree, Skeleton, TreeEdge, TreeNode};
pub use uncertain_models::SampledOptions;
