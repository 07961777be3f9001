//! Nearly nearest points from a compressed quadtree, under any Lp metric.
//!
//! From Zhang, "Geometric Computing over Uncertain Data", section 2.5.4. One point of a node is
//! measured, and speaks for the rest to within the node's diameter, so a node that is small beside
//! the answer need never be opened. The search does not come down from the root, which may be far
//! above. It starts from the cubes round the query's centroid, and widens them as it must.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use geom_core::Position;
use geom_core::internal::{Norm, NumberMap, ordered_bits};
use spatial_index::internal::Tree;
use spatial_index::{CompressedQuadtree, Cube, QuadtreeNode};
use uncertain_models::internal::PreparedQuery;

/// Twice the relative error of a mean.
const SLACK: f64 = 2e-9;

/// The exponents of a reach that is below any gap between valid numbers, and of one above all.
const REACHES: [i32; 2] = [-200, 202];

/// Stands in the heap for all that is beyond the reach.
const OUTSIDE: usize = usize::MAX;

/// The state of a search of the quadtree, with reusable buffers.
#[derive(Clone, Debug)]
pub(crate) struct QuadtreeSearch<P> {
    centre: P,
    centre_cost: f64,
    /// The most that a cost can change across a cube of side 1.
    steepness: f64,
    /// The exponent of the reach, and the number of points in the cubes that cover it.
    reach: i32,
    covered: usize,
    /// The least that a point of each waiting node can cost, and the node.
    heap: BinaryHeap<Reverse<(i64, usize)>>,
    entered: NumberMap<()>,
    /// The cost of each slot that has been measured, and those not yet handed out.
    costs: NumberMap<f64>,
    fresh: Vec<(usize, f64)>,
    /// The nodes entered and the steps of finding cubes, since the last restart.
    pub(crate) steps: usize,
}

/// A quadtree whose items are the slots of a tree, and the query.
pub(crate) type QuadtreeInput<'a, P> =
    (&'a CompressedQuadtree<P>, &'a Tree<P>, &'a PreparedQuery<P>);

impl<P: Position> QuadtreeSearch<P> {
    pub(crate) fn new() -> Self {
        Self {
            centre: P::from_axes(|_| 0.0),
            centre_cost: 0.0,
            steepness: 0.0,
            reach: 0,
            covered: 0,
            heap: BinaryHeap::new(),
            entered: NumberMap::default(),
            costs: NumberMap::default(),
            fresh: Vec::new(),
            steps: 0,
        }
    }

    /// Starts again for a prepared query. No point costs less than half of what its centroid does,
    /// so nothing is gained by a reach below that cost.
    pub(crate) fn restart(&mut self, prepared: &mut PreparedQuery<P>, norm: Norm) {
        self.centre = prepared.centroid().point;
        self.centre_cost = prepared.cost(&self.centre);
        self.steepness = prepared.total() * norm.length((0..P::AXES).map(|_| 1.0));
        self.reach =
            ((self.centre_cost / prepared.total()).log2() as i32).clamp(REACHES[0], REACHES[1] - 1);
        (self.covered, self.steps) = (0, 0);
        self.heap.clear();
        self.heap.push(Reverse((i64::MIN, OUTSIDE)));
        self.entered.clear();
        self.costs.clear();
        self.fresh.clear();
    }

    /// Another slot and its cost, unless all that are left cost more than the limit.
    pub(crate) fn pop(&mut self, input: QuadtreeInput<'_, P>, limit: f64) -> Option<(usize, f64)> {
        while self.fresh.is_empty() {
            (self.heap.peek()).filter(|top| top.0.0 <= ordered_bits(limit + 0.0))?;
            match input.0.get(self.heap.pop()?.0.1) {
                Some(node) => node.children().for_each(|child| self.enter(input, child)),
                None => self.widen(input),
            }
        }
        self.fresh.pop()
    }

    /// Finds the least reach that covers twice as many points, by bisection.
    fn widen(&mut self, input @ (quadtree, tree, prepared): QuadtreeInput<'_, P>) {
        let wanted = (2 * self.covered + 1).min(tree.len());
        let (centre, mut steps) = (self.centre, 0);
        let cover = |reach: i32| Cube::cover(&centre, 2.0_f64.powi(reach));
        let mut count = |reach: i32| -> usize {
            let nodes =
                cover(reach).filter_map(|cube| quadtree.inside_with_steps(&cube, &mut steps));
            nodes.map(|node| node.all_items().len()).sum()
        };
        let (mut short, mut enough) = (self.reach, REACHES[1]);
        while short + 1 < enough {
            // The next reach usually does, so it is tried first.
            let reach = match short == self.reach {
                true => short + 1,
                false => short.midpoint(enough),
            };
            match count(reach) >= wanted {
                true => enough = reach,
                false => short = reach,
            }
        }
        (self.reach, self.covered) = (enough, 0);
        for node in cover(enough).filter_map(|cube| quadtree.inside_with_steps(&cube, &mut steps)) {
            self.covered += node.all_items().len();
            self.enter(input, node);
        }
        self.steps += steps;
        if self.covered < tree.len() {
            let at_reach = prepared.total() * 2.0_f64.powi(enough);
            self.wait(OUTSIDE, at_reach, self.centre_cost);
        }
    }

    fn enter(&mut self, (_, tree, prepared): QuadtreeInput<'_, P>, node: QuadtreeNode<'_, P>) {
        let is_new = self.entered.insert(node.index(), ()).is_none();
        let Some(slot) = node.all_items().next().filter(|_| is_new) else {
            return;
        };
        self.steps += 1;
        let mut measure = |slot: usize| {
            *self.costs.entry(slot).or_insert_with(|| {
                let cost = prepared.cost(&tree.point(slot));
                self.fresh.push((slot, cost));
                cost
            })
        };
        let cost = measure(slot);
        node.items().for_each(|equal| _ = measure(equal));
        if node.items().len() == 0 {
            self.wait(node.index(), cost, self.steepness * node.cube().side());
        }
    }

    /// Queues a node in which nothing costs less than `cost - less`.
    fn wait(&mut self, node: usize, cost: f64, less: f64) {
        let least = cost * (1.0 - SLACK) - less * (1.0 + SLACK);
        self.heap.push(Reverse((ordered_bits(least), node)));
    }
}
