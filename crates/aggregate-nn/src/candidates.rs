//! The searches that produce candidate points, each in order of a lower bound on their cost.

use geom_core::Position;
use geom_core::internal::{Boxes, Norm, in_plane};
use spatial_index::CompressedQuadtree;
use spatial_index::internal::{Frontier, RangeHulls, Reaches};
use uncertain_models::internal::{BoxContents, PreparedQuery};

use crate::AggregateIndex;
use crate::line::LineWalks;
use crate::quadtree::QuadtreeSearch;
use crate::skyline::SkylineSearch;

/// Which search hands out the points. Each is compiled only for the spaces in which it can be chosen.
#[derive(Clone, Copy, Debug)]
pub(crate) enum AggregatePlan<'a, P> {
    Scan,
    /// With a median of the group.
    Line(f64),
    /// With the most nodes that it may open.
    Tree(Option<usize>),
    /// With the most points that it may hand out.
    Skyline(&'a RangeHulls, Option<usize>),
    Quadtree(&'a CompressedQuadtree<P>, Norm),
}

/// The candidates for one query. It has the state of every search, and uses that of its plan.
#[derive(Clone, Debug)]
pub(crate) struct CandidateStream<'a, P: Position> {
    index: &'a AggregateIndex<P>,
    pub(crate) prepared: PreparedQuery<P>,
    farthest: bool,
    plan: AggregatePlan<'a, P>,
    /// The number of points handed out.
    pub(crate) taken: usize,
    walks: LineWalks,
    frontier: Frontier,
    skyline_search: SkylineSearch,
    quadtree_search: QuadtreeSearch<P>,
}

impl<'a, P: Position> CandidateStream<'a, P> {
    pub(crate) fn new(
        index: &'a AggregateIndex<P>,
        prepared: PreparedQuery<P>,
        farthest: bool,
    ) -> Self {
        Self {
            index,
            prepared,
            farthest,
            plan: AggregatePlan::Scan,
            taken: index.tree.len(),
            walks: LineWalks::default(),
            frontier: Frontier::default(),
            skyline_search: SkylineSearch::default(),
            quadtree_search: QuadtreeSearch::new(),
        }
    }

    /// Starts from the best point again, for the query that has been prepared.
    pub(crate) fn restart(&mut self, plan: AggregatePlan<'a, P>) {
        (self.plan, self.taken) = (plan, 0);
        match plan {
            AggregatePlan::Line(median) if const { P::DIMENSIONS == 1 } => {
                self.walks = self.index.line.walks(&self.index.tree, median)
            }
            AggregatePlan::Tree(max_steps) => self.frontier.restart_with(max_steps),
            AggregatePlan::Skyline(hulls, _) if const { P::FLAT && P::DIMENSIONS == 2 } => {
                let members = (self.prepared.sites()).map(|(at, weight)| (in_plane(at), weight));
                let key = keys(self.index, &self.prepared, self.farthest);
                (self.skyline_search).restart((hulls, &key), members, self.farthest);
            }
            AggregatePlan::Quadtree(_, norm) if P::FLAT => {
                self.quadtree_search.restart(&mut self.prepared, norm)
            }
            _ => {}
        }
    }

    /// Another slot and its cost, unless all that are left have a key above the limit. A key is a
    /// cost, or for the farthest, minus one.
    pub(crate) fn pop(&mut self, limit: f64) -> Option<(usize, f64)> {
        let (index, prepared, farthest) = (self.index, &self.prepared, self.farthest);
        let (tree, key) = (&index.tree, keys(index, prepared, farthest));
        let (slot, key) = match self.plan {
            AggregatePlan::Scan if self.taken == tree.len() => return None,
            AggregatePlan::Scan => (self.taken, prepared.plain_cost(&tree.point(self.taken))),
            AggregatePlan::Line(_) if const { P::DIMENSIONS == 1 } => {
                let limit = limit + limit.abs() * P::DISTANCE_SLACK;
                index.line.pop(&mut self.walks, farthest, limit, key)?
            }
            AggregatePlan::Tree(_) => {
                let keys =
                    |boxes: &Boxes<'_>| prepared.keys(boxes, BoxContents::Points, farthest, limit);
                let slot = (self.frontier).pop((tree, &Reaches::default()), limit, keys)?;
                (slot, key(slot))
            }
            AggregatePlan::Skyline(..) if self.has_given_up() => return None,
            AggregatePlan::Skyline(hulls, _) if const { P::FLAT && P::DIMENSIONS == 2 } => {
                self.skyline_search.pop((hulls, &key), limit)?
            }
            AggregatePlan::Quadtree(quadtree, _) if P::FLAT => self
                .quadtree_search
                .pop((quadtree, tree, prepared), limit)?,
            _ => return None,
        };
        self.taken += 1;
        Some((slot, key.abs()))
    }

    /// Whether the search has passed its plan's limit on steps, and so is incomplete.
    pub(crate) fn has_given_up(&self) -> bool {
        match self.plan {
            AggregatePlan::Tree(_) => self.frontier.has_given_up(),
            AggregatePlan::Skyline(_, max_steps) => max_steps.is_some_and(|most| self.taken > most),
            _ => false,
        }
    }

    /// The nodes visited since the last restart, or where there are none, the points.
    pub(crate) fn steps(&self) -> usize {
        match self.plan {
            AggregatePlan::Scan | AggregatePlan::Line(_) => self.taken,
            AggregatePlan::Tree(_) => self.frontier.opened(),
            AggregatePlan::Skyline(..) => self.skyline_search.steps,
            AggregatePlan::Quadtree(..) => self.quadtree_search.steps,
        }
    }
}

fn keys<P: Position>(
    index: &AggregateIndex<P>,
    prepared: &PreparedQuery<P>,
    farthest: bool,
) -> impl Fn(usize) -> f64 {
    let sign = if farthest { -1.0 } else { 1.0 };
    move |slot| sign * prepared.cost(&index.tree.point(slot))
}
