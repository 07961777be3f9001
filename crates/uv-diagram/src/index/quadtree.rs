//! The quadtree of squares, each leaf with the objects whose cells may meet it.

use geom_core::internal::{Xy, xy};

/// Marks a node that is a leaf. The rest is its number.
pub(super) const LEAF: u32 = 1 << 31;

/// The least and the greatest corner of a square.
pub(super) type Square = [Xy; 2];

#[derive(Clone, Debug)]
pub(super) struct UvQuadtree {
    pub(super) root: Square,
    /// For each node, from the root, the first of its four children, or its leaf.
    pub(super) nodes: Vec<u32>,
    /// For each leaf, and for the end, where its slots begin.
    pub(super) starts: Vec<usize>,
    pub(super) slots: Vec<u32>,
}

impl UvQuadtree {
    /// The leaf that holds a point, and its slots, unless the point is outside the root.
    #[inline]
    pub(super) fn leaf(&self, point: Xy) -> Option<(Square, &[u32])> {
        let mut square = Some(self.root).filter(|root| holds(root, point))?;
        let mut node = self.nodes[0];
        while node & LEAF == 0 {
            let middle = middle(&square);
            let child = usize::from(point.x >= middle.x) + 2 * usize::from(point.y >= middle.y);
            (square, node) = (quadrant(&square, child), self.nodes[node as usize + child]);
        }
        Some((square, self.list(node)))
    }

    /// Passes on each leaf in the squares that are `wanted`.
    pub(super) fn for_each_leaf(
        &self,
        wanted: impl Fn(&Square) -> bool,
        mut visit: impl FnMut(Square, &[u32]),
    ) {
        let mut waiting = vec![(self.root, self.nodes[0])];
        while let Some((square, node)) = waiting.pop() {
            let child = |child| (quadrant(&square, child), self.nodes[node as usize + child]);
            match node & LEAF {
                _ if !wanted(&square) => {}
                0 => waiting.extend((0..4).rev().map(child)),
                _ => visit(square, self.list(node)),
            }
        }
    }

    #[inline]
    fn list(&self, node: u32) -> &[u32] {
        let leaf = (node & !LEAF) as usize;
        &self.slots[self.starts[leaf]..self.starts[leaf + 1]]
    }
}

#[inline]
pub(super) fn holds([low, high]: &Square, point: Xy) -> bool {
    low.x <= point.x && point.x <= high.x && low.y <= point.y && point.y <= high.y
}

#[inline]
pub(super) fn middle([low, high]: &Square) -> Xy {
    (*low + *high) * 0.5
}

/// Bit 0 of the number says whether it is to the right, and bit 1 whether it is above.
#[inline]
pub(super) fn quadrant(square: &Square, child: usize) -> Square {
    let ([low, high], middle) = (*square, middle(square));
    let pick = std::hint::select_unpredictable;
    let ([left, right], [bottom, top]) = (
        pick(child & 1 == 0, [low.x, middle.x], [middle.x, high.x]),
        pick(child & 2 == 0, [low.y, middle.y], [middle.y, high.y]),
    );
    [xy(left, bottom), xy(right, top)]
}
