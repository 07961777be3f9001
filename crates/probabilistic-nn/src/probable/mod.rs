//! The chance that each object is nearest.

mod options;
mod searcher;

use geom_core::{IntoPosition, Position};
pub use options::ProbableOptions;
pub use searcher::ProbableSearcher;
use spatial_index::Batch;
use spatial_index::internal::answer_batch;
use uncertain_models::UncertainSet;

use crate::ProbabilisticError;
use crate::components::ComponentTree;

/// An object that may be the nearest.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct ProbableHit {
    /// Its place in the input, from 0.
    pub object: usize,
    /// The chance that it is the nearest, to within the tolerance.
    pub probability: f64,
}

/// Gives the chance that each uncertain point is the nearest to a query.
///
/// Objects are independent. Those at exactly the same distance share the win evenly, so the
/// chances add up to the chance that any object exists. Hits come most likely first, and in input
/// order at equal chances. A shape smaller than 1e-19 of its distance from the query is taken to
/// be that large, and rounding may add 1e-16 to the error for each distinct object in the running.
///
/// The index owns a copy of the objects, and keeps identical ones once. It takes linear space and
/// O(n log n) time to build, on the current rayon pool. A query costs O(log n) plus the work on the
/// m components that begin before some object has all but surely been reached: O(m log m) for
/// sites, and O(m²) at worst, for sites or thin ellipses among overlapping shapes. Usually m is a few dozen. It is n when every
/// object covers the query.
#[derive(Clone, Debug)]
pub struct ProbableIndex<P> {
    components: ComponentTree<P>,
}

impl<P: Position> ProbableIndex<P> {
    /// Indexes the objects.
    pub fn new(objects: &UncertainSet<P>) -> Self {
        Self {
            components: ComponentTree::new(objects),
        }
    }

    /// Every object whose chance of being nearest is at least 1e-6, to within 1e-6.
    ///
    /// # Errors
    ///
    /// If the query is not a valid position.
    pub fn query(
        &self,
        query: impl IntoPosition<Position = P>,
    ) -> Result<Vec<ProbableHit>, ProbabilisticError> {
        self.query_with(query, &ProbableOptions::new())
    }

    /// The objects that may be nearest, with their chances.
    ///
    /// # Errors
    ///
    /// If the query is not a valid position, and as for [`searcher`](Self::searcher).
    pub fn query_with(
        &self,
        query: impl IntoPosition<Position = P>,
        options: &ProbableOptions,
    ) -> Result<Vec<ProbableHit>, ProbabilisticError> {
        Ok(self.searcher(options)?.query(query)?.to_vec())
    }

    /// A searcher, which answers one query after another without allocating.
    ///
    /// # Errors
    ///
    /// If an option is outside its range.
    pub fn searcher(
        &self,
        options: &ProbableOptions,
    ) -> Result<ProbableSearcher<'_, P>, ProbabilisticError> {
        ProbableSearcher::new(&self.components, options)
    }

    /// Answers many queries on the current rayon pool. This is the fastest way, even on one thread.
    ///
    /// # Errors
    ///
    /// If a query is not a valid position, and as for [`searcher`](Self::searcher).
    pub fn batch<Q>(
        &self,
        queries: &[Q],
        options: &ProbableOptions,
    ) -> Result<Batch<ProbableHit>, ProbabilisticError>
    where
        Q: IntoPosition<Position = P> + Copy + Sync,
    {
        Ok(answer_batch(&self.searcher(options)?, queries, None)?)
    }

    /// A [`batch`](Self::batch) in which query i is answered as if object `excluded[i]` were not
    /// there. That is how objects ask about their own neighbours.
    ///
    /// # Errors
    ///
    /// As for a batch, and if the two lists differ in length.
    pub fn batch_excluding<Q>(
        &self,
        queries: &[Q],
        excluded: &[usize],
        options: &ProbableOptions,
    ) -> Result<Batch<ProbableHit>, ProbabilisticError>
    where
        Q: IntoPosition<Position = P> + Copy + Sync,
    {
        Ok(answer_batch(
            &self.searcher(options)?,
            queries,
            Some(excluded),
        )?)
    }
}
