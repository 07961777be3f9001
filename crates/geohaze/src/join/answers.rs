//! The answers to a batch of queries.

use spatial_index::Batch;

pub(super) enum Answers<H> {
    /// Any number of hits a query.
    Lists(Batch<H>),
    /// One hit a query.
    Singles(Vec<H>),
}

impl<H> Answers<H> {
    /// The hits of each query in turn.
    pub(super) fn iter(&self) -> impl Iterator<Item = &[H]> {
        (0..).map_while(move |query| match self {
            Self::Lists(lists) => lists.get(query),
            Self::Singles(hits) => hits.get(query..=query),
        })
    }
}
