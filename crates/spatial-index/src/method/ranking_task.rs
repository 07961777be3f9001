//! Which methods can rank things by distance, in which spaces and metrics.

use geom_core::Position;
use geom_core::internal::CheckedMetric;

use super::error::{MethodError, Objection, check_method};
use super::names::Method;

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
            let elsewhere = lacking
                .contains(&method)
                .then_some("belongs to another index".into());
            self.objection(method, P::FLAT, P::DIMENSIONS).or(elsewhere)
        })
    }

    /// Whether the method fits.
    #[inline]
    pub fn fits<P: Position>(&self, method: Method) -> bool {
        self.objection(method, P::FLAT, P::DIMENSIONS).is_none()
    }

    #[inline]
    fn objection(&self, method: Method, is_flat: bool, dimensions: usize) -> Option<Objection> {
        let CheckedMetric { norm, squared } = self.metric;
        let is_square = !squared && (dimensions == 1 || norm.is_square());
        let flat = (
            is_flat,
            "needs flat coordinates, not places on a sphere",
            None,
        );
        let plane = (dimensions <= 2, "works in one or two dimensions", None);
        let square = (is_square, "needs the metric l1 or linf", Some("metric"));
        let [certain_data, certain_query] =
            [self.data, self.query].map(|at| at == SupportKind::Point);
        let needs: &[(bool, &str, Option<&str>)] = match method {
            Method::Auto | Method::Scan | Method::Tree => &[],
            Method::MonteCarlo | Method::UvIndex | Method::Depth => {
                &[(false, "does not rank by distance", None)]
            }
            Method::Power => &[
                flat,
                plane,
                (squared, "needs the metric l2sq", Some("metric")),
            ],
            Method::Envelope => &[
                flat,
                plane,
                square,
                (
                    self.data <= SupportKind::Sites,
                    "needs discrete data, not shapes",
                    None,
                ),
                (certain_query, "needs certain queries", None),
            ],
            Method::Skyline => &[
                flat,
                plane,
                square,
                (certain_data, "needs certain data", None),
                (
                    self.query <= SupportKind::Sites,
                    "needs discrete queries, not shapes",
                    None,
                ),
            ],
            Method::Quadtree => &[
                flat,
                (
                    !self.farthest,
                    "finds the nearest, not the farthest",
                    Some("farthest"),
                ),
                (
                    !squared,
                    "needs an Lp metric, which l2sq is not",
                    Some("metric"),
                ),
                (
                    certain_data || certain_query,
                    "needs certain data or certain queries",
                    None,
                ),
                (
                    certain_data || dimensions <= 3,
                    "takes uncertain data in up to three dimensions",
                    None,
                ),
                (
                    self.approximate,
                    "is approximate, and needs an epsilon",
                    Some("epsilon"),
                ),
            ],
        };
        let unmet = needs.iter().find(|(is_met, ..)| !is_met);
        unmet.map(|&(_, reason, option)| Objection(reason, option))
    }
}
