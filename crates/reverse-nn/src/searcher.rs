//! Answering one query: a method names some balls, and each is asked exactly whether it holds it.

use geom_core::{IntoPosition, Position};
use numeric_core::dispatch;
use spatial_index::{Searcher, query_index};

use crate::hits::HitCollector;
use crate::plan::ReversePlan;
use crate::{ReverseError, ReverseHit, ReverseIndex, ReverseOptions};

/// Answers one query after another with the same options, and allocates nothing once it has room
/// for the largest answer, unless `Auto` builds the quadtree. Made by [`ReverseIndex::searcher`].
#[derive(Clone, Debug)]
pub struct ReverseSearcher<'a, P> {
    plan: ReversePlan<P>,
    collector: HitCollector<'a, P>,
    slots: Vec<u32>,
    steps: usize,
}

impl<'a, P: Position> ReverseSearcher<'a, P> {
    pub(crate) fn new(
        index: &'a ReverseIndex<P>,
        options: &ReverseOptions,
    ) -> Result<Self, ReverseError> {
        let (metric, within) = options.check::<P>()?;
        Ok(Self {
            plan: ReversePlan::new(index, metric, options)?,
            collector: HitCollector {
                index,
                metric,
                within,
                excluded: None,
                hits: Vec::new(),
            },
            slots: Vec::new(),
            steps: 0,
        })
    }

    /// The nodes, keys and balls that the last query looked at.
    #[doc(hidden)]
    pub fn steps(&self) -> usize {
        self.steps
    }
}

impl<P: Position> Searcher<ReverseIndex<P>> for ReverseSearcher<'_, P> {
    fn search(
        &mut self,
        query: &P,
        _: Option<&()>,
        excluded: Option<usize>,
    ) -> Result<&[ReverseHit], ReverseError> {
        let (collector, slots) = (&mut self.collector, &mut self.slots);
        let (tree, simd_level) = (&collector.index.points.tree, collector.index.simd_level);
        collector.hits.clear();
        (collector.excluded, self.steps) = (excluded, 0);
        match &self.plan {
            ReversePlan::Nothing => {}
            ReversePlan::Everything => {
                (0..tree.len())
                    .for_each(|slot| collector.add(query, tree.point(slot), tree.label(slot)));
                self.steps = tree.len();
            }
            ReversePlan::Scan(balls) => {
                (balls.all.iter()).for_each(|ball| collector.try_ball(query, ball));
                self.steps = balls.all.len();
            }
            ReversePlan::Tree(balls, _) => {
                let reaches = balls.reaches(tree);
                slots.clear();
                self.steps =
                    dispatch!(simd_level, simd => tree.search_holding(simd, reaches, query, slots));
                collector.try_slots(query, balls, slots);
                self.steps += slots.len();
                self.plan.record_query(self.steps, slots.len());
            }
            ReversePlan::Quadtree(balls, quadtree) => {
                let list = quadtree.candidates(query, &mut self.steps);
                self.steps += list.len();
                balls.filter(query, list, slots);
                collector.try_slots(query, balls, slots);
            }
        }
        if collector.hits.len() > 1 {
            sort_by_object(&mut collector.hits);
        }
        Ok(&collector.hits)
    }
}

/// Apart from its caller, so that the sort is compiled once for every kind of position.
fn sort_by_object(hits: &mut [ReverseHit]) {
    hits.sort_unstable_by_key(|hit| hit.object);
}

query_index! {
    impl<P> for ReverseIndex<P> {
        type Position = P;
        type Options = ReverseOptions;
        type Hit = ReverseHit;
        type Error = ReverseError;
        type Searcher = ReverseSearcher;
        type Spread = ();
    }
    len: points.count,
    query: [IntoPosition<Position = P>] + Copy,
    place: |query| query.into_position(),
    spread: |_| None,
    finds: "The points that would have the query among their nearest.",
    query_errors: "If the query is not a valid position.",
    searcher_errors: "If an option is outside its range, the metric or the method does not apply, \
        the quadtree would take more memory than is allowed, or there are more than \
        2^29 points.",
}
