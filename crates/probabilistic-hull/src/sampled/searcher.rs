//! Queries of the sampled hulls, with a reusable buffer.

use geom_core::Position;
use uncertain_models::{Query, Uncertain};

use super::hulls::SampledHulls;
use super::sampler::SampledPoint;
use crate::HullError;

/// Answers one query after another. It allocates nothing once it has room, except for exact arithmetic on
/// a tie, and above seven dimensions. Made by
/// [`SampledHullIndex::searcher`](super::SampledHullIndex::searcher).
#[derive(Clone, Debug)]
pub struct SampledHullSearcher<'a, P> {
    hulls: &'a SampledHulls<P>,
    ring: Vec<SampledPoint<P>>,
    answer: [f64; 1],
}

impl<'a, P: Position> SampledHullSearcher<'a, P> {
    pub(super) fn new(hulls: &'a SampledHulls<P>) -> Self {
        let (ring, answer) = (Vec::new(), [0.0]);
        Self {
            hulls,
            ring,
            answer,
        }
    }

    /// The share of the worlds whose hull holds the query.
    ///
    /// # Errors
    ///
    /// If the query is not a valid position.
    pub fn query(&mut self, query: impl Query<Position = P>) -> Result<f64, HullError> {
        Ok(self.hits(&query.place()?, query.spread(), None)[0])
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
        Ok(self.hits(&query.place()?, query.spread(), Some(excluded))[0])
    }

    /// The answer, as a list of one.
    pub(crate) fn hits(
        &mut self,
        place: &P,
        spread: Option<&Uncertain<P>>,
        excluded: Option<usize>,
    ) -> &[f64] {
        self.answer = [self.hulls.share(place, spread, excluded, &mut self.ring)];
        &self.answer
    }
}
