//! Eight boxes in vector lanes, as a tree passes them to the function that bounds its search.

use numeric_core::simd::{Lanes, Simd, f64x8};

/// Up to eight boxes, or eight points, with each coordinate in a vector of its own.
#[derive(Clone, Copy, Debug)]
pub struct Boxes<'a> {
    /// The least coordinates on an axis are at twice its number.
    columns: &'a [Lanes],
    /// How far after those the greatest are: 0 for points.
    span: usize,
    /// For each, how far what it holds may reach beyond it, in ambient units.
    pub reaches: &'a Lanes,
    /// The lanes from here on are not in use, and hold numbers far beyond the valid ones.
    pub count: usize,
}

impl<'a> Boxes<'a> {
    /// Boxes whose `columns` are the least and the greatest coordinates on each axis in turn.
    #[inline(always)]
    pub fn new(columns: &'a [Lanes], reaches: &'a Lanes, count: usize) -> Self {
        Self {
            columns,
            span: 1,
            reaches,
            count,
        }
    }

    /// Points whose coordinates are in every other of the `columns`.
    #[inline(always)]
    pub fn points(columns: &'a [Lanes], reaches: &'a Lanes, count: usize) -> Self {
        Self {
            span: 0,
            ..Self::new(columns, reaches, count)
        }
    }

    /// Whether they have no extent.
    #[inline(always)]
    pub fn are_points(&self) -> bool {
        self.span == 0
    }

    /// The least and the greatest coordinates on an axis.
    #[inline(always)]
    pub fn sides<S: Simd>(&self, simd: S, axis: usize) -> [f64x8<S>; 2] {
        let [low, high] = [&self.columns[2 * axis], &self.columns[2 * axis + self.span]];
        [low.load(simd), high.load(simd)]
    }

    /// The same for one lane.
    #[inline(always)]
    pub fn sides_of(&self, lane: usize, axis: usize) -> [f64; 2] {
        [0, self.span].map(|side| self.columns[2 * axis + side].0[lane])
    }
}
