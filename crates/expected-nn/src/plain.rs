//! The commonest question: the nearest to a certain query, by the straight line or the great circle.
//!
//! It has a depth-first search of its own, which needs no heap.

use geom_core::Position;
use geom_core::predicates::compare_distances;
use numeric_core::dispatch;
use numeric_core::simd::Simd;
use spatial_index::internal::{Finger, FoundPoint, Tree, Visitor};
use uncertain_models::internal::object;

use crate::ranking::{Ranking, Score};
use crate::{ExpectedHit, ExpectedIndex};

impl<P: Position> ExpectedIndex<P> {
    /// Offers the ranking every object that can enter it.
    pub(crate) fn rank_plainly(
        &self,
        query: &P,
        excluded: Option<usize>,
        finger: &mut Finger,
        ranking: &mut Ranking<P>,
    ) {
        let mut visitor = Candidates::new(self, query, excluded, ranking);
        let (limit, ambient) = (visitor.squared_limit(), query.ambient());
        dispatch!(self.path, simd => self.centroids.search_centres(simd, &ambient, finger, limit, &mut visitor));
    }

    /// Offers it the objects in these slots.
    pub(crate) fn rank_listed(&self, query: &P, slots: &[u32], ranking: &mut Ranking<P>) {
        let mut candidates = Candidates::new(self, query, None, ranking);
        dispatch!(self.path, simd => for &slot in slots {
            candidates.offer(simd, slot as usize);
        });
    }

    /// The nearest of a few needs no list. Its rounded distance decides.
    #[inline]
    pub(crate) fn nearest_listed(&self, query: &P, slots: &[u32]) -> Option<ExpectedHit> {
        let mut best = (f64::INFINITY, usize::MAX);
        dispatch!(self.path, simd => for slot in slots.iter().map(|&slot| slot as usize) {
            let distance = match &self.objects {
                None => query.distance(&self.point(slot)),
                Some(objects) => object(objects, slot).expected_distance_up_to(simd, query, best.0),
            };
            let entry = (distance, self.centroids.label(slot));
            best = if entry < best { entry } else { best };
        });
        (!slots.is_empty()).then_some(ExpectedHit {
            object: best.1,
            expected_distance: best.0,
        })
    }

    /// The nearest of certain points needs no list, and no square root until the end.
    #[inline]
    pub(crate) fn nearest_point(&self, query: &P, finger: &mut Finger) -> Option<ExpectedHit> {
        let ambient = query.ambient();
        let FoundPoint { slot, .. } = dispatch!(self.path, simd => {
            let mut visitor = NearestPoint { index: self, query, best: None };
            self.centroids.search_centres(simd, &ambient, finger, f64::INFINITY, &mut visitor);
            visitor.best
        })?;
        Some(ExpectedHit {
            object: self.centroids.label(slot),
            expected_distance: query.distance(&self.point(slot)),
        })
    }
}

/// Scores each object whose centroid is near enough.
struct Candidates<'a, P: Position> {
    index: &'a ExpectedIndex<P>,
    query: &'a P,
    excluded: Option<usize>,
    /// The sum of the sizes of the query's coordinates.
    size: f64,
    ranking: &'a mut Ranking<P>,
}

impl<'a, P: Position> Candidates<'a, P> {
    #[inline]
    fn new(
        index: &'a ExpectedIndex<P>,
        query: &'a P,
        excluded: Option<usize>,
        ranking: &'a mut Ranking<P>,
    ) -> Self {
        let size = query.axes().iter().map(|coordinate| coordinate.abs()).sum();
        Self {
            index,
            query,
            excluded,
            size,
            ranking,
        }
    }

    /// A centroid is rounded by 3 epsilons of the mean size of its sites' coordinates. That is at
    /// most the query's size plus `AXES` times the expected distance.
    #[inline(always)]
    fn squared_limit(&self) -> f64 {
        let chord = P::chord(self.ranking.limit());
        (chord + 4.0 * f64::EPSILON * (self.size + P::AXES as f64 * chord)).powi(2)
    }

    #[inline(always)]
    fn offer<S: Simd>(&mut self, simd: S, slot: usize) {
        let (index, query, limit) = (self.index, self.query, self.ranking.limit());
        let score = match &index.objects {
            None => Score::of_site(query, index.point(slot)),
            Some(objects) => {
                let view = object(objects, slot);
                Score {
                    expected_distance: view.expected_distance_up_to(simd, query, limit),
                    site: view.sole_site(),
                }
            }
        };
        if score.expected_distance <= limit {
            self.ranking.offer(
                query,
                score,
                index
                    .twins
                    .members(index.centroids.label(slot), self.excluded),
            );
        }
    }
}

impl<S: Simd, P: Position> Visitor<S> for Candidates<'_, P> {
    #[inline(always)]
    fn visit(&mut self, simd: S, found: FoundPoint) -> f64 {
        self.offer(simd, found.slot);
        self.squared_limit()
    }
}

/// Keeps the nearest certain point.
struct NearestPoint<'a, P: Position> {
    index: &'a ExpectedIndex<P>,
    query: &'a P,
    best: Option<FoundPoint>,
}

impl<P: Position> NearestPoint<'_, P> {
    #[cold]
    fn wins_close_call(&self, slot: usize, best: usize) -> bool {
        let (index, tree) = (self.index, &self.index.centroids);
        let by_distance = compare_distances(self.query, &index.point(slot), &index.point(best));
        by_distance
            .then(tree.label(slot).cmp(&tree.label(best)))
            .is_lt()
    }
}

impl<S: Simd, P: Position> Visitor<S> for NearestPoint<'_, P> {
    #[inline(always)]
    fn visit(&mut self, _: S, found: FoundPoint) -> f64 {
        let clearly = 1.0 - Tree::<P>::KEY_SLACK;
        let best = match self.best {
            Some(best)
                if found.squared_chord >= clearly * best.squared_chord
                    && !self.wins_close_call(found.slot, best.slot) =>
            {
                best
            }
            _ => found,
        };
        self.best = Some(best);
        best.squared_chord
    }
}
