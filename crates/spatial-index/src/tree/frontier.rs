//! Best-first search under any bound: the points come out one at a time, lowest key first.
//!
//! The heap has one entry for each node that has been opened, and not one for each child. The
//! children's keys wait beside it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use geom_core::Position;
use geom_core::internal::{Boxes, ordered_bits};
use numeric_core::simd::{LANES, Lanes};

use super::{Reaches, Tree};

/// The key of a child that has been taken, or is not there.
const DONE: i64 = i64::MAX;

const NO_REACH: Lanes = Lanes([0.0; LANES]);

/// The state of a best-first search, with reusable buffers.
#[derive(Clone, Debug, Default)]
pub struct Frontier {
    /// The least key in each group of siblings that has any left, and its place in `opened`.
    heap: BinaryHeap<Reverse<(i64, usize)>>,
    opened: Vec<SiblingKeys>,
    /// The most groups that it may open before it gives up.
    max_steps: Option<usize>,
}

/// The children of a node, or half the points of a leaf.
#[derive(Clone, Copy, Debug)]
struct SiblingKeys {
    /// As ordered bits, rounded down, and with the lane in the last three.
    keys: [i64; LANES],
    /// The level of the node. A leaf is one below the last.
    level: usize,
    /// The number of the first child on its level, or the slot of the first point.
    first: usize,
}

impl Frontier {
    /// Forgets the last search.
    #[inline]
    pub fn restart(&mut self) {
        self.restart_with(None);
    }

    /// The same, for a search that ends early once it has opened so many nodes.
    #[inline]
    pub fn restart_with(&mut self, max_steps: Option<usize>) {
        self.heap.clear();
        self.opened.clear();
        self.max_steps = max_steps;
    }

    /// The number of nodes and half leaves that the search has opened.
    #[inline]
    pub fn opened(&self) -> usize {
        self.opened.len()
    }

    /// Whether the search has passed its limit on steps, and so is incomplete.
    #[inline]
    pub fn has_given_up(&self) -> bool {
        self.max_steps.is_some_and(|most| self.opened() > most)
    }

    /// The slot with the lowest key of those that are left, unless that is above `limit`. Nothing
    /// is lost by asking, so the limit may rise again.
    ///
    /// `keys` gives each box a finite number that is at most the value of anything in it.
    pub fn pop<P: Position>(
        &mut self,
        (tree, reaches): (&Tree<P>, &Reaches),
        limit: f64,
        keys: impl Fn(&Boxes<'_>) -> Lanes,
    ) -> Option<usize> {
        const LANE: i64 = LANES as i64 - 1;
        let (leaves, limit) = (tree.levels.len(), ordered_bits(limit + 0.0) | LANE);
        // The level and numbers of the groups to make next, and the key that their parent had.
        let is_new = self.opened.is_empty() && !tree.is_empty();
        let (mut level, mut numbers, mut floor) = (0, 0..usize::from(is_new), i64::MIN);
        loop {
            let siblings = |number| Some((number * LANES, tree.siblings(reaches, level, number)?));
            for (first, boxes) in numbers.filter_map(siblings) {
                let Lanes(keys) = keys(&boxes);
                let keys = std::array::from_fn(|lane| match lane < boxes.count {
                    true => ordered_bits(keys[lane]).max(floor) & !LANE | lane as i64,
                    false => DONE,
                });
                self.heap.push(Reverse((least(&keys), self.opened.len())));
                self.opened.push(SiblingKeys { keys, level, first });
            }
            if self.has_given_up() {
                return None;
            }
            let mut top = self.heap.peek_mut().filter(|top| top.0.0 <= limit)?;
            floor = top.0.0;
            let (siblings, lane) = (&mut self.opened[top.0.1], (floor & LANE) as usize);
            siblings.keys[lane] = DONE;
            match least(&siblings.keys) {
                DONE => _ = PeekMut::pop(top),
                next => top.0.0 = next,
            }
            let child = siblings.first + lane;
            level = siblings.level + 1;
            numbers = match leaves.checked_sub(level) {
                None => return Some(child),
                Some(0) => 2 * child..2 * child + 2,
                Some(_) => child..child + 1,
            };
        }
    }
}

#[inline]
fn least(keys: &[i64; LANES]) -> i64 {
    keys.iter().fold(DONE, |least, &key| least.min(key))
}

impl<P: Position> Tree<P> {
    /// The children of a node, or on the level below the last, the points of half a leaf.
    #[inline(always)]
    fn siblings<'a>(
        &'a self,
        reaches: &'a Reaches,
        level: usize,
        number: usize,
    ) -> Option<Boxes<'a>> {
        let Some(&first_node) = self.levels.get(level) else {
            let count = Some(self.len.saturating_sub(number * LANES)).filter(|&count| count > 0)?;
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
