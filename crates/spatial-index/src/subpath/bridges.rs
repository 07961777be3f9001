//! The bridges of a monotone path: the hull edges that cross the middles of its intervals.
//!
//! The path is cut into blocks of about log n vertices, under a balanced tree. At each height a
//! block has one bridge on each side of the path. It crosses the middle of the block's ancestor, on
//! the hull of the ancestor's other half and this half as far as the block. So the hull of any run
//! of blocks up to a middle is a search tree of bridges, ready made.

use std::cmp::Ordering;
use std::ops::Range;

use geom_core::internal::{DirectedSegment, turn};

type PathPoint = [f64; 2];

/// The places of an edge's ends on the path, in order.
type Bridge = [u32; 2];

/// A vertex, and its place on the path.
type PathVertex = (PathPoint, u32);

/// The bridges, without the path. Its vertices are given by their places with each call.
#[derive(Clone, Debug)]
pub(crate) struct Bridges {
    /// A direction in which the path never goes back. Where it stands still, it keeps to one way.
    axis: PathPoint,
    /// A block has 2^this vertices.
    shift: u32,
    blocks: usize,
    /// For each height from 1, and each block, the bridge on the left and that on the right.
    table: Vec<[Bridge; 2]>,
}

impl Bridges {
    /// Takes `len` vertices, of which each run of 2^`span` is a path of its own.
    pub(crate) fn new(
        axis: PathPoint,
        len: usize,
        span: u32,
        path: impl Fn(usize) -> PathPoint,
    ) -> Self {
        let (shift, blocks, heights) = Self::shape(len, span);
        let mut bridges = Self {
            axis,
            shift,
            blocks,
            table: vec![[[0; 2]; 2]; heights as usize * blocks],
        };
        for side in (0..2).filter(|_| heights > 0) {
            let block_hulls = BlockHulls::new(blocks, shift, BULGES[side], &path);
            let mut chain = Vec::new();
            for (height, row) in (1..).zip(bridges.table.chunks_mut(blocks)) {
                for (node, entries) in row.chunks_mut(1 << height).enumerate() {
                    let (first, half) = (node << height, 1 << (height - 1));
                    block_hulls.bridge(first, half, side, entries, &mut chain);
                }
            }
        }
        bridges
    }

    /// How much of the heap it takes.
    pub(crate) fn bytes_for(len: usize, span: u32) -> usize {
        let (_, blocks, heights) = Self::shape(len, span);
        heights as usize * blocks * size_of::<[Bridge; 2]>()
    }

    /// The shift, the number of whole blocks, and the height of the tree above them.
    fn shape(len: usize, span: u32) -> (u32, usize, u32) {
        let shift = len.max(16).ilog2().ilog2();
        let heights = (len >> shift).next_power_of_two().ilog2();
        (shift, len >> shift, heights.min(span.saturating_sub(shift)))
    }

    /// The vertex of a sub-path that lies farthest to the left of an arrow. Unless the arrow is
    /// square to the axis, it is the first of those that tie, or one at the same place.
    #[inline]
    pub(crate) fn extreme(
        &self,
        run: Range<usize>,
        arrow: DirectedSegment,
        path: impl Fn(usize) -> PathPoint,
        steps: &mut usize,
    ) -> Option<usize> {
        let [x, y] = self.axis;
        let side = match turn(arrow, [[0.0; 2], [-y, x]]) {
            Ordering::Greater => 0,
            Ordering::Less => 1,
            Ordering::Equal if turn(arrow, [[0.0; 2], self.axis]).is_gt() => return run.last(),
            Ordering::Equal => return run.min(),
        };
        let gains = |from: usize, to: usize| turn(arrow, [path(from), path(to)]).is_gt();
        let (first, end) = (run.start.div_ceil(1 << self.shift), run.end >> self.shift);
        let pieces = if first + 1 < end {
            let height = (first ^ (end - 1)).ilog2();
            let best = |block: usize, half: usize| self.descend(block, half, height, side, gains);
            let [left, right] =
                [best(first, 0), best(end - 1, 1)].map(|block| self.vertices(block..block + 1));
            *steps += 2 * height as usize;
            let (head, tail) = (run.start..first << self.shift, end << self.shift..run.end);
            [head, left, right, tail]
        } else {
            [run, 0..0, 0..0, 0..0]
        };
        let candidates = pieces.into_iter().flatten().inspect(|_| *steps += 1);
        candidates.reduce(|best, next| if gains(best, next) { next } else { best })
    }

