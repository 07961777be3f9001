//! The contour tree, from the trees of how sublevel sets and superlevel sets join (Carr, Snoeyink and Axen,
//! "Computing contour trees in all dimensions").
//!
//! A node with no children in one of those trees, and one in the other, is a leaf of the contour tree,
//! and its edge is the one that it has in the first. Taking it out of both leaves the trees of the rest.

use super::paths::{DOWN, LinkRuns, NONE, UP};
use super::union_find::UnionFind;

/// A node of one of the two trees. Its children are kept as their exclusive or, which is the child when
/// there is only one, and that is the only time that it is asked for.
#[derive(Clone, Copy, Debug)]
struct MergeNode {
    parent: u32,
    count: u32,
    children: u32,
}

/// Each node with its parent in the contour tree, children first. The root of an island has [`NONE`].
pub(super) fn parents(count: u32, runs: LinkRuns) -> Vec<[u32; 2]> {
    let lone = MergeNode {
        parent: NONE,
        count: 0,
        children: 0,
    };
    let mut merge_nodes = vec![[lone; 2]; count as usize];
    sweep(&mut merge_nodes, &runs, DOWN, 0..count);
    sweep(&mut merge_nodes, &runs, UP, (0..count).rev());
    drop(runs);
    let mut parents = Vec::with_capacity(count as usize);
    for start in 0..count {
        // A node that comes later will have its own turn.
        let mut node = start;
        while node <= start
            && let Some(parent) = remove_leaf(&mut merge_nodes, node)
        {
            parents.push([node, parent]);
            node = parent;
        }
    }
    parents
}

/// Makes each node the parent of the latest node of each component that its runs lead to.
#[inline(always)]
fn sweep(
    merge_nodes: &mut [[MergeNode; 2]],
    runs: &LinkRuns,
    way: usize,
    nodes: impl Iterator<Item = u32>,
) {
    let mut sets = UnionFind::new(merge_nodes.len());
    for node in nodes {
        let mut own = NONE;
        for end in runs.of(node, way) {
            let root = sets.root(end);
            if root != own {
                let child = sets.label(root);
                merge_nodes[child as usize][way].parent = node;
                let merge_node = &mut merge_nodes[node as usize][way];
                merge_node.count += 1;
                merge_node.children ^= child;
                own = match own {
                    NONE => root,
                    _ => sets.join(own, root, (own < root) == (way == DOWN)),
                };
            }
        }
        if own != NONE {
            sets.set_label(own, node);
        }
    }
}

/// Takes a node out of both trees and returns its parent, if it is a leaf or all that is left.
#[inline]
fn remove_leaf(merge_nodes: &mut [[MergeNode; 2]], node: u32) -> Option<u32> {
    let own = merge_nodes[node as usize];
    if own[DOWN].count + own[UP].count > 1 {
        return None;
    }
    let bare = usize::from(own[DOWN].count == 1);
    let (parent, other) = (own[bare].parent, own[1 - bare]);
    if other.count == 0 {
        return Some(NONE);
    }
    let merge_node = &mut merge_nodes[parent as usize][bare];
    (merge_node.count, merge_node.children) = (merge_node.count - 1, merge_node.children ^ node);
    merge_nodes[other.children as usize][1 - bare].parent = other.parent;
    if let Some(above) = merge_nodes.get_mut(other.parent as usize) {
        above[1 - bare].children ^= node ^ other.children;
    }
    Some(parent)
}
