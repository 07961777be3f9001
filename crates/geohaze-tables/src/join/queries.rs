//! Where the queries of a join come from.

use uncertain_io::Table;

/// The queries of a join.
#[derive(Debug)]
pub struct Queries {
    pub(crate) source: QuerySource,
    pub(crate) rivals: Option<Box<Table>>,
}

#[derive(Debug)]
pub(crate) enum QuerySource {
    Table(Box<Table>),
    At(Vec<Vec<f64>>),
    Themselves,
}

impl Queries {
    /// One query for each object of a table, best opened with
    /// [`ReadOptions::for_queries`](uncertain_io::ReadOptions::for_queries).
    pub fn table(table: Table) -> Self {
        Self::new(QuerySource::Table(Box::new(table)))
    }

    /// Points in the space of the data, longitude first. They are numbered from 1.
    pub fn at(points: impl IntoIterator<Item = impl Into<Vec<f64>>>) -> Self {
        Self::new(QuerySource::At(
            points.into_iter().map(Into::into).collect(),
        ))
    }

    /// Every object of the data in turn, each left out of its own answer.
    pub fn themselves() -> Self {
        Self::new(QuerySource::Themselves)
    }

    /// For [`Reverse`](crate::Question::Reverse), has each query compete with the objects of this
    /// table, and not with the data: it is a new shop, these are the old ones, and the data their
    /// customers. The table is best opened with
    /// [`ReadOptions::for_rivals`](uncertain_io::ReadOptions::for_rivals), and is held in memory.
    #[must_use]
    pub fn rivals(self, table: Table) -> Self {
        Self {
            rivals: Some(Box::new(table)),
            ..self
        }
    }

    fn new(source: QuerySource) -> Self {
        Self {
            source,
            rivals: None,
        }
    }

    pub(crate) fn tables_mut(&mut self) -> impl Iterator<Item = &mut Box<Table>> {
        let own = match &mut self.source {
            QuerySource::Table(table) => Some(table),
            _ => None,
        };
        own.into_iter().chain(&mut self.rivals)
    }
}
