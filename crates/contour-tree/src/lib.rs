//! Terrains whose heights are uncertain.

mod classify;
mod error;
mod mesh;

pub use classify::VertexKind;
pub use error::TerrainError;
pub use mesh::Mesh;
pub use uncertain_models::SampledOptions;
