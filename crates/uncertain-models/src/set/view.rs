//! One object of a set, read in place.

use std::ops::Range;

use super::columns::ColumnSlice;
use crate::moments::ambient_mean;
use crate::uncertain::share;
use crate::{Component, Position, Uncertain, UncertainSet};

impl<P> UncertainSet<P> {
    /// One object, in place.
    #[doc(hidden)]
    #[inline]
    pub fn view(&self, index: usize) -> ObjectView<'_, P> {
        ObjectView {
            set: self,
            index,
            rows: self.rows.get(index),
        }
    }
}

/// A borrowed view of one object of a set.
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
        self.set.components_in(self.rows.clone())
    }

    /// The centre and row of each component.
    #[inline]
    pub fn centres(&self) -> impl Iterator<Item = (P, usize)> + use<'a, P> {
        let centres = &self.set.centres[self.rows.clone()];
        centres.iter().copied().zip(self.rows.clone())
    }

    /// The probability that the object exists.
    #[inline]
    pub fn existence(&self) -> f64 {
        self.set.existence.get(self.index)
    }

    /// The only place that the object can be, if it has but one.
    #[inline]
    pub fn sole_site(&self) -> Option<P> {
        let sole = self.rows.len() == 1 && self.set.columns.shapes.all_points(self.rows.clone());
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

    /// The parts of the mixture, each with its probability given that the object exists.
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
    pub(crate) fn sure_sites(&self) -> Option<(&'a [P], ColumnSlice<'a, f64>)> {
        let weights = self.set.columns.weights.range(self.rows.clone())?;
        let plain =
            self.existence() == 1.0 && self.set.columns.shapes.all_points(self.rows.clone());
        plain.then(|| (&self.set.centres[self.rows.clone()], weights))
    }

    /// Passes on the numbers that describe the object. Equal objects have the same.
    #[inline]
    pub(crate) fn for_each_number(&self, mut visit: impl FnMut(f64)) {
        let (set, columns) = (self.set, &self.set.columns);
        for row in self.rows.clone() {
            set.centres[row].axes().iter().copied().for_each(&mut visit);
            if !set.certain {
                columns.shapes.numbers(row).into_iter().for_each(&mut visit);
                visit(columns.weights.get(row));
            }
        }
    }
}
