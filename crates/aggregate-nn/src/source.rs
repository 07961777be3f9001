//! The ways of handing out points, each with lower bounds that only rise.

use geom_core::Position;
use geom_core::internal::{Norm, in_plane};
use spatial_index::CompressedQuadtree;
use spatial_index::internal::{Frontier, RangeHulls, Reaches};
use uncertain_models::internal::{BoxContents, PreparedQuery};

use crate::AggregateIndex;
use crate::line::Walks;
use crate::shells::Shells;
use crate::skyline::Skylines;

/// Which search hands out the points. Each is compiled only for the spaces in which it can be chosen.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Route<'a, P> {
    Scan,
    /// With a median of the group.
    Line(f64),
    /// With the most nodes that it may open.
    Tree(Option<usize>),
    /// With the most points that it may hand out.
    Skyline(&'a RangeHulls, Option<usize>),
    Quadtree(&'a CompressedQuadtree<P>, Norm),
}

/// A query, and the state of each source. Only that of the route is in use.
#[derive(Clone, Debug)]
pub(crate) struct Source<'a, P: Position> {
    index: &'a AggregateIndex<P>,
    pub(crate) gauge: PreparedQuery<P>,
    farthest: bool,
    route: Route<'a, P>,
    /// The number of points handed out.
    pub(crate) taken: usize,
    walks: Walks,
    frontier: Frontier,
    skylines: Skylines,
    shells: Shells<P>,
}

impl<'a, P: Position> Source<'a, P> {
    pub(crate) fn new(
        index: &'a AggregateIndex<P>,
        gauge: PreparedQuery<P>,
        farthest: bool,
    ) -> Self {
        Self {
            index,
            gauge,
            farthest,
            route: Route::Scan,
            taken: index.tree.len(),
            walks: Walks::default(),
            frontier: Frontier::default(),
            skylines: Skylines::default(),
            shells: Shells::new(),
        }
    }

    /// Starts from the best point again, for the query at which the gauge is aimed.
    pub(crate) fn restart(&mut self, route: Route<'a, P>) {
        (self.route, self.taken) = (route, 0);
        match route {
            Route::Line(median) if const { P::DIMENSIONS == 1 } => {
                self.walks = self.index.line.walks(&self.index.tree, median)
            }
            Route::Tree(patience) => self.frontier.restart_with(patience),
            Route::Skyline(hulls, _) if const { P::FLAT && P::DIMENSIONS == 2 } => {
                let members = self
                    .gauge
                    .sites()
                    .map(|(site, weight)| (in_plane(site), weight));
                let key = keys(self.index, &self.gauge, self.farthest);
                self.skylines.restart((hulls, &key), members, self.farthest);
            }
            Route::Quadtree(_, norm) if P::FLAT => self.shells.restart(&mut self.gauge, norm),
            _ => {}
        }
    }

    /// Another slot and its cost, unless all that are left have a key above the limit. A key is a
    /// cost, or for the farthest, minus one.
    pub(crate) fn pop(&mut self, limit: f64) -> Option<(usize, f64)> {
        let (index, gauge, farthest) = (self.index, &self.gauge, self.farthest);
        let (tree, key) = (&index.tree, keys(index, gauge, farthest));
        let (slot, key) = match self.route {
            Route::Scan if self.taken == tree.len() => return None,
            Route::Scan => (self.taken, gauge.plain_cost(&tree.point(self.taken))),
            Route::Line(_) if const { P::DIMENSIONS == 1 } => {
                let limit = limit + limit.abs() * P::DISTANCE_SLACK;
                index.line.pop(&mut self.walks, farthest, limit, key)?
            }
            Route::Tree(_) => {
                let slot = self
                    .frontier
                    .pop((tree, &Reaches::default()), limit, |boxes| {
                        gauge.keys(boxes, BoxContents::Points, farthest, limit)
                    })?;
                (slot, key(slot))
            }
            Route::Skyline(..) if self.has_given_up() => return None,
            Route::Skyline(hulls, _) if const { P::FLAT && P::DIMENSIONS == 2 } => {
                self.skylines.pop((hulls, &key), limit)?
            }
            Route::Quadtree(quadtree, _) if P::FLAT => {
                self.shells.pop((quadtree, tree, gauge), limit)?
            }
            _ => return None,
        };
        self.taken += 1;
        Some((slot, key.abs()))
    }

    /// Whether the route has run out of patience, so that what it gave is not all.
    pub(crate) fn has_given_up(&self) -> bool {
        match self.route {
            Route::Tree(_) => self.frontier.has_given_up(),
            Route::Skyline(_, patience) => patience.is_some_and(|most| self.taken > most),
            _ => false,
        }
    }

    /// The nodes visited since the last restart, or where there are none, the points.
    pub(crate) fn steps(&self) -> usize {
        match self.route {
            Route::Scan | Route::Line(_) => self.taken,
            Route::Tree(_) => self.frontier.opened(),
            Route::Skyline(..) => self.skylines.steps,
            Route::Quadtree(..) => self.shells.steps,
        }
    }
}

fn keys<P: Position>(
    index: &AggregateIndex<P>,
    gauge: &PreparedQuery<P>,
    farthest: bool,
) -> impl Fn(usize) -> f64 {
    let sign = if farthest { -1.0 } else { 1.0 };
    move |slot| sign * gauge.cost(&index.tree.point(slot))
}
