//! The commonest question: the nearest to a certain query, by the straight line or the great circle.
//!
//! It has a depth-first search of its own, which needs no heap.

use geom_core::Position;
use geom_core::predicates::compare_distances;
use numeric_core::dispatch;
use numeric_core::simd::Simd;
use spatial_index::internal::{Finger, FoundPoint, Tree, Visitor};

use crate::objects::IndexedObjects;
use crate::ranking::{ExpectedHit, Ranking, Score};

impl<P: Position> IndexedObjects<P> {
    /// Offers the ranking every object that can enter it.
    pub(crate) fn rank_euclidean(
        &self,
        query: &P,
        excluded: Option<usize>,
        finger: &mut Finger,
        ranking: &mut Ranking<P>,
    ) {
        let mut visitor = CandidateScorer::new(self, query, excluded, ranking);
        let (limit, ambient) = (visitor.squared_limit(), query.ambient());
        dispatch!(self.simd_level, simd => self.centroids.search_centres(simd, &ambient, finger, limit, &mut visitor));
    }

    /// Offers it the objects in these slots.
    pub(crate) fn rank_listed(&self, query: &P, slots: &[u32], ranking: &mut Ranking<P>) {
        let mut candidates = CandidateScorer::new(self, query, None, ranking);
        for slot in slots.iter().map(|&slot| slot as usize) {
            let limit = candidates.ranking.limit();
            let distance = self.distance_up_to(slot, query, limit);
            let score = Score::new(distance, self.sole_site(slot));
            candidates.offer(slot, score, limit);
        }
    }

    /// The nearest of a few needs no list. Its rounded distance decides.
    #[inline]
    pub(crate) fn nearest_listed(&self, query: &P, slots: &[u32]) -> Option<ExpectedHit> {
        let mut best = (f64::INFINITY, usize::MAX);
        for slot in slots.iter().map(|&slot| slot as usize) {
            let distance = self.distance_up_to(slot, query, best.0);
            let entry = (distance, self.centroids.label(slot));
            best = if entry < best { entry } else { best };
        }
        (!slots.is_empty()).then_some(ExpectedHit {
            object: best.1,
            expected_distance: best.0,
        })
    }

    /// The nearest of certain points needs no list, and no square root until the end.
    #[inline]
    pub(crate) fn nearest_point(&self, query: &P, finger: &mut Finger) -> Option<ExpectedHit> {
        let ambient = query.ambient();
        let FoundPoint { slot, .. } = dispatch!(self.simd_level, simd => {
            let mut visitor = NearestPoint { objects: self, query, best: None };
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
struct CandidateScorer<'a, P: Position> {
    objects: &'a IndexedObjects<P>,
    query: &'a P,
    excluded: Option<usize>,
    /// The sum of the sizes of the query's coordinates.
    size: f64,
    ranking: &'a mut Ranking<P>,
}

impl<'a, P: Position> CandidateScorer<'a, P> {
    #[inline]
    fn new(
        objects: &'a IndexedObjects<P>,
        query: &'a P,
        excluded: Option<usize>,
        ranking: &'a mut Ranking<P>,
    ) -> Self {
        let size = query.axes().iter().map(|coordinate| coordinate.abs()).sum();
        Self {
            objects,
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
    fn offer(&mut self, slot: usize, score: Score<P>, limit: f64) {
        if score.expected_distance <= limit {
            let members = self.objects.members(slot, self.excluded);
            self.ranking.offer(self.query, score, members);
        }
    }
}

impl<S: Simd, P: Position> Visitor<S> for CandidateScorer<'_, P> {
    #[inline(always)]
    fn visit(&mut self, simd: S, FoundPoint { slot, .. }: FoundPoint) -> f64 {
        let (objects, query, limit) = (self.objects, self.query, self.ranking.limit());
        let score = match &objects.set {
            None => Score::of_site(query, objects.point(slot)),
            Some(set) => {
                let view = set.view(slot);
                let distance = view.expected_distance_up_to(simd, query, limit);
                Score::new(distance, view.sole_site())
            }
        };
        self.offer(slot, score, limit);
        self.squared_limit()
    }
}

/// Keeps the nearest certain point.
struct NearestPoint<'a, P: Position> {
    objects: &'a IndexedObjects<P>,
    query: &'a P,
    best: Option<FoundPoint>,
}

impl<P: Position> NearestPoint<'_, P> {
    #[cold]
    fn wins_close_call(&self, slot: usize, best: usize) -> bool {
        let (objects, tree) = (self.objects, &self.objects.centroids);
        let by_distance = compare_distances(self.query, &objects.point(slot), &objects.point(best));
        let by_input = tree.label(slot).cmp(&tree.label(best));
        by_distance.then(by_input).is_lt()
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
