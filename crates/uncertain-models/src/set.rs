//! Many uncertain points, stored by column.

use std::ops::Range;

use geom_core::Position;

use crate::columns::{RowColumn, ShapeColumn, WeightColumn, Weights};
use crate::moments::ambient_mean;
use crate::uncertain::share;
use crate::{Component, Uncertain};

/// A list of independent uncertain points: the input to every index.
///
/// Objects are named by their place in the list, from 0. Only what differs from a certain point
/// is stored, so in the plane a point takes 16 bytes, a disk 25 and a weighted site up to 24. With the
/// `serde` feature a set is stored as the list of its objects.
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
    /// These three have a row for each component.
    centres: Vec<P>,
    shapes: ShapeColumn,
    weights: WeightColumn,
    /// These two have a row for each object.
    rows: RowColumn,
    existence: WeightColumn,
    certain: bool,
    bounded: bool,
}

impl<P: Position> UncertainSet<P> {
    /// A set with no objects.
    pub fn new() -> Self {
        Self {
            centres: Vec::new(),
            shapes: ShapeColumn::default(),
            weights: WeightColumn::default(),
            rows: RowColumn::default(),
            existence: WeightColumn::default(),
            certain: true,
            bounded: true,
        }
    }

    /// Adds an object at the end.
    #[inline]
    pub fn push(&mut self, object: Uncertain<P>) {
        if self.certain && object.is_certain() {
            self.rows.push(1);
            self.centres.push(object.components()[0].centre);
        } else {
            self.append(object.components().iter().cloned(), object.probability());
        }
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
        (index < self.len()).then(|| Uncertain::from_valid(object(self, index).components()))
    }

    /// Copies of the objects, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Uncertain<P>> + '_ {
        (0..self.len()).map(|index| Uncertain::from_valid(object(self, index).components()))
    }

    /// Whether every object [is certain](Uncertain::is_certain).
    pub fn is_certain(&self) -> bool {
        self.certain
    }

    /// Whether every object [is bounded](Uncertain::is_bounded).
    pub fn is_bounded(&self) -> bool {
        self.bounded
    }

    fn append(&mut self, components: impl ExactSizeIterator<Item = Component<P>>, existence: f64) {
        let (index, single) = (self.len(), components.len() == 1);
        self.existence.append(index, existence);
        self.rows.push(components.len());
        for part in components {
            self.certain &= single && part.shape.is_point() && part.probability == 1.0;
            self.bounded &= part.shape.is_bounded();
            self.shapes.append(self.centres.len(), &part.shape);
            self.weights.append(self.centres.len(), part.probability);
            self.centres.push(part.centre);
        }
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

/// The listed objects, in the order listed and with no room to spare.
pub fn select<P: Position>(
    set: &UncertainSet<P>,
    indices: impl Iterator<Item = usize>,
) -> UncertainSet<P> {
    let mut chosen = UncertainSet::new();
    chosen.centres.reserve(set.centres.len());
    for view in indices.map(|index| object(set, index)) {
        chosen.append(view.components(), view.existence());
    }
    chosen.centres.shrink_to_fit();
    chosen.shapes.shrink_to_fit();
    chosen.weights.shrink_to_fit();
    chosen.rows.shrink_to_fit();
    chosen.existence.shrink_to_fit();
    chosen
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

    #[inline]
    pub(crate) fn shares(&self) -> impl Iterator<Item = (Component<P>, f64)> + Clone + use<'a, P> {
        let (existence, count) = (self.existence(), self.rows.len());
        self.components().map(move |part| {
            let share = share(part.probability, existence, count);
            (part, share)
        })
    }

    /// The sites and their probabilities, if the object is a discrete one that surely exists.
    #[inline]
    pub(crate) fn sure_sites(&self) -> Option<(&'a [P], Weights<'a>)> {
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