    /// The block with the extreme vertex, of those from this `block` to the end of its ancestor at a
    /// height if `half` is 0, and of those from the ancestor's start to this block if it is 1.
    #[inline]
    fn descend(
        &self,
        mut block: usize,
        half: usize,
        height: u32,
        side: usize,
        gains: impl Fn(usize, usize) -> bool,
    ) -> usize {
        for below in (0..height as usize).rev() {
            if block >> below & 1 == half {
                let [from, to] = self.table[below * self.blocks + block][side];
                if usize::from(gains(from as usize, to as usize)) != half {
                    let middle = (block >> below | 1) << below;
                    block = middle - half;
                }
            }
        }
        block
    }

    /// Whether each bridge crosses its middle, and has no vertex of its run outside it.
    pub(crate) fn is_consistent(&self, path: impl Fn(usize) -> PathPoint) -> bool {
        self.table.iter().enumerate().all(|(entry, bridges)| {
            let (below, block) = (entry / self.blocks, entry % self.blocks);
            let middle = (block >> below | 1) << below;
            let run = match block < middle {
                true => self.vertices(block..self.blocks.min(middle + (1 << below))),
                false => self.vertices(middle - (1 << below)..block + 1),
            };
            let is_sound = |(&[from, to], bulge): (&Bridge, Ordering)| {
                let (from, to, middle) = (from as usize, to as usize, middle << self.shift);
                let is_inside = |place: usize| {
                    turn([path(from), path(to)], [path(from), path(place)]) != bulge.reverse()
                };
                (run.start..middle).contains(&from)
                    && (middle..run.end).contains(&to)
                    && run.clone().all(is_inside)
            };
            middle >= self.blocks || bridges.iter().zip(BULGES).all(is_sound)
        })
    }

    #[inline]
    fn vertices(&self, blocks: Range<usize>) -> Range<usize> {
        blocks.start << self.shift..blocks.end << self.shift
    }
}

/// The way that the hull turns along the left of the path, and along its right.
const BULGES: [Ordering; 2] = [Ordering::Less, Ordering::Greater];

/// One side of each block's hull. No other vertex can end a bridge.
struct BlockHulls {
    vertices: Vec<PathVertex>,
    /// For each block, and for the end, where its vertices begin.
    starts: Vec<usize>,
}

impl BlockHulls {
    fn new(blocks: usize, shift: u32, bulge: Ordering, path: impl Fn(usize) -> PathPoint) -> Self {
        let (mut vertices, mut starts, mut chain) = (Vec::new(), vec![0], Vec::new());
        for block in 0..blocks {
            for place in block << shift..(block + 1) << shift {
                wrap(&mut chain, (path(place), place as u32), bulge);
            }
            vertices.append(&mut chain);
            starts.push(vertices.len());
        }
        Self { vertices, starts }
    }

    /// Fills in the entries of one node, by Graham's scan in each direction.
    fn bridge(
        &self,
        first: usize,
        half: usize,
        side: usize,
        entries: &mut [[Bridge; 2]],
        chain: &mut Vec<PathVertex>,
    ) {
        let (count, bulge) = (entries.len(), BULGES[side]);
        for is_forwards in [true, false].into_iter().filter(|_| count > half) {
            // How many vertices of the chain are from the half that was scanned first.
            let mut kept = 0;
            let bulge = if is_forwards { bulge } else { bulge.reverse() };
            chain.clear();
            for step in 0..count {
                let block = if is_forwards { step } else { count - 1 - step };
                let outline =
                    &self.vertices[self.starts[first + block]..self.starts[first + block + 1]];
                let mut add = |vertex: &PathVertex| {
                    wrap(chain, *vertex, bulge);
                    kept = kept.min(chain.len() - 1);
                };
                match is_forwards {
                    true => outline.iter().for_each(&mut add),
                    false => outline.iter().rev().for_each(&mut add),
                }
                if (block < half) == is_forwards {
                    kept = chain.len();
                } else {
                    let (a, b) = (chain[kept - 1].1, chain[kept].1);
                    entries[block][side] = [a.min(b), a.max(b)];
                }
            }
        }
    }
}

/// Adds a vertex to a convex chain, and takes out those that it covers.
#[inline(always)]
fn wrap(chain: &mut Vec<PathVertex>, vertex: PathVertex, bulge: Ordering) {
    while let [.., (a, _), (b, _)] = chain[..]
        && turn([a, b], [b, vertex.0]) != bulge
    {
        chain.pop();
    }
    chain.push(vertex);
}
