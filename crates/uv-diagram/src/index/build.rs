//! Splitting squares, a level at a time, so that the budget is spent evenly.

use geom_core::internal::{Xy, xy};
use numeric_core::dispatch;
use numeric_core::simd::SimdLevel;

use super::grid::{Grid, LEAF, Square, middle, quarter};
use super::quarters::Quarters;
use crate::UvOptions;
use crate::scene::Scene;

/// The squares of one level, and their lists end to end.
#[derive(Default)]
struct Level {
    /// Each with its node, and the end of its list.
    squares: Vec<(Square, u32, usize)>,
    slots: Vec<u32>,
}

impl Grid {
    pub(super) fn new(scene: &Scene, options: &UvOptions, path: SimdLevel) -> Self {
        let [min, max] = scene.bounds().unwrap_or_default().map(Xy::from);
        let side = (max.x - min.x).max(max.y - min.y);
        let root = [-0.51, 0.51].map(|part| (min + max) * 0.5 + xy(side, side) * part);
        let mut grid = Self {
            root,
            nodes: vec![LEAF],
            starts: vec![0],
            slots: Vec::new(),
        };
        let mut level = Level {
            squares: vec![(root, 0, scene.members.len())],
            slots: (0..scene.members.len() as u32).collect(),
        };
        let mut budget = options
            .node_budget
            .unwrap_or(scene.objects.len())
            .min(1 << 28);
        while !level.squares.is_empty() {
            let (mut next, mut quarters, mut start) = (Level::default(), Quarters::default(), 0);
            for &(square, node, end) in &level.squares {
                let list = &level.slots[std::mem::replace(&mut start, end)..end];
                let bytes = 4
                    * (grid.slots.len() + level.slots.len() + next.slots.len() + 4 * list.len())
                    + 64 * grid.nodes.len();
                let may_split = budget > 0
                    && list.len() > options.leaf_size
                    && bytes as u64 <= options.list_bytes(scene.objects.len())
                    && can_split(&square);
                if may_split
                    && dispatch!(path, simd => quarters.share_out(simd, scene, &square, list))
                        < options.split_threshold
                {
                    budget -= 1;
                    grid.nodes[node as usize] = grid.nodes.len() as u32;
                    for (child, list) in quarters.lists.iter().enumerate() {
                        next.slots.extend(list);
                        next.squares.push((
                            quarter(&square, child),
                            grid.nodes.len() as u32,
                            next.slots.len(),
                        ));
                        grid.nodes.push(LEAF);
                    }
                } else {
                    grid.nodes[node as usize] = LEAF | (grid.starts.len() - 1) as u32;
                    grid.slots.extend(list);
                    grid.starts.push(grid.slots.len());
                }
            }
            level = next;
        }
        grid.nodes.shrink_to_fit();
        grid.starts.shrink_to_fit();
        grid.slots.shrink_to_fit();
        grid
    }
}

fn can_split(square @ [low, high]: &Square) -> bool {
    let middle = middle(square);
    low.x < middle.x
        && middle.x < high.x
        && low.y < middle.y
        && middle.y < high.y
        && high.x - low.x > 1e-42
}
