//! One query after another, with the same scratch space.

use std::marker::PhantomData;

use spatial_index::internal::answer_batch;
use uncertain_models::{Query, Shape, Uncertain};

use crate::planar::{HullQuantity, HullQuestion, PlanarSearcher};
use crate::space::SpatialSites;
use crate::vector::homogeneous;
use crate::{Batch, HullError, Position, Result};

/// Answers one query after another from a [`HullIndex`](crate::HullIndex), and keeps its memory between them.
#[derive(Clone, Debug)]
pub struct HullSearcher<'a, P> {
    pub(crate) planar: PlanarSearcher<'a>,
    pub(crate) space: Option<&'a Result<SpatialSites>>,
    pub(crate) max_steps: u64,
    pub(crate) answer: [f64; 1],
    pub(crate) position: PhantomData<P>,
}

impl<P: Position> HullSearcher<'_, P> {
    /// The probability that the query is in the hull. A discrete query costs one certain query for each site.
    ///
    /// # Errors
    ///
    /// If the query is not a valid position, or has a continuous shape. In three dimensions or more, also
    /// if an object has, or if the work would be past the limit.
    pub fn query(&mut self, query: impl Query<Position = P>) -> Result<f64> {
        self.planar.choose_method(1);
        self.ask(HullQuantity::Probability, query)
    }

    /// The least probability mass in a closed half-space that holds the query. For a discrete query it is
    /// the mean over its sites.
    ///
    /// # Errors
    ///
    /// As for [`query`](Self::query).
    pub fn depth(&mut self, query: impl Query<Position = P>) -> Result<f64> {
        self.ask(HullQuantity::Depth, query)
    }

    fn ask(&mut self, quantity: HullQuantity, query: impl Query<Position = P>) -> Result<f64> {
        let (place, excluded) = (query.place()?, None);
        let question = HullQuestion { quantity, excluded };
        Ok(self.hits(question, &place, query.spread())?[0])
    }

    pub(crate) fn batch<Q: Query<Position = P> + Sync>(
        mut self,
        quantity: HullQuantity,
        queries: &[Q],
        excluded: Option<&[usize]>,
    ) -> Result<Vec<f64>> {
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
    ) -> impl for<'s> Fn(&'s mut Self, &P, usize, Option<usize>) -> Result<&'s [f64]> {
        move |searcher, place, number, excluded| {
            searcher.hits(HullQuestion { quantity, excluded }, place, spread(number))
        }
    }

    /// The answer at a place, or if the query has a `spread` the mean over its sites, as a list of one.
    pub(crate) fn hits(
        &mut self,
        question: HullQuestion,
        place: &P,
        spread: Option<&Uncertain<P>>,
    ) -> Result<&[f64]> {
        let answer = match spread {
            None => self.at(question, place)?,
            Some(spread) => self.mean(question, spread)?,
        };
        self.answer = [self.planar.round(question.quantity, answer)];
        Ok(&self.answer)
    }

    fn mean(&mut self, question: HullQuestion, spread: &Uncertain<P>) -> Result<f64> {
        if (spread.components().iter()).any(|part| *part.shape() != Shape::Point) {
            return Err(match question.quantity {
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
            mean += share * self.at(question, &site.centre())?;
        }
        Ok(mean)
    }

    #[inline]
    fn at(&mut self, question: HullQuestion, query: &P) -> Result<f64> {
        let Some(space) = self.space else {
            return Ok(self.planar.evaluate(question, homogeneous(query)));
        };
        let sites = space.as_ref().map_err(Clone::clone);
        let answer = sites.and_then(|sites| sites.answer(question, query.axes(), self.max_steps));
        answer.map_err(|error| match (question.quantity, error) {
            // Sampling gives no depth.
            (HullQuantity::Depth, HullError::NeedsSampling { cause }) => HullError::Unfit(cause),
            (_, error) => error,
        })
    }
}

/// The answers of a batch in which each query has one hit.
pub(crate) fn single_hits(batch: &Batch<f64>) -> Vec<f64> {
    batch.iter().map(|hits| hits[0]).collect()
}
