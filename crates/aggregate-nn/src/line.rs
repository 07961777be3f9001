//! The method for a line (Zhang, "Geometric Computing over Uncertain Data", section 3.2).
//!
//! The weighted sum is least at a weighted median of the group, and only rises to either side. So
//! the nearest points come from merging two walks outwards from there, and the farthest from two
//! walks inwards from the ends.

use std::ops::Range;

use geom_core::Position;
use spatial_index::internal::Tree;

/// The slots of a tree on a line, from left to right.
#[derive(Clone, Debug, Default)]
pub(crate) struct SortedLine(Vec<usize>);

/// The places in a [`SortedLine`] that are left on each side of the median.
#[derive(Clone, Debug, Default)]
pub(crate) struct LineWalks([Range<usize>; 2]);

impl SortedLine {
    /// Empty, unless the space is a line.
    pub(crate) fn new<P: Position>(tree: &Tree<P>) -> Self {
        if const { P::DIMENSIONS > 1 } {
            return Self::default();
        }
        let mut slots: Vec<usize> = (0..tree.len()).collect();
        slots.sort_unstable_by(|&a, &b| at(tree, a).total_cmp(&at(tree, b)));
        Self(slots)
    }

    pub(crate) fn walks<P: Position>(&self, tree: &Tree<P>, median: f64) -> LineWalks {
        let split = self.0.partition_point(|&slot| at(tree, slot) <= median);
        LineWalks([0..split, split..self.0.len()])
    }

    /// Takes the next slot of a walk, with its `key`, if that is within the limit.
    pub(crate) fn pop(
        &self,
        LineWalks(walks): &mut LineWalks,
        farthest: bool,
        limit: f64,
        key: impl Fn(usize) -> f64,
    ) -> Option<(usize, f64)> {
        let step = |side: usize| {
            let mut rest = walks[side].clone();
            let is_up = (side == 0) == farthest;
            let place = if is_up { rest.next() } else { rest.next_back() };
            place.map(|place| (key(self.0[place]), self.0[place], side, rest))
        };
        let best = (0..2).filter_map(step).min_by(|a, b| a.0.total_cmp(&b.0));
        let (key, slot, side, rest) = best.filter(|best| best.0 <= limit)?;
        walks[side] = rest;
        Some((slot, key))
    }
}

fn at<P: Position>(tree: &Tree<P>, slot: usize) -> f64 {
    tree.point(slot).axes()[0]
}
