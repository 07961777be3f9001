#![doc = include_str!("../README.md")]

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
pub use uncertain_models::{SampledOptions, Sampling};
