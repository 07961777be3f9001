//! Answering one query after another, each in the way that suits it and the method.

use std::sync::Arc;

use geom_core::Position;
use geom_core::internal::{CheckedMetric, VerticalRay};
use spatial_index::internal::{Finger, Frontier, RankingTask, SupportKind};
use spatial_index::{Method, MethodError, Searcher, query_index};
use uncertain_models::internal::{PreparedQuery, valid_metric};
use uncertain_models::{Query, Uncertain};

use crate::approximate::{Approximate, Promise};
use crate::measure::Measure;
use crate::ranking::Ranking;
use crate::structures::{Planes, Structures, method_for};
use crate::{ExpectedError, ExpectedHit, ExpectedIndex, ExpectedOptions};

/// What `Power` and `Envelope` take for a query, and more for each hit, in steps of the tree.
const POWER_PRICE: [usize; 2] = [48, 12];
const ENVELOPE_PRICE: [usize; 2] = [300, 12];

/// Answers one query after another with the same options. Made by [`ExpectedIndex::searcher`].
///
/// It allocates nothing once it has room for the largest, unless it meets a polygon of over 16
/// corners, or has to build a structure.
#[derive(Clone, Debug)]
pub struct ExpectedSearcher<'a, P: Position> {
    index: &'a ExpectedIndex<P>,
    options: ExpectedOptions,
    task: RankingTask,
    /// How a certain query is answered.
    plan: Plan<'a, P>,
    ranking: Ranking<P>,
    finger: Finger,
    gauge: PreparedQuery<P>,
    frontier: Frontier,
    ascent: VerticalRay,
    steps: usize,
    hits: Vec<ExpectedHit>,
}

#[derive(Clone, Debug)]
enum Plan<'a, P> {
    Nothing,
    Scan,
    BestFirst,
    Plain,
    NearestPoint,
    Planes(&'a Planes),
    Approximate(Arc<Approximate<P>>),
}

impl<'a, P: Position> ExpectedSearcher<'a, P> {
    #[inline]
    pub(crate) fn new(
        index: &'a ExpectedIndex<P>,
        options: &ExpectedOptions,
    ) -> Result<Self, ExpectedError> {
        let (ruler, certain) = (
            valid_metric::<P>(options.metric)?,
            index.objects.set.is_none(),
        );
        let (ranking, farthest) = (Ranking::new(ruler, options)?, options.farthest);
        let task = RankingTask {
            ruler,
            data: index.objects.support,
            query: SupportKind::Point,
            farthest,
            approximate: options.epsilon.is_some(),
        };
        check::<P>(&task, options.method)?;
        let plan = match (options.k, options.method) {
            (0, _) => Plan::Nothing,
            (_, Method::Scan) => Plan::Scan,
            (_, Method::Power | Method::Envelope) if Structures::<P>::HAS_PLANES => Plan::Planes(
                index
                    .structures
                    .planes(&index.objects, ruler, farthest, options.max_memory)?,
            ),
            (k, Method::Quadtree) if Structures::<P>::HAS_QUADTREE => {
                let promise = Promise {
                    ruler,
                    k,
                    epsilon: options.epsilon.unwrap_or_default(),
                };
                Plan::Approximate(index.structures.approximate(
                    &index.objects,
                    promise,
                    options.max_memory,
                )?)
            }
            _ if !is_plain(index, &task) => Plan::BestFirst,
            (1, _) if certain && options.within.is_none() => Plan::NearestPoint,
            _ => Plan::Plain,
        };
        Ok(Self {
            index,
            options: options.clone(),
            task,
            plan,
            ranking,
            finger: Finger::default(),
            gauge: PreparedQuery::new(index.objects.path, ruler),
            frontier: Frontier::default(),
            ascent: VerticalRay::default(),
            steps: 0,
            hits: Vec::new(),
        })
    }

    /// The steps of the last query, on the route that answered it. Those of the tree under L2 are
    /// not counted for a certain query.
    #[doc(hidden)]
    pub fn steps(&self) -> usize {
        self.steps
    }

