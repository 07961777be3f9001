//! Answering one query: a method names some balls, and each is asked exactly whether it holds it.

use geom_core::{IntoPosition, Position};
use numeric_core::dispatch;
use spatial_index::Batch;
use spatial_index::internal::answer_batch;

use crate::answer::Answer;
use crate::plan::Plan;
use crate::{ReverseError, ReverseHit, ReverseIndex, ReverseOptions};

/// Answers one query after another with the same options, and allocates nothing once it has room
/// for the largest answer, unless `Auto` builds the quadtree. Made by [`ReverseIndex::searcher`].
#[derive(Clone, Debug)]
pub struct ReverseSearcher<'a, P> {
    plan: Plan<P>,
    answer: Answer<'a, P>,
    slots: Vec<u32>,
    steps: usize,
}

impl<'a, P: Position> ReverseSearcher<'a, P> {
    pub(crate) fn new(
        index: &'a ReverseIndex<P>,
        options: &ReverseOptions,
    ) -> Result<Self, ReverseError> {
        let (ruler, within) = options.check::<P>()?;
        Ok(Self {
            plan: Plan::new(index, ruler, options)?,
            answer: Answer {
                index,
                ruler,
                within,
                excluded: None,
                hits: Vec::new(),
            },
            slots: Vec::new(),
            steps: 0,
        })
    }

    /// The points that would have the query among their nearest.
    ///
    /// # Errors
    ///
    /// If the query is not a valid position.
    #[inline]
    pub fn query(
        &mut self,
        query: impl IntoPosition<Position = P>,
    ) -> Result<&[ReverseHit], ReverseError> {
        Ok(self.search(&query.into_position()?, None))
    }

    /// The same without the point `excluded`, as in [`ReverseIndex::batch_excluding`].
    ///
    /// # Errors
    ///
    /// If the query is not a valid position.
    pub fn query_excluding(
        &mut self,
        query: impl IntoPosition<Position = P>,
        excluded: usize,
    ) -> Result<&[ReverseHit], ReverseError> {
        Ok(self.search(&query.into_position()?, Some(excluded)))
    }

    /// The nodes, keys and balls that the last query looked at.
    #[doc(hidden)]
    pub fn steps(&self) -> usize {
        self.steps
    }

    pub(crate) fn batch<Q: IntoPosition<Position = P> + Copy + Sync>(
        &self,
        queries: &[Q],
        excluded: Option<&[usize]>,
    ) -> Result<Batch<ReverseHit>, ReverseError> {
        answer_batch(
            self,
            queries,
            excluded,
            |query| query.into_position(),
            |searcher, query, _, excluded| Ok(searcher.search(query, excluded)),
        )
    }

    #[inline]
    fn search(&mut self, query: &P, excluded: Option<usize>) -> &[ReverseHit] {
        let (answer, slots) = (&mut self.answer, &mut self.slots);
        let (tree, path) = (&answer.index.points.tree, answer.index.path);
        answer.hits.clear();
        (answer.excluded, self.steps) = (excluded, 0);
        match &self.plan {
            Plan::Nothing => {}
            Plan::Everything => {
                (0..tree.len())
                    .for_each(|slot| answer.add(query, tree.point(slot), tree.label(slot)));
                self.steps = tree.len();
            }
            Plan::Scan(balls) => {
                balls
                    .all
                    .iter()
                    .for_each(|ball| answer.try_ball(query, ball));
                self.steps = balls.all.len();
            }
            Plan::Tree(balls, _) => {
                let reaches = balls.reaches(tree);
                slots.clear();
                self.steps =
                    dispatch!(path, simd => tree.search_holding(simd, reaches, query, slots));
                answer.try_slots(query, balls, slots);
                self.steps += slots.len();
                self.plan.learn(self.steps, slots.len());
            }
            Plan::Quadtree(balls, cells) => {
                let list = cells.candidates(query, &mut self.steps);
                self.steps += list.len();
                balls.sift(query, list, slots);
                answer.try_slots(query, balls, slots);
            }
        }
        answer.hits.sort_unstable_by_key(|hit| hit.object);
        &answer.hits
    }
}
