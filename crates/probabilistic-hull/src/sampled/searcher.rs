//! Answering one query: counting the worlds whose hull holds it.

use geom_core::Position;
use spatial_index::internal::answer_batch;
use uncertain_models::internal::{generator, sample_existing};
use uncertain_models::{Query, Uncertain};

use super::SampledHullIndex;
use super::urn::Drawn;
use crate::HullError;

/// Answers one query after another. It allocates nothing once it has room, except for exact
/// arithmetic on a tie, and above seven dimensions. Made by [`SampledHullIndex::searcher`].
#[derive(Clone, Debug)]
pub struct SampledHullSearcher<'a, P> {
    index: &'a SampledHullIndex<P>,
    ring: Vec<Drawn<P>>,
}

impl<'a, P: Position> SampledHullSearcher<'a, P> {
    pub(super) fn new(index: &'a SampledHullIndex<P>) -> Self {
        let ring = Vec::new();
        Self { index, ring }
    }

    /// The share of the worlds whose hull holds the query.
    ///
    /// # Errors
    ///
    /// If the query is not a valid position.
    pub fn query(&mut self, query: impl Query<Position = P>) -> Result<f64, HullError> {
        Ok(self.share(&query.place()?, query.spread(), None))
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
    ) -> Result<f64, HullError> {
        Ok(self.share(&query.place()?, query.spread(), Some(excluded)))
    }

    pub(super) fn batch<Q: Query<Position = P> + Sync>(
        self,
        queries: &[Q],
        excluded: Option<&[usize]>,
    ) -> Result<Vec<f64>, HullError> {
        let shares = answer_batch(
            &(self, [0.0]),
            queries,
            excluded,
            Q::place,
            |(searcher, share), place, index, excluded| {
                *share = [searcher.share(place, queries[index].spread(), excluded)];
                Ok::<_, HullError>(&share[..])
            },
        )?;
        Ok(shares.iter().map(|share| share[0]).collect())
    }

    fn share(&mut self, place: &P, spread: Option<&Uncertain<P>>, excluded: Option<usize>) -> f64 {
        let (index, roles) = (self.index, self.index.roles_of(excluded));
        let (plane, worlds) = (index.slabs.as_ref().map(|slabs| &slabs.plane), &index.kept);
        let mut holds =
            |world: usize, at: &P| match roles.binary_search_by_key(&world, |role| role.1) {
                Ok(role) => worlds[world].holds_without(plane, at, roles[role].0, &mut self.ring),
                Err(_) => worlds[world].holds(plane, at),
            };
        if let Some(query) = spread {
            let mut rng = generator(index.guarantee.seed, 0);
            let all = (0..worlds.len()).cycle().take(index.worlds);
            let inside = all.filter(|&world| holds(world, &sample_existing(query, &mut rng)));
            return inside.count() as f64 / index.worlds as f64;
        }
        let count = match &index.slabs {
            Some(slabs) => {
                let is_lost =
                    |world: usize| worlds[world].holds(plane, place) && !holds(world, place);
                let lost = roles
                    .iter()
                    .map(|role| role.1)
                    .map(is_lost)
                    .filter(|&is_lost| is_lost);
                slabs.count(worlds, place) - lost.count()
            }
            None => (0..worlds.len())
                .filter(|&world| holds(world, place))
                .count(),
        };
        count as f64 / worlds.len() as f64
    }
}
