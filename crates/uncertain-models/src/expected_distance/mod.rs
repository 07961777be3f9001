//! Expected distance, to a relative error of 1e-9.

mod mixture;
mod pair;
pub(crate) mod prepared;
mod projection;
mod single;
mod sites;

use geom_core::internal::CheckedMetric;
use mixture::{certain, of_mixtures};
use numeric_core::DoubleDouble;
use numeric_core::simd::Simd;
use pair::between;

use crate::set::view::ObjectView;
use crate::valid_range::valid_metric;
use crate::{Component, Metric, ModelError, Position, Query, Uncertain};

impl<P: Position> Uncertain<P> {
    /// The mean Euclidean or great-circle distance from the query, given that both exist, to a
    /// relative error of 1e-9.
    ///
    /// From a certain query, a site costs a few nanoseconds, a disk or a round Gaussian tens, and
    /// any other shape a few microseconds. So do two Gaussians, or a disk and a round shape. Other
    /// pairs of shapes take a double integral, and up to milliseconds.
    ///
    /// # Errors
    ///
    /// If the query is not a valid position.
    pub fn expected_distance(&self, query: impl Query<Position = P>) -> Result<f64, ModelError> {
        self.expected_distance_with(query, Metric::L2)
    }

    /// The [mean distance](Self::expected_distance) under any metric. L1, L-infinity and squared
    /// L2 take one integral fewer than Lp, which takes one for each shape of a pair.
    ///
    /// ```
    /// use geom_core::Metric;
    /// use uncertain_models::Uncertain;
    ///
    /// let square = Uncertain::rectangle([0.0, 0.0], 3.0, 3.0)?;
    /// let apart = square.expected_distance_with(&square, Metric::L1)?;
    /// assert!((apart - 2.0).abs() < 1e-9);
    /// # Ok::<(), uncertain_models::ModelError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the query is not a valid position, or the metric does not exist in this space.
    pub fn expected_distance_with(
        &self,
        query: impl Query<Position = P>,
        metric: Metric,
    ) -> Result<f64, ModelError> {
        let (metric, site) = (valid_metric::<P>(metric)?, query.place()?);
        Ok(match query.spread() {
            Some(query) => of_mixtures(&metric, self.shares(), query.shares()),
            None => of_mixtures(&metric, self.shares(), certain(site)),
        })
    }
}

impl<P: Position> ObjectView<'_, P> {
    /// The mean distance from a certain query, under any metric.
    pub fn mean_distance(&self, metric: &CheckedMetric, query: &P) -> f64 {
        of_mixtures(metric, self.shares(), certain(*query))
    }

    /// The mean Euclidean distance from a certain query, or if that is above `limit`, any number
    /// that is.
    #[inline(always)]
    pub fn expected_distance_up_to<S: Simd>(&self, simd: S, query: &P, limit: f64) -> f64 {
        match self.sure_sites() {
            Some((sites, weights)) if P::FLAT && sites.len() > 1 => {
                sites::mean_distance(simd, sites, weights, query, limit)
            }
            _ => self.expected_distance_of_shapes(query, limit),
        }
    }

    fn expected_distance_of_shapes(&self, query: &P, limit: f64) -> f64 {
        // By Minkowski's inequality, the mean of a hypotenuse is at least the hypotenuse of the
        // means. Along the line of sight that is the distance, and across it the half-width.
        let at_least = |(part, share): (Component<P>, f64)| {
            let half_width = part.shape.half_width();
            let across = if P::DIMENSIONS > 1 { half_width } else { 0.0 };
            share * (query.distance(&part.centre).powi(2) + across * across).sqrt()
        };
        if limit.is_finite() && self.shares().map(at_least).sum::<f64>() > limit * (1.0 + 1e-9) {
            return f64::INFINITY;
        }
        let query = Component::site(*query);
        let mean = |part| between(&CheckedMetric::PLAIN, &part, &query).value();
        let terms = self.shares().map(|(part, share)| share * mean(part));
        terms.sum::<DoubleDouble>().value()
    }
}
