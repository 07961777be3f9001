//! Where the queries of a join come from.

use geom_core::{GeomError, Point, SpherePoint};
use uncertain_io::{Table, TablePosition};

/// The queries of a join.
#[derive(Debug)]
pub struct Queries(pub(super) Source);

#[derive(Debug)]
pub(super) enum Source {
    Table(Box<Table>),
    At(Vec<Vec<f64>>),
    Themselves,
}

impl Queries {
    /// One query for each object of a table, best opened with
    /// [`ReadOptions::for_queries`](uncertain_io::ReadOptions::for_queries).
    pub fn table(table: Table) -> Self {
        Self(Source::Table(Box::new(table)))
    }

    /// Points in the space of the data, longitude first. They are numbered from 1.
    pub fn at(points: impl IntoIterator<Item = impl Into<Vec<f64>>>) -> Self {
        Self(Source::At(points.into_iter().map(Into::into).collect()))
    }

    /// Every object of the data in turn, each left out of its own answer.
    pub fn themselves() -> Self {
        Self(Source::Themselves)
    }

    pub(super) fn table_mut(&mut self) -> Option<&mut Table> {
        match &mut self.0 {
            Source::Table(table) => Some(table),
            _ => None,
        }
    }
}

/// A position that can also be made from the coordinates of [`Queries::at`].
pub(super) trait QueryPosition: TablePosition {
    /// There must be at least as many `coordinates` as dimensions.
    fn at(coordinates: &[f64]) -> Result<Self, GeomError>;
}

impl<const D: usize> QueryPosition for Point<D> {
    fn at(coordinates: &[f64]) -> Result<Self, GeomError> {
        Self::new(std::array::from_fn(|axis| coordinates[axis]))
    }
}

impl QueryPosition for SpherePoint {
    fn at(coordinates: &[f64]) -> Result<Self, GeomError> {
        Self::from_lon_lat(coordinates[0], coordinates[1])
    }
}
