//! What indexes and files need of a set: its columns in another order, and the items of its trees.

use std::sync::Arc;

use super::columns::ComponentColumns;
use super::duplicates::DuplicateGroups;
use crate::{Component, ModelError, Position, Shape, UncertainSet};

/// Which of the two trees of a set is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TreeKind {
    /// That of [`UncertainSet::centroid_items`].
    Centroids,
    /// That of [`UncertainSet::component_items`].
    Components,
}

#[doc(hidden)]
impl<P: Position> UncertainSet<P> {
    /// An empty set with room for so many components.
    pub fn with_component_capacity(components: usize) -> Self {
        let mut set = Self::new();
        set.centres.reserve_exact(components);
        set
    }

    /// Adds an object of one shape that surely exists, which is quicker than making it first.
    #[inline(always)]
    pub fn push_shape(&mut self, centre: P, shape: Shape) -> Result<(), ModelError> {
        let shape = shape.in_dimensions(P::DIMENSIONS)?;
        let (is_certain, is_bounded) = (shape.is_point(), shape.is_bounded());
        let part = Component::new(centre, shape, 1.0);
        self.push_parts(std::slice::from_ref(&part), 1.0, is_certain, is_bounded);
        Ok(())
    }

    /// Whether every component is a point.
    pub fn is_discrete(&self) -> bool {
        self.columns.shapes.all_points(0..self.centres.len())
    }

    /// The object that the component in a row belongs to.
    #[inline]
    pub fn owner(&self, row: usize) -> usize {
        self.rows.owner(row)
    }

    /// The listed objects, in the order listed and with no room to spare.
    pub fn select(&self, objects: &[usize]) -> Self {
        let (rows, old_rows) = self.rows.select(objects);
        Self {
            centres: old_rows.iter().map(|&row| self.centres[row]).collect(),
            columns: self.select_rows(&old_rows),
            rows,
            existence: self.existence.select(objects),
            certain: self.certain,
            bounded: self.bounded,
            orders: None,
        }
    }

    /// The shapes and probabilities of the components in the listed rows.
    pub fn select_rows(&self, rows: &[usize]) -> ComponentColumns {
        let ComponentColumns { shapes, weights } = &self.columns;
        let (shapes, weights) = (shapes.select(rows), weights.select(rows));
        ComponentColumns { shapes, weights }
    }

    /// The mean of each distinct object, labelled with its place.
    pub fn centroid_items(&self, duplicates: &DuplicateGroups) -> Vec<(P::Ambient, usize)> {
        let mut items = Vec::with_capacity(self.len());
        let item = |index: usize| (self.view(index).ambient_mean(), index);
        items.extend(duplicates.distinct(self.len()).map(item));
        items
    }

    /// The centre of each component of the distinct objects that may exist, labelled with its row.
    pub fn component_items(&self, duplicates: &DuplicateGroups) -> Vec<(P, usize)> {
        let mut items = Vec::with_capacity(self.len());
        let distinct = duplicates.distinct(self.len());
        let views = distinct.map(|index| self.view(index));
        let possible = views.filter(|view| view.existence() > 0.0);
        possible.for_each(|view| items.extend(view.centres()));
        items
    }

    /// The order in which a tree had its items when the set was saved. It is empty if none was.
    pub fn saved_order(&self, tree: TreeKind) -> &[u32] {
        (self.orders.as_ref()).map_or(&[], |orders| &orders[tree as usize])
    }

    /// Keeps the order of each tree, until the set is changed.
    pub fn keep_orders(&mut self, orders: [Arc<[u32]>; 2]) {
        self.orders = Some(orders);
    }
}
