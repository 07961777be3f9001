//! Branch and bound: depth first, nearest child first, under a limit that the visitor lowers.
//!
//! The squared distances to a node's eight boxes are one vector of *keys*. The lane number replaces
//! the last bits of each, so the minimum of the vector also says which child it belongs to.

use std::hint::black_box;

use geom_core::Position;
use numeric_core::simd::{LANES, Lanes, Select, Simd, SimdBase, SimdFloat, SimdMask, f64x8, u64x8};

use super::{LEAF_SIZE, MAX_DEPTH, NOWHERE, Tree};

/// The key of what has been visited or ruled out.
const DONE: f64 = NOWHERE * NOWHERE;

/// What a search does with the points that it finds.
pub trait Visitor<S: Simd> {
    /// Looks at a point, and returns the limit from now on, which is never larger than before.
    fn visit(&mut self, simd: S, found: FoundPoint) -> f64;
}

/// A point that may be within the limit.
#[derive(Clone, Copy, Debug)]
pub struct FoundPoint {
    /// Its place in the tree.
    pub slot: usize,
    /// The square of its chord from the query, to within half of `Tree::KEY_SLACK`.
    pub squared_chord: f64,
}

/// Where the last search ended. A search for a query nearby starts faster from there.
#[derive(Clone, Copy, Debug, Default)]
pub struct Finger(Option<usize>);

impl<P: Position> Tree<P> {
    /// Two squared chords from a search are in their exact order if they differ by more than this
    /// fraction. It covers, for each, its roundings and the 16 units in the last place that a lane
    /// number may add or take.
    pub const KEY_SLACK: f64 = 2.0 * (P::AXES + 18) as f64 * f64::EPSILON;

    /// Visits at least every point whose squared chord from the query is within the limit.
    #[inline(always)]
    pub fn search_centres<S: Simd>(
        &self,
        simd: S,
        query: &P,
        finger: &mut Finger,
        limit: f64,
        visitor: &mut impl Visitor<S>,
    ) {
        DepthFirstSearch::<S, P, false>::new(simd, self, query, limit, 1.0).run(finger, visitor);
    }

    /// Visits at least every point whose chord from the query, less `stretch` times its reach, is
    /// within the limit.
    #[inline(always)]
    pub fn search_reaches<S: Simd>(
        &self,
        simd: S,
        query: &P,
        finger: &mut Finger,
        (limit, stretch): (f64, f64),
        visitor: &mut impl Visitor<S>,
    ) {
        DepthFirstSearch::<S, P, true>::new(simd, self, query, limit, stretch).run(finger, visitor);
    }
}

pub(super) struct DepthFirstSearch<'a, S: Simd, P, const REACH: bool> {
    simd: S,
    tree: &'a Tree<P>,
    query: P,
    /// Widened for rounding, and squared unless `REACH`.
    limit: f64,
    stretch: f64,
}

impl<'a, S: Simd, P: Position, const REACH: bool> DepthFirstSearch<'a, S, P, REACH> {
    const WIDEN: f64 = 1.0 + Tree::<P>::KEY_SLACK;

    #[inline(always)]
    pub(super) fn new(simd: S, tree: &'a Tree<P>, query: &P, limit: f64, stretch: f64) -> Self {
        let mut search = Self {
            simd,
            tree,
            query: *query,
            limit,
            stretch: stretch * Self::WIDEN,
        };
        search.set_limit(limit);
        search
    }

    /// Keeps the limit above the key of a zero distance, and below that of `NOWHERE`.
    #[inline(always)]
    fn set_limit(&mut self, limit: f64) {
        let least = if REACH { 1e-100 } else { 1e-200 };
        let greatest = if REACH { 1e100 } else { 1e200 };
        self.limit = if limit < greatest {
            limit * Self::WIDEN + least
        } else {
            greatest
        };
    }

    #[inline(always)]
    fn run(mut self, finger: &mut Finger, visitor: &mut impl Visitor<S>) {
        let levels = self.tree.levels.as_slice();
        let Some(last) = levels.len().checked_sub(1) else {
            return;
        };
        let mut pending = [f64x8::splat(self.simd, DONE); MAX_DEPTH];
        let (mut level, mut node) = (0, 0);
        let mut keys = self.box_keys(levels[0]);
        // Following the finger, the next node is known before this one's keys are, so the
        // processor works on all the levels at once. It is followed only while it points at the first
        // box that holds the query, where the search would go anyway, so it never changes an answer.
        while let Some(leaf) = finger.0.filter(|_| level < last) {
            let child = leaf >> (LANES.ilog2() as usize * (last - level));
            let holding = keys.simd_lt(f64::MIN_POSITIVE).to_bitmask();
            if holding.trailing_zeros() as usize != child % LANES {
                break;
            }
            pending[level] = self.without(keys, child % LANES);
            (level, node) = (level + 1, child);
            keys = self.box_keys(levels[level] + node);
        }
        finger.0 = None;
        loop {
            let open =
                keys.simd_le(self.thresholds(&self.tree.reaches.boxes, levels[level] + node));
            if open.all_false() {
                let Some(above) = level.checked_sub(1) else {
                    return;
                };
                (level, node, keys) = (above, node / LANES, pending[above]);
                continue;
            }
            let candidates = if REACH {
                open.select(keys, f64x8::splat(self.simd, DONE))
            } else {
                keys
            };
            let nearest = candidates.reduce_min();
            let child = node * LANES + nearest.to_bits() as usize % LANES;
            keys = self.after(keys, nearest);
            if level == last {
                if REACH {
                    self.search_leaf_in_bulk(child, finger.0.is_none(), visitor);
                } else {
                    self.search_leaf(child, visitor);
                }
                finger.0 = finger.0.or(Some(child));
            } else {
                pending[level] = keys;
                (level, node) = (level + 1, child);
                keys = self.box_keys(levels[level] + node);
            }
        }
    }

