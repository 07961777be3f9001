//! A set of points in which equal ones share a *site*, so that any number of them cost as much as
//! one.

use geom_core::Position;
use spatial_index::internal::Tree;
use uncertain_models::internal::DuplicateGroups;
use uncertain_models::{Uncertain, UncertainSet};

#[derive(Clone, Debug)]
pub(crate) struct DistinctPoints<P> {
    /// Each site is labelled with the place in the input of its first point.
    pub(crate) tree: Tree<P>,
    pub(crate) duplicates: DuplicateGroups,
    /// The number of points.
    pub(crate) count: usize,
}

impl<P: Position> DistinctPoints<P> {
    pub(crate) fn new(points: impl IntoIterator<Item = P>) -> Self {
        let points: UncertainSet<P> = points.into_iter().map(Uncertain::from).collect();
        let (duplicates, count) = (DuplicateGroups::find(&points), points.len());
        let mut items = Vec::with_capacity(count);
        let distinct = duplicates.distinct(count);
        items.extend(distinct.flat_map(|index| points.view(index).centres()));
        drop(points);
        Self {
            tree: Tree::new(items),
            duplicates,
            count,
        }
    }

    /// The number of points at the site in a slot.
    #[inline]
    pub(crate) fn copies(&self, slot: usize) -> usize {
        self.duplicates.copies(self.tree.label(slot), None)
    }

    /// The slot of each point, in input order.
    pub(crate) fn slots(&self) -> Vec<usize> {
        let mut slots = vec![0; self.count];
        for (slot, first) in self.tree.labels().into_iter().enumerate() {
            (self.duplicates.members(first, None)).for_each(|member| slots[member] = slot);
        }
        slots
    }
}
