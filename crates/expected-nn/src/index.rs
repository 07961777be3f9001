//! The index: a tree of centroids, with the objects beside it in the same order.

use std::sync::OnceLock;

use geom_core::Position;
use geom_core::internal::Embedding;
use numeric_core::simd::SimdLevel;
use spatial_index::internal::{Reaches, SupportKind, Tree};
use uncertain_models::UncertainSet;
use uncertain_models::internal::{
    BoxContents, DuplicateGroups, TreeKind, centroid_items, is_discrete, object, saved_order,
    select,
};

use crate::structures::Structures;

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
    pub(crate) len: usize,
    /// Labelled with the objects' places in the input.
    pub(crate) centroids: Tree<P::Ambient>,
    /// By slot. `None` if they are all certain, and so the same as their centroids.
    pub(crate) objects: Option<UncertainSet<P>>,
    pub(crate) contents: BoxContents,
    /// How far each object strays from its centroid, once the farthest have been asked for.
    deviations: OnceLock<Reaches>,
    pub(crate) extent: SupportKind,
    pub(crate) structures: Structures<P>,
    pub(crate) twins: DuplicateGroups,
    pub(crate) path: SimdLevel,
}

impl<P: Position> ExpectedIndex<P> {
    /// Indexes the objects.
    pub fn new(objects: &UncertainSet<P>) -> Self {
        let twins = DuplicateGroups::find(objects);
        let order = saved_order(objects, TreeKind::Centroids);
        let centroids = Tree::in_order(centroid_items(objects, &twins), order);
        let contents = BoxContents::of(objects);
        let extent = match contents {
            BoxContents::Points => SupportKind::Point,
            _ if is_discrete(objects) => SupportKind::Sites,
            _ => SupportKind::Shapes,
        };
        let len = objects.len();
        let objects = (!objects.is_certain()).then(|| select(objects, &centroids.labels()));
        Self {
            len,
            centroids,
            objects,
            contents,
            extent,
            structures: Structures::default(),
            deviations: OnceLock::new(),
            twins,
            path: SimdLevel::active(),
        }
    }

    pub(crate) fn deviations(&self) -> &Reaches {
        self.deviations.get_or_init(|| match &self.objects {
            Some(objects) => self
                .centroids
                .reaches(|slot| object(objects, slot).variance().sqrt() / P::UNIT),
            None => Reaches::default(),
        })
    }

    /// The certain point in a slot, if the index holds nothing else.
    #[inline]
    pub(crate) fn point(&self, slot: usize) -> P {
        let centroid = self.centroids.point(slot);
        P::from_axes(|axis| centroid.axes()[axis])
    }
}
