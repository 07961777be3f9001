//! What an index needs of a set: its objects in place, and copies of its columns in another order.

use std::ops::Range;
use std::sync::Arc;

use geom_core::Position;

use crate::columns::{Column, Entries, ShapeColumn};
use crate::moments::ambient_mean;
use crate::twins::DuplicateGroups;
use crate::uncertain::share;
use crate::{Component, ModelError, Shape, Uncertain, UncertainSet};

/// The listed objects, in the order listed and with no room to spare.
pub fn select<P: Position>(set: &UncertainSet<P>, objects: &[usize]) -> UncertainSet<P> {
    let (rows, old_rows) = set.rows.select(objects);
    let (shapes, weights) = select_rows(set, &old_rows);
    UncertainSet {
        centres: old_rows.iter().map(|&row| set.centres[row]).collect(),
        shapes,
        weights,
        rows,
        existence: set.existence.select(objects),
        certain: set.certain,
        bounded: set.bounded,
        orders: None,
    }
}

/// The shapes and probabilities of the components in the listed rows.
pub fn select_rows<P>(set: &UncertainSet<P>, rows: &[usize]) -> (ShapeColumn, Column<f64>) {
    (set.shapes.select(rows), set.weights.select(rows))
}

/// Whether every component is a point.
pub fn is_discrete<P>(set: &UncertainSet<P>) -> bool {
    set.shapes.all_points(0..set.centres.len())
}

/// The object that the component in a row belongs to.
#[inline]
pub fn owner<P>(set: &UncertainSet<P>, row: usize) -> usize {
    set.rows.owner(row)
}

/// One object of a set, in place.
#[inline]
pub fn object<P>(set: &UncertainSet<P>, index: usize) -> ObjectView<'_, P> {
    ObjectView {
        set,
        index,
        rows: set.rows.get(index),
    }
}

/// An object that stays in its set.
#[derive(Clone, Debug)]
pub struct ObjectView<'a, P> {
    set: &'a UncertainSet<P>,
    index: usize,
    rows: Range<usize>,
}

impl<'a, P: Position> ObjectView<'a, P> {
    /// The parts of the mixture.
    #[inline]
    pub fn components(&self) -> impl ExactSizeIterator<Item = Component<P>> + Clone + use<'a, P> {
        let set = self.set;
        self.rows.clone().map(move |row| Component {
            centre: set.centres[row],
            shape: set.shapes.get(row),
            probability: set.weights.get(row),
        })
    }

    /// The centre and row of each component.
    #[inline]
    pub fn centres(&self) -> impl Iterator<Item = (P, usize)> + use<'a, P> {
        self.set.centres[self.rows.clone()]
            .iter()
            .copied()
            .zip(self.rows.clone())
    }

    /// The chance that the object exists.
    #[inline]
    pub fn existence(&self) -> f64 {
        self.set.existence.get(self.index)
    }

    /// The only place that the object can be, if it has but one.
    #[inline]
    pub fn sole_site(&self) -> Option<P> {
        let sole = self.rows.len() == 1 && self.set.shapes.all_points(self.rows.clone());
        sole.then(|| self.set.centres[self.rows.start])
    }

    /// The mean of the centres in the ambient space. No chord to it is longer than the chord of
    /// the expected distance, by Jensen's inequality.
    #[inline]
    pub fn ambient_mean(&self) -> P::Ambient {
        match &self.set.centres[self.rows.clone()] {
            [only] => only.ambient(),
            _ => ambient_mean(self.shares().map(|(part, share)| (part.centre, share))),
        }
    }

    /// The mean square distance from the centroid.
    pub fn variance(&self) -> f64 {
        Uncertain::from_valid(self.components()).variance()
    }

    /// The parts of the mixture, each with its chance given that the object exists.
    #[inline]
    pub fn shares(&self) -> impl Iterator<Item = (Component<P>, f64)> + Clone + use<'a, P> {
        let (existence, count) = (self.existence(), self.rows.len());
        self.components().map(move |part| {
            let share = share(part.probability, existence, count);
            (part, share)
        })
    }

    /// The sites and their probabilities, if the object is a discrete one that surely exists.
    #[inline]
    pub(crate) fn sure_sites(&self) -> Option<(&'a [P], Entries<'a, f64>)> {
        let weights = self.set.weights.range(self.rows.clone())?;
        let plain = self.existence() == 1.0 && self.set.shapes.all_points(self.rows.clone());
        plain.then(|| (&self.set.centres[self.rows.clone()], weights))
    }

    /// Passes on the numbers that describe the object. Equal objects have the same.
    #[inline]
    pub(crate) fn for_each_number(&self, mut visit: impl FnMut(f64)) {
        for row in self.rows.clone() {
            self.set.centres[row]
                .axes()
                .iter()
                .copied()
                .for_each(&mut visit);
            if !self.set.certain {
                self.set
                    .shapes
                    .numbers(row)
                    .into_iter()
                    .for_each(&mut visit);
                visit(self.set.weights.get(row));
            }
        }
    }
}

/// Which of the two trees of a set is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TreeKind {
    /// That of [`centroid_items`].
    Centroids,
    /// That of [`component_items`].
    Components,
}

/// The mean of each distinct object, labelled with its place.
pub fn centroid_items<P: Position>(
    set: &UncertainSet<P>,
    twins: &DuplicateGroups,
) -> Vec<(P::Ambient, usize)> {
    let mut items = Vec::with_capacity(set.len());
    let item = |index: usize| (object(set, index).ambient_mean(), index);
    items.extend(twins.distinct(set.len()).map(item));
    items
}

/// The centre of each component of the distinct objects that may exist, labelled with its row.
pub fn component_items<P: Position>(
    set: &UncertainSet<P>,
    twins: &DuplicateGroups,
) -> Vec<(P, usize)> {
    let mut items = Vec::with_capacity(set.len());
    let views = twins.distinct(set.len()).map(|index| object(set, index));
    views
        .filter(|view| view.existence() > 0.0)
        .for_each(|view| items.extend(view.centres()));
    items
}

/// The order in which a tree had its items when the set was saved. It is empty if none was.
pub fn saved_order<P>(set: &UncertainSet<P>, tree: TreeKind) -> &[u32] {
    set.orders
        .as_ref()
        .map_or(&[], |orders| &orders[tree as usize])
}

/// Keeps the order of each tree, until the set is changed.
pub fn keep_orders<P>(set: &mut UncertainSet<P>, orders: [Arc<[u32]>; 2]) {
    set.orders = Some(orders);
}

/// An empty set with room for so many components.
pub fn set_with_room<P: Position>(components: usize) -> UncertainSet<P> {
    let mut set = UncertainSet::new();
    set.centres.reserve_exact(components);
    set
}

/// Adds an object of one shape that surely exists, which is quicker than making it first.
#[inline]
pub fn push_sure<P: Position>(
    set: &mut UncertainSet<P>,
    centre: P,
    shape: Shape,
) -> Result<(), ModelError> {
    let part = Component {
        centre,
        shape: shape.in_dimensions(P::DIMENSIONS)?,
        probability: 1.0,
    };
    let is_bounded = part.shape.is_bounded();
    set.push_parts(
        std::slice::from_ref(&part),
        1.0,
        part.shape.is_point(),
        is_bounded,
    );
    Ok(())
}
