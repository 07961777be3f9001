//! Expected distance from a certain query, to a relative error of 1e-9.
//!
//! Sums over components are rounded once, at the end. So two objects with the same parts in a
//! different order have the same expected distance, and rank in input order.

mod disk;
mod ellipse;
mod gaussian;
mod sites;

use std::borrow::Borrow;

use geom_core::internal::Double;
use geom_core::simd::Simd;
use geom_core::{IntoPosition, Position};

use crate::component::Sight;
use crate::view::ObjectView;
use crate::{Component, ModelError, Shape, Uncertain};

impl<P: Position> Uncertain<P> {
    /// The mean distance from the query, given that the point exists, to a relative error of 1e-9.
    ///
    /// A site costs a few nanoseconds, a disk or a round Gaussian tens, and an ellipse or a
    /// cut-off Gaussian a few microseconds.
    ///
    /// # Errors
    ///
    /// If the query is not a valid position.
    pub fn expected_distance(
        &self,
        query: impl IntoPosition<Position = P>,
    ) -> Result<f64, ModelError> {
        Ok(of_mixture(self.shares(), &query.into_position()?))
    }
}

impl<P: Position> ObjectView<'_, P> {
    /// As [`Uncertain::expected_distance`].
    pub fn expected_distance(&self, query: &P) -> f64 {
        of_mixture(self.shares(), query)
    }

    /// The same number, faster, unless it is above `limit`: then any number above `limit`.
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

fn of_mixture<P: Position>(
    parts: impl Iterator<Item = (impl Borrow<Component<P>>, f64)>,
    query: &P,
) -> f64 {
    let terms = parts.map(|(part, share)| share * of_component(part.borrow(), query));
    terms.sum::<Double>().value()
}

#[inline]
fn of_component<P: Position>(Component { centre, shape, .. }: &Component<P>, query: &P) -> f64 {
    let distance = query.distance(centre);
    if shape.is_point() {
        return distance;
    }
    // The distance to the centre is a lower bound that indexes prune with. Rounding keeps to it.
    of_shape(shape, &Sight::new(centre, shape, query, distance)).max(distance)
}

fn of_shape(shape: &Shape, sight: &Sight) -> f64 {
    let distance = sight.distance;
    match *shape {
        Shape::Point => distance,
        Shape::Disk { radius } => disk::uniform(distance, radius),
        Shape::Gaussian { sigma } => gaussian::round(distance, sigma, sight.dimensions),
        Shape::TruncatedGaussian { sigma, radius } => gaussian::truncated(distance, sigma, radius),
        Shape::Ellipse {
            semi_major,
            semi_minor,
            ..
        } => ellipse::gaussian(sight.offset(), [semi_major, semi_minor]),
    }
}
