//! The points in rank order, found one at a time.
//!
//! A [`CandidateStream`] produces points with lower bounds that only rise. Each is measured and
//! queued, and the head of the queue is next in rank once the stream has nothing that could beat or
//! tie it.

use std::cmp::Ordering;

use geom_core::Position;
use spatial_index::Method;
use spatial_index::internal::{BoundedHeap, RankingTask, SupportKind};
use uncertain_models::internal::{PreparedQuery, valid_approximation, valid_metric, valid_within};

use crate::candidates::{AggregatePlan, CandidateStream};
use crate::group::sealed::WeightedComponents;
use crate::{AggregateError, AggregateIndex, AggregateQuery};

spatial_index::ranking_options!(AggregateOptions, "points", "sum");

/// The methods for uncertain data.
const LACKING: &[Method] = &[Method::Power, Method::Envelope];

/// What the skyline takes for each member and each hit, in nodes that the tree could open.
const SKYLINE_PRICE: usize = 64;

/// A point that a query found.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct AggregateHit {
    /// Its place in the input, from 0.
    pub object: usize,
    /// The weighted sum of its distances from a group, or its mean distance from an uncertain query.
    pub distance: f64,
}

/// All the points in rank order, each found when it is asked for. Made by
/// [`AggregateIndex::ranked`].
#[derive(Clone, Debug)]
#[must_use = "nothing is searched until the iterator is used"]
pub struct Ranked<'a, P: Position> {
    index: &'a AggregateIndex<P>,
    task: RankingTask,
    method: Method,
    max_memory: u64,
    /// The method's plan, for any query that has no better.
    plan: AggregatePlan<'a, P>,
    within: f64,
    approximation_factor: f64,
    candidates: CandidateStream<'a, P>,
    queue: BoundedHeap<QueuedPoint>,
}

/// A point that has been measured, and which of its duplicates is next.
#[derive(Clone, Copy, Debug)]
struct QueuedPoint {
    hit: AggregateHit,
    slot: usize,
    duplicate: usize,
}

impl<P: Position> AggregateIndex<P> {
    /// All the points in rank order, whatever the `k` of the options, for when it is not known how
    /// many will be needed. With an `epsilon`, a hit may come before one that is better by that much.
    ///
    /// # Errors
    ///
    /// If the query is not a valid position, and as for [`searcher`](Self::searcher).
    pub fn ranked(
        &self,
        query: impl AggregateQuery<Position = P>,
        options: &AggregateOptions,
    ) -> Result<Ranked<'_, P>, AggregateError> {
        let mut ranked = Ranked::new(self, options)?;
        ranked.restart(&query.anchor()?, query.components())?;
        Ok(ranked)
    }
}

impl<'a, P: Position> Ranked<'a, P> {
    pub(crate) fn new(
        index: &'a AggregateIndex<P>,
        options: &AggregateOptions,
    ) -> Result<Self, AggregateError> {
        let task = RankingTask {
            metric: valid_metric::<P>(options.metric)?,
            data: SupportKind::Point,
            query: SupportKind::Point,
            farthest: options.farthest,
            approximate: options.epsilon.is_some(),
        };
        let within = valid_within(options.within)?;
        let approximation_factor = valid_approximation(options.epsilon, task.farthest)?;
        task.check::<P>(options.method, LACKING)?;
        let (structures, norm, max_memory) =
            (&index.structures, task.metric.norm, options.max_memory);
        let plan = match options.method {
            Method::Scan => AggregatePlan::Scan,
            Method::Skyline if const { P::FLAT && P::DIMENSIONS == 2 } => {
                AggregatePlan::Skyline(structures.ranges(&index.tree, norm, max_memory)?, None)
            }
            Method::Quadtree if P::FLAT => {
                AggregatePlan::Quadtree(structures.quadtree(&index.tree, max_memory)?, norm)
            }
            _ => AggregatePlan::Tree(None),
        };
        let prepared = PreparedQuery::new(index.simd_level, task.metric);
        Ok(Self {
            index,
            task,
            method: options.method,
            max_memory,
            plan,
            within,
            approximation_factor,
            candidates: CandidateStream::new(index, prepared, task.farthest),
            queue: BoundedHeap::new(usize::MAX),
        })
    }

    /// Starts again, for another query.
    pub(crate) fn restart(
        &mut self,
        anchor: &P,
        components: Option<&dyn WeightedComponents<P>>,
    ) -> Result<(), AggregateError> {
        let prepared = &mut self.candidates.prepared;
        match components {
            Some(components) => components.load_into(prepared),
            None => prepared.set_query_at(anchor, None),
        }
        self.task.query = match prepared.has_shapes() {
            true => SupportKind::Shapes,
            false => SupportKind::Sites,
        };
        self.task.check::<P>(self.method, LACKING)?;
        let may_walk = matches!(self.method, Method::Auto | Method::Skyline);
        let median = prepared.median().filter(|_| may_walk);
        self.follow_plan(median.map_or(self.plan, AggregatePlan::Line));
        Ok(())
    }

