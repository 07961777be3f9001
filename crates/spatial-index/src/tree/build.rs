//! Building the tree by repeated selection, in O(n log n).
//!
//! Each cut is by rank, across the longest side of the cell, so the depth is the same for any
//! input, and duplicates cannot stall it.

use std::marker::PhantomData;

use geom_core::Position;
use geom_core::internal::{BoundingBox, ordered_bits};
use numeric_core::simd::{LANES, Lanes};

use super::{LEAF_SIZE, NOWHERE, Reaches, Tree};
use crate::parallel::join;

/// Smaller parts are not worth handing to another thread.
const PARALLEL_SIZE: usize = 1 << 15;

impl<P: Position> Tree<P> {
    /// The tree of these labelled points.
    pub fn new(mut items: Vec<(P, usize)>) -> Self {
        let mut child_size = LEAF_SIZE;
        while child_size * LANES < items.len() {
            child_size *= LANES;
        }
        arrange(&mut items, child_size);
        Self::of_arranged(&items)
    }

    /// The same in linear time, if `order` is the place among the items of the one for each slot.
    /// Any order gives the right answers, if not quickly. A list that is no order of them is not
    /// used.
    pub fn in_order(items: Vec<(P, usize)>, order: &[u32]) -> Self {
        let mut is_seen = vec![false; order.len()];
        let is_new = |&place: &u32| {
            (is_seen.get_mut(place as usize))
                .is_some_and(|is_seen| !std::mem::replace(is_seen, true))
        };
        if order.len() != items.len() || !order.iter().all(is_new) {
            return Self::new(items);
        }
        let arranged: Vec<_> = order.iter().map(|&place| items[place as usize]).collect();
        Self::of_arranged(&arranged)
    }

    fn of_arranged(items: &[(P, usize)]) -> Self {
        let (boxes, levels) = boxes(items);
        Self {
            boxes,
            levels,
            leaves: leaves(items),
            len: items.len(),
            reaches: Reaches::default(),
            kind: PhantomData,
        }
    }

    /// Gives each slot its reach, as a length.
    pub fn set_reaches(&mut self, reach_of_slot: impl Fn(usize) -> f64) {
        self.reaches = self.reaches(reach_of_slot);
    }

    /// The same reaches, to be kept beside the tree.
    pub fn reaches(&self, reach_of_slot: impl Fn(usize) -> f64) -> Reaches {
        let count = self.len;
        if (0..count).all(|slot| reach_of_slot(slot) == 0.0) {
            return Reaches::default();
        }
        let reach = |slot: usize| match slot < count {
            true => reach_of_slot(slot) / P::UNIT,
            false => 0.0,
        };
        let halves = 0..2 * count.div_ceil(LEAF_SIZE);
        let points: Vec<Lanes> = halves
            .map(|half| Lanes(std::array::from_fn(|lane| reach(half * LANES + lane))))
            .collect();
        let mut boxes = vec![Lanes::default(); self.boxes.len() / (2 * P::AXES)];
        let greatest = |lanes: &[Lanes]| lanes.iter().flat_map(|lanes| lanes.0).fold(0.0, f64::max);
        let mut children: Vec<f64> = points.chunks(2).map(greatest).collect();
        for &first in self.levels.iter().rev() {
            let nodes = &mut boxes[first..][..children.len().div_ceil(LANES)];
            for (node, reaches) in nodes.iter_mut().zip(children.chunks(LANES)) {
                node.0[..reaches.len()].copy_from_slice(reaches);
            }
            children = nodes.chunks(1).map(greatest).collect();
        }
        Reaches { boxes, points }
    }
}

/// Orders the items of one node, whose children take `child_size` each.
fn arrange<P: Position>(items: &mut [(P, usize)], child_size: usize) {
    if let Some(cell) = BoundingBox::around(items.iter().map(|item| item.0.ambient())) {
        divide(items, child_size, cell);
    }
}

fn divide<P: Position>(items: &mut [(P, usize)], child_size: usize, cell: BoundingBox<P::Ambient>) {
    let children = items.len().div_ceil(child_size);
    if children == 1 {
        if child_size > LEAF_SIZE {
            arrange(items, child_size / LANES);
        }
        return;
    }
    let (axis, middle) = (cell.longest_axis(), children.div_ceil(2) * child_size);
    items.select_nth_unstable_by_key(middle, |item| ordered_bits(item.0.axes()[axis]));
    let [low_cell, high_cell] = cell.split(axis, items[middle].0.axes()[axis]);
    let (low, high) = items.split_at_mut(middle);
    if high.len() >= PARALLEL_SIZE {
        join(&mut || divide(low, child_size, low_cell), &mut || {
            divide(high, child_size, high_cell)
        });
    } else {
        divide(low, child_size, low_cell);
        divide(high, child_size, high_cell);
    }
}

fn leaves<P: Position>(items: &[(P, usize)]) -> Vec<Lanes> {
    let mut columns = Vec::with_capacity(items.len().div_ceil(LEAF_SIZE) * Tree::<P>::LEAF);
    for leaf in items.chunks(LEAF_SIZE) {
        (0..P::AXES).for_each(|axis| columns.extend(column(leaf, |item| item.0.axes()[axis])));
        columns.extend(column(leaf, |item| f64::from_bits(item.1 as u64)));
    }
    columns
}

#[inline]
fn column<T>(leaf: &[T], value: impl Fn(&T) -> f64) -> [Lanes; 2] {
    let at = |slot: usize| leaf.get(slot).map_or(NOWHERE, &value);
    [0, LANES].map(|first| Lanes::from_fn(|lane| at(first + lane)))
}

/// The nodes, from the leaves' parents up to the root, and where each level starts, root first.
fn boxes<P: Position>(items: &[(P, usize)]) -> (Vec<Lanes>, Vec<usize>) {
    let around =
        |leaf: &[(P, usize)]| BoundingBox::around(leaf.iter().map(|item| item.0.ambient()));
    let mut children: Vec<_> = items.chunks(LEAF_SIZE).filter_map(around).collect();
    let (mut boxes, mut levels) = (Vec::new(), Vec::new());
    while children.len() > 1 || children.len() == 1 && levels.is_empty() {
        levels.push(boxes.len() / (2 * P::AXES));
        for siblings in children.chunks(LANES) {
            push_node(&mut boxes, siblings);
        }
        let union = |siblings: &[BoundingBox<P::Ambient>]| {
            siblings.iter().copied().reduce(BoundingBox::union)
        };
        children = children.chunks(LANES).filter_map(union).collect();
    }
    boxes.shrink_to_fit();
    levels.reverse();
    (boxes, levels)
}

fn push_node<A: Position>(boxes: &mut Vec<Lanes>, children: &[BoundingBox<A>]) {
    for axis in 0..A::AXES {
        let column = |corner: fn(&BoundingBox<A>) -> &A| {
            let side = |child| corner(child).axes()[axis];
            Lanes::from_fn(|lane| children.get(lane).map_or(NOWHERE, side))
        };
        boxes.extend([column(|child| &child.min), column(|child| &child.max)]);
    }
}