    /// Visits the points nearest first, so that the limit rules out as many as it can.
    #[inline(always)]
    fn search_leaf(&mut self, leaf: usize, visitor: &mut impl Visitor<S>) {
        let columns = self.tree.leaf(leaf);
        let mut keys = [self.point_keys(columns, 0), self.point_keys(columns, 1)];
        // Start fetching the labels now, while the points are on their way too.
        black_box([columns[2 * P::AXES].0[0], columns[2 * P::AXES + 1].0[0]]);
        while self.open_points(leaf, keys) != 0 {
            let nearest = keys[0].min(keys[1]).reduce_min();
            keys = [self.after(keys[0], nearest), self.after(keys[1], nearest)];
            self.visit(leaf, nearest, visitor);
        }
    }

    /// Objects with reach come many to a leaf and seldom move the limit, so after the nearest in
    /// the first leaf they are visited as they lie.
    #[inline(always)]
    fn search_leaf_in_bulk(&mut self, leaf: usize, first: bool, visitor: &mut impl Visitor<S>) {
        let columns = self.tree.leaf(leaf);
        let keys = [self.point_keys(columns, 0), self.point_keys(columns, 1)];
        let mut open = self.open_points(leaf, keys);
        let mut next = if first {
            keys[0].min(keys[1]).reduce_min().to_bits() % LEAF_SIZE as u64
        } else {
            open.trailing_zeros().into()
        };
        while open != 0 {
            let limit = self.limit;
            let key = keys[next as usize / LANES % 2][next as usize % LANES];
            self.visit(leaf, key, visitor);
            open &= !(1 << next);
            if self.limit < limit {
                open &= self.open_points(leaf, keys);
            }
            next = open.trailing_zeros().into();
        }
    }

    /// A bit for each point of the leaf that is within the limit.
    #[inline(always)]
    fn open_points(&self, leaf: usize, keys: [f64x8<S>; 2]) -> u64 {
        let first = keys[0].simd_le(self.thresholds(&self.tree.reaches.points, 2 * leaf));
        let second = keys[1].simd_le(self.thresholds(&self.tree.reaches.points, 2 * leaf + 1));
        first.to_bitmask() | second.to_bitmask() << LANES
    }

    #[inline(always)]
    fn visit(&mut self, leaf: usize, key: f64, visitor: &mut impl Visitor<S>) {
        let place = key.to_bits() % LEAF_SIZE as u64;
        let found = FoundPoint {
            slot: leaf * LEAF_SIZE + place as usize,
            squared_chord: f64::from_bits(key.to_bits() - place),
        };
        let limit = visitor.visit(self.simd, found);
        self.set_limit(limit);
    }

    #[inline(always)]
    pub(super) fn box_keys(&self, node: usize) -> f64x8<S> {
        let columns = &self.tree.boxes[node * 2 * P::AXES..][..2 * P::AXES];
        let mut squared = self.gap_squared(columns, 0);
        for axis in 1..P::AXES {
            squared += self.gap_squared(columns, axis);
        }
        self.numbered(squared, 0)
    }

    #[inline(always)]
    fn gap_squared(&self, columns: &[Lanes], axis: usize) -> f64x8<S> {
        let at = self.query.axes()[axis];
        let low = columns[2 * axis].load(self.simd);
        let gap = columns[2 * axis + 1].load(self.simd).min(at).max(low) - at;
        gap * gap
    }

    #[inline(always)]
    pub(super) fn point_keys(&self, columns: &[Lanes], half: usize) -> f64x8<S> {
        let step = columns[half].load(self.simd) - self.query.axes()[0];
        let mut squared = step * step;
        for axis in 1..P::AXES {
            let step = columns[2 * axis + half].load(self.simd) - self.query.axes()[axis];
            squared += step * step;
        }
        self.numbered(squared, half * LANES)
    }

    #[inline(always)]
    fn numbered(&self, squared: f64x8<S>, first: usize) -> f64x8<S> {
        let numbers = u64x8::from_fn(self.simd, |lane| (first + lane) as u64);
        f64x8::from_bits(squared.to_bits() & !(LEAF_SIZE as u64 - 1) | numbers)
    }

    /// The greatest key that is within the limit, for each lane.
    #[inline(always)]
    pub(super) fn thresholds(&self, reaches: &[Lanes], row: usize) -> f64x8<S> {
        let limit = f64x8::splat(self.simd, self.limit);
        match reaches.get(row) {
            _ if !REACH => limit,
            Some(reaches) => {
                let limit = limit + reaches.load(self.simd) * self.stretch;
                limit * limit
            }
            None => limit * limit,
        }
    }

    /// The keys, with this one done.
    #[inline(always)]
    fn after(&self, keys: f64x8<S>, key: f64) -> f64x8<S> {
        keys.to_bits()
            .simd_eq(key.to_bits())
            .select(f64x8::splat(self.simd, DONE), keys)
    }

    #[inline(always)]
    fn without(&self, keys: f64x8<S>, lane: usize) -> f64x8<S> {
        self.after(keys, f64::from_bits(lane as u64))
    }
}
