//! A contour tree without its shallow branches.
//!
//! A peak is shallow if a route that drops by less than the least depth leads from it to a higher one,
//! and a pit likewise. The shallow leaf with the shortest edge goes first, unless that is the last edge
//! up or down from its pass. A pass that is left with one edge each way is a slope, and its two edges
//! become one.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use geom_core::internal::ordered_bits;
use uncertain_models::internal::ValidRange;

use super::paths::{DOWN, UP};
use super::union_find::UnionFind;
use super::{ContourTree, TreeEdge, TreeNode};
use crate::Result;

/// What is left of a [`ContourTree`] when it is [pruned](ContourTree::pruned).
#[derive(Clone, Debug, PartialEq)]
pub struct Skeleton {
    nodes: Vec<TreeNode>,
    edges: Vec<TreeEdge>,
}

impl Skeleton {
    /// The pits, passes and peaks, from the lowest up.
    pub fn nodes(&self) -> &[TreeNode] {
        &self.nodes
    }

    /// The edges between them, and down to the terrain's boundary.
    pub fn edges(&self) -> &[TreeEdge] {
        &self.edges
    }
}

/// The neighbours of a node on one side: their number, and their exclusive or.
#[derive(Clone, Copy, Debug, Default)]
struct Adjacency {
    count: u32,
    nodes: u32,
}

struct Pruner<'a> {
    tree: &'a ContourTree,
    sides: Vec<[Adjacency; 2]>,
    /// Leaves by the length of their edges. An entry may be out of date.
    leaves: BinaryHeap<Reverse<(i64, u32)>>,
    is_shallow: Vec<[bool; 2]>,
}

impl ContourTree {
    /// The tree without the peaks whose prominence is less than `min_depth`, and the pits that are less
    /// deep than that below the pass to a lower one, in O(t log t) time for t nodes. Such a peak stays if
    /// it is the only way up from a pass between two deeper branches, and such a pit likewise.
    ///
    /// # Errors
    ///
    /// If the depth is negative or not a valid number.
    pub fn pruned(&self, min_depth: f64) -> Result<Skeleton> {
        let count = self.paths.vertices.len() as u32;
        let mut pruner = Pruner {
            tree: self,
            sides: vec![Default::default(); count as usize],
            leaves: BinaryHeap::new(),
            is_shallow: self.shallow_nodes(ValidRange::Length.check("min_depth", min_depth)?),
        };
        self.edge_ends().for_each(|ends| pruner.toggle(ends, 1));
        (0..count).for_each(|node| pruner.offer(node));
        while let Some(Reverse((length, leaf))) = pruner.leaves.pop() {
            pruner.prune(leaf, length);
        }
        Ok(pruner.skeleton())
    }

    /// Whether each node is shallow as a pit, and as a peak. Where two sets join, the lesser extreme ends.
    fn shallow_nodes(&self, min_depth: f64) -> Vec<[bool; 2]> {
        let count = self.paths.vertices.len();
        let mut edges: Vec<[u32; 2]> = self.edge_ends().collect();
        let mut is_shallow = vec![[false; 2]; count];
        for way in [DOWN, UP] {
            let mut sets = UnionFind::new(count);
            edges.sort_unstable_by_key(|ends| if way == DOWN { ends[UP] } else { !ends[DOWN] });
            for ends in &edges {
                let [a, b] = ends.map(|end| sets.root(end));
                let lesser = a ^ b ^ sets.join(a, b, (a < b) == (way == DOWN));
                let depth = self.paths.height(lesser) - self.paths.height(ends[1 - way]);
                is_shallow[lesser as usize][way] = depth.abs() < min_depth;
            }
        }
        is_shallow
    }
}

impl Pruner<'_> {
    /// Adds the edge from a lower to a higher node, or with a `change` of -1 takes it away.
    fn toggle(&mut self, ends: [u32; 2], change: i32) {
        for way in [DOWN, UP] {
            let side = &mut self.sides[ends[1 - way] as usize][way];
            side.count = side.count.wrapping_add_signed(change);
            side.nodes ^= ends[way];
        }
    }

    /// The pass of a leaf and the length of its edge, if it is shallow.
    fn short_edge(&self, leaf: u32) -> Option<(u32, i64)> {
        let [down, up] = self.sides[leaf as usize];
        let pass = (down.count + up.count == 1).then_some(down.nodes ^ up.nodes)?;
        let length = (self.tree.paths.height(leaf) - self.tree.paths.height(pass)).abs();
        self.is_shallow[leaf as usize][usize::from(leaf > pass)]
            .then(|| (pass, ordered_bits(length)))
    }

    fn offer(&mut self, node: u32) {
        if let Some((_, length)) = self.short_edge(node) {
            // Of equal leaves the lesser goes first, which for pits is the higher.
            let is_peak = self.sides[node as usize][UP].count == 0;
            let order = if is_peak { node } else { !node };
            self.leaves.push(Reverse((length, order)));
        }
    }

    fn prune(&mut self, order: u32, length: i64) {
        let leaf = order.min(!order);
        let Some((pass, _)) = self.short_edge(leaf).filter(|edge| edge.1 == length) else {
            return;
        };
        if self.sides[pass as usize][usize::from(leaf > pass)].count == 1 {
            return;
        }
        self.toggle([leaf.min(pass), leaf.max(pass)], -1);
        let [down, up] = self.sides[pass as usize];
        if down.count == 1 && up.count == 1 {
            let (below, above) = (down.nodes, up.nodes);
            self.toggle([below, pass], -1);
            self.toggle([pass, above], -1);
            self.toggle([below, above], 1);
            self.offer(below);
            self.offer(above);
        }
    }

    /// The leaves are taken off one by one, which tells the other end of every edge.
    fn skeleton(mut self) -> Skeleton {
        let (tree, count) = (self.tree, self.sides.len() as u32);
        let degree = |sides: &[Adjacency; 2]| sides[DOWN].count + sides[UP].count;
        let kept =
            (tree.paths.outlets..count).filter(|&node| degree(&self.sides[node as usize]) > 0);
        let (nodes, mut edges) = (kept.map(|node| tree.node(node)).collect(), Vec::new());
        for mut leaf in 0..count {
            while let sides @ [down, up] = &self.sides[leaf as usize]
                && degree(sides) == 1
            {
                let next = down.nodes ^ up.nodes;
                edges.push([leaf.max(next), leaf.min(next)]);
                self.toggle([leaf.min(next), leaf.max(next)], -1);
                leaf = next;
            }
        }
        edges.sort_unstable();
        let edge = |[upper, lower]: [u32; 2]| tree.edge([lower, upper]);
        let edges = edges.into_iter().map(edge).collect();
        Skeleton { nodes, edges }
    }
}
