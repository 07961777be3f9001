//! Queries of the sampled hulls, with a reusable buffer.

use uncertain_models::internal::generator;
use uncertain_models::{Query, Uncertain};

use super::hulls::{Incidence, SampledHullIndex};
use super::sampler::SampledPoint;
use crate::searcher::single_hits;
use crate::{AcceptsQuery, GeomError, HullError, Position, QueryIndex, Result, Searcher};

/// Answers one query after another. It allocates nothing once it has room, except for exact arithmetic on
/// a tie, and above seven dimensions. Made by [`SampledHullIndex::searcher`].
#[derive(Clone, Debug)]
pub struct SampledHullSearcher<'a, P> {
    index: &'a SampledHullIndex<P>,
    ring: Vec<SampledPoint<P>>,
    answer: [f64; 1],
}

impl<P: Position> SampledHullIndex<P> {
    /// The share of the worlds whose hull holds the query.
    ///
    /// # Errors
    ///
    /// If the query is not a valid position.
    pub fn query(&self, query: impl Query<Position = P>) -> Result<f64> {
        self.searcher().query(query)
    }

    /// A searcher, which keeps its scratch space from one query to the next.
    pub fn searcher(&self) -> SampledHullSearcher<'_, P> {
        SampledHullSearcher {
            index: self,
            ring: Vec::new(),
            answer: [0.0],
        }
    }

    /// Answers many queries on the current rayon pool.
    ///
    /// # Errors
    ///
    /// If a query is not a valid position.
    pub fn batch<Q: Query<Position = P> + Sync>(&self, queries: &[Q]) -> Result<Vec<f64>> {
        Ok(single_hits(&QueryIndex::batch(self, queries, &())?))
    }

    /// A [`batch`](Self::batch) in which query i is answered as if object `excluded[i]` were not
    /// there.
    ///
    /// # Errors
    ///
    /// As for a batch, and if the two lists differ in length.
    pub fn batch_excluding<Q: Query<Position = P> + Sync>(
        &self,
        queries: &[Q],
        excluded: &[usize],
    ) -> Result<Vec<f64>> {
        let batch = QueryIndex::batch_excluding(self, queries, excluded, &())?;
        Ok(single_hits(&batch))
    }
}

impl<P: Position> SampledHullSearcher<'_, P> {
    /// The share of the worlds whose hull holds the query.
    ///
    /// # Errors
    ///
    /// If the query is not a valid position.
    pub fn query(&mut self, query: impl Query<Position = P>) -> Result<f64> {
        Ok(self.search(&query.place()?, query.spread(), None)?[0])
    }

    /// The same, as if the object `excluded` were not there. In each world where that is a corner,
    /// the corners and the layer beneath them are searched in full.
    ///
    /// # Errors
    ///
    /// If the query is not a valid position.
    pub fn query_excluding(
        &mut self,
        query: impl Query<Position = P>,
        excluded: usize,
    ) -> Result<f64> {
        Ok(self.search(&query.place()?, query.spread(), Some(excluded))?[0])
    }
}

/// Its options are fixed when it is built, so a query has none. An answer is a list of one probability.
impl<P: Position> QueryIndex for SampledHullIndex<P> {
    type Position = P;
    type Options = ();
    type Hit = f64;
    type Error = HullError;
    type Searcher<'a> = SampledHullSearcher<'a, P>;
    type Spread = Uncertain<P>;

    fn len(&self) -> usize {
        self.len()
    }

    fn searcher(&self, (): &()) -> Result<SampledHullSearcher<'_, P>> {
        Ok(self.searcher())
    }
}

impl<P: Position> Searcher<SampledHullIndex<P>> for SampledHullSearcher<'_, P> {
    /// The share of the worlds whose hull holds a place, or if the query has a `spread`, a draw from that.
    fn search(
        &mut self,
        place: &P,
        spread: Option<&Uncertain<P>>,
        excluded: Option<usize>,
    ) -> Result<&[f64]> {
        let (index, ring) = (self.index, &mut self.ring);
        let (plane, worlds) = (&index.plane, &index.kept);
        let incidences = incidences_of(&index.incidences, excluded);
        let find = |world| incidences.binary_search_by_key(&world, |incidence| incidence.1);
        let mut holds = |world: usize, at: &P| match find(world) {
            Ok(incidence) => worlds[world].holds_without(plane, at, incidences[incidence].0, ring),
            Err(_) => worlds[world].holds(plane, at),
        };
        if let Some(query) = spread {
            let mut rng = generator(index.guarantee.seed, 0);
            let all = (0..worlds.len()).cycle().take(index.worlds);
            let inside = all.filter(|&world| holds(world, &query.sample_existing(&mut rng)));
            self.answer = [inside.count() as f64 / index.worlds as f64];
            return Ok(&self.answer);
        }
        let count = if const { P::DIMENSIONS <= 2 }
            && let Some(slabs) = &index.slabs
        {
            let is_lost = |incidence: &&Incidence| {
                worlds[incidence.1].holds(plane, place) && !holds(incidence.1, place)
            };
            slabs.count(plane, worlds, place) - incidences.iter().filter(is_lost).count()
        } else {
            let all = 0..worlds.len();
            all.filter(|&world| holds(world, place)).count()
        };
        self.answer = [count as f64 / worlds.len() as f64];
        Ok(&self.answer)
    }
}

impl<P: Position, Q: Query<Position = P>> AcceptsQuery<Q> for SampledHullIndex<P> {
    #[inline]
    fn place(query: &Q) -> Result<P, GeomError> {
        query.place()
    }

    #[inline]
    fn spread(query: &Q) -> Option<&Uncertain<P>> {
        query.spread()
    }
}

#[inline]
fn incidences_of(incidences: &[Incidence], object: Option<usize>) -> &[Incidence] {
    let Some(object) = object else { return &[] };
    let from = &incidences[incidences.partition_point(|incidence| incidence.0 < object)..];
    &from[..from.partition_point(|incidence| incidence.0 == object)]
}
