//! Which methods can rank things by distance, in which spaces and metrics.

use geom_core::Position;
use geom_core::internal::CheckedMetric;

use super::error::{MethodError, Objection, check_method};
use super::names::Method;

const ELSEWHERE: &str = "belongs to another index";

/// The most general kind of support among the objects, or among the queries.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum SupportKind {
    /// Each is one point.
    Point,
    /// Each is a list of points.
    Sites,
    /// Some have a length or an area.
    Shapes,
}

/// All that decides whether a method can rank things by distance.
#[derive(Clone, Copy, Debug)]
pub struct RankingTask {
    /// The metric.
    pub metric: CheckedMetric,
    /// What is ranked.
    pub data: SupportKind,
    /// What it is ranked against.
    pub query: SupportKind,
    /// Whether the farthest are asked for.
    pub farthest: bool,
    /// Whether an epsilon is given.
    pub approximate: bool,
}

impl RankingTask {
    /// Refuses a method that does not fit, or is `lacking` from the index that was asked.
    #[inline]
    pub fn check<P: Position>(
        &self,
        method: Method,
        lacking: &[Method],
    ) -> Result<(), MethodError> {
        check_method(method, |method| {
            let elsewhere = || lacking.contains(&method).then(|| ELSEWHERE.into());
            self.objection(method, P::FLAT, P::DIMENSIONS)
                .or_else(elsewhere)
        })
    }

    /// Whether the method fits.
    #[inline]
    pub fn fits<P: Position>(&self, method: Method) -> bool {
        self.objection(method, P::FLAT, P::DIMENSIONS).is_none()
    }

    #[inline]
    fn objection(&self, method: Method, is_flat: bool, dimensions: usize) -> Option<Objection> {
        use {Method::*, SupportKind::Shapes};
        let CheckedMetric { norm, squared } = self.metric;
        let is_square = !squared && (dimensions == 1 || norm.is_square());
        let [certain_data, certain_query] =
            [self.data, self.query].map(|at| at == SupportKind::Point);
        let refuse = |reason: &'static str| Some(reason.into());
        let blame = |option: &'static str, reason: &'static str| Some((reason, option).into());
        match method {
            Auto | Scan | Tree => None,
            MonteCarlo | UvIndex | Depth => refuse("does not rank by distance"),
            _ if !is_flat => refuse("needs flat coordinates, not places on a sphere"),
            Power | Envelope | Skyline if dimensions > 2 => {
                refuse("works in one or two dimensions")
            }
            Power if !squared => blame("metric", "needs the metric l2sq"),
            Envelope | Skyline if !is_square => blame("metric", "needs the metric l1 or linf"),
            Envelope if self.data == Shapes => refuse("needs discrete data, not shapes"),
            Envelope if !certain_query => refuse("needs certain queries"),
            Skyline if !certain_data => refuse("needs certain data"),
            Skyline if self.query == Shapes => refuse("needs discrete queries, not shapes"),
            Quadtree if self.farthest => blame("farthest", "finds the nearest, not the farthest"),
            Quadtree if squared => blame("metric", "needs an Lp metric, which l2sq is not"),
            Quadtree if !certain_data && !certain_query => {
                refuse("needs certain data or certain queries")
            }
            Quadtree if !certain_data && dimensions > 3 => {
                refuse("takes uncertain data in up to three dimensions")
            }
            Quadtree if !self.approximate => {
                blame("epsilon", "is approximate, and needs an epsilon")
            }
            Power | Envelope | Skyline | Quadtree => None,
        }
    }
}
