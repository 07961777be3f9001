//! Best-first search under any bound: the points come out one at a time, lowest key first.
//!
//! The heap has one entry for each node that has been opened, and not one for each child. The
//! children's keys wait beside it in a vector.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use geom_core::Position;
use geom_core::internal::ordered_bits;
use geom_core::simd::{Boxes, LANES, Lanes, Select, Simd, SimdBase, SimdMask, f64x8};

use super::{Reaches, Tree};

/// The key of a child that has been taken, or is not there.
const DONE: f64 = f64::INFINITY;

const NO_REACH: Lanes = Lanes([0.0; LANES]);

/// The state of a search, which keeps its room for the next.
#[derive(Clone, Debug, Default)]
pub struct Frontier {
    /// The least key in each brood that has any left, and its place in `broods`.
    heap: BinaryHeap<Reverse<(i64, usize)>>,
    broods: Vec<Brood>,
}

/// The children of a node, or half the points of a leaf.
#[derive(Clone, Copy, Debug)]
struct Brood {
    keys: [f64; LANES],
    /// The level of the node. A leaf is one below the last.
    level: usize,
    /// The number of the first child on its level, or the slot of the first point.
    first: usize,
}

impl Frontier {
    /// Forgets the last search.
    #[inline]
    pub fn restart(&mut self) {
        self.heap.clear();
        self.broods.clear();
    }

    /// The slot with the lowest key of those that are left, unless that is above `limit`. Nothing
    /// is lost by asking, so the limit may rise again.
    ///
    /// `keys` gives each box a finite number that is at most the value of anything in it.
    #[inline(always)]
    pub fn pop<S: Simd, P: Position>(
        &mut self,
        simd: S,
        (tree, reaches): (&Tree<P>, &Reaches),
        limit: f64,
        keys: impl Fn(&Boxes<'_>) -> f64x8<S>,
    ) -> Option<usize> {
        let (leaves, limit) = (tree.levels.len(), ordered_bits(limit + 0.0));
        // The level and number of the broods to make next, and the key that their parent had.
        let is_new = self.broods.is_empty() && !tree.is_empty();
        let (mut level, mut numbers, mut floor) = (0, 0..usize::from(is_new), f64::MIN);
        loop {
            for number in numbers {
                if let Some(boxes) = tree.brood(reaches, level, number) {
                    let in_use =
                        f64x8::from_fn(simd, |lane| lane as f64).simd_lt(boxes.count as f64);
                    let keys = in_use.select(keys(&boxes).max(floor), f64x8::splat(simd, DONE));
                    self.heap.push(Reverse((
                        ordered_bits(keys.reduce_min()),
                        self.broods.len(),
                    )));
                    self.broods.push(Brood {
                        keys: keys.to_array(),
                        level,
                        first: number * LANES,
                    });
                }
            }
            let mut top = self.heap.peek_mut().filter(|top| top.0.0 <= limit)?;
            let brood = &mut self.broods[top.0.1];
            let keys = f64x8::from_slice(simd, &brood.keys);
            floor = keys.reduce_min();
            let lane = keys.simd_eq(floor).to_bitmask().trailing_zeros() as usize % LANES;
            let is_taken = f64x8::from_fn(simd, |lane| lane as f64).simd_eq(lane as f64);
            let rest = is_taken.select(f64x8::splat(simd, DONE), keys);
            brood.keys = rest.to_array();
            match rest.reduce_min() {
                DONE => _ = PeekMut::pop(top),
                next => top.0.0 = ordered_bits(next),
            }
            let child = brood.first + lane;
            level = brood.level + 1;
            numbers = match leaves.checked_sub(level) {
                None => return Some(child),
                Some(0) => 2 * child..2 * child + 2,
                Some(_) => child..child + 1,
            };
        }
    }
}

impl<P: Position> Tree<P> {
    /// The children of a node, or on the level below the last, the points of half a leaf.
    #[inline(always)]
    fn brood<'a>(&'a self, reaches: &'a Reaches, level: usize, number: usize) -> Option<Boxes<'a>> {
        let Some(&first_node) = self.levels.get(level) else {
            let count = self
                .len
                .checked_sub(number * LANES)
                .filter(|&count| count > 0)?;
            let reaches = reaches.points.get(number).unwrap_or(&NO_REACH);
            let columns = &self.leaf(number / 2)[number % 2..];
            return Some(Boxes::points(columns, reaches, count.min(LANES)));
        };
        let (node, below) = (first_node + number, self.levels.len() - level);
        let children = ((self.len - 1) >> (1 + LANES.ilog2() as usize * below)) + 1;
        Some(Boxes::new(
            &self.boxes[node * 2 * P::AXES..][..2 * P::AXES],
            reaches.boxes.get(node).unwrap_or(&NO_REACH),
            (children - number * LANES).min(LANES),
        ))
    }
}
