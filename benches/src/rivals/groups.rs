//! Best-first search on rstar with the summed box bound, from Papadias, Tao, Mouratidis and Hui,
//! "Aggregate Nearest Neighbor Queries in Spatial Databases".

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rstar::{RTreeNode, RTreeObject};

use super::Rstar;
use crate::inputs::Xy;

/// The `k` least sums of distances from the group, in order, each with its point. `norm` gives the
/// length of two steps that are not negative.
pub fn top_k(
    tree: &Rstar,
    group: &[(Xy, f64)],
    k: usize,
    norm: impl Fn(f64, f64) -> f64,
) -> Vec<(usize, f64)> {
    let to_box = |low: Xy, high: Xy| -> f64 {
        let gap = |axis: usize, at: f64| greater(greater(low[axis] - at, at - high[axis]), 0.0);
        group
            .iter()
            .map(|&([x, y], weight)| weight * norm(gap(0, x), gap(1, y)))
            .sum()
    };
    let to_point = |at: Xy| -> f64 {
        group
            .iter()
            .map(|&([x, y], weight)| weight * norm((at[0] - x).abs(), (at[1] - y).abs()))
            .sum()
    };
    // Sums are not negative, so their bits are in their order.
    let (mut heap, mut nodes) = (BinaryHeap::with_capacity(1024), Vec::with_capacity(1024));
    let (mut found, mut children) = (Vec::with_capacity(k), tree.root().children());
    while found.len() < k {
        for child in children {
            let sum = match child {
                RTreeNode::Leaf(point) => to_point(*point.geom()),
                RTreeNode::Parent(_) => to_box(child.envelope().lower(), child.envelope().upper()),
            };
            heap.push(Reverse((sum.to_bits(), nodes.len())));
            nodes.push(child);
        }
        let Some(Reverse((bits, node))) = heap.pop() else {
            break;
        };
        children = match nodes[node] {
            RTreeNode::Parent(parent) => parent.children(),
            RTreeNode::Leaf(point) => {
                found.push((point.data, f64::from_bits(bits)));
                &[]
            }
        };
    }
    found
}

/// One instruction, where `f64::max` is three.
#[inline]
fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}
