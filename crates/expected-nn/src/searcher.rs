//! Answering one query after another, each in the way that suits it and the method.

use std::sync::Arc;

use geom_core::Position;
use geom_core::internal::{CheckedMetric, VerticalRay};
use spatial_index::internal::{Finger, Frontier, RankingTask, SupportKind};
use spatial_index::{Method, MethodError, Searcher, query_index};
use uncertain_models::internal::{PreparedQuery, valid_metric};
use uncertain_models::{Query, Uncertain};

use crate::approximate::{ApproximateDiagram, Approximation};
use crate::general::GeneralSearch;
use crate::ranking::Ranking;
use crate::structures::{PlaneStructure, method_for};
use crate::{ExpectedError, ExpectedHit, ExpectedIndex, ExpectedOptions};

/// What `Envelope` and `Power` take for a query, and more for each hit, in steps of the tree.
const PRICES: [[usize; 2]; 2] = [[300, 12], [48, 12]];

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
    plan: ExpectedPlan<'a, P>,
    ranking: Ranking<P>,
    finger: Finger,
    prepared: PreparedQuery<P>,
    frontier: Frontier,
    ray: VerticalRay,
    steps: usize,
    hits: Vec<ExpectedHit>,
}

#[derive(Clone, Debug)]
enum ExpectedPlan<'a, P> {
    Nothing,
    Scan,
    BestFirst,
    Euclidean,
    NearestPoint,
    Planes(&'a PlaneStructure),
    Approximate(Arc<ApproximateDiagram<P>>),
}

impl<'a, P: Position> ExpectedSearcher<'a, P> {
    /// Whether the space can have planes, and whether it can have a quadtree. Code that these rule
    /// out is not compiled for it.
    const HAS_PLANES: bool = P::FLAT && P::DIMENSIONS <= 2;
    const HAS_QUADTREE: bool = P::FLAT && P::DIMENSIONS <= 3;

    #[inline]
    pub(crate) fn new(
        index: &'a ExpectedIndex<P>,
        options: &ExpectedOptions,
    ) -> Result<Self, ExpectedError> {
        let metric = valid_metric::<P>(options.metric)?;
        let certain = index.objects.set.is_none();
        let (ranking, farthest) = (Ranking::new(metric, options)?, options.farthest);
        let task = RankingTask {
            metric,
            data: index.objects.support,
            query: SupportKind::Point,
            farthest,
            approximate: options.epsilon.is_some(),
        };
        check::<P>(&task, options.method)?;
        let (objects, structures) = (&index.objects, &index.structures);
        let plan = match (options.k, options.method) {
            (0, _) => ExpectedPlan::Nothing,
            (_, Method::Scan) => ExpectedPlan::Scan,
            (_, Method::Power | Method::Envelope) if Self::HAS_PLANES => {
                ExpectedPlan::Planes(structures.planes(objects, &task, options.max_memory)?)
            }
            (k, Method::Quadtree) if Self::HAS_QUADTREE => {
                let epsilon = options.epsilon.unwrap_or_default();
                let approximation = Approximation { metric, k, epsilon };
                let diagram = structures.approximate(objects, approximation, options.max_memory)?;
                ExpectedPlan::Approximate(diagram)
            }
            _ if !is_euclidean(index, &task) => ExpectedPlan::BestFirst,
            (1, _) if certain && options.within.is_none() => ExpectedPlan::NearestPoint,
            _ => ExpectedPlan::Euclidean,
        };
        Ok(Self {
            index,
            options: options.clone(),
            task,
            plan,
            ranking,
            finger: Finger::default(),
            prepared: PreparedQuery::new(index.objects.simd_level, metric),
            frontier: Frontier::default(),
            ray: VerticalRay::default(),
            steps: 0,
            hits: Vec::new(),
        })
    }

    /// The steps of the last query, in the search that answered it. Those of the tree under L2 are
    /// not counted for a certain query.
    #[doc(hidden)]
    pub fn steps(&self) -> usize {
        self.steps
    }

