//! Many uncertain points, stored by column.

use std::ops::Range;
use std::sync::Arc;

use super::columns::{ComponentColumns, RowColumn, ShapeColumn, SparseColumn};
use crate::{Component, Position, Uncertain};

/// A list of independent uncertain points: the input to every index.
///
/// Objects are named by their place in the list, from 0. Only what differs from the first object is
/// stored, so in the plane a point takes 16 bytes, a disk up to 24 and a weighted site up to 24.
/// With the `serde` feature a set is stored as the list of its objects.
///
/// ```
/// use uncertain_models::{Uncertain, UncertainSet};
///
/// let objects = UncertainSet::from_iter([
///     Uncertain::disk([0.0, 0.0], 5.0)?,
///     Uncertain::discrete([([3.0, 4.0], 0.7), ([9.0, 9.0], 0.3)])?,
/// ]);
/// assert_eq!(objects.len(), 2);
/// # Ok::<(), uncertain_models::ModelError>(())
/// ```
#[derive(Clone, Debug)]
pub struct UncertainSet<P> {
    /// These two have a row for each component.
    pub(crate) centres: Vec<P>,
    pub(crate) columns: ComponentColumns,
    /// These two have a row for each object.
    pub(crate) rows: RowColumn,
    pub(crate) existence: SparseColumn<f64>,
    pub(crate) certain: bool,
    pub(crate) bounded: bool,
    /// The orders of its two trees, if it was loaded with them.
    pub(crate) orders: Option<[Arc<[u32]>; 2]>,
}

impl<P: Position> UncertainSet<P> {
    /// A set with no objects.
    pub fn new() -> Self {
        Self {
            centres: Vec::new(),
            columns: ComponentColumns {
                shapes: ShapeColumn::new(),
                weights: SparseColumn::new(1.0),
            },
            rows: RowColumn::default(),
            existence: SparseColumn::new(1.0),
            certain: true,
            bounded: true,
            orders: None,
        }
    }

    /// Adds an object at the end.
    #[inline]
    pub fn push(&mut self, object: Uncertain<P>) {
        let (is_certain, is_bounded) = (object.is_certain(), object.is_bounded());
        let existence = if is_certain {
            1.0
        } else {
            object.probability()
        };
        self.push_parts(object.components(), existence, is_certain, is_bounded);
    }

    #[inline(always)]
    pub(crate) fn push_parts(
        &mut self,
        parts: &[Component<P>],
        existence: f64,
        is_certain: bool,
        is_bounded: bool,
    ) {
        self.orders = None;
        if !(self.certain && is_certain) {
            self.existence.append(self.len(), existence);
            for (row, part) in (self.centres.len()..).zip(parts) {
                self.columns.shapes.append(row, &part.shape);
                self.columns.weights.append(row, part.probability);
            }
            (self.certain, self.bounded) = (false, self.bounded && is_bounded);
        }
        self.rows.push(parts.len());
        parts.iter().for_each(|part| self.centres.push(part.centre));
    }

    /// The components in a range of rows.
    #[inline]
    pub(crate) fn components_in(
        &self,
        rows: Range<usize>,
    ) -> impl ExactSizeIterator<Item = Component<P>> + Clone {
        rows.map(|row| self.columns.component(row, self.centres[row]))
    }

    /// The number of objects.
    #[inline]
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// Whether there are no objects.
    pub fn is_empty(&self) -> bool {
        self.centres.is_empty()
    }

    /// A copy of the object at this place in the list.
    pub fn get(&self, index: usize) -> Option<Uncertain<P>> {
        (index < self.len())
            .then(|| Uncertain::from_valid(self.components_in(self.rows.get(index))))
    }

    /// Copies of the objects, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Uncertain<P>> + '_ {
        (0..self.len()).map(|index| Uncertain::from_valid(self.components_in(self.rows.get(index))))
    }

    /// Whether every object [is certain](Uncertain::is_certain).
    pub fn is_certain(&self) -> bool {
        self.certain
    }

    /// Whether every object [is bounded](Uncertain::is_bounded).
    pub fn is_bounded(&self) -> bool {
        self.bounded
    }
}

impl<P: Position> Default for UncertainSet<P> {
    fn default() -> Self {
        Self::new()
    }
}

impl<P: Position> PartialEq for UncertainSet<P> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

impl<P: Position> Extend<Uncertain<P>> for UncertainSet<P> {
    fn extend<I: IntoIterator<Item = Uncertain<P>>>(&mut self, objects: I) {
        let objects = objects.into_iter();
        self.centres.reserve(objects.size_hint().0);
        objects.for_each(|object| self.push(object));
    }
}

impl<P: Position> FromIterator<Uncertain<P>> for UncertainSet<P> {
    fn from_iter<I: IntoIterator<Item = Uncertain<P>>>(objects: I) -> Self {
        let mut set = Self::new();
        set.extend(objects);
        set
    }
}
