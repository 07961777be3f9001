//! The points whose reach holds a query. No limit is lowered, so the order does not matter, and all
//! that is kept of a node is a bit for each child that is still to be opened.

use geom_core::Position;
use numeric_core::simd::{LANES, Simd, SimdBase, SimdMask};

use super::search::DepthFirstSearch;
use super::{LEAF_SIZE, MAX_DEPTH, Reaches, Tree};

impl<P: Position> Tree<P> {
    /// Adds to `slots` at least every point whose chord from the query is within its reach, and
    /// returns the number of nodes and leaves that were opened.
    #[inline(always)]
    pub fn search_holding<S: Simd>(
        &self,
        simd: S,
        reaches: &Reaches,
        query: &P,
        slots: &mut Vec<u32>,
    ) -> usize {
        let Some(last) = self.levels.len().checked_sub(1) else {
            return 0;
        };
        let search = DepthFirstSearch::<S, P, true>::new(simd, self, query, 0.0, 1.0);
        let mut pending = [0; MAX_DEPTH];
        let (mut level, mut node, mut steps) = (0_usize, 0, 1);
        let mut open = search.holding_boxes(reaches, self.levels[0]);
        loop {
            while open == 0 {
                let Some(above) = level.checked_sub(1) else {
                    return steps;
                };
                (level, node, open) = (above, node / LANES, pending[above]);
            }
            let child = node * LANES + open.trailing_zeros() as usize;
            open &= open - 1;
            steps += 1;
            if level == last {
                let mut held = search.holding_points(self, reaches, child);
                while held != 0 {
                    slots.push((child * LEAF_SIZE) as u32 + held.trailing_zeros());
                    held &= held - 1;
                }
            } else {
                pending[level] = open;
                (level, node) = (level + 1, child);
                open = search.holding_boxes(reaches, self.levels[level] + node);
            }
        }
    }
}

impl<S: Simd, P: Position> DepthFirstSearch<'_, S, P, true> {
    #[inline(always)]
    fn holding_boxes(&self, reaches: &Reaches, node: usize) -> u64 {
        let thresholds = self.thresholds(&reaches.boxes, node);
        self.box_keys(node).simd_le(thresholds).to_bitmask()
    }

    #[inline(always)]
    fn holding_points(&self, tree: &Tree<P>, reaches: &Reaches, leaf: usize) -> u64 {
        let mut held = 0;
        for half in 0..2 {
            let keys = self.point_keys(tree.leaf(leaf), half);
            let thresholds = self.thresholds(&reaches.points, 2 * leaf + half);
            held |= keys.simd_le(thresholds).to_bitmask() << (half * LANES);
        }
        held
    }
}
