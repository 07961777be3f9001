//! The box around positions of any kind, in their ambient space.

use crate::position::Embedding;

/// Opposite corners of a box with sides parallel to the axes.
#[derive(Clone, Copy, Debug)]
pub struct BoundingBox<A> {
    /// The smallest coordinates.
    pub min: A,
    /// The largest coordinates.
    pub max: A,
}

impl<A: Embedding> BoundingBox<A> {
    /// The smallest box that holds all the points, or `None` if there are none.
    #[inline]
    pub fn around(points: impl IntoIterator<Item = A>) -> Option<Self> {
        let boxes = points.into_iter().map(|at| Self { min: at, max: at });
        boxes.reduce(Self::union)
    }

    /// The smallest box that holds both.
    #[inline]
    #[must_use]
    pub fn union(self, other: Self) -> Self {
        // No coordinate is NaN, and a bare comparison is one instruction where `f64::min` is three.
        let pick = |a: A, b: A, first: fn(&f64, &f64) -> bool| {
            A::from_axes(|axis| {
                let (a, b) = (a.axes()[axis], b.axes()[axis]);
                if first(&a, &b) { a } else { b }
            })
        };
        Self {
            min: pick(self.min, other.min, f64::lt),
            max: pick(self.max, other.max, f64::gt),
        }
    }

    /// The length of the box along an axis.
    #[inline]
    pub fn extent(&self, axis: usize) -> f64 {
        self.max.axes()[axis] - self.min.axes()[axis]
    }

    /// The axis along which the box is longest.
    #[inline]
    pub fn longest_axis(&self) -> usize {
        let is_longer = |axis, best| self.extent(axis) > self.extent(best);
        (1..A::AXES).fold(
            0,
            |best, axis| if is_longer(axis, best) { axis } else { best },
        )
    }

    /// The parts below and above a cut across `axis`.
    #[inline]
    pub fn split(self, axis: usize, at: f64) -> [Self; 2] {
        let moved = |corner: A| A::from_axes(|i| if i == axis { at } else { corner.axes()[i] });
        let (min, max) = (moved(self.min), moved(self.max));
        [Self { max, ..self }, Self { min, ..self }]
    }
}
