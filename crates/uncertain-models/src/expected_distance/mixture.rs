//! Mean distance between mixtures.
//!
//! Sums over components are rounded once, at the end. So two objects with the same parts in a
//! different order have the same expected distance, and rank in input order.

use std::borrow::Borrow;
use std::iter::{Once, once};

use geom_core::internal::CheckedMetric;
use numeric_core::DoubleDouble;

use super::pair::between;
use crate::{Component, Position};

/// The definition: the weighted sum over all pairs of components.
pub(crate) fn of_mixtures<P: Position, Q: Borrow<Component<P>>>(
    metric: &CheckedMetric,
    parts: impl Iterator<Item = (impl Borrow<Component<P>>, f64)>,
    query: impl Iterator<Item = (Q, f64)> + Clone,
) -> f64 {
    let terms = parts.map(|(part, share)| {
        let of_query = |(other, weight): (Q, f64)| {
            let distance = between(metric, part.borrow(), other.borrow());
            weighted::<P>(metric, distance, weight)
        };
        weighted::<P>(metric, query.clone().map(of_query).sum(), share)
    });
    rounded_sum::<P>(metric, terms.sum())
}

/// A certain point as a mixture.
#[inline]
pub(crate) fn certain<P: Position>(place: P) -> Once<(Component<P>, f64)> {
    once((Component::site(place), 1.0))
}

/// A sum of [weighted] terms, rounded so that equal sums tie.
#[inline]
pub(crate) fn rounded_sum<P: Position>(metric: &CheckedMetric, sum: DoubleDouble) -> f64 {
    if metric.is_rational::<P>() {
        sum.settled()
    } else {
        sum.value()
    }
}

/// A term of a sum. Distances that can tie exactly keep all their digits.
#[inline]
pub(crate) fn weighted<P: Position>(
    metric: &CheckedMetric,
    distance: DoubleDouble,
    weight: f64,
) -> DoubleDouble {
    if metric.is_rational::<P>() {
        distance * DoubleDouble::new(weight)
    } else {
        DoubleDouble::new(distance.value() * weight)
    }
}
