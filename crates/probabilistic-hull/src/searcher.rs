//! One query after another, with the same scratch space.

use std::marker::PhantomData;

use geom_core::Position;
use spatial_index::Batch;
use spatial_index::internal::answer_batch;
use uncertain_models::{Query, Shape, Uncertain};

use crate::planar::{HullQuantity, PlanarSearcher};
use crate::space::SpatialSites;
use crate::vector::homogeneous;
use crate::{HullError, HullOptions};

/// Answers one query after another from a [`HullIndex`](crate::HullIndex), and keeps its memory between them.
#[derive(Clone, Debug)]
pub struct HullSearcher<'a, P> {
    pub(crate) planar: PlanarSearcher<'a>,
    space: Option<&'a Result<SpatialSites, HullError>>,
    max_steps: u64,
    answer: [f64; 1],
    position: PhantomData<P>,
}

impl<'a, P: Position> HullSearcher<'a, P> {
    pub(crate) fn new(
        planar: PlanarSearcher<'a>,
        space: Option<&'a Result<SpatialSites, HullError>>,
        options: &HullOptions,
    ) -> Self {
        Self {
            planar,
            space,
            max_steps: options.step_limit(),
            answer: [0.0],
            position: PhantomData,
        }
    }

    /// The probability that the query is in the hull. A discrete query costs one certain query for each site.
    ///
    /// # Errors
    ///
    /// If the query is not a valid position, or has a continuous shape. In three dimensions or more, also
    /// if an object has, or if the work would be past the limit.
    pub fn query(&mut self, query: impl Query<Position = P>) -> Result<f64, HullError> {
        self.planar.choose_method(1);
        let (place, spread) = (query.place()?, query.spread());
        self.mean(HullQuantity::Probability, &place, spread, None)
    }

    /// The least probability mass in a closed half-space that holds the query. For a discrete query it is
    /// the mean over its sites.
    ///
    /// # Errors
    ///
    /// As for [`query`](Self::query).
    pub fn depth(&mut self, query: impl Query<Position = P>) -> Result<f64, HullError> {
        self.mean(HullQuantity::Depth, &query.place()?, query.spread(), None)
    }

    pub(crate) fn batch<Q: Query<Position = P> + Sync>(
        mut self,
        quantity: HullQuantity,
        queries: &[Q],
        excluded: Option<&[usize]>,
    ) -> Result<Vec<f64>, HullError> {
        if quantity == HullQuantity::Probability {
            self.planar.choose_method(queries.len());
        }
        let spread = |number: usize| queries[number].spread();
        let search = Self::batch_search(quantity, &spread);
        let batch = answer_batch(&self, queries, excluded, Q::place, search)?;
        Ok(single_hits(&batch))
    }

    /// The search for each query of a batch. Its type is the same for all types of query, and so is the
    /// code that is compiled round it.
    fn batch_search<'q>(
        quantity: HullQuantity,
        spread: &(dyn Fn(usize) -> Option<&'q Uncertain<P>> + Sync),
    ) -> impl for<'s> Fn(&'s mut Self, &P, usize, Option<usize>) -> Result<&'s [f64], HullError>
    {
        move |searcher, place, number, excluded| {
            searcher.hits(quantity, place, spread(number), excluded)
        }
    }

    /// The answer, as a list of one.
    pub(crate) fn hits(
        &mut self,
        quantity: HullQuantity,
        place: &P,
        spread: Option<&Uncertain<P>>,
        excluded: Option<usize>,
    ) -> Result<&[f64], HullError> {
        self.answer = [self.mean(quantity, place, spread, excluded)?];
        Ok(&self.answer)
    }

    /// The answer at a place, or if the query has a `spread`, the mean over its sites.
    fn mean(
        &mut self,
        quantity: HullQuantity,
        place: &P,
        spread: Option<&Uncertain<P>>,
        excluded: Option<usize>,
    ) -> Result<f64, HullError> {
        let Some(spread) = spread else {
            let answer = self.at(quantity, place, excluded)?;
            return Ok(self.planar.round(quantity, answer));
        };
        if (spread.components().iter()).any(|part| *part.shape() != Shape::Point) {
            return Err(match quantity {
                HullQuantity::Depth => HullError::Unfit(
                    "a query with a continuous shape has no one depth: ask about its centroid",
                ),
                HullQuantity::Probability => HullError::NeedsSampling {
                    cause: "the query has a continuous shape",
                },
            });
        }
        let mut mean = 0.0;
        for (site, share) in spread.shares() {
            mean += share * self.at(quantity, &site.centre(), excluded)?;
        }
        Ok(self.planar.round(quantity, mean))
    }

    #[inline]
    fn at(
        &mut self,
        quantity: HullQuantity,
        query: &P,
        excluded: Option<usize>,
    ) -> Result<f64, HullError> {
        let Some(space) = self.space else {
            return Ok(self.planar.evaluate(quantity, homogeneous(query), excluded));
        };
        let (sites, at) = (space.as_ref().map_err(Clone::clone), query.axes());
        match quantity {
            HullQuantity::Probability => sites?.probability(at, excluded, self.max_steps),
            HullQuantity::Depth => sites
                .and_then(|sites| sites.depth(at, excluded, self.max_steps))
                .map_err(HullError::without_sampling),
        }
    }
}

/// The answers of a batch in which each query has one hit.
pub(crate) fn single_hits(batch: &Batch<f64>) -> Vec<f64> {
    batch.iter().map(|hits| hits[0]).collect()
}
