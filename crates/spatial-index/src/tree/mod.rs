//! One flat tree, laid out so that a node or a leaf is a few vector loads.
//!
//! A leaf holds 16 points and a node the boxes of 8 children, each coordinate in a column of its
//! own. All subtrees but the last on each level are full, so nothing needs a pointer: the children
//! of node j are numbers 8j to 8j + 7 on the next level, and point i of leaf j is in *slot* 16j + i.
//!
//! A point may have a *reach*: the radius of whatever it stands for. Each box then carries the
//! greatest reach below it, so one huge object slows only the path that leads to it.

mod build;
mod packed;
mod search;

use std::marker::PhantomData;

use geom_core::Position;
use geom_core::simd::{LANES, Lanes};
pub use packed::{Neighbour, PackedTree};
pub use search::{Finger, Found, Visitor};

const LEAF_SIZE: usize = 2 * LANES;

/// Enough levels for 16 * 8^12 points, or more than any memory holds.
const MAX_DEPTH: usize = 12;

/// The coordinate of an unused place. Valid points are within 1e61 of each other, so no search
/// reaches it, yet its square is finite.
const NOWHERE: f64 = 1e150;

/// Labelled points in slots, and the boxes above them.
#[derive(Clone, Debug)]
pub struct Tree<P> {
    /// For each node and axis, the children's least coordinates and then their greatest.
    boxes: Vec<Lanes>,
    /// Where each level's nodes start, from the root down.
    levels: Vec<usize>,
    /// For each leaf and axis, two vectors of coordinates.
    points: Vec<Lanes>,
    labels: Vec<usize>,
    /// For each node, in ambient units. Empty if every reach is zero.
    box_reaches: Vec<Lanes>,
    /// For each half leaf. Empty likewise.
    point_reaches: Vec<Lanes>,
    kind: PhantomData<P>,
}

impl<P: Position> Tree<P> {
    /// The label in each slot.
    #[inline]
    pub fn labels(&self) -> &[usize] {
        &self.labels
    }

    /// The labels, to be replaced.
    pub fn labels_mut(&mut self) -> &mut [usize] {
        &mut self.labels
    }

    /// The point in a slot.
    #[inline]
    pub fn point(&self, slot: usize) -> P {
        let columns = &self.points[slot / LEAF_SIZE * 2 * P::AXES..][..2 * P::AXES];
        P::from_axes(|axis| columns[2 * axis + slot / LANES % 2].0[slot % LANES])
    }

    /// Whether every box is exactly the box of the points below it, and its reach the greatest
    /// of theirs.
    pub fn is_consistent(&self) -> bool {
        let reach = |column: &[Lanes], row: usize| {
            column
                .get(row / LANES)
                .map_or(0.0, |lanes| lanes.0[row % LANES])
        };
        let mut size = LEAF_SIZE;
        self.levels.iter().rev().all(|&first_node| {
            let (span, count) = (size, self.labels.len());
            size *= LANES;
            (0..count.div_ceil(span)).all(|child| {
                let (node, slots) = (
                    first_node + child / LANES,
                    child * span..count.min((child + 1) * span),
                );
                let tight = |axis: usize| {
                    let values = slots.clone().map(|slot| self.point(slot).axes()[axis]);
                    let side = |side: usize| {
                        Some(self.boxes[2 * (node * P::AXES + axis) + side].0[child % LANES])
                    };
                    side(0) == values.clone().reduce(f64::min) && side(1) == values.reduce(f64::max)
                };
                let greatest = slots
                    .clone()
                    .map(|slot| reach(&self.point_reaches, slot))
                    .fold(0.0, f64::max);
                (0..P::AXES).all(tight)
                    && reach(&self.box_reaches, first_node * LANES + child) == greatest
            })
        })
    }
}