    /// Makes a list of the first `count` hits other than `excluded`.
    pub(crate) fn take_into(
        &mut self,
        hits: &mut Vec<AggregateHit>,
        count: usize,
        excluded: Option<usize>,
    ) {
        let mut attempt = |ranked: &mut Self| {
            hits.clear();
            let others = ranked.filter(|hit| Some(hit.object) != excluded);
            hits.extend(others.take(count));
            !ranked.candidates.has_given_up()
        };
        let (index, norm) = (self.index, self.task.metric.norm);
        let price = SKYLINE_PRICE
            * (self.candidates.prepared.sites().len() + count.min(index.tree.len()) + 4);
        if const { !P::FLAT || P::DIMENSIONS != 2 } || !self.may_switch() {
            attempt(self);
        } else if let Some(hulls) = index.structures.built_ranges(norm) {
            // The tree is quicker on easy queries, and again when very many points tie.
            let plans = [
                AggregatePlan::Tree(Some(price)),
                AggregatePlan::Skyline(hulls, Some(price / 16)),
                AggregatePlan::Tree(None),
            ];
            _ = plans.into_iter().any(|plan| {
                self.follow_plan(plan);
                attempt(self)
            });
        } else {
            attempt(self);
            if let Some(waste) = self.steps().checked_sub(price + self.candidates.taken) {
                (index.structures).charge_waste(&index.tree, norm, waste, self.max_memory);
            }
        }
        if self.approximation_factor != 1.0 {
            sort_hits(hits, self.task.farthest);
        }
    }

    pub(crate) fn steps(&self) -> usize {
        self.candidates.steps()
    }

    /// Whether the skyline may stand in for the tree. Their approximate answers could differ.
    fn may_switch(&self) -> bool {
        let is_free = self.method == Method::Auto && !self.task.approximate;
        is_free && self.task.fits::<P>(Method::Skyline)
    }

    fn follow_plan(&mut self, plan: AggregatePlan<'a, P>) {
        self.queue.clear();
        self.candidates.restart(plan);
    }

    /// Queues every point that could come before the head of the queue.
    fn fill_queue(&mut self) {
        while let Some((slot, distance)) = self.candidates.pop(self.limit()) {
            let (tree, prepared) = (&self.index.tree, &self.candidates.prepared);
            let in_range = match prepared.sole_site() {
                Some(site) if prepared.total() == 1.0 => {
                    (self.task.metric).is_within(site, tree.point(slot), self.within)
                }
                _ => distance <= self.within,
            };
            if in_range {
                self.enqueue(tree.label(slot), distance, slot, 0);
            }
        }
    }

    #[inline]
    fn enqueue(&mut self, object: usize, distance: f64, slot: usize, duplicate: usize) {
        let hit = AggregateHit { object, distance };
        let point = QueuedPoint {
            hit,
            slot,
            duplicate,
        };
        self.queue.offer(point, self.order());
    }

    /// No point with a greater key need be queued yet.
    fn limit(&self) -> f64 {
        match self.queue.peek() {
            Some(head) if self.task.farthest => -head.hit.distance * self.approximation_factor,
            Some(head) => head.hit.distance * self.approximation_factor,
            None if self.task.farthest => f64::INFINITY,
            None => self.within,
        }
    }

    /// The order of the queue, in which the best is the greatest.
    #[inline]
    fn order(&self) -> impl Fn(&QueuedPoint, &QueuedPoint) -> Ordering + use<'a, P> {
        let (tree, metric, farthest) = (&self.index.tree, self.task.metric, self.task.farthest);
        let site = self.candidates.prepared.sole_site().copied();
        move |first, second| {
            let (a, b) = match farthest {
                true => (first, second),
                false => (second, first),
            };
            let by_distance = match &site {
                Some(site) => metric.compare(site, &tree.point(a.slot), &tree.point(b.slot)),
                None => a.hit.distance.total_cmp(&b.hit.distance),
            };
            by_distance.then(second.hit.object.cmp(&first.hit.object))
        }
    }
}

/// Puts hits in rank order. It stands apart so as to be compiled once for every kind of position.
fn sort_hits(hits: &mut [AggregateHit], farthest: bool) {
    let sign = if farthest { -1.0 } else { 1.0 };
    let key = |hit: &AggregateHit| sign * hit.distance;
    hits.sort_unstable_by(|a, b| key(a).total_cmp(&key(b)).then(a.object.cmp(&b.object)));
}

impl<P: Position> Iterator for Ranked<'_, P> {
    type Item = AggregateHit;

    fn next(&mut self) -> Option<AggregateHit> {
        self.fill_queue();
        let head = self.queue.pop(self.order())?;
        let (first, next) = (self.index.tree.label(head.slot), head.duplicate + 1);
        if let Some(object) = self.index.duplicates.member(first, next) {
            self.enqueue(object, head.hit.distance, head.slot, next);
        }
        Some(head.hit)
    }
}

impl<P: Position> std::iter::FusedIterator for Ranked<'_, P> {}
