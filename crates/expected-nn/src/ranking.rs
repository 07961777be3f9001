//! The k best objects so far.

use std::cmp::Ordering;

use geom_core::Position;
use geom_core::internal::CheckedMetric;
use spatial_index::internal::BoundedHeap;
use uncertain_models::ModelError;
use uncertain_models::internal::{valid_approximation, valid_within};

spatial_index::ranking_options!(ExpectedOptions, "objects", "expected distance");

/// An object that a query found.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct ExpectedHit {
    /// Its place in the input, from 0.
    pub object: usize,
    /// Its mean distance from the query, given that it exists.
    pub expected_distance: f64,
}

/// What an object is ranked by.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Score<P> {
    pub(crate) expected_distance: f64,
    /// Where it is, if it and the query have but one position each. Two such compare exactly.
    pub(crate) site: Option<P>,
}

impl<P: Position> Score<P> {
    #[inline]
    pub(crate) fn new(expected_distance: f64, site: Option<P>) -> Self {
        Self {
            expected_distance,
            site,
        }
    }
    #[inline]
    pub(crate) fn of_site(query: &P, site: P) -> Self {
        Self::new(query.distance(&site), Some(site))
    }
}

/// A score, and its object.
type ScoredObject<P> = (Score<P>, usize);

#[derive(Clone, Debug)]
pub(crate) struct Ranking<P> {
    order: RankOrder,
    within: f64,
    /// What the worst key so far is multiplied by, to give the limit.
    approximation_factor: f64,
    list: BoundedHeap<ScoredObject<P>>,
}

#[derive(Clone, Copy, Debug)]
struct RankOrder {
    metric: CheckedMetric,
    farthest: bool,
}

impl<P: Position> Ranking<P> {
    #[inline]
    pub(crate) fn new(
        metric: CheckedMetric,
        options: &ExpectedOptions,
    ) -> Result<Self, ModelError> {
        let farthest = options.farthest;
        Ok(Self {
            order: RankOrder { metric, farthest },
            within: valid_within(options.within)?,
            approximation_factor: valid_approximation(options.epsilon, farthest)?,
            list: BoundedHeap::new(options.k),
        })
    }

    /// No object with a greater key need enter. A key is an expected distance, or for the farthest,
    /// minus one.
    #[inline]
    pub(crate) fn limit(&self) -> f64 {
        match (self.list.last(), self.order.farthest) {
            (None, false) => self.within * (1.0 + P::DISTANCE_SLACK),
            (None, true) => f64::INFINITY,
            (Some((worst, _)), false) => {
                worst.expected_distance * self.approximation_factor * (1.0 + P::DISTANCE_SLACK)
            }
            (Some((worst, _)), true) => {
                -worst.expected_distance * self.approximation_factor * (1.0 - P::DISTANCE_SLACK)
            }
        }
    }

    /// Offers identical objects, in input order.
    #[inline]
    pub(crate) fn offer(
        &mut self,
        query: &P,
        score: Score<P>,
        objects: impl Iterator<Item = usize>,
    ) {
        let in_range = match score.site {
            Some(site) => self.order.metric.is_within(query, site, self.within),
            None => score.expected_distance <= self.within,
        };
        for object in objects {
            if !(in_range && self.list.offer((score, object), self.order.from(query))) {
                return;
            }
        }
    }

    /// Whether k objects have entered.
    #[inline]
    pub(crate) fn is_full(&self) -> bool {
        self.list.last().is_some()
    }

    /// Forgets the objects.
    pub(crate) fn clear(&mut self) {
        self.list.clear();
    }

    /// Moves the hits out, best first.
    #[inline]
    pub(crate) fn finish(&mut self, query: &P, hits: &mut Vec<ExpectedHit>) {
        let hit = |(score, object): ScoredObject<P>| ExpectedHit {
            object,
            expected_distance: score.expected_distance,
        };
        hits.extend(self.list.drain(self.order.from(query)).map(hit));
    }
}

impl RankOrder {
    #[inline]
    fn from<P: Position>(
        self,
        query: &P,
    ) -> impl Fn(&ScoredObject<P>, &ScoredObject<P>) -> Ordering {
        move |(a, first), (b, second)| {
            let (a, b) = if self.farthest { (b, a) } else { (a, b) };
            let by_distance = match (&a.site, &b.site) {
                (Some(a), Some(b)) => self.metric.compare(query, a, b),
                _ => a.expected_distance.total_cmp(&b.expected_distance),
            };
            by_distance.then(first.cmp(second))
        }
    }
}