    /// The general way, with a gauge.
    fn rank(
        &mut self,
        place: &P,
        spread: Option<&Uncertain<P>>,
        excluded: Option<usize>,
    ) -> Result<(), MethodError> {
        let ExpectedOptions {
            k,
            method,
            farthest,
            max_memory,
            ..
        } = self.options;
        self.gauge.set_query_at(place, spread);
        self.task.query = match self.gauge.sole_site() {
            Some(_) => SupportKind::Point,
            None if self.gauge.has_shapes() => SupportKind::Shapes,
            None => SupportKind::Sites,
        };
        check::<P>(&self.task, method)?;
        if Structures::<P>::HAS_QUADTREE
            && let Plan::Approximate(diagram) = &mut self.plan
            && excluded.is_some()
            && diagram.promise.k == k
        {
            // What holds for k + 1 holds for k of the rest.
            let promise = Promise {
                k: k.saturating_add(1),
                ..diagram.promise
            };
            *diagram =
                self.index
                    .structures
                    .approximate(&self.index.objects, promise, max_memory)?;
        }
        let (index, ruler, wanted) = (
            self.index,
            self.task.ruler,
            k.min(self.index.objects.centroids.len()),
        );
        let (gauge, ranking, frontier) = (&mut self.gauge, &mut self.ranking, &mut self.frontier);
        let mut measure = Measure {
            objects: &index.objects,
            gauge,
            ranking,
            place,
            excluded,
            farthest,
        };
        self.steps = match &self.plan {
            Plan::Scan => measure.scan(),
            Plan::Planes(planes) if Structures::<P>::HAS_PLANES => {
                measure.ascend(planes, wanted, &mut self.ascent)
            }
            Plan::Approximate(diagram) if Structures::<P>::HAS_QUADTREE => {
                measure.listed(diagram, frontier)
            }
            // Approximate answers could differ, so they stay on the tree.
            _ if Structures::<P>::HAS_PLANES
                && method == Method::Auto
                && !self.task.approximate
                && self.task.fits::<P>(method_for(ruler)) =>
            {
                let [each_query, each_hit] = if ruler.squared {
                    POWER_PRICE
                } else {
                    ENVELOPE_PRICE
                };
                let (price, planes) = (
                    each_query + each_hit * wanted,
                    index.structures.berth(ruler, farthest).built.get(),
                );
                match (measure.best_first(frontier, planes.map(|_| price)), planes) {
                    (None, Some(planes)) => {
                        measure.ranking.clear();
                        measure.ascend(planes, wanted, &mut self.ascent)
                    }
                    (Some(steps), None) if steps > price => {
                        index.structures.regret(
                            &index.objects,
                            ruler,
                            farthest,
                            steps - price,
                            max_memory,
                        );
                        steps
                    }
                    (steps, _) => steps.unwrap_or(0),
                }
            }
            _ => measure.best_first(frontier, None).unwrap_or(0),
        };
        Ok(())
    }
}

impl<P: Position> Searcher<ExpectedIndex<P>> for ExpectedSearcher<'_, P> {
    #[inline]
    fn search(
        &mut self,
        place: &P,
        spread: Option<&Uncertain<P>>,
        excluded: Option<usize>,
    ) -> Result<&[ExpectedHit], ExpectedError> {
        self.hits.clear();
        match (&self.plan, spread, excluded) {
            (Plan::Nothing, ..) => return Ok(&[]),
            (Plan::NearestPoint, None, None) => {
                self.hits
                    .extend(self.index.objects.nearest_point(place, &mut self.finger));
                return Ok(&self.hits);
            }
            (Plan::NearestPoint | Plan::Plain, None, _) => {
                (self.index.objects).rank_plainly(
                    place,
                    excluded,
                    &mut self.finger,
                    &mut self.ranking,
                );
            }
            (Plan::Approximate(diagram), None, None)
                if Structures::<P>::HAS_QUADTREE
                    && self.options.within.is_none()
                    && is_plain(self.index, &self.task) =>
            {
                self.steps = 0;
                let slots = diagram.list(place, &mut self.steps);
                if self.options.k == 1 {
                    self.hits
                        .extend(self.index.objects.nearest_listed(place, slots));
                    return Ok(&self.hits);
                }
                self.index
                    .objects
                    .rank_listed(place, slots, &mut self.ranking);
            }
            _ => self.rank(place, spread, excluded)?,
        }
        self.ranking.finish(place, &mut self.hits);
        Ok(&self.hits)
    }

    /// Single queries come in no order, and following the last one's path would only mislead.
    #[inline]
    fn forget_last_query(&mut self) {
        self.finger = Finger::default();
    }
}

query_index! {
    impl<P> for ExpectedIndex<P> {
        type Position = P;
        type Options = ExpectedOptions;
        type Hit = ExpectedHit;
        type Error = ExpectedError;
        type Searcher = ExpectedSearcher;
        type Spread = Uncertain<P>;
    }
    len: objects.count,
    query: [Query<Position = P>],
    place: Query::place,
    spread: Query::spread,
    finds: "The nearest objects, or the farthest.",
    query_errors: "If the query is not a valid position, or is too uncertain for the method.",
    searcher_errors: "If an option is outside its range, the metric or the method does not apply, \
        or the method would take too much memory.",
}

/// The skyline, and the quadtree for uncertain queries, are for the index of certain points.
#[inline]
fn check<P: Position>(task: &RankingTask, method: Method) -> Result<(), MethodError> {
    match task.query == SupportKind::Point && P::DIMENSIONS <= 3 {
        true => task.check::<P>(method, &[Method::Skyline]),
        false => task.check::<P>(method, &[Method::Skyline, Method::Quadtree]),
    }
}

/// Whether a certain query can be answered with no gauge.
#[inline]
fn is_plain<P: Position>(index: &ExpectedIndex<P>, task: &RankingTask) -> bool {
    task.ruler == CheckedMetric::PLAIN
        && !task.farthest
        && (index.objects.set.is_none() || P::DIMENSIONS > 1)
}
