//! The distinct objects, in the order of a tree of their centroids.

use std::ops::Range;
use std::sync::OnceLock;

use geom_core::Position;
use geom_core::internal::Embedding;
use numeric_core::dispatch;
use numeric_core::simd::SimdLevel;
use spatial_index::internal::{Reaches, SupportKind, Tree};
use uncertain_models::UncertainSet;
use uncertain_models::internal::{BoxContents, DuplicateGroups, ObjectView, TreeKind};

/// What every method searches, or builds its structure from.
#[derive(Clone, Debug)]
pub(crate) struct IndexedObjects<P: Position> {
    /// The number of objects, duplicates included.
    pub(crate) count: usize,
    /// Labelled with the objects' places in the input.
    pub(crate) centroids: Tree<P::Ambient>,
    /// By slot. `None` if they are all certain, and so the same as their centroids.
    pub(crate) set: Option<UncertainSet<P>>,
    pub(crate) contents: BoxContents,
    /// How far each object strays from its centroid, once the farthest have been asked for.
    deviations: OnceLock<Reaches>,
    pub(crate) support: SupportKind,
    duplicates: DuplicateGroups,
    pub(crate) simd_level: SimdLevel,
}

impl<P: Position> IndexedObjects<P> {
    pub(crate) fn new(objects: &UncertainSet<P>) -> Self {
        let duplicates = DuplicateGroups::find(objects);
        let order = objects.saved_order(TreeKind::Centroids);
        let centroids = Tree::in_order(objects.centroid_items(&duplicates), order);
        let contents = BoxContents::of(objects);
        let support = match contents {
            BoxContents::Points => SupportKind::Point,
            _ if objects.is_discrete() => SupportKind::Sites,
            _ => SupportKind::Shapes,
        };
        Self {
            count: objects.len(),
            set: (!objects.is_certain()).then(|| objects.select(&centroids.labels())),
            centroids,
            contents,
            support,
            deviations: OnceLock::new(),
            duplicates,
            simd_level: SimdLevel::active(),
        }
    }

    /// The slots of the distinct objects.
    #[inline]
    pub(crate) fn slots(&self) -> Range<usize> {
        0..self.centroids.len()
    }

    /// The objects in a slot, in input order.
    #[inline]
    pub(crate) fn members(
        &self,
        slot: usize,
        excluded: Option<usize>,
    ) -> impl Iterator<Item = usize> {
        (self.duplicates).members(self.centroids.label(slot), excluded)
    }

    pub(crate) fn deviations(&self) -> &Reaches {
        let deviation = |slot: usize| self.variance(slot).sqrt() / P::UNIT;
        (self.deviations).get_or_init(|| self.centroids.reaches(deviation))
    }

    pub(crate) fn variance(&self, slot: usize) -> f64 {
        self.view(slot).map_or(0.0, |view| view.variance())
    }

    /// The object in a slot, unless all are certain.
    #[inline(always)]
    pub(crate) fn view(&self, slot: usize) -> Option<ObjectView<'_, P>> {
        Some(self.set.as_ref()?.view(slot))
    }

    /// The certain point in a slot, if the index holds nothing else.
    #[inline]
    pub(crate) fn point(&self, slot: usize) -> P {
        let centroid = self.centroids.point(slot);
        P::from_axes(|axis| centroid.axes()[axis])
    }

    /// The only place that the object in a slot can be, if it has but one.
    #[inline]
    pub(crate) fn sole_site(&self, slot: usize) -> Option<P> {
        (self.view(slot)).map_or_else(|| Some(self.point(slot)), |view| view.sole_site())
    }

    /// The expected Euclidean distance of a slot, or if that is above the limit, any number that is.
    #[inline]
    pub(crate) fn distance_up_to(&self, slot: usize, query: &P, limit: f64) -> f64 {
        match &self.set {
            None => query.distance(&self.point(slot)),
            Some(set) => self.mean_up_to(set, slot, query, limit),
        }
    }

    /// The vector kernels are large, so every caller but the tree's search shares this copy.
    #[inline(never)]
    fn mean_up_to(&self, set: &UncertainSet<P>, slot: usize, query: &P, limit: f64) -> f64 {
        dispatch!(self.simd_level, simd => set.view(slot).expected_distance_up_to(simd, query, limit))
    }
}
