//! One interface to every index, so that one loop serves every question.
//!
//! An engine is a trait object that is called once a batch. Each question's folder implements it for
//! its indexes, and [`choice`] says which of them answers.

mod answers;
pub(crate) mod choice;
mod summary;

use std::borrow::Cow;

use geom_core::Position;
use spatial_index::{AcceptsQuery, Batch};
use uncertain_io::Notice;
use uncertain_models::{Query, Uncertain};

pub use answers::Answers;
pub(crate) use answers::Hit;
pub use summary::SetSummary;

use crate::error::JoinError;
use crate::options::Settings;
use crate::question::Question;

/// What is asked of a batch.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub(crate) question: Question,
    pub(crate) settings: &'a Settings,
    /// The length, among the objects, of one unit of the distances that the user gives and sees.
    pub(crate) distance_unit: f64,
}

impl Request<'_> {
    /// The settings, with the cut-off as a length among the objects.
    pub(crate) fn scaled_settings(&self) -> Settings {
        let mut settings = self.settings.clone();
        settings.within = settings.within.map(|within| within * self.distance_unit);
        settings
    }
}

/// The queries of a batch.
#[derive(Clone, Copy)]
pub(crate) enum QueryBatch<'a, P> {
    /// Bare positions are a fraction of the size, and take the indexes' fastest path.
    Certain(&'a [P]),
    Uncertain(&'a [Uncertain<P>]),
}

impl<P: Position> QueryBatch<'_, P> {
    /// The centroid of each query. That of a single site is the site, with no rounding.
    pub(crate) fn centroids(&self) -> Cow<'_, [P]> {
        let centroid = |query: &Uncertain<P>| match query.spread() {
            Some(_) => query.centroid(),
            None => query.components()[0].centre(),
        };
        match *self {
            Self::Certain(points) => points.into(),
            Self::Uncertain(queries) => queries.iter().map(centroid).collect(),
        }
    }
}

/// An index, whatever its type.
pub(crate) trait Engine<P>: Send + Sync {
    /// Answers the queries, each without its `excluded` object if those are given. With no queries, it
    /// checks the request, and builds and keeps whatever that needs.
    fn answer(
        &self,
        queries: QueryBatch<'_, P>,
        excluded: Option<&[usize]>,
        request: &Request<'_>,
    ) -> Result<Answers, JoinError>;

    /// What the user should know about the accuracy of the answers to these queries, or with none, of
    /// every answer.
    fn accuracy(&self, _queries: &[Uncertain<P>], _request: &Request<'_>) -> Option<Notice> {
        None
    }
}

/// The batch of any index that takes both kinds of query.
pub(crate) fn batch<P, I>(
    index: &I,
    queries: QueryBatch<'_, P>,
    excluded: Option<&[usize]>,
    options: &I::Options,
) -> Result<Batch<I::Hit>, I::Error>
where
    P: Position,
    I: AcceptsQuery<P> + AcceptsQuery<Uncertain<P>>,
{
    match queries {
        QueryBatch::Certain(queries) => batch_of(index, queries, excluded, options),
        QueryBatch::Uncertain(queries) => batch_of(index, queries, excluded, options),
    }
}

/// The same for one kind.
pub(crate) fn batch_of<Q: Sync, I: AcceptsQuery<Q>>(
    index: &I,
    queries: &[Q],
    excluded: Option<&[usize]>,
    options: &I::Options,
) -> Result<Batch<I::Hit>, I::Error> {
    match excluded {
        Some(excluded) => index.batch_excluding(queries, excluded, options),
        None => index.batch(queries, options),
    }
}
