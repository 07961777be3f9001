//! What a query asks for.

use geom_core::internal::{CheckedMetric, MEMORY_LIMIT};
use geom_core::{Metric, Position};
use spatial_index::internal::check_method;
use spatial_index::{Method, option_setters};
#[cfg(feature = "serde")]
use uncertain_models::internal::read;
use uncertain_models::internal::{valid_metric, valid_within};

use crate::ReverseError;

/// What a query asks for. Values are checked when the options are used.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
#[must_use]
pub struct ReverseOptions {
    pub(crate) k: usize,
    #[cfg_attr(feature = "serde", serde(deserialize_with = "read::length"))]
    within: Option<f64>,
    metric: Metric,
    pub(crate) method: Method,
    pub(crate) max_memory: u64,
}

impl ReverseOptions {
    /// The defaults: the points that have nothing nearer than the query, however far they are.
    #[inline]
    pub fn new() -> Self {
        Self {
            k: 1,
            within: None,
            metric: Metric::L2,
            method: Method::Auto,
            max_memory: MEMORY_LIMIT,
        }
    }

    option_setters! {
        /// Asks for the points that would have the query among their `k` nearest: those with fewer
        /// than `k` neighbours strictly nearer than it. The default is 1.
        ///
        /// So no point answers if `k` is 0, and all do if it is above their number of neighbours.
        k(k: usize);
        /// Leaves out points that are farther from the query than this. By default there is no limit.
        within(distance: f64);
        /// Chooses how distance is measured. The default is [`Metric::L2`].
        ///
        /// [`Metric::SquaredL2`] gives the same points, with squared distances. Under [`Metric::Lp`]
        /// distances are rounded before they are compared, in the same way by every method.
        metric(metric: Metric);
        /// Chooses how the answer is found: by `Scan`, `Tree` or `Quadtree`, all of which are
        /// exact. The default, [`Method::Auto`], is the tree, until that has wasted as much time as
        /// the quadtree takes to build. With rivals it is always the tree.
        method(method: Method);
        /// Sets the most memory that the quadtree may take, in bytes. The default is 2 GiB. Its build
        /// briefly takes up to about three times as much as it keeps.
        max_memory(bytes: u64);
    }

    /// The metric and the cut-off, if all the options are valid.
    pub(crate) fn check<P: Position>(&self) -> Result<(CheckedMetric, f64), ReverseError> {
        check_method(self.method, |method| match method {
            Method::Auto | Method::Scan | Method::Tree | Method::Quadtree => None,
            _ => Some("does not find reverse nearest neighbours"),
        })?;
        Ok((valid_metric::<P>(self.metric)?, valid_within(self.within)?))
    }
}

impl Default for ReverseOptions {
    fn default() -> Self {
        Self::new()
    }
}
