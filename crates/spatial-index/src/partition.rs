//! A k-d partition of space, built from a sample, by which a table is dealt out in parts.
//!
//! An object belongs to every cell that its ball touches. Each cell then records the box of what lies
//! in it, so one huge disk costs a copy for each cell, and sends no query to a far one. If a ball meets
//! an object's ball, it does so in some cell, and meets that cell's box.

use geom_core::internal::{BoundingBox, Embedding};
use geom_core::{Point, Position};

/// Three coordinates and a radius, which may be infinite.
pub type BoundingBall = [f64; 4];

/// The box of what lies below a node: its least corner, then its greatest. It is inside out if
/// nothing does.
type NodeBox = [f64; 6];

const INF: f64 = f64::INFINITY;
const EMPTY: NodeBox = [INF, INF, INF, -INF, -INF, -INF];

/// A cell of equal centres can hold the whole sample, and an estimate need not look at them all.
const MOST_TRIED: usize = 1024;

/// Pairs of indices into two lists, by column.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct IndexPairs {
    /// The first of each pair.
    pub from: Vec<usize>,
    /// The second.
    pub to: Vec<usize>,
}

impl IndexPairs {
    /// Adds a pair.
    #[inline]
    pub fn push(&mut self, from: usize, to: usize) {
        self.from.push(from);
        self.to.push(to);
    }
}

/// A k-d tree whose leaves are cells. A cell is named by the index of its node.
#[derive(Clone, Debug, PartialEq)]
pub struct KdPartition {
    /// In preorder: an axis, the least coordinate of the upper child, and the index of that child.
    /// The lower child comes next. A cell has no upper child, and so a zero there.
    nodes: Vec<[f64; 3]>,
}

impl KdPartition {
    /// Cuts space until each cell has at most so many centres of the sample, or only equal ones. No
    /// cell has none, unless the sample is empty.
    pub fn new(mut sample: Vec<BoundingBall>, most: usize) -> Self {
        let mut partition = Self { nodes: Vec::new() };
        partition.divide(&mut sample, most);
        partition
    }

    /// A row of numbers for each node, which any process can be sent.
    pub fn into_rows(self) -> Vec<[f64; 3]> {
        self.nodes
    }

    /// The inverse of [`into_rows`](Self::into_rows), or `None` if the rows are not a tree.
    pub fn from_rows(nodes: Vec<[f64; 3]>) -> Option<Self> {
        let (partition, mut pending) = (Self { nodes }, vec![0]);
        for node in 0..partition.nodes.len() {
            pending.pop().filter(|&next| next == node)?;
            if let Some((axis, _, upper)) = partition.split(node) {
                pending.extend((axis < 3).then_some([upper, node + 1])?);
            }
        }
        pending.is_empty().then_some(partition)
    }

    fn divide(&mut self, sample: &mut [BoundingBall], most: usize) {
        let node = self.nodes.len();
        self.nodes.push([0.0; 3]);
        let centres = sample.iter().map(ball_centre);
        let bounds = BoundingBox::around(centres).filter(|_| sample.len() > most);
        let Some(axis) = bounds.map(|bounds| bounds.longest_axis()) else {
            return;
        };
        sample.sort_unstable_by(|a, b| a[axis].total_cmp(&b[axis]));
        // Equal coordinates stay together, so the cut is at the change that is nearest to the middle.
        let changes = (1..sample.len()).filter(|&at| sample[at - 1][axis] < sample[at][axis]);
        let Some(middle) = changes.min_by_key(|at| at.abs_diff(sample.len() / 2)) else {
            return;
        };
        let (lower, upper) = sample.split_at_mut(middle);
        let at = upper[0][axis];
        self.divide(lower, most);
        self.nodes[node] = [axis as f64, at, self.nodes.len() as f64];
        self.divide(upper, most);
    }

    /// The axis of a node, its coordinate, and its upper child, unless it is a cell.
    fn split(&self, node: usize) -> Option<(usize, f64, usize)> {
        let [axis, at, upper] = self.nodes[node];
        (upper > 0.0).then_some((axis as usize, at, upper as usize))
    }

