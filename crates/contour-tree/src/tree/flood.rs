//! Depression filling: where water stands when it can leave a terrain only at the outlets.
//!
//! As the level rises, basins join at passes. One that joins a basin that already drains is full, and is a
//! lake at the height of that pass.

use super::paths::{DOWN, MonotonePaths, with_outlet_room};
use super::union_find::UnionFind;
use crate::mesh::Links;

/// Adds one to the count of each vertex that is under a lake at least `min_depth` deep at its deepest.
pub(crate) fn count_flooded(
    links: &impl Links,
    heights: &[f64],
    min_depth: f64,
    counts: &mut [u32],
) {
    let (paths, runs) = MonotonePaths::trace(links, with_outlet_room(links, heights));
    let count = paths.vertices.len();
    // A basin's root is its lowest pit. Once it drains, its level is that of its pass.
    let (mut basins, mut levels) = (UnionFind::new(count), vec![f64::INFINITY; count]);
    levels[..paths.outlets as usize].fill(f64::NEG_INFINITY);
    for node in paths.outlets..count as u32 {
        let ends = runs.of(node, DOWN);
        let drains = |end| levels[basins.root(end) as usize] < f64::INFINITY;
        if ends.clone().any(drains) {
            for end in ends {
                let level = &mut levels[basins.root(end) as usize];
                if *level == f64::INFINITY {
                    *level = paths.height(node);
                }
            }
        } else {
            ends.reduce(|first, second| {
                let [first, second] = [first, second].map(|end| basins.root(end));
                basins.join(first, second, first < second)
            });
        }
    }
    // A root comes before the rest of its set.
    for node in 0..count as u32 {
        let (root, level) = (basins.root(node), levels[node as usize]);
        if root != node {
            levels[node as usize] = levels[root as usize];
        } else if level.is_finite() && level - paths.height(node) < min_depth {
            levels[node as usize] = f64::NEG_INFINITY;
        }
    }
    for ((vertex, count), height) in (0..).zip(counts).zip(heights) {
        *count += u32::from(*height < levels[paths.end(vertex, DOWN) as usize]);
    }
}
