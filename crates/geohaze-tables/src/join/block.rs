//! Queries that are in memory together.

use uncertain_io::{Cell, Objects, Table};
use uncertain_models::{Uncertain, UncertainSet};

use crate::error::JoinError;
use crate::position::QueryPosition;

pub(crate) enum Block<'d, P: QueryPosition> {
    /// Some rows of a table, with the table that has the rest.
    Rows(Objects<P>, Box<Table>),
    /// Points, which are numbered from 1.
    Points(UncertainSet<P>),
    /// The data, each object of which is left out of its own answer.
    Data(&'d Objects<P>),
}

impl<P: QueryPosition> Block<'_, P> {
    pub(crate) fn at(points: &[Vec<f64>]) -> Result<Self, JoinError> {
        let point = |coordinates: &Vec<f64>| {
            let position = P::at(coordinates).map_err(JoinError::Position)?;
            Ok(Uncertain::point(position)?)
        };
        let points: Result<_, JoinError> = points.iter().map(point).collect();
        points.map(Self::Points)
    }

    pub(crate) fn set(&self) -> &UncertainSet<P> {
        match self {
            Self::Rows(objects, _) => objects.set(),
            Self::Points(points) => points,
            Self::Data(objects) => objects.set(),
        }
    }

    pub(crate) fn id(&self, query: usize) -> Cell<'_> {
        let id = self.objects().and_then(|objects| objects.id(query));
        id.unwrap_or(Cell::Count(query as u64 + 1))
    }

    pub(crate) fn kept(&self, query: usize, column: usize) -> Option<Cell<'_>> {
        self.objects()?.kept(query, column)
    }

    /// The number of queries in the whole join, as far as it is known, when `before` came earlier.
    pub(crate) fn total(&self, before: u64) -> Option<u64> {
        let read = before + self.set().len() as u64;
        match self {
            Self::Rows(_, table) if !table.is_finished() => {
                Some((read as f64 / table.share_read()?) as u64)
            }
            _ => Some(read),
        }
    }

    /// The table from which the next block comes, if there is one.
    pub(crate) fn into_rest(self) -> Option<Box<Table>> {
        match self {
            Self::Rows(_, table) if !table.is_finished() => Some(table),
            _ => None,
        }
    }

    fn objects(&self) -> Option<&Objects<P>> {
        match self {
            Self::Rows(objects, _) => Some(objects),
            Self::Points(_) => None,
            Self::Data(objects) => Some(objects),
        }
    }
}