    /// The cell that holds each centre.
    pub fn locate(&self, balls: &[BoundingBall]) -> Vec<usize> {
        let cell = |ball: &BoundingBall| {
            let mut node = 0;
            while let Some((axis, at, upper)) = self.split(node) {
                node = if ball[axis] < at { node + 1 } else { upper };
            }
            node
        };
        balls.iter().map(cell).collect()
    }

    /// Pairs each ball with the cells that it touches, and gives the box of each node.
    pub fn assign(&self, balls: &[BoundingBall]) -> (IndexPairs, Vec<NodeBox>) {
        let (mut pairs, mut boxes) = (IndexPairs::default(), vec![EMPTY; self.nodes.len()]);
        let mut pending = Vec::new();
        for (number, &[x, y, z, r]) in balls.iter().enumerate() {
            pending.push((0, [x - r, y - r, z - r, x + r, y + r, z + r]));
            while let Some((node, part)) = pending.pop() {
                let Some((axis, at, upper)) = self.split(node) else {
                    pairs.push(number, node);
                    boxes[node] = union(boxes[node], part);
                    continue;
                };
                let (low, high, mut below, mut above) = (part[axis], part[3 + axis], part, part);
                (below[3 + axis], above[axis]) = (high.min(at), low.max(at));
                pending.extend((low < at).then_some((node + 1, below)));
                pending.extend((high >= at).then_some((upper, above)));
            }
        }
        for node in (0..self.nodes.len()).rev() {
            if let Some((_, _, upper)) = self.split(node) {
                boxes[node] = union(boxes[node + 1], boxes[upper]);
            }
        }
        (pairs, boxes)
    }

    /// Pairs each ball with the cells whose `boxes` it meets.
    pub fn cells_met(&self, boxes: &[NodeBox], balls: &[BoundingBall]) -> IndexPairs {
        let (mut pairs, mut pending) = (IndexPairs::default(), Vec::new());
        for (number, ball) in balls.iter().enumerate() {
            pending.push(0);
            while let Some(node) = pending.pop() {
                match self.split(node) {
                    _ if !meets(ball, boxes.get(node).unwrap_or(&EMPTY)) => {}
                    Some((_, _, upper)) => pending.extend([upper, node + 1]),
                    None => pairs.push(number, node),
                }
            }
        }
        pairs
    }

    /// Estimates the ball that each query has to search, from a sample of the `objects`: it reaches past
    /// the far side of the best one in its cell. That tells how busy cells will be, and no answer
    /// depends on it.
    pub fn estimate_search_balls(
        &self,
        objects: &[BoundingBall],
        queries: &[BoundingBall],
    ) -> Vec<BoundingBall> {
        let mut held = vec![Vec::new(); self.nodes.len()];
        for (object, cell) in objects.iter().zip(self.locate(objects)) {
            held[cell].push(object);
        }
        let estimate = |(query, cell): (&BoundingBall, usize)| {
            let (centre, [x, y, z, radius]) = (ball_centre(query), *query);
            let far = |object: &&BoundingBall| centre.distance(&ball_centre(object)) + object[3];
            let tried = held[cell].iter().step_by(1 + held[cell].len() / MOST_TRIED);
            [x, y, z, 2.0 * radius + tried.map(far).fold(INF, f64::min)]
        };
        let cells = self.locate(queries);
        queries.iter().zip(cells).map(estimate).collect()
    }
}

/// The centre of a ball.
#[inline]
pub fn ball_centre(ball: &BoundingBall) -> Point<3> {
    Point::from_axes(|axis| ball[axis])
}

fn union(a: NodeBox, b: NodeBox) -> NodeBox {
    std::array::from_fn(|i| match i {
        0..3 => a[i].min(b[i]),
        _ => a[i].max(b[i]),
    })
}

/// The caller has widened the ball for the rounding of this test.
fn meets(ball: &BoundingBall, corners: &NodeBox) -> bool {
    let (low, high) = corners.split_at(3);
    let gap = |axis: usize| f64::max(low[axis] - ball[axis], ball[axis] - high[axis]).max(0.0);
    low[0] <= high[0] && (0..3).map(|axis| gap(axis).powi(2)).sum::<f64>() <= ball[3].powi(2)
}
