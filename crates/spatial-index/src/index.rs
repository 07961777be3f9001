//! What every index offers: one query, a reusable searcher, and a parallel batch.

use std::error::Error;
use std::fmt::Debug;

use geom_core::{GeomError, Position};

use crate::batch::{Batch, BatchError, BlockPlacer, answer_places, place_block};

/// An index that answers a query with a list of hits.
///
/// The indexes of the query crates have all these methods of their own, so the trait is needed
/// only by code that serves any of them. Such code is bounded by [`AcceptsQuery`], which says
/// what types of query an index takes:
///
/// ```
/// use spatial_index::AcceptsQuery;
///
/// /// The number of hits for all the queries together.
/// fn count_hits<I, Q>(index: &I, queries: &[Q], options: &I::Options) -> Result<usize, I::Error>
/// where
///     I: AcceptsQuery<Q>,
///     Q: Sync,
/// {
///     Ok(index.batch(queries, options)?.iter().map(<[I::Hit]>::len).sum())
/// }
/// ```
///
/// This trait and its two companions are not to be implemented outside geohaze: they have hidden
/// items, which may change in any release.
pub trait QueryIndex: Sized + Send + Sync {
    /// The kind of position that is indexed.
    type Position: Position;
    /// What a query asks for.
    type Options: Clone + Debug + Default + Send + Sync;
    /// One item of an answer.
    type Hit: Copy + Debug + PartialEq + Send + Sync;
    /// Why a query was not answered.
    type Error: Error + From<GeomError> + From<BatchError> + Send + Sync + 'static;
    /// The state that is kept from one query to the next.
    type Searcher<'a>: Searcher<Self>
    where
        Self: 'a;
    /// What describes a query that is more than one position.
    #[doc(hidden)]
    type Spread: ?Sized + 'static;

    /// The number of objects that were indexed.
    fn len(&self) -> usize;

    /// Whether there are no objects.
    fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// A searcher, which answers one query after another and reuses its buffers.
    ///
    /// # Errors
    ///
    /// If the options are not valid for this index.
    fn searcher(&self, options: &Self::Options) -> Result<Self::Searcher<'_>, Self::Error>;

    /// Answers one query, with the default options.
    ///
    /// # Errors
    ///
    /// As for [`query_with`](Self::query_with).
    fn query<Q>(&self, query: Q) -> Result<Vec<Self::Hit>, Self::Error>
    where
        Self: AcceptsQuery<Q>,
    {
        self.query_with(query, &Self::Options::default())
    }

    /// Answers one query.
    ///
    /// # Errors
    ///
    /// As for [`searcher`](Self::searcher) and [`Searcher::query`].
    fn query_with<Q>(
        &self,
        query: Q,
        options: &Self::Options,
    ) -> Result<Vec<Self::Hit>, Self::Error>
    where
        Self: AcceptsQuery<Q>,
    {
        Ok(self.searcher(options)?.query(query)?.to_vec())
    }

    /// Answers many queries on the current rayon pool. This is the fastest way, even on one thread.
    ///
    /// # Errors
    ///
    /// As for [`searcher`](Self::searcher) and [`Searcher::query`].
    fn batch<Q: Sync>(
        &self,
        queries: &[Q],
        options: &Self::Options,
    ) -> Result<Batch<Self::Hit>, Self::Error>
    where
        Self: AcceptsQuery<Q>,
    {
        batch(self, queries, None, options)
    }

    /// A [`batch`](Self::batch) in which query i leaves out object `excluded[i]`. That is how
    /// objects ask about their own neighbours.
    ///
    /// # Errors
    ///
    /// As for a batch, and if the two lists differ in length.
    fn batch_excluding<Q: Sync>(
        &self,
        queries: &[Q],
        excluded: &[usize],
        options: &Self::Options,
    ) -> Result<Batch<Self::Hit>, Self::Error>
    where
        Self: AcceptsQuery<Q>,
    {
        batch(self, queries, Some(excluded), options)
    }
}

/// A [`QueryIndex`] that takes queries of type `Q`.
///
/// Every index takes its own kind of position, and in flat space arrays and `geo-types` points.
/// Most take uncertain points too.
pub trait AcceptsQuery<Q>: QueryIndex {
    /// The position of the query, or one by which it can be sorted.
    #[doc(hidden)]
    fn place(query: &Q) -> Result<Self::Position, GeomError>;

    /// The rest of the query, unless it can only be at its place.
    #[doc(hidden)]
    fn spread(query: &Q) -> Option<&Self::Spread>;
}

/// Answers one query after another on an index `I`, with the same options. Made by
/// [`QueryIndex::searcher`].
pub trait Searcher<I: QueryIndex>: Clone + Sync {
    /// Answers a query. The hits are overwritten by the next.
    ///
    /// # Errors
    ///
    /// If the query is not a valid position, or cannot be answered with these options.
    #[inline]
    fn query<Q>(&mut self, query: Q) -> Result<&[I::Hit], I::Error>
    where
        I: AcceptsQuery<Q>,
    {
        self.ask(&query, None)
    }

    /// The same, leaving out the object `excluded`.
    ///
    /// # Errors
    ///
    /// As for [`query`](Self::query).
    #[inline]
    fn query_excluding<Q>(&mut self, query: Q, excluded: usize) -> Result<&[I::Hit], I::Error>
    where
        I: AcceptsQuery<Q>,
    {
        self.ask(&query, Some(excluded))
    }

    /// Answers a query that is not part of a batch.
    #[doc(hidden)]
    #[inline]
    fn ask<Q>(&mut self, query: &Q, excluded: Option<usize>) -> Result<&[I::Hit], I::Error>
    where
        I: AcceptsQuery<Q>,
    {
        self.forget_last_query();
        self.search(&I::place(query)?, I::spread(query), excluded)
    }

    /// Answers a query of any type. It is large, so a generic searcher should not mark it `inline`,
    /// which would compile it again for each caller.
    #[doc(hidden)]
    fn search(
        &mut self,
        place: &I::Position,
        spread: Option<&I::Spread>,
        excluded: Option<usize>,
    ) -> Result<&[I::Hit], I::Error>;

    /// Drops any hint that suits only a query near the last, as those of a batch are.
    #[doc(hidden)]
    #[inline]
    fn forget_last_query(&mut self) {}

    /// An error of [`search`](Self::search), for the query at this index of a batch.
    #[doc(hidden)]
    #[inline]
    fn error_in_batch(error: I::Error, _index: usize) -> I::Error {
        error
    }
}

fn batch<I: AcceptsQuery<Q>, Q: Sync>(
    index: &I,
    queries: &[Q],
    excluded: Option<&[usize]>,
    options: &I::Options,
) -> Result<Batch<I::Hit>, I::Error> {
    let places = |block| place_block(queries, block, I::place);
    let spread = |number: usize| I::spread(&queries[number]);
    erased_batch(index, (queries.len(), &places), &spread, excluded, options)
}

/// The part of a batch that is compiled once for an index, whatever the type of the queries.
fn erased_batch<'q, I: QueryIndex>(
    index: &I,
    places: (usize, &BlockPlacer<'_, I::Position>),
    spread: &(dyn Fn(usize) -> Option<&'q I::Spread> + Sync),
    excluded: Option<&[usize]>,
    options: &I::Options,
) -> Result<Batch<I::Hit>, I::Error> {
    let searcher = &index.searcher(options)?;
    answer_places(
        searcher,
        places,
        excluded,
        |own, place, number, excluded| {
            own.search(place, spread(number), excluded)
                .map_err(|error| I::Searcher::error_in_batch(error, number))
        },
    )
}
