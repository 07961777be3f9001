//! From the balls that may hold a query to its hits.

use geom_core::Position;
use geom_core::internal::CheckedMetric;

use crate::ReverseIndex;
use crate::ball::NeighbourBall;
use crate::ball_set::BallSet;

/// A point that a query found.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct ReverseHit {
    /// Its place in the input, from 0.
    pub object: usize,
    /// Its distance from the query.
    pub distance: f64,
}

/// The hits so far, and what decides whether a point joins them.
#[derive(Clone, Debug)]
pub(crate) struct HitCollector<'a, P> {
    pub(crate) index: &'a ReverseIndex<P>,
    pub(crate) metric: CheckedMetric,
    pub(crate) within: f64,
    pub(crate) excluded: Option<usize>,
    pub(crate) hits: Vec<ReverseHit>,
}

impl<P: Position> HitCollector<'_, P> {
    /// Tries the balls in these slots.
    #[inline]
    pub(crate) fn try_slots(&mut self, query: &P, balls: &BallSet<P>, slots: &[u32]) {
        for &slot in slots {
            self.try_ball(query, &balls.all[slot as usize]);
        }
    }

    /// Adds the points at the centre if the query is no farther from it than the rim is.
    #[inline]
    pub(crate) fn try_ball(&mut self, query: &P, ball: &NeighbourBall<P>) {
        let rim = self.index.neighbours().tree.point(ball.rim as usize);
        if self.metric.compare(&ball.centre, query, &rim).is_le() {
            self.add(query, ball.centre, ball.first as usize);
        }
    }

    /// Adds the point `first`, which is at `site`, and its duplicates.
    #[inline]
    pub(crate) fn add(&mut self, query: &P, site: P, first: usize) {
        if self.within == f64::INFINITY || self.metric.is_within(query, site, self.within) {
            let distance = self.metric.between(query, &site).value();
            let members = self.index.points.duplicates.members(first, self.excluded);
            members.for_each(|object| self.hits.push(ReverseHit { object, distance }));
        }
    }
}
