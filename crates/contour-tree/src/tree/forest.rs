//! A forest of numbered nodes, in which any path is walked in O(log n) steps.
//!
//! Beside its parent, each node has one jump, whose length is a digit of its depth in skew binary: if its
//! parent's jump is as long as the jump after that, it spans both and the parent, and otherwise only the
//! parent. It knows the least and the greatest node that it passes.

use super::paths::NONE;

#[derive(Clone, Copy, Debug, Default)]
struct JumpNode {
    /// A root has itself for both.
    parent: u32,
    jump: u32,
    depth: u32,
    /// The least and the greatest node from the parent to the end of the jump.
    range: [u32; 2],
}

#[derive(Clone, Debug)]
pub(super) struct JumpForest(Vec<JumpNode>);

impl JumpForest {
    /// Takes each node with its parent, children first.
    pub(super) fn new(parents: &[[u32; 2]]) -> Self {
        let mut nodes = vec![JumpNode::default(); parents.len()];
        for &[node, parent] in parents.iter().rev() {
            let step = |to: u32, depth: u32| JumpNode {
                parent: to,
                jump: to,
                depth,
                range: [to; 2],
            };
            if parent == NONE {
                nodes[node as usize] = step(node, 0);
                continue;
            }
            let first = nodes[parent as usize];
            let (second, mut own) = (nodes[first.jump as usize], step(parent, first.depth + 1));
            if first.depth - second.depth == second.depth - nodes[second.jump as usize].depth {
                own.jump = second.jump;
                own.range = widened(widened(own.range, first.range), second.range);
            }
            nodes[node as usize] = own;
        }
        Self(nodes)
    }

    #[inline]
    pub(super) fn parent(&self, node: u32) -> Option<u32> {
        Some(self.0[node as usize].parent).filter(|&parent| parent != node)
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.0[..])
    }

    fn depth(&self, node: u32) -> u32 {
        self.0[node as usize].depth
    }

    /// Goes from a node towards the root as far as is `allowed`, which holds up to some point and never
    /// after. Returns where that is, and the range of the nodes that were arrived at.
    fn climb(&self, mut node: u32, allowed: impl Fn(u32) -> bool) -> (u32, [u32; 2]) {
        let mut passed = [u32::MAX, 0];
        loop {
            let own = self.0[node as usize];
            (node, passed) = match own.parent != node {
                true if allowed(own.jump) => (own.jump, widened(passed, own.range)),
                true if allowed(own.parent) => (own.parent, widened(passed, [own.parent; 2])),
                _ => return (node, passed),
            };
        }
    }

    /// The nearest common ancestor of two nodes of one tree.
    fn common_ancestor(&self, ends: [u32; 2]) -> u32 {
        let depth = self.depth(ends[0]).min(self.depth(ends[1]));
        let [mut a, mut b] = ends.map(|end| self.climb(end, |node| self.depth(node) >= depth).0);
        while a != b && self.depth(a) > 0 {
            let [own, other] = [a, b].map(|node| self.0[node as usize]);
            (a, b) = match own.jump == other.jump {
                true => (own.parent, other.parent),
                false => (own.jump, other.jump),
            };
        }
        a
    }

    /// The least and the greatest node on the way from the edge above one node to that above another.
    pub(super) fn range_between(&self, ends: [u32; 2]) -> [u32; 2] {
        let depth = self.depth(self.common_ancestor(ends));
        let [first, second] = ends.map(|end| self.climb(end, |node| self.depth(node) >= depth).1);
        widened(first, second)
    }

    /// On a path whose nodes only rise, from one below `level` to one that is not, the node whose edge
    /// to its parent crosses that level.
    pub(super) fn crossing(&self, ends: [u32; 2], level: u32) -> u32 {
        let common_ancestor = self.common_ancestor(ends);
        let (depth, is_below) = (self.depth(common_ancestor), common_ancestor >= level);
        let is_same_side = |node: u32| self.depth(node) >= depth && (node < level) == is_below;
        self.climb(ends[usize::from(!is_below)], is_same_side).0
    }
}

#[inline]
fn widened(a: [u32; 2], b: [u32; 2]) -> [u32; 2] {
    [a[0].min(b[0]), a[1].max(b[1])]
}