    /// Ranks the objects for any query and metric.
    fn rank(
        &mut self,
        place: &P,
        spread: Option<&Uncertain<P>>,
        excluded: Option<usize>,
    ) -> Result<(), MethodError> {
        let ExpectedOptions { k, method, .. } = self.options;
        let (farthest, max_memory) = (self.options.farthest, self.options.max_memory);
        let (objects, structures) = (&self.index.objects, &self.index.structures);
        self.prepared.set_query_at(place, spread);
        self.task.query = match self.prepared.sole_site() {
            Some(_) => SupportKind::Point,
            None if self.prepared.has_shapes() => SupportKind::Shapes,
            None => SupportKind::Sites,
        };
        check::<P>(&self.task, method)?;
        if Self::HAS_QUADTREE
            && let ExpectedPlan::Approximate(diagram) = &mut self.plan
            && excluded.is_some()
            && diagram.approximation.k == k
        {
            // What holds for k + 1 holds for k of the rest.
            let mut approximation = diagram.approximation;
            approximation.k = k.saturating_add(1);
            *diagram = structures.approximate(objects, approximation, max_memory)?;
        }
        let (metric, wanted) = (self.task.metric, k.min(objects.centroids.len()));
        let frontier = &mut self.frontier;
        let mut search = GeneralSearch {
            objects,
            prepared: &mut self.prepared,
            ranking: &mut self.ranking,
            place,
            excluded,
            farthest,
        };
        self.steps = match &self.plan {
            ExpectedPlan::Scan => search.scan(),
            ExpectedPlan::Planes(planes) if Self::HAS_PLANES => {
                search.shoot_ray(planes, wanted, &mut self.ray)
            }
            ExpectedPlan::Approximate(diagram) if Self::HAS_QUADTREE => {
                search.listed(diagram, frontier)
            }
            // Approximate answers could differ, so they stay on the tree.
            _ if Self::HAS_PLANES
                && method == Method::Auto
                && !self.task.approximate
                && self.task.fits::<P>(method_for(metric)) =>
            {
                let [each_query, each_hit] = PRICES[usize::from(metric.squared)];
                let price = each_query + each_hit * wanted;
                let planes = structures.lazy_planes(&self.task).built.get();
                match (search.best_first(frontier, planes.map(|_| price)), planes) {
                    (None, Some(planes)) => {
                        search.ranking.clear();
                        search.shoot_ray(planes, wanted, &mut self.ray)
                    }
                    (Some(steps), None) if steps > price => {
                        structures.charge_waste(objects, &self.task, steps - price, max_memory);
                        steps
                    }
                    (steps, _) => steps.unwrap_or(0),
                }
            }
            _ => search.best_first(frontier, None).unwrap_or(0),
        };
        Ok(())
    }
}

impl<P: Position> Searcher<ExpectedIndex<P>> for ExpectedSearcher<'_, P> {
    fn search(
        &mut self,
        place: &P,
        spread: Option<&Uncertain<P>>,
        excluded: Option<usize>,
    ) -> Result<&[ExpectedHit], ExpectedError> {
        let (objects, hits) = (&self.index.objects, &mut self.hits);
        hits.clear();
        match (&self.plan, spread, excluded) {
            (ExpectedPlan::Nothing, ..) => return Ok(&[]),
            (ExpectedPlan::NearestPoint, None, None) => {
                hits.extend(objects.nearest_point(place, &mut self.finger));
                return Ok(&self.hits);
            }
            (ExpectedPlan::NearestPoint | ExpectedPlan::Euclidean, None, _) => {
                objects.rank_euclidean(place, excluded, &mut self.finger, &mut self.ranking);
            }
            (ExpectedPlan::Approximate(diagram), None, None)
                if Self::HAS_QUADTREE
                    && self.options.within.is_none()
                    && is_euclidean(self.index, &self.task) =>
            {
                self.steps = 0;
                let slots = diagram.list(place, &mut self.steps);
                if self.options.k == 1 {
                    hits.extend(objects.nearest_listed(place, slots));
                    return Ok(&self.hits);
                }
                objects.rank_listed(place, slots, &mut self.ranking);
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

/// Whether a certain query can be answered without preparing it.
#[inline]
fn is_euclidean<P: Position>(index: &ExpectedIndex<P>, task: &RankingTask) -> bool {
    task.metric == CheckedMetric::PLAIN
        && !task.farthest
        && (index.objects.set.is_none() || P::DIMENSIONS > 1)
}
