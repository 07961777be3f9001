//! Convex hulls of uncertain points, after chapter 5 of Zhang, "Geometric Computing over Uncertain Data".
//!
//! | question | answer |
//! |---|---|
//! | How likely is this place to be in the hull? | [`HullIndex::query`], or by sampling, [`SampledHullIndex`] |
//! | Where is it how likely? | [`HullIndex::map`] and [`HullIndex::contours`] |
//! | How deep among the objects is this place? | [`HullIndex::depth`] and [`HullIndex::depth_region`] |
//! | What must any convex set hold, if it holds most of every object? | [`HullIndex::beta_hull`] |
//! | How large is the hull? | [`hull_area`] |
//!
//! ```
//! use probabilistic_hull::HullIndex;
//! use uncertain_models::{Uncertain, UncertainSet};
//!
//! let records = UncertainSet::from_iter([
//!     Uncertain::point([0.0, 0.0])?,
//!     Uncertain::point([10.0, 0.0])?,
//!     Uncertain::disk([5.0, 8.0], 2.0)?,
//! ]);
//! let range = HullIndex::new(&records)?;
//! assert_eq!(range.query([5.0, 2.0])?, 1.0);
//! assert!((0.1..0.2).contains(&range.query([5.0, 8.0])?));
//! assert_eq!(range.query([0.0, 8.0])?, 0.0);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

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
pub use uncertain_models::SampledOptions;
pub use zone::Zone;
