//! Splitting squares, a level at a time, so that the budget is spent evenly.

use geom_core::internal::{Xy, xy};
use numeric_core::dispatch;
use numeric_core::simd::SimdLevel;

use super::quadtree::{LEAF, Square, UvQuadtree, middle, quadrant};
use super::split::QuadrantSplitter;
use crate::UvOptions;
use crate::circles::CircleSet;

/// The squares of one level, and their lists end to end.
#[derive(Default)]
struct QuadtreeLevel {
    /// Each with its node, and the end of its list.
    squares: Vec<(Square, u32, usize)>,
    slots: Vec<u32>,
}

impl UvQuadtree {
    pub(super) fn new(circles: &CircleSet, options: &UvOptions, simd_level: SimdLevel) -> Self {
        let [min, max] = circles.bounds().unwrap_or_default().map(Xy::from);
        let side = (max.x - min.x).max(max.y - min.y);
        let root = [-0.51, 0.51].map(|part| (min + max) * 0.5 + xy(side, side) * part);
        let mut quadtree = Self {
            root,
            nodes: vec![LEAF],
            starts: vec![0],
            slots: Vec::new(),
        };
        let mut level = QuadtreeLevel {
            squares: vec![(root, 0, circles.members.len())],
            slots: (0..circles.members.len() as u32).collect(),
        };
        let count = circles.objects.len();
        let mut budget = options.node_budget.unwrap_or(count).min(1 << 28);
        while !level.squares.is_empty() {
            let (mut next, mut splitter, mut start) =
                (QuadtreeLevel::default(), QuadrantSplitter::default(), 0);
            for &(square, node, end) in &level.squares {
                let list = &level.slots[std::mem::replace(&mut start, end)..end];
                let slots = quadtree.slots.len() + level.slots.len() + next.slots.len();
                let bytes = 4 * (slots + 4 * list.len()) + 64 * quadtree.nodes.len();
                let may_split = budget > 0
                    && list.len() > options.leaf_size
                    && bytes as u64 <= options.list_bytes(count)
                    && can_split(&square);
                if may_split
                    && dispatch!(simd_level, simd => splitter.split(simd, circles, &square, list))
                        < options.split_threshold
                {
                    budget -= 1;
                    quadtree.nodes[node as usize] = quadtree.nodes.len() as u32;
                    for (child, list) in splitter.lists.iter().enumerate() {
                        next.slots.extend(list);
                        let (node, end) = (quadtree.nodes.len() as u32, next.slots.len());
                        next.squares.push((quadrant(&square, child), node, end));
                        quadtree.nodes.push(LEAF);
                    }
                } else {
                    quadtree.nodes[node as usize] = LEAF | (quadtree.starts.len() - 1) as u32;
                    quadtree.slots.extend(list);
                    quadtree.starts.push(quadtree.slots.len());
                }
            }
            level = next;
        }
        quadtree.nodes.shrink_to_fit();
        quadtree.starts.shrink_to_fit();
        quadtree.slots.shrink_to_fit();
        quadtree
    }
}

fn can_split(square @ [low, high]: &Square) -> bool {
    let middle = middle(square);
    let is_between = low.x < middle.x && middle.x < high.x && low.y < middle.y && middle.y < high.y;
    is_between && high.x - low.x > 1e-42
}
