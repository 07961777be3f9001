//! Terrains whose heights are uncertain, after chapter 6 of Zhang, "Geometric Computing over Uncertain Data".
//!
//! A [`Terrain`] is a [`Mesh`] with a [`Height`] at each vertex, and is flat within each triangle.
//!
//! | question | answer |
//! |---|---|
//! | How likely is each vertex to be a pit, a pass or a peak? | [`Terrain::critical`] |
//! | How likely is it to lie in a closed depression? | [`Terrain::depressions`] |
//! | How do the contours of one terrain join and split? | [`ContourTree`], and [`Terrain::representative`] |
//! | Are two points on one slope, and how much climbing parts them? | [`Terrain::pairs`], or [`SampledTrees`] |
//!
//! ```
//! use contour_tree::{Mesh, SampledOptions, Terrain};
//!
//! // The middle cell was measured 1 below the rest, with an error of 1.
//! let mesh = Mesh::raster([3, 3], [0.0, 60.0], [30.0, 30.0], |_| true)?;
//! let heights = vec![5.0, 5.0, 5.0, 5.0, 4.0, 5.0, 5.0, 5.0, 5.0];
//! let terrain = Terrain::gaussian(mesh, heights, 1.0)?;
//! let critical = terrain.critical(&SampledOptions::new(), |_, _| {})?;
//! assert!((0.4..0.45).contains(&critical.minimum()[4]));
//! # Ok::<(), contour_tree::TerrainError>(())
//! ```

mod classify;
mod critical;
mod depressions;
mod error;
mod field;
mod height;
mod mesh;
mod pairs;
mod terrain;
mod tree;
mod worlds;

pub use classify::VertexKind;
pub use critical::CriticalPoints;
pub use depressions::Depressions;
pub use error::TerrainError;
pub use height::Height;
pub use mesh::Mesh;
pub use pairs::{PairAnswer, PairAnswers, PairOptions, RepresentativeTree, SampledTrees};
pub use terrain::Terrain;
pub use tree::{ContourTree, Skeleton, TreeEdge, TreeNode};
pub use uncertain_models::SampledOptions;
pub use worlds::Sampling;
