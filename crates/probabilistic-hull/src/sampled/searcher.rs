//! Queries of the sampled hulls, with a reusable buffer.

use geom_core::Position;
use spatial_index::internal::answer_batch;
use uncertain_models::{Query, Uncertain};

use super::hulls::SampledHulls;
use super::urn::Drawn;
use crate::HullError;

/// Answers one query after another. It allocates nothing once it has room, except for exact
/// arithmetic on a tie, and above seven dimensions. Made by [`SampledHullIndex::searcher`](super::SampledHullIndex::searcher).
#[derive(Clone, Debug)]
pub struct SampledHullSearcher<'a, P> {
    hulls: &'a SampledHulls<P>,
    ring: Vec<Drawn<P>>,
}

impl<'a, P: Position> SampledHullSearcher<'a, P> {
    pub(super) fn new(hulls: &'a SampledHulls<P>) -> Self {
        let ring = Vec::new();
        Self { hulls, ring }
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
        self.hulls.share(place, spread, excluded, &mut self.ring)
    }
}
