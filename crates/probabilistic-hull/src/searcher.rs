//! One query after another, with the same scratch space.

use std::marker::PhantomData;

use geom_core::Position;
use spatial_index::internal::answer_batch;
use uncertain_models::internal::shares;
use uncertain_models::{Query, Shape, Uncertain};

use crate::planar::{PlanarSearcher, Question};
use crate::space::Sites;
use crate::vector::homogeneous;
use crate::{HullError, HullOptions};

/// Answers one query after another from a [`HullIndex`](crate::HullIndex), and keeps its memory between them.
#[derive(Clone, Debug)]
pub struct HullSearcher<'a, P> {
    planar: PlanarSearcher<'a>,
    space: Option<&'a Result<Sites, HullError>>,
    max_steps: u64,
    answer: f64,
    position: PhantomData<P>,
}

impl<'a, P: Position> HullSearcher<'a, P> {
    pub(crate) fn new(
        planar: PlanarSearcher<'a>,
        space: Option<&'a Result<Sites, HullError>>,
        options: &HullOptions,
    ) -> Self {
        Self {
            planar,
            space,
            max_steps: options.step_limit(),
            answer: 0.0,
            position: PhantomData,
        }
    }

    /// The chance that the query is in the hull. A discrete query costs one certain query for each site.
    ///
    /// # Errors
    ///
    /// If the query is not a valid position, or has a continuous shape. In three dimensions or more, also
    /// if an object has, or if the work would be past the limit.
    pub fn query(&mut self, query: impl Query<Position = P>) -> Result<f64, HullError> {
        self.planar.choose_method(1);
        self.mean(Question::Probability, &query.place()?, query.spread(), None)
    }

    /// The least probability mass in a closed half-space that holds the query. For a discrete query it is
    /// the mean over its sites.
    ///
    /// # Errors
    ///
    /// As for [`query`](Self::query).
    pub fn depth(&mut self, query: impl Query<Position = P>) -> Result<f64, HullError> {
        self.mean(Question::Depth, &query.place()?, query.spread(), None)
    }

    pub(crate) fn batch<Q>(
        mut self,
        question: Question,
        queries: &[Q],
        excluded: Option<&[usize]>,
    ) -> Result<Vec<f64>, HullError>
    where
        Q: Query<Position = P> + Sync,
    {
        if question == Question::Probability {
            self.planar.choose_method(queries.len());
        }
        let answers = answer_batch(
            &self,
            queries,
            excluded,
            Q::place,
            |searcher, place, index, excluded| {
                searcher.answer =
                    searcher.mean(question, place, queries[index].spread(), excluded)?;
                Ok::<_, HullError>(std::slice::from_ref(&searcher.answer))
            },
        )?;
        Ok(answers.iter().flatten().copied().collect())
    }

    /// The answer at a place, or if the query has a `spread`, the mean over its sites.
    fn mean(
        &mut self,
        question: Question,
        place: &P,
        spread: Option<&Uncertain<P>>,
        excluded: Option<usize>,
    ) -> Result<f64, HullError> {
        let Some(spread) = spread else {
            let answer = self.at(question, place, excluded)?;
            return Ok(self.planar.round(question, answer));
        };
        if (spread.components().iter()).any(|part| *part.shape() != Shape::Point) {
            return Err(match question {
                Question::Depth => HullError::Unfit(
                    "a query with a continuous shape has no one depth: ask about its centroid",
                ),
                Question::Probability => HullError::NeedsSampling {
                    cause: "the query has a continuous shape",
                },
            });
        }
        let mut mean = 0.0;
        for (site, share) in shares(spread) {
            mean += share * self.at(question, &site.centre(), excluded)?;
        }
        Ok(self.planar.round(question, mean))
    }

    #[inline]
    fn at(
        &mut self,
        question: Question,
        query: &P,
        excluded: Option<usize>,
    ) -> Result<f64, HullError> {
        let Some(space) = self.space else {
            return Ok(self.planar.evaluate(question, homogeneous(query), excluded));
        };
        let (sites, at) = (space.as_ref().map_err(Clone::clone), query.axes());
        match question {
            Question::Probability => sites?.probability(at, excluded, self.max_steps),
            Question::Depth => sites
                .and_then(|sites| sites.depth(at, excluded, self.max_steps))
                .map_err(HullError::without_sampling),
        }
    }
}
