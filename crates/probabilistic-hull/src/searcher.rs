//! One query after another, with the same scratch space.

use geom_core::Position;
use spatial_index::Method;
use spatial_index::internal::{answer_batch, check_method};
use uncertain_models::internal::{round_to_tolerance, shares, tail_sigmas};
use uncertain_models::{Query, Shape};

use crate::chart::vector;
use crate::integral::{self, Spans};
use crate::parts::{Mass, Part};
use crate::sight::{Eye, Sight};
use crate::{HullError, HullIndex, HullOptions, sweep};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Question {
    Probability,
    Depth,
}

/// Answers one query after another from a [`HullIndex`], and keeps its memory between them.
#[derive(Clone, Debug)]
pub struct HullSearcher<'a, P> {
    index: &'a HullIndex<P>,
    method: Method,
    tolerance: f64,
    /// Where Gaussians are taken to end. All that is lost is below an eighth of the tolerance.
    sigmas: f64,
    max_steps: u64,
    sight: Sight<'a>,
    spans: Spans,
    clear: Vec<Mass>,
    listed: Vec<u32>,
    answer: f64,
}

impl<'a, P: Position> HullSearcher<'a, P> {
    pub(crate) fn new(index: &'a HullIndex<P>, options: &HullOptions) -> Result<Self, HullError> {
        let tolerance = options.checked_tolerance()?;
        check_method(options.method, |method| match method {
            Method::Auto | Method::Scan => None,
            Method::Depth => (P::DIMENSIONS != 2).then_some("needs two dimensions"),
            Method::MonteCarlo => Some("has an index of its own, and gives only probabilities"),
            _ => Some("does not apply to hulls"),
        })?;
        Ok(Self {
            index,
            method: options.method,
            tolerance,
            sigmas: tail_sigmas(tolerance / index.shapes.max(1) as f64),
            max_steps: options.step_limit(),
            sight: Sight::default(),
            spans: Spans::default(),
            clear: Vec::new(),
            listed: Vec::new(),
            answer: 0.0,
        })
    }

    /// The chance that the query is in the hull. A discrete query costs one certain query for each site.
    ///
    /// # Errors
    ///
    /// If the query is not a valid position, or has a continuous shape. In three dimensions or more, also
    /// if an object has, or if the work would be past the limit.
    pub fn query(&mut self, query: impl Query<Position = P>) -> Result<f64, HullError> {
        self.method = self.index.choose(self.method, 1);
        self.mean(Question::Probability, &query, None)
    }

    /// The least probability mass in a closed half-space that holds the query. For a discrete query it is
    /// the mean over its sites.
    ///
    /// # Errors
    ///
    /// As for [`query`](Self::query).
    pub fn depth(&mut self, query: impl Query<Position = P>) -> Result<f64, HullError> {
        self.mean(Question::Depth, &query, None)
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
            self.method = self.index.choose(self.method, queries.len());
        }
        let answers = answer_batch(
            &self,
            queries,
            excluded,
            Q::place,
            |searcher, _, index, excluded| {
                searcher.answer = searcher.mean(question, &queries[index], excluded)?;
                Ok::<_, HullError>(std::slice::from_ref(&searcher.answer))
            },
        )?;
        Ok(answers.iter().flatten().copied().collect())
    }

    fn mean(
        &mut self,
        question: Question,
        query: &impl Query<Position = P>,
        excluded: Option<usize>,
    ) -> Result<f64, HullError> {
        let mut mean = 0.0;
        match query.spread() {
            None => mean = self.at(question, &query.place()?, excluded)?,
            Some(spread)
                if spread
                    .components()
                    .iter()
                    .all(|part| *part.shape() == Shape::Point) =>
            {
                for (site, share) in shares(spread) {
                    mean += share * self.at(question, &site.centre(), excluded)?;
                }
            }
            Some(_) if question == Question::Depth => {
                return Err(HullError::Unfit(
                    "a query with a continuous shape has no one depth: ask about its centroid",
                ));
            }
            Some(_) => {
                return Err(HullError::NeedsSampling {
                    cause: "the query has a continuous shape",
                });
            }
        }
        let tolerance = if self.index.shapes == 0 {
            1.0
        } else {
            self.tolerance
        };
        Ok(match question {
            Question::Probability => round_to_tolerance(mean.max(0.0), tolerance),
            Question::Depth => tidy_depth(mean),
        })
    }

    fn at(
        &mut self,
        question: Question,
        query: &P,
        excluded: Option<usize>,
    ) -> Result<f64, HullError> {
        let index = self.index;
        if let Some(space) = &index.space {
            let (sites, at) = (space.as_ref().map_err(Clone::clone), query.axes());
            return match question {
                Question::Probability => sites?.probability(at, excluded, self.max_steps),
                Question::Depth => sites
                    .and_then(|sites| sites.depth(at, excluded, self.max_steps))
                    .map_err(HullError::without_sampling),
            };
        }
        let Some(at) = index.chart.flatten(query) else {
            return Ok(0.0);
        };
        let eye = Eye::new(vector(query), P::FLAT);
        let is_kept = |part: &&Part| Some(part.owner as usize) != excluded;
        let is_indexed = question == Question::Probability && self.method == Method::Depth;
        if let Some(depth_index) = is_indexed
            .then(|| index.depth_index(excluded.is_some()))
            .flatten()
        {
            let Some(anchors) = depth_index.find(at, &mut self.listed) else {
                return Ok(1.0);
            };
            let listed = self.listed.iter().map(|&part| &index.parts[part as usize]);
            self.sight.look(
                &eye,
                anchors.into_iter().chain(listed.filter(is_kept)),
                self.sigmas,
            );
        } else {
            self.sight
                .look(&eye, index.parts.iter().filter(is_kept), self.sigmas);
        }
        let (sight, spans, tolerance) = (&self.sight, &mut self.spans, 0.5 * self.tolerance);
        Ok(match (question, sight.arcs.is_empty()) {
            (Question::Probability, true) => sweep::probability(sight, &mut self.clear),
            (Question::Probability, false) => {
                integral::probability(sight, spans, index.path, tolerance)
            }
            (Question::Depth, true) => sweep::depth(sight),
            (Question::Depth, false) => integral::depth(sight, spans, index.path, tolerance),
        })
    }
}

/// A depth, in no more than 15 digits, so that seven tenths make 0.7.
fn tidy_depth(depth: f64) -> f64 {
    let scale = libm::exp10((14.0 - libm::log10(depth).floor()).min(22.0));
    (depth * scale).round() / scale
}
