//! One flat tree, laid out so that a node or a leaf is a few vector loads.
//!
//! A leaf holds 16 points and a node the boxes of 8 children, each coordinate in a column of its
//! own. All subtrees but the last on each level are full, so nothing needs a pointer: the children
//! of node j are numbers 8j to 8j + 7 on the next level, and point i of leaf j is in *slot* 16j + i.
//!
//! A point may have a *reach*: the radius of whatever it stands for. Each box then carries the
//! greatest reach below it, so one huge object slows only the path that leads to it.

mod build;
mod frontier;
mod packed;
mod search;
mod stabbing;

use std::marker::PhantomData;

pub use frontier::Frontier;
use geom_core::Position;
use numeric_core::simd::{LANES, Lanes};
pub use packed::{Neighbour, PackedTree};
pub use search::{Finger, FoundPoint, Visitor};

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
    /// For each leaf, two vectors for each axis, and two that hold the bits of the labels.
    leaves: Vec<Lanes>,
    len: usize,
    reaches: Reaches,
    kind: PhantomData<P>,
}

/// The reaches of a tree's points and boxes, in ambient units. Empty if all are zero.
#[derive(Clone, Debug, Default)]
pub struct Reaches {
    /// For each node.
    boxes: Vec<Lanes>,
    /// For each half leaf.
    points: Vec<Lanes>,
}

impl<P: Position> Tree<P> {
    /// The vectors in a leaf. Its labels lie beside its points, on the same page of memory.
    const LEAF: usize = 2 * P::AXES + 2;

    /// The number of points.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no points.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// About how much of the heap a tree of so many points takes, if they have no reach.
    pub fn bytes_for(points: usize) -> usize {
        let leaves = points.div_ceil(LEAF_SIZE);
        let vectors = leaves * Self::LEAF + leaves.div_ceil(LANES - 1) * 2 * P::AXES;
        // Aligned blocks cost the allocator about two vectors each.
        (vectors + 4) * size_of::<Lanes>()
    }

    /// The point in a slot.
    #[inline(always)]
    pub fn point(&self, slot: usize) -> P {
        let leaf = self.leaf(slot / LEAF_SIZE);
        P::from_axes(|axis| leaf[2 * axis + slot / LANES % 2].0[slot % LANES])
    }

    /// The label in a slot.
    #[inline(always)]
    pub fn label(&self, slot: usize) -> usize {
        self.leaf(slot / LEAF_SIZE)[2 * P::AXES + slot / LANES % 2].0[slot % LANES].to_bits()
            as usize
    }

    /// The label in each slot.
    pub fn labels(&self) -> Vec<usize> {
        let mut labels = Vec::with_capacity(self.len + LEAF_SIZE);
        let leaves = self.leaves.chunks(Self::LEAF);
        for lanes in leaves.flat_map(|leaf| &leaf[2 * P::AXES..]) {
            labels.extend(lanes.0.map(|bits| bits.to_bits() as usize));
        }
        labels.truncate(self.len);
        labels
    }

    /// Replaces each label.
    pub fn relabel(&mut self, new: impl Fn(usize) -> usize) {
        let leaves = self.leaves.chunks_mut(Self::LEAF);
        let labels = leaves.flat_map(|leaf| &mut leaf[2 * P::AXES..]);
        for label in labels.flat_map(|lanes| &mut lanes.0).take(self.len) {
            *label = f64::from_bits(new(label.to_bits() as usize) as u64);
        }
    }

    #[inline(always)]
    fn leaf(&self, leaf: usize) -> &[Lanes] {
        &self.leaves[leaf * Self::LEAF..][..Self::LEAF]
    }

    /// Whether every box is exactly the box of the points below it, and its reach the greatest
    /// of theirs.
    pub fn is_consistent(&self) -> bool {
        let reach = |column: &[Lanes], row: usize| {
            let lanes = column.get(row / LANES);
            lanes.map_or(0.0, |lanes| lanes.0[row % LANES])
        };
        let mut size = LEAF_SIZE;
        self.levels.iter().rev().all(|&first_node| {
            let (span, count) = (size, self.len);
            size *= LANES;
            (0..count.div_ceil(span)).all(|child| {
                let node = first_node + child / LANES;
                let slots = child * span..count.min((child + 1) * span);
                let tight = |axis: usize| {
                    let values = slots.clone().map(|slot| self.point(slot).axes()[axis]);
                    let side = |side: usize| {
                        Some(self.boxes[2 * (node * P::AXES + axis) + side].0[child % LANES])
                    };
                    side(0) == values.clone().reduce(f64::min) && side(1) == values.reduce(f64::max)
                };
                let reaches = slots.clone().map(|slot| reach(&self.reaches.points, slot));
                let greatest = reaches.fold(0.0, f64::max);
                (0..P::AXES).all(tight)
                    && reach(&self.reaches.boxes, first_node * LANES + child) == greatest
            })
        })
    }
}
