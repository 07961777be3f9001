//! The index: a tree of the distinct points, and the balls that have been asked for.

use geom_core::{GeomError, IntoPosition, Position};
use numeric_core::simd::SimdLevel;

use crate::cache::BallCache;
use crate::distinct::DistinctPoints;

/// Finds the points that would have a query among their k nearest neighbours.
///
/// A tie counts in the query's favour, and is decided exactly, except under Lp. Equal points are
/// each other's neighbours, and cost as much as one. Hits come in input order.
///
/// A point that is left out of an answer is still the others' neighbour. So it can ask which others
/// have it among their nearest, but only a query at its own place is answered as if it were not there.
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
    pub(crate) points: DistinctPoints<P>,
    pub(crate) rivals: Option<DistinctPoints<P>>,
    pub(crate) cache: BallCache<P>,
    pub(crate) simd_level: SimdLevel,
}

impl<P: Position> ReverseIndex<P> {
    /// Indexes points whose neighbours are each other.
    pub fn new(points: impl IntoIterator<Item = P>) -> Self {
        Self {
            points: DistinctPoints::new(points),
            rivals: None,
            cache: BallCache::new(),
            simd_level: SimdLevel::active(),
        }
    }

    /// Indexes points whose neighbours are the `rivals`, with which a query competes.
    ///
    /// ```
    /// use reverse_nn::{Point, ReverseIndex};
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
            rivals: Some(DistinctPoints::new(rivals)),
            ..Self::new(points)
        }
    }

    /// [`new`](Self::new) for arrays of coordinates, or `geo-types` points.
    ///
    /// # Errors
    ///
    /// If one is not a valid position.
    pub fn try_new(
        points: impl IntoIterator<Item: IntoPosition<Position = P>>,
    ) -> Result<Self, GeomError> {
        positions(points).map(Self::new)
    }

    /// [`with_rivals`](Self::with_rivals) for arrays of coordinates, or `geo-types` points.
    ///
    /// # Errors
    ///
    /// If one is not a valid position.
    pub fn try_with_rivals(
        points: impl IntoIterator<Item: IntoPosition<Position = P>>,
        rivals: impl IntoIterator<Item: IntoPosition<Position = P>>,
    ) -> Result<Self, GeomError> {
        Ok(Self::with_rivals(positions(points)?, positions(rivals)?))
    }

    /// Whether the trees, and the balls and quadtrees that are kept, are as they should be. It
    /// takes quadratic time.
    #[doc(hidden)]
    pub fn is_consistent(&self) -> bool {
        self.points.tree.is_consistent()
            && self.neighbours().tree.is_consistent()
            && (self.cache.all().iter())
                .all(|balls| balls.is_consistent(&self.points.tree, self.neighbours()))
    }

    /// The set among which the points have their neighbours.
    #[inline]
    pub(crate) fn neighbours(&self) -> &DistinctPoints<P> {
        self.rivals.as_ref().unwrap_or(&self.points)
    }

    /// The rank of a point's k-th neighbour in that set, where without rivals it is first itself.
    pub(crate) fn rank(&self, k: usize) -> usize {
        k.saturating_add(usize::from(self.rivals.is_none()))
    }
}

fn positions<T: IntoPosition>(
    points: impl IntoIterator<Item = T>,
) -> Result<Vec<T::Position>, GeomError> {
    points.into_iter().map(T::into_position).collect()
}
