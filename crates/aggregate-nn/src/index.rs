//! The index: a tree of the distinct points.

use geom_core::{GeomError, IntoPosition, Position};
use numeric_core::simd::SimdLevel;
use spatial_index::internal::Tree;
use uncertain_models::internal::DuplicateGroups;
use uncertain_models::{Uncertain, UncertainSet};

use crate::line::SortedLine;
use crate::structures::AggregateStructures;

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
    pub(crate) len: usize,
    /// Labelled with the points' places in the input.
    pub(crate) tree: Tree<P>,
    pub(crate) line: SortedLine,
    pub(crate) structures: AggregateStructures<P>,
    pub(crate) duplicates: DuplicateGroups,
    pub(crate) simd_level: SimdLevel,
}

impl<P: Position> AggregateIndex<P> {
    /// Indexes the points.
    pub fn new(points: impl IntoIterator<Item = P>) -> Self {
        Self::of_set(points.into_iter().map(Uncertain::from).collect())
    }

    /// Indexes arrays of coordinates, or `geo-types` points.
    ///
    /// # Errors
    ///
    /// If one is not a valid position.
    pub fn try_new(
        points: impl IntoIterator<Item: IntoPosition<Position = P>>,
    ) -> Result<Self, GeomError> {
        let points = points.into_iter().map(IntoPosition::into_position);
        let points = points.map(|point| point.map(Uncertain::from));
        points.collect::<Result<_, _>>().map(Self::of_set)
    }

    fn of_set(points: UncertainSet<P>) -> Self {
        let duplicates = DuplicateGroups::find(&points);
        let mut items = Vec::with_capacity(points.len());
        let distinct = duplicates.distinct(points.len());
        items.extend(distinct.flat_map(|index| points.view(index).centres()));
        let len = points.len();
        drop(points);
        let tree = Tree::new(items);
        Self {
            len,
            line: SortedLine::new(&tree),
            tree,
            structures: AggregateStructures::new(),
            duplicates,
            simd_level: SimdLevel::active(),
        }
    }
}
