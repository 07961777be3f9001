//! Answering one query: a nearest-neighbour search in every world.

use std::cmp::Ordering;

use geom_core::Position;
use geom_core::internal::{CheckedMetric, Norm, NumberMap};
use numeric_core::dispatch;
use numeric_core::simd::Simd;
use spatial_index::internal::{Finger, FoundPoint, Tree, Visitor, check_method};
use spatial_index::{Method, Searcher, query_index};
use uncertain_models::internal::{generator, round_to_tolerance, valid_metric, valid_within};
use uncertain_models::{Query, Uncertain};

use super::SampledIndex;
use crate::probable::keep_likeliest;
use crate::{ProbabilisticError, ProbableHit, ProbableOptions};

/// Answers one query after another with the same options, and allocates nothing once it has room
/// for the largest. Made by [`SampledIndex::searcher`].
#[derive(Clone, Debug)]
pub struct SampledSearcher<'a, P> {
    index: &'a SampledIndex<P>,
    metric: CheckedMetric,
    k: usize,
    within: f64,
    min_probability: f64,
    /// The slots that tie for nearest in one world.
    nearest: Vec<usize>,
    wins: NumberMap<f64>,
    hits: Vec<ProbableHit>,
}

impl<'a, P: Position> SampledSearcher<'a, P> {
    pub(super) fn new(
        index: &'a SampledIndex<P>,
        options: &ProbableOptions,
    ) -> Result<Self, ProbabilisticError> {
        check_method(options.method, |method| match method {
            Method::Auto | Method::MonteCarlo => None,
            _ => Some("does not count in sampled worlds"),
        })?;
        Ok(Self {
            index,
            metric: valid_metric::<P>(options.metric)?,
            k: options.k.unwrap_or(usize::MAX),
            within: valid_within(options.within)?,
            min_probability: options.checked_min_probability()?.unwrap_or(0.0),
            nearest: Vec::new(),
            wins: NumberMap::default(),
            hits: Vec::new(),
        })
    }
}

impl<P: Position> Searcher<SampledIndex<P>> for SampledSearcher<'_, P> {
    fn search(
        &mut self,
        place: &P,
        spread: Option<&Uncertain<P>>,
        excluded: Option<usize>,
    ) -> Result<&[ProbableHit], ProbabilisticError> {
        let (worlds, simd_level) = (self.index.worlds, self.index.simd_level);
        let mut rng = generator(self.index.guarantee.seed, 0);
        let widening = self.metric.norm.widening(P::DIMENSIONS);
        self.wins.clear();
        for world in self.index.trees.iter().cycle().take(worlds) {
            let query = &spread.map_or(*place, |query| query.sample_existing(&mut rng));
            self.nearest.clear();
            let mut visitor = NearestTies {
                world,
                query,
                excluded,
                metric: self.metric,
                widening,
                slots: &mut self.nearest,
                limit: f64::INFINITY,
            };
            dispatch!(simd_level, simd => world.search_centres(simd, query, &mut Finger::default(), f64::INFINITY, &mut visitor));
            for &slot in &self.nearest {
                if self.metric.is_within(query, world.point(slot), self.within) {
                    *self.wins.entry(world.label(slot)).or_default() +=
                        1.0 / self.nearest.len() as f64;
                }
            }
        }
        let hit = |(&object, wins): (&usize, &f64)| ProbableHit {
            object,
            probability: round_to_tolerance(wins / worlds as f64, self.index.guarantee.epsilon),
        };
        self.hits.clear();
        let is_likely = |hit: &ProbableHit| hit.probability >= self.min_probability;
        (self.hits).extend(self.wins.iter().map(hit).filter(is_likely));
        keep_likeliest(&mut self.hits, self.k);
        Ok(&self.hits)
    }
}

query_index! {
    impl<P> for SampledIndex<P> {
        type Position = P;
        type Options = ProbableOptions;
        type Hit = ProbableHit;
        type Error = ProbabilisticError;
        type Searcher = SampledSearcher;
        type Spread = Uncertain<P>;
    }
    len: len,
    query: [Query<Position = P>],
    place: Query::place,
    spread: Query::spread,
    finds: "The objects that were nearest in some world, with the share of the worlds that they \
        won.",
    query_errors: "If the query is not a valid position.",
    searcher_errors: "If an option is outside its range, or the metric or the method does not \
        apply.",
}

/// Keeps all the points of a world that tie for nearest.
struct NearestTies<'a, P> {
    world: &'a Tree<P>,
    query: &'a P,
    excluded: Option<usize>,
    metric: CheckedMetric,
    /// The radius of the circle around the unit ball of the norm.
    widening: f64,
    slots: &'a mut Vec<usize>,
    limit: f64,
}

impl<S: Simd, P: Position> Visitor<S> for NearestTies<'_, P> {
    #[inline(always)]
    fn visit(&mut self, _: S, found: FoundPoint) -> f64 {
        self.consider(found)
    }
}

impl<P: Position> NearestTies<'_, P> {
    fn consider(&mut self, found: FoundPoint) -> f64 {
        let slot = found.slot;
        if Some(self.world.label(slot)) == self.excluded {
            return self.limit;
        }
        let point = self.world.point(slot);
        let best = self.slots.first().map(|&best| self.world.point(best));
        match best.map(|best| self.metric.compare(self.query, &point, &best)) {
            Some(Ordering::Greater) => return self.limit,
            Some(Ordering::Less) => self.slots.clear(),
            Some(Ordering::Equal) | None => {}
        }
        self.slots.push(slot);
        self.limit = match self.metric.norm {
            Norm::L2 => found.squared_chord,
            norm => (norm.distance(self.query, &point) * self.widening).powi(2),
        };
        self.limit
    }
}
