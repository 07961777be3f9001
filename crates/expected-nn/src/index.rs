//! The index: a tree of centroids, with the objects beside it in the same order.

use std::sync::OnceLock;

use geom_core::Position;
use geom_core::internal::Embedding;
use geom_core::simd::Path;
use spatial_index::Batch;
use spatial_index::internal::{Reaches, Tree};
use uncertain_models::internal::{Contents, Twins, object, select};
use uncertain_models::{Query, UncertainSet};

use crate::{ExpectedError, ExpectedHit, ExpectedOptions, ExpectedSearcher};

/// Ranks uncertain points by their expected distance from a query, which may be uncertain too.
///
/// Expected distance is conditional on both existing, however unlikely that is, and has a relative
/// error of at most 1e-9. Hits come nearest first, or farthest if that is asked for, and in input
/// order at equal values. Between certain points the order is exact, except under Lp.
///
/// The index owns a copy of the objects, and keeps identical ones once. It takes linear space and
/// O(n log n) time to build, on the current rayon pool. A query of m components usually costs
/// O(m log n + m k log k). It measures each object whose centroid is, on average, nearer than the
/// k-th answer, so the worst case is all of them, when they are far larger than the gaps between.
#[derive(Clone, Debug)]
pub struct ExpectedIndex<P: Position> {
    /// Labelled with the objects' places in the input.
    pub(crate) centroids: Tree<P::Ambient>,
    /// By slot. `None` if they are all certain, and so the same as their centroids.
    pub(crate) objects: Option<UncertainSet<P>>,
    pub(crate) contents: Contents,
    /// How far each object strays from its centroid, once the farthest have been asked for.
    deviations: OnceLock<Reaches>,
    pub(crate) twins: Twins,
    pub(crate) path: Path,
}

impl<P: Position> ExpectedIndex<P> {
    /// Indexes the objects.
    pub fn new(objects: &UncertainSet<P>) -> Self {
        let twins = Twins::find(objects);
        let mut items = Vec::with_capacity(objects.len());
        items.extend(
            twins
                .distinct(objects.len())
                .map(|index| (object(objects, index).ambient_mean(), index)),
        );
        let centroids = Tree::new(items);
        let contents = Contents::of(objects);
        let objects = (!objects.is_certain()).then(|| select(objects, &centroids.labels()));
        Self {
            centroids,
            objects,
            contents,
            deviations: OnceLock::new(),
            twins,
            path: Path::active(),
        }
    }

    /// The nearest object, or no hit if there are no objects.
    ///
    /// # Errors
    ///
    /// If the query is not a valid position.
    pub fn query(
        &self,
        query: impl Query<Position = P>,
    ) -> Result<Vec<ExpectedHit>, ExpectedError> {
        self.query_with(query, &ExpectedOptions::new())
    }

    /// The nearest objects.
    ///
    /// # Errors
    ///
    /// If the query is not a valid position, or an option is outside its range.
    pub fn query_with(
        &self,
        query: impl Query<Position = P>,
        options: &ExpectedOptions,
    ) -> Result<Vec<ExpectedHit>, ExpectedError> {
        Ok(self.searcher(options)?.query(query)?.to_vec())
    }

    /// A searcher, which answers one query after another without allocating.
    ///
    /// # Errors
    ///
    /// If an option is outside its range, or the metric or the method does not apply.
    pub fn searcher(
        &self,
        options: &ExpectedOptions,
    ) -> Result<ExpectedSearcher<'_, P>, ExpectedError> {
        ExpectedSearcher::new(self, options)
    }

    /// Answers many queries on the current rayon pool. This is the fastest way, even on one thread.
    ///
    /// # Errors
    ///
    /// If a query is not a valid position, or an option is outside its range.
    pub fn batch<Q>(
        &self,
        queries: &[Q],
        options: &ExpectedOptions,
    ) -> Result<Batch<ExpectedHit>, ExpectedError>
    where
        Q: Query<Position = P> + Sync,
    {
        self.searcher(options)?.batch(queries, None)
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
        options: &ExpectedOptions,
    ) -> Result<Batch<ExpectedHit>, ExpectedError>
    where
        Q: Query<Position = P> + Sync,
    {
        self.searcher(options)?.batch(queries, Some(excluded))
    }

    pub(crate) fn deviations(&self) -> &Reaches {
        self.deviations.get_or_init(|| match &self.objects {
            Some(objects) => self
                .centroids
                .reaches(|slot| object(objects, slot).deviation() / P::UNIT),
            None => Reaches::default(),
        })
    }

    /// The certain point in a slot, if the index holds nothing else.
    #[inline]
    pub(crate) fn point(&self, slot: usize) -> P {
        let centroid = self.centroids.point(slot);
        P::from_axes(|axis| centroid.axes()[axis])
    }
}
