//! Which uncertain points can be nearest to a query, and with what probability.
//!
//! [`ProbableIndex`] gives the chance that each object is nearest, and with it the most likely
//! neighbour and all those above a threshold. [`PossibleIndex`] lists exactly the objects whose
//! chance is above zero. [`SampledIndex`] estimates the chances by counting in sampled worlds. The
//! query may be uncertain too. The questions are from chapter 4 of Zhang, "Geometric Computing over
//! Uncertain Data".
//!
//! ```
//! use probabilistic_nn::ProbableIndex;
//! use uncertain_models::{Uncertain, UncertainSet};
//!
//! let objects = UncertainSet::from_iter([
//!     Uncertain::disk([0.0, 0.0], 5.0)?,
//!     Uncertain::gaussian([8.0, 1.0], 2.0)?,
//!     Uncertain::discrete([([3.0, 4.0], 0.7), ([9.0, 9.0], 0.3)])?,
//! ]);
//! let hits = ProbableIndex::new(&objects).query([4.0, 2.0])?;
//! assert_eq!(hits[0].object, 2);
//! assert!((hits.iter().map(|hit| hit.probability).sum::<f64>() - 1.0).abs() < 1e-6);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cells;
mod components;
mod error;
mod possible;
mod probable;
mod sampled;

pub use error::ProbabilisticError;
pub use geom_core::Metric;
pub use possible::{PossibleHit, PossibleIndex, PossibleOptions, PossibleSearcher};
pub use probable::{ProbableHit, ProbableIndex, ProbableOptions, ProbableSearcher};
pub use sampled::{SampledIndex, SampledSearcher};
pub use spatial_index::{Batch, BatchError, Method, MethodError};
pub use uncertain_models::SampledOptions;
