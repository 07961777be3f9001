//! Expected distance, to a relative error of 1e-9.
//!
//! Sums over components are rounded once, at the end. So two objects with the same parts in a
//! different order have the same expected distance, and rank in input order.

mod disk;
mod ellipse;
mod gaussian;
mod outline;
mod pair;
mod projection;
pub(crate) mod sites;

use std::borrow::Borrow;

use geom_core::internal::{CheckedMetric, Norm};
use geom_core::{Metric, Position};
use numeric_core::DoubleDouble;
use numeric_core::simd::Simd;
pub(crate) use pair::between;

use crate::component::Sight;
use crate::component::component;
use crate::error::valid_metric;
use crate::figure::Figure;
use crate::view::ObjectView;
use crate::{Component, ModelError, Query, Shape, Uncertain};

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
        let (ruler, site) = (valid_metric::<P>(metric)?, site(query.place()?));
        Ok(match query.spread() {
            Some(query) => of_mixtures(&ruler, self.shares(), query.shares()),
            None => of_mixtures(&ruler, self.shares(), [(&site, 1.0)].into_iter()),
        })
    }
}

impl<P: Position> ObjectView<'_, P> {
    /// The mean distance from a certain query, under any metric.
    pub fn mean_distance(&self, ruler: &CheckedMetric, query: &P) -> f64 {
        of_mixtures(ruler, self.shares(), [(site(*query), 1.0)].into_iter())
    }

    /// As [`Uncertain::expected_distance`], in two dimensions or more.
    fn expected_distance(&self, query: &P) -> f64 {
        let query = site(*query);
        let terms = (self.shares())
            .map(|(part, share)| share * between(&CheckedMetric::PLAIN, &part, &query).value());
        terms.sum::<DoubleDouble>().value()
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
            let across = if P::DIMENSIONS > 1 {
                part.shape.half_width()
            } else {
                0.0
            };
            share * (query.distance(&part.centre).powi(2) + across * across).sqrt()
        };
        if limit.is_finite() && self.shares().map(at_least).sum::<f64>() > limit * (1.0 + 1e-9) {
            return f64::INFINITY;
        }
        self.expected_distance(query)
    }
}

/// A component that is certainly here.
#[inline]
pub fn site<P>(place: P) -> Component<P> {
    component(place, Shape::Point, 1.0)
}

/// The definition: the weighted sum over all pairs of components.
pub(crate) fn of_mixtures<P: Position, Q: Borrow<Component<P>>>(
    ruler: &CheckedMetric,
    parts: impl Iterator<Item = (impl Borrow<Component<P>>, f64)>,
    query: impl Iterator<Item = (Q, f64)> + Clone,
) -> f64 {
    let terms = parts.map(|(part, share)| {
        let of_query = |(other, weight): (Q, f64)| {
            weighted::<P>(ruler, between(ruler, part.borrow(), other.borrow()), weight)
        };
        weighted::<P>(ruler, query.clone().map(of_query).sum(), share)
    });
    rounded::<P>(ruler, terms.sum())
}

/// A sum of [weighted] terms, rounded so that equal sums tie.
#[inline]
pub(crate) fn rounded<P: Position>(ruler: &CheckedMetric, sum: DoubleDouble) -> f64 {
    if ruler.is_rational::<P>() {
        sum.settled()
    } else {
        sum.value()
    }
}

/// A term of a sum. Distances that can tie exactly keep all their digits.
#[inline]
pub(crate) fn weighted<P: Position>(
    ruler: &CheckedMetric,
    distance: DoubleDouble,
    weight: f64,
) -> DoubleDouble {
    if ruler.is_rational::<P>() {
        distance * DoubleDouble::new(weight)
    } else {
        DoubleDouble::new(distance.value() * weight)
    }
}

/// The mean distance to a round shape whose centre is `distance` away. It is convex, and rises.
pub(crate) fn of_round(shape: &Shape, distance: f64, dimensions: usize) -> f64 {
    let direction = [1.0, 0.0];
    of_shape(
        shape,
        &Sight {
            dimensions,
            distance,
            direction,
        },
    )
}

fn of_shape(shape: &Shape, sight: &Sight) -> f64 {
    let distance = sight.distance;
    match *shape {
        Shape::Point => distance,
        Shape::Disk { radius } => disk::uniform(distance, radius),
        Shape::InverseDistance { radius } => disk::inverse_distance(distance, radius),
        Shape::Rectangle { .. } | Shape::Polygon(_) => {
            let figures = [shape, &Shape::Point].map(|shape| Figure::new(shape, 0.0));
            let (offset, spread) = (sight.to_centre(), shape.variance(2).sqrt());
            outline::uniform(&figures[0], offset).unwrap_or_else(|| {
                projection::mean_length(Norm::L2, offset, figures, 1e-10 * (distance + spread))
            })
        }
        Shape::Gaussian { sigma } => gaussian::round(distance, sigma, sight.dimensions),
        Shape::TruncatedGaussian { sigma, radius } => gaussian::truncated(distance, sigma, radius),
        Shape::Ellipse {
            semi_major,
            semi_minor,
            ..
        } => ellipse::gaussian(sight.offset(), [semi_major, semi_minor]),
    }
}
