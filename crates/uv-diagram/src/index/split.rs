//! Sharing a square's list among its quadrants.
//!
//! An object is left off a list if one rival is surely nearer at all four corners. Where that holds
//! is convex, so it then holds throughout: the four-point test of Xie and others. They try each
//! object's reference objects as the rival. Here a quadrant has five *dominators*, the objects with
//! the nearest far edge from its corners and its centre, and no cell is ever computed.

use geom_core::internal::{Xy, xy};
use numeric_core::simd::{LANES, Lanes, Select, Simd, SimdBase, SimdFloat, f64x8};

use super::quadtree::{Square, middle, quadrant};
use crate::circles::{Circle, CircleSet, SLACK};

/// The corners of the four quadrants, by row, and then their centres.
const PLACES: usize = 13;

/// For each quadrant, its corners and its centre among those.
const QUADRANTS: [[usize; 5]; 4] = [
    [0, 1, 3, 4, 9],
    [1, 2, 4, 5, 10],
    [3, 4, 6, 7, 11],
    [4, 5, 7, 8, 12],
];

/// Splits a square's list into those of its quadrants, with reusable buffers.
#[derive(Debug, Default)]
pub(super) struct QuadrantSplitter {
    pub(super) lists: [Vec<u32>; 4],
    blocks: Vec<CandidateBlock>,
}

/// Eight objects of the list.
#[derive(Clone, Copy, Debug, Default)]
struct CandidateBlock {
    radii: Lanes,
    /// From each place to their centres.
    distances: [Lanes; PLACES],
}

impl QuadrantSplitter {
    /// Makes the lists, and returns the least share of the square's that any has.
    #[inline(always)]
    pub(super) fn split<S: Simd>(
        &mut self,
        simd: S,
        circles: &CircleSet,
        square: &Square,
        list: &[u32],
    ) -> f64 {
        let dominators = self.measure(simd, circles, square, list);
        let far_edge = |dominator: usize, place: usize| {
            let block = self.blocks.get(dominator / LANES);
            block.map_or(f64::INFINITY, |block| {
                block.distances[place].0[dominator % LANES] + block.radii.0[dominator % LANES]
            })
        };
        for (own, kept) in QUADRANTS.iter().zip(&mut self.lists) {
            let mut far_edges = [[0.0; 4]; 5];
            for (far, &place) in far_edges.iter_mut().zip(own) {
                (0..4).for_each(|corner| {
                    far[corner] = far_edge(dominators[place], own[corner]) * (1.0 + 2.0 * SLACK)
                });
            }
            kept.resize(list.len(), 0);
            let mut count = 0;
            for (block, slots) in self.blocks.iter().zip(list.chunks(LANES)) {
                // The most by which a centre is beyond one dominator's far edge at all four
                // corners.
                let mut most = f64x8::splat(simd, f64::NEG_INFINITY);
                for far in &far_edges {
                    let mut least = f64x8::splat(simd, f64::INFINITY);
                    for corner in 0..4 {
                        least = least.min(block.distances[own[corner]].load(simd) - far[corner]);
                    }
                    most = most.max(least);
                }
                let excess = (most - block.radii.load(simd) * (1.0 + 2.0 * SLACK)).to_array();
                for (&slot, excess) in slots.iter().zip(excess) {
                    kept[count] = slot;
                    count += usize::from(excess <= 0.0);
                }
            }
            kept.truncate(count);
        }
        self.lists.iter().map(Vec::len).min().unwrap_or(0) as f64 / list.len() as f64
    }

    /// Fills the blocks, and gives each place's dominator by its place in the list. If no object
    /// surely exists, that is past the end.
    #[inline(always)]
    fn measure<S: Simd>(
        &mut self,
        simd: S,
        circles: &CircleSet,
        square: &Square,
        list: &[u32],
    ) -> [usize; PLACES] {
        let lines = [square[0], middle(square), square[1]];
        let places: [Xy; PLACES] = std::array::from_fn(|place| match place.checked_sub(9) {
            None => xy(lines[place % 3].x, lines[place / 3].y),
            Some(child) => middle(&quadrant(square, child)),
        });
        let none = f64x8::splat(simd, f64::INFINITY);
        let mut least = [none; PLACES];
        let mut entries = [none; PLACES];
        let mut numbers = f64x8::from_fn(simd, |lane| lane as f64);
        self.blocks
            .resize(list.len().div_ceil(LANES), CandidateBlock::default());
        for (block, slots) in self.blocks.iter_mut().zip(list.chunks(LANES)) {
            let mut xs = Lanes::default();
            let mut ys = Lanes::default();
            let mut reaches = Lanes([f64::INFINITY; LANES]);
            for (lane, &slot) in slots.iter().enumerate() {
                let member = &circles.members[slot as usize];
                let Circle { centre, radius } = member.circle;
                (xs.0[lane], ys.0[lane], block.radii.0[lane]) = (centre.x, centre.y, radius);
                if member.is_sure {
                    reaches.0[lane] = radius;
                }
            }
            for (place, at) in places.iter().enumerate() {
                let (east, north) = (xs.load(simd) - at.x, ys.load(simd) - at.y);
                let distances = (east * east + north * north).sqrt();
                let is_nearer = (distances + reaches.load(simd)).simd_lt(least[place]);
                least[place] = is_nearer.select(distances + reaches.load(simd), least[place]);
                entries[place] = is_nearer.select(numbers, entries[place]);
                block.distances[place] = distances.into();
            }
            numbers += LANES as f64;
        }
        let mut dominators = [0; PLACES];
        for place in 0..PLACES {
            let is_least = least[place].simd_eq(least[place].reduce_min());
            dominators[place] = is_least.select(entries[place], none).reduce_min() as usize;
        }
        dominators
    }
}
