//! Answering one query: by the definition, or by branch and bound on the centroids.

use geom_core::predicates::compare_distances;
use geom_core::simd::Simd;
use geom_core::{IntoPosition, Position, dispatch};
use spatial_index::Method;
use spatial_index::internal::{Finger, Found, Searcher, Tree, Visitor};
use uncertain_models::internal::{object, valid_within};

use crate::ranking::{Ranking, Score};
use crate::{ExpectedError, ExpectedHit, ExpectedIndex, ExpectedOptions};

/// Answers one query after another with the same options, and allocates nothing once it has room
/// for the largest answer. Made by [`ExpectedIndex::searcher`].
#[derive(Clone, Debug)]
pub struct ExpectedSearcher<'a, P: Position> {
    index: &'a ExpectedIndex<P>,
    plan: Plan,
    ranking: Ranking<P>,
    finger: Finger,
    hits: Vec<ExpectedHit>,
}

#[derive(Clone, Copy, Debug)]
enum Plan {
    Nothing,
    Scan,
    Tree,
    /// The commonest query of all needs no list and no square root until the end.
    NearestPoint,
}

impl<'a, P: Position> ExpectedSearcher<'a, P> {
    #[inline]
    pub(crate) fn new(
        index: &'a ExpectedIndex<P>,
        options: &ExpectedOptions,
    ) -> Result<Self, ExpectedError> {
        let within = valid_within(options.within)?;
        let plan = match (options.k, options.method) {
            (0, _) => Plan::Nothing,
            (_, Method::Scan) => Plan::Scan,
            (1, _) if index.objects.is_none() && within.is_infinite() => Plan::NearestPoint,
            _ => Plan::Tree,
        };
        Ok(Self {
            index,
            plan,
            ranking: Ranking::new(options.k, within),
            finger: Finger::default(),
            hits: Vec::new(),
        })
    }

    /// The nearest objects.
    ///
    /// # Errors
    ///
    /// If the query is not a valid position.
    #[inline]
    pub fn query(
        &mut self,
        query: impl IntoPosition<Position = P>,
    ) -> Result<&[ExpectedHit], ExpectedError> {
        self.finger = Finger::default();
        Ok(self.search(&query.into_position()?, None))
    }

    /// The nearest objects other than `excluded`.
    ///
    /// # Errors
    ///
    /// If the query is not a valid position.
    pub fn query_excluding(
        &mut self,
        query: impl IntoPosition<Position = P>,
        excluded: usize,
    ) -> Result<&[ExpectedHit], ExpectedError> {
        self.finger = Finger::default();
        Ok(self.search(&query.into_position()?, Some(excluded)))
    }

    fn scan(&mut self, query: &P, excluded: Option<usize>) {
        let index = self.index;
        for slot in 0..index.centroids.len() {
            let first = index.centroids.label(slot);
            let score = match &index.objects {
                None => Score::of_site(query, index.point(slot)),
                Some(objects) => {
                    let view = object(objects, slot);
                    Score {
                        expected_distance: view.expected_distance(query),
                        site: view.sole_site(),
                    }
                }
            };
            self.ranking
                .offer(query, score, index.twins.members(first, excluded));
        }
        self.ranking.finish(query, &mut self.hits);
    }

    fn branch_and_bound(&mut self, query: &P, excluded: Option<usize>) {
        let (index, ambient) = (self.index, query.ambient());
        let size: f64 = query.axes().iter().map(|coordinate| coordinate.abs()).sum();
        let mut visitor = Candidates {
            index,
            query,
            excluded,
            size,
            ranking: &mut self.ranking,
        };
        let limit = visitor.squared_limit();
        dispatch!(index.path, simd => index.centroids.search_centres(simd, &ambient, &mut self.finger, limit, &mut visitor));
        self.ranking.finish(query, &mut self.hits);
    }

    #[inline]
    fn nearest_point(&mut self, query: &P) {
        let (index, ambient) = (self.index, query.ambient());
        let best = dispatch!(index.path, simd => {
            let mut visitor = NearestPoint { index, query, best: None };
            index.centroids.search_centres(simd, &ambient, &mut self.finger, f64::INFINITY, &mut visitor);
            visitor.best
        });
        if let Some(Found { slot, .. }) = best {
            let expected_distance = query.distance(&index.point(slot));
            self.hits.push(ExpectedHit {
                object: index.centroids.label(slot),
                expected_distance,
            });
        }
    }
}

#[doc(hidden)]
impl<P: Position> Searcher<P> for ExpectedSearcher<'_, P> {
    type Hit = ExpectedHit;

    #[inline]
    fn search(&mut self, query: &P, excluded: Option<usize>) -> &[ExpectedHit] {
        self.hits.clear();
        match (self.plan, excluded) {
            (Plan::Nothing, _) => {}
            (Plan::Scan, _) => self.scan(query, excluded),
            (Plan::NearestPoint, None) => self.nearest_point(query),
            (Plan::Tree | Plan::NearestPoint, _) => self.branch_and_bound(query, excluded),
        }
        &self.hits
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

impl<P: Position> Candidates<'_, P> {
    /// A centroid is rounded by 3 epsilons of the mean size of its sites' coordinates. That is at
    /// most the query's size plus `AXES` times the expected distance.
    #[inline(always)]
    fn squared_limit(&self) -> f64 {
        let chord = P::chord(self.ranking.limit());
        (chord + 4.0 * f64::EPSILON * (self.size + P::AXES as f64 * chord)).powi(2)
    }
}

impl<S: Simd, P: Position> Visitor<S> for Candidates<'_, P> {
    #[inline(always)]
    fn visit(&mut self, simd: S, Found { slot, .. }: Found) -> f64 {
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
        self.squared_limit()
    }
}

/// Keeps the nearest certain point.
struct NearestPoint<'a, P: Position> {
    index: &'a ExpectedIndex<P>,
    query: &'a P,
    best: Option<Found>,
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
    fn visit(&mut self, _: S, found: Found) -> f64 {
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
