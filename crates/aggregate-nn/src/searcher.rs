//! Answering one query after another: the first k of each ranking.

use geom_core::Position;
use spatial_index::{Searcher, query_index};

use crate::group::sealed::{QueryParts, WeightedComponents};
use crate::{
    AggregateError, AggregateHit, AggregateIndex, AggregateOptions, AggregateQuery, Ranked,
};

/// Answers one query after another with the same options, and allocates nothing once it has room
/// for the largest, unless that is a polygon of over 16 corners, or `Auto` builds a structure.
/// Made by [`AggregateIndex::searcher`].
#[derive(Clone, Debug)]
pub struct AggregateSearcher<'a, P: Position> {
    ranked: Ranked<'a, P>,
    k: usize,
    hits: Vec<AggregateHit>,
}

impl<'a, P: Position> AggregateSearcher<'a, P> {
    pub(crate) fn new(
        index: &'a AggregateIndex<P>,
        options: &AggregateOptions,
    ) -> Result<Self, AggregateError> {
        Ok(Self {
            ranked: Ranked::new(index, options)?,
            k: options.k,
            hits: Vec::new(),
        })
    }

    /// The nodes that the last query visited, in the search that answered it.
    #[doc(hidden)]
    pub fn steps(&self) -> usize {
        self.ranked.steps()
    }
}

impl<P: Position> Searcher<AggregateIndex<P>> for AggregateSearcher<'_, P> {
    fn search(
        &mut self,
        anchor: &P,
        components: Option<&(dyn WeightedComponents<P> + 'static)>,
        excluded: Option<usize>,
    ) -> Result<&[AggregateHit], AggregateError> {
        self.ranked.restart(anchor, components)?;
        self.ranked.take_into(&mut self.hits, self.k, excluded);
        Ok(&self.hits)
    }
}

query_index! {
    impl<P> for AggregateIndex<P> {
        type Position = P;
        type Options = AggregateOptions;
        type Hit = AggregateHit;
        type Error = AggregateError;
        type Searcher = AggregateSearcher;
        type Spread = dyn WeightedComponents<P>;
    }
    len: len,
    query: [AggregateQuery<Position = P>],
    place: QueryParts::anchor,
    spread: QueryParts::components,
    finds: "The nearest points, or the farthest.",
    query_errors: "If the query is not a valid position, or has a shape that the method cannot \
        take.",
    searcher_errors: "If an option is outside its range, the metric or the method does not apply, \
        or the method would take too much memory.",
}
