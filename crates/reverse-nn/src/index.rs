//! The index: a tree of the distinct points, and the balls that have been asked for.

use geom_core::{IntoPosition, Position};
use numeric_core::simd::SimdLevel;
use spatial_index::Batch;

use crate::cache::Cache;
use crate::sites::Sites;
use crate::{ReverseError, ReverseHit, ReverseOptions, ReverseSearcher};

/// Finds the points that would have a query among their k nearest neighbours.
///
/// A tie counts in the query's favour, and is decided exactly, except under Lp. Equal points are
/// each other's neighbours, and cost as much as one. Hits come in input order.
///
/// The index takes linear space and O(n log n) time to build. The first query with a given k and
/// metric then finds every point's k-th neighbour, as [`nearest_neighbours`] does, and builds its
/// method's structure. The index keeps the last four such. Threads that ask for a new one at the same
/// time each build it, so make a [`searcher`] before sharing the index.
///
/// | method | space | build | query, beside sorting its hits |
/// |---|---|---|---|
/// | `Scan` | O(n) | O(n²) | O(n) |
/// | `Tree` | O(n) | O(n) more | usually O(log n + k); O(n) if most balls nearly reach the query |
/// | `Quadtree` | O(kn) | O(n log n + kn) more | O(log n + k) on any data |
///
/// The quadtree's constants grow exponentially with the dimension. With [rivals], any number of
/// balls can overlap. Its query then costs O(log n) plus the number of balls that miss the query by
/// at most a few times their radius, or hold it, and its space is O(n²) at worst.
///
/// [`nearest_neighbours`]: Self::nearest_neighbours
/// [`searcher`]: Self::searcher
/// [rivals]: Self::with_rivals
#[derive(Clone, Debug)]
pub struct ReverseIndex<P> {
    pub(crate) points: Sites<P>,
    pub(crate) rivals: Option<Sites<P>>,
    pub(crate) cache: Cache<P>,
    pub(crate) path: SimdLevel,
}

impl<P: Position> ReverseIndex<P> {
    /// Indexes points whose neighbours are each other.
    pub fn new(points: impl IntoIterator<Item = P>) -> Self {
        Self {
            points: Sites::new(points),
            rivals: None,
            cache: Cache::new(),
            path: SimdLevel::active(),
        }
    }

    /// Indexes points whose neighbours are the `rivals`, with which a query competes.
    ///
    /// ```
    /// use geom_core::Point;
    /// use reverse_nn::ReverseIndex;
    ///
    /// let customers = [Point::new([1.0])?, Point::new([6.0])?, Point::new([7.0])?];
    /// let index = ReverseIndex::with_rivals(customers, [Point::new([0.0])?]);
    ///
    /// // A new shop at 10 would win two customers from the one at 0.
    /// let won: Vec<_> = index.query([10.0])?.iter().map(|hit| hit.object).collect();
    /// assert_eq!(won, [1, 2]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_rivals(
        points: impl IntoIterator<Item = P>,
        rivals: impl IntoIterator<Item = P>,
    ) -> Self {
        Self {
            rivals: Some(Sites::new(rivals)),
            ..Self::new(points)
        }
    }

    /// The points that have no neighbour nearer than the query.
    ///
    /// # Errors
    ///
    /// If the query is not a valid position, and as for [`searcher`](Self::searcher).
    pub fn query(
        &self,
        query: impl IntoPosition<Position = P>,
    ) -> Result<Vec<ReverseHit>, ReverseError> {
        self.query_with(query, &ReverseOptions::new())
    }

    /// The points that would have the query among their nearest.
    ///
    /// # Errors
    ///
    /// If the query is not a valid position, and as for [`searcher`](Self::searcher).
    pub fn query_with(
        &self,
        query: impl IntoPosition<Position = P>,
        options: &ReverseOptions,
    ) -> Result<Vec<ReverseHit>, ReverseError> {
        Ok(self.searcher(options)?.query(query)?.to_vec())
    }

    /// A searcher, which answers one query after another without allocating. Making it builds
    /// what its options need, on the current rayon pool.
    ///
    /// # Errors
    ///
    /// If an option is outside its range, the metric or the method does not apply, the quadtree
    /// would take more memory than is allowed, or there are more than 2^29 points.
    pub fn searcher(
        &self,
        options: &ReverseOptions,
    ) -> Result<ReverseSearcher<'_, P>, ReverseError> {
        ReverseSearcher::new(self, options)
    }

    /// Answers many queries on the current rayon pool. This is the fastest way, even on one thread.
    ///
    /// # Errors
    ///
    /// If a query is not a valid position, and as for [`searcher`](Self::searcher).
    pub fn batch<Q>(
        &self,
        queries: &[Q],
        options: &ReverseOptions,
    ) -> Result<Batch<ReverseHit>, ReverseError>
    where
        Q: IntoPosition<Position = P> + Copy + Sync,
    {
        self.searcher(options)?.batch(queries, None)
    }

    /// A [`batch`](Self::batch) in which point `excluded[i]` is left out of answer i.
    ///
    /// That is how a point asks which others have it among their nearest. It is still their
    /// neighbour, so only a query at its own place is answered as if it were not there.
    ///
    /// # Errors
    ///
    /// As for a batch, and if the two lists differ in length.
    pub fn batch_excluding<Q>(
        &self,
        queries: &[Q],
        excluded: &[usize],
        options: &ReverseOptions,
    ) -> Result<Batch<ReverseHit>, ReverseError>
    where
        Q: IntoPosition<Position = P> + Copy + Sync,
    {
        self.searcher(options)?.batch(queries, Some(excluded))
    }

    /// Whether the trees, and the balls and quadtrees that are kept, are as they should be. It
    /// takes quadratic time.
    #[doc(hidden)]
    pub fn is_consistent(&self) -> bool {
        self.points.tree.is_consistent()
            && self.neighbours().tree.is_consistent()
            && (self.cache.all().iter()).all(|balls| balls.is_consistent(self))
    }

    /// The set among which the points have their neighbours.
    #[inline]
    pub(crate) fn neighbours(&self) -> &Sites<P> {
        self.rivals.as_ref().unwrap_or(&self.points)
    }

    /// The rank of a point's k-th neighbour in that set, where without rivals it is first itself.
    pub(crate) fn rank(&self, k: usize) -> usize {
        k.saturating_add(usize::from(self.rivals.is_none()))
    }
}
