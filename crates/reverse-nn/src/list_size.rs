//! How long the quadtree's lists will be, before they are made.

use std::iter;

use geom_core::Position;
use geom_core::internal::Norm;
use spatial_index::{CompressedQuadtree, QuadtreeNode};

use crate::ball::{CubeCorners, NeighbourBall};

/// The most nodes whose lists are counted.
const SAMPLES: usize = 128;

/// About how many entries all the lists have, given the ball of each of the tree's items.
pub(crate) fn estimate_entries<'a, P: Position>(
    tree: &CompressedQuadtree<P>,
    ball_of: impl Fn(usize) -> &'a NeighbourBall<P>,
    norm: Norm,
) -> f64 {
    let nodes = tree.nodes().len();
    let sample = (0..nodes).step_by(nodes / SAMPLES + 1);
    let share = sample.len() as f64 / nodes as f64;
    let sample = sample.filter_map(|node| tree.get(node));
    let entries: usize = sample.map(|node| list_length(node, &ball_of, norm)).sum();
    entries as f64 / share
}

/// The length of one node's list, found without the lists above it.
fn list_length<'a, P: Position>(
    node: QuadtreeNode<'_, P>,
    ball_of: impl Fn(usize) -> &'a NeighbourBall<P>,
    norm: Norm,
) -> usize {
    let bounds = CubeCorners::of(&node.cube());
    let first = Some(node).filter(|&node| !is_tiled(node));
    let items = iter::successors(first, QuadtreeNode::parent).flat_map(|node| node.items());
    (items.filter(|&item| ball_of(item).may_meet(norm, &bounds))).count()
}

/// Whether the children are all the quadrants. No query ends in such a node, so it keeps no list.
#[inline]
pub(crate) fn is_tiled<P: Position>(node: QuadtreeNode<'_, P>) -> bool {
    let level = node.cube().level() - 1;
    let quadrants = (node.children()).take_while(|child| child.cube().level() == level);
    Some(quadrants.count()) == 1_usize.checked_shl(P::AXES as u32)
}
