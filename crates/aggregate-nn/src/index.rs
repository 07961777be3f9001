//! The index: a tree of the distinct points.

use geom_core::Position;
use numeric_core::simd::SimdLevel;
use spatial_index::Batch;
use spatial_index::internal::Tree;
use uncertain_models::internal::{DuplicateGroups, object};
use uncertain_models::{Uncertain, UncertainSet};

use crate::line::Line;
use crate::structures::Structures;
use crate::{
    AggregateError, AggregateHit, AggregateOptions, AggregateQuery, AggregateSearcher, Ranked,
};

/// Ranks certain points by the weighted sum of their distances from a group, or by their mean
/// distance from an uncertain query.
///
/// Hits come nearest first, or farthest if that is asked for, and in input order at equal values.
/// Under L1, L-infinity and squared L2, sums over sites are rounded once, so equal sums tie. A mean
/// over a shape has a relative error of at most 1e-9.
///
/// The index keeps identical points once. It takes linear space and O(n log n) time to build, on
/// the current rayon pool. For a group of m, a query usually costs O(m (log n + k)). Under L1, and
/// L-infinity in the plane, that is O((m + log n + k) log m), and on a line it always is. Each point
/// that ties with the k-th is measured too, so the worst case is all of them, as in the box between
/// two sites under L1, or when they lie round the group at nearly equal cost.
///
/// Two methods bound the worst case. The first searcher that asks for one builds its structure, and
/// the index keeps that.
///
/// | method | for | space | build | query |
/// |---|---|---|---|---|
/// | [`Skyline`](crate::Method::Skyline) | sites, under L1 or L-infinity in the plane | O(n log n) | O(n log² n) | O(m log m + (m + k) log² n), where k includes ties with the last |
/// | [`Quadtree`](crate::Method::Quadtree) | any query and Lp, within 1 + epsilon | O(n) | O(n log n) | O(k + epsilon^-d) costs, and O(log n log k) steps more |
///
/// [`Auto`](crate::Method::Auto) builds the skyline's structure once the tree has wasted as much time
/// as that takes. The answers are the same.
#[derive(Clone, Debug)]
pub struct AggregateIndex<P> {
    /// Labelled with the points' places in the input.
    pub(crate) tree: Tree<P>,
    pub(crate) line: Line,
    pub(crate) structures: Structures<P>,
    pub(crate) twins: DuplicateGroups,
    pub(crate) path: SimdLevel,
}

impl<P: Position> AggregateIndex<P> {
    /// Indexes the points.
    pub fn new(points: impl IntoIterator<Item = P>) -> Self {
        let points: UncertainSet<P> = points.into_iter().map(Uncertain::from).collect();
        let twins = DuplicateGroups::find(&points);
        let mut items = Vec::with_capacity(points.len());
        items.extend(
            twins
                .distinct(points.len())
                .flat_map(|index| object(&points, index).centres()),
        );
        drop(points);
        let tree = Tree::new(items);
        Self {
            line: Line::new(&tree),
            tree,
            structures: Structures::new(),
            twins,
            path: SimdLevel::active(),
        }
    }

    /// The nearest point, or no hit if there are no points.
    ///
    /// # Errors
    ///
    /// If the query is not a valid position.
    pub fn query(
        &self,
        query: impl AggregateQuery<Position = P>,
    ) -> Result<Vec<AggregateHit>, AggregateError> {
        self.query_with(query, &AggregateOptions::new())
    }

    /// The nearest points, or the farthest.
    ///
    /// # Errors
    ///
    /// If the query is not a valid position, and as for [`searcher`](Self::searcher).
    pub fn query_with(
        &self,
        query: impl AggregateQuery<Position = P>,
        options: &AggregateOptions,
    ) -> Result<Vec<AggregateHit>, AggregateError> {
        Ok(self.searcher(options)?.query(query)?.to_vec())
    }

    /// All the points in rank order, whatever the `k` of the options, for when it is not known how
    /// many will be needed. With an `epsilon`, a hit may come before one that is better by that much.
    ///
    /// # Errors
    ///
    /// If the query is not a valid position, and as for [`searcher`](Self::searcher).
    pub fn ranked(
        &self,
        query: impl AggregateQuery<Position = P>,
        options: &AggregateOptions,
    ) -> Result<Ranked<'_, P>, AggregateError> {
        let mut ranked = Ranked::new(self, options)?;
        ranked.restart(&query, &query.anchor()?)?;
        Ok(ranked)
    }

    /// A searcher, which answers one query after another without allocating.
    ///
    /// # Errors
    ///
    /// If an option is outside its range, the metric or the method does not apply, or the method
    /// would take too much memory.
    pub fn searcher(
        &self,
        options: &AggregateOptions,
    ) -> Result<AggregateSearcher<'_, P>, AggregateError> {
        AggregateSearcher::new(self, options)
    }

    /// Answers many queries on the current rayon pool.
    ///
    /// # Errors
    ///
    /// If a query is not a valid position, and as for [`searcher`](Self::searcher).
    pub fn batch<Q>(
        &self,
        queries: &[Q],
        options: &AggregateOptions,
    ) -> Result<Batch<AggregateHit>, AggregateError>
    where
        Q: AggregateQuery<Position = P> + Sync,
    {
        self.searcher(options)?.batch(queries, None)
    }

    /// A [`batch`](Self::batch) in which query i is answered as if point `excluded[i]` were not
    /// there.
    ///
    /// # Errors
    ///
    /// As for a batch, and if the two lists differ in length.
    pub fn batch_excluding<Q>(
        &self,
        queries: &[Q],
        excluded: &[usize],
        options: &AggregateOptions,
    ) -> Result<Batch<AggregateHit>, AggregateError>
    where
        Q: AggregateQuery<Position = P> + Sync,
    {
        self.searcher(options)?.batch(queries, Some(excluded))
    }
}
