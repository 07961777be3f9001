//! What a query asks for.

use geom_core::Metric;
use spatial_index::{Method, ranking_options};
#[cfg(feature = "serde")]
use uncertain_models::internal::read;

ranking_options!(AggregateOptions, "points", "sum");
