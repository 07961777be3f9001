//! The index: the objects in the order of a tree, and the structures that have been built on them.

use geom_core::Position;
use uncertain_models::UncertainSet;

use crate::objects::IndexedObjects;
use crate::structures::ExpectedStructures;

/// Ranks uncertain points by their expected distance from a query, which may be uncertain too.
///
/// Expected distance is conditional on both existing, however unlikely that is, and has a relative
/// error of at most 1e-9. Hits come nearest first, or farthest if that is asked for, and in input
/// order at equal values. Between certain points the order is exact, except under Lp.
///
/// The index owns a copy of the objects, and keeps identical ones once. It takes linear space and
/// O(n log n) time to build, on the current rayon pool. A query of m components usually costs
/// O(m log n + m k log k). It measures each object whose centroid is, on average, nearer than the
/// k-th answer, so the worst case is all of them, when they are far larger than the gaps between.
///
/// Three methods bound the worst case, in flat space. The first searcher that asks for one builds
/// its structure, and the index keeps that. With s sites an object, and ties counted in k:
///
/// | method | for | space | query |
/// |---|---|---|---|
/// | [`Power`](crate::Method::Power) | squared L2 in the plane | O(n log n) | O(log n + k log k), expected |
/// | [`Envelope`](crate::Method::Envelope) | discrete objects and certain queries, under L1 or L-infinity in the plane | O(s² n log³ n) | O(log³ n + k log n), expected |
/// | [`Quadtree`](crate::Method::Quadtree) | certain queries under any Lp, within 1 + epsilon, in up to three dimensions | usually O(n k log(1 / epsilon)) | O(log n + k log k) |
///
/// The expectation is over the structure's own samples, for any data and any query.
/// [`Auto`](crate::Method::Auto) builds one of the first two once the tree has wasted as much time as
/// that takes. The answers are the same.
#[derive(Clone, Debug)]
pub struct ExpectedIndex<P: Position> {
    pub(crate) objects: IndexedObjects<P>,
    pub(crate) structures: ExpectedStructures<P>,
}

impl<P: Position> ExpectedIndex<P> {
    /// Indexes the objects.
    pub fn new(objects: &UncertainSet<P>) -> Self {
        Self {
            objects: IndexedObjects::new(objects),
            structures: ExpectedStructures::default(),
        }
    }

    /// Whether the structures that have been built are sound, as far as this query can tell.
    #[doc(hidden)]
    pub fn is_consistent_at(&self, query: &P) -> bool {
        (self.structures).is_consistent_at(query, self.objects.centroids.len())
    }
}
