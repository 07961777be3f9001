//! The k nearest objects so far.

use std::cmp::Ordering;

use geom_core::Position;
use geom_core::internal::OffsetDistance;
use geom_core::predicates::compare_distances;
use spatial_index::internal::Shortlist;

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
    /// Where it is, if it has but one position. Two such compare exactly.
    pub(crate) site: Option<P>,
}

impl<P: Position> Score<P> {
    #[inline]
    pub(crate) fn of_site(query: &P, site: P) -> Self {
        Self {
            expected_distance: query.distance(&site),
            site: Some(site),
        }
    }
}

/// A score, and its object.
type Entry<P> = (Score<P>, usize);

#[derive(Clone, Debug)]
pub(crate) struct Ranking<P> {
    within: f64,
    list: Shortlist<Entry<P>>,
}

impl<P: Position> Ranking<P> {
    #[inline]
    pub(crate) fn new(k: usize, within: f64) -> Self {
        Self {
            within,
            list: Shortlist::new(k),
        }
    }

    /// No object with a greater expected distance can enter.
    #[inline]
    pub(crate) fn limit(&self) -> f64 {
        let worst = self
            .list
            .last()
            .map_or(self.within, |(score, _)| score.expected_distance);
        worst * (1.0 + P::DISTANCE_SLACK)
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
            Some(site) => OffsetDistance::is_within(query, site, self.within),
            None => score.expected_distance <= self.within,
        };
        for object in objects {
            if !(in_range && self.list.offer((score, object), order(query))) {
                return;
            }
        }
    }

    /// Moves the hits out, nearest first.
    #[inline]
    pub(crate) fn finish(&mut self, query: &P, hits: &mut Vec<ExpectedHit>) {
        let hit = |(score, object): Entry<P>| ExpectedHit {
            object,
            expected_distance: score.expected_distance,
        };
        hits.extend(self.list.drain(order(query)).map(hit));
    }
}

#[inline]
fn order<P: Position>(query: &P) -> impl Fn(&Entry<P>, &Entry<P>) -> Ordering {
    |(a, first), (b, second)| {
        let by_distance = match (&a.site, &b.site) {
            (Some(a), Some(b)) => compare_distances(query, a, b),
            _ => a.expected_distance.total_cmp(&b.expected_distance),
        };
        by_distance.then(first.cmp(second))
    }
}
