//! Results, a row at a time, to wherever they are wanted.

pub(crate) mod aligned;
pub(crate) mod csv;
pub(crate) mod file;
pub(crate) mod format;
pub(crate) mod geojson;
pub(crate) mod json;
mod notation;
#[cfg(feature = "parquet")]
pub(crate) mod parquet;
mod pending;
pub(crate) mod wkb;

use std::borrow::Cow;
use std::io;

use crate::Space;

/// One value in a row of results.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Cell<'a> {
    /// Text from the user's file.
    Text(&'a str),
    /// A rank or a row number.
    Count(u64),
    /// A computed number.
    Number(f64),
    /// Several values. In CSV they are a JSON array.
    List(&'a [Cell<'a>]),
    /// A region. In CSV it is well-known text.
    Polygons(&'a geo_types::MultiPolygon),
    /// A region that has shrunk to a line, which may be in pieces. In CSV it is well-known text.
    Lines(&'a geo_types::MultiLineString),
    /// A region that has shrunk to a point. In CSV it is well-known text.
    Point(geo_types::Coord),
}

impl<'a> Cell<'a> {
    /// The cell as text, if it is one that can be an id: a name, or the number of a row.
    pub fn id_text(self) -> Option<Cow<'a, str>> {
        match self {
            Self::Text(name) => Some(name.into()),
            Self::Count(row) => Some(row.to_string().into()),
            _ => None,
        }
    }

    fn is_geometry(&self) -> bool {
        matches!(self, Self::Polygons(_) | Self::Lines(_) | Self::Point(_))
    }
}

/// A receiver of a table: its header, then its rows, then the word that it is complete.
///
/// An error from any method stops the work that feeds the sink.
pub trait Sink {
    /// Learns, before the header, the space of the rows' geometry. The default is the Earth.
    fn space(&mut self, _space: Space) {}

    /// Receives the names of the columns.
    fn header(&mut self, names: &[&str]) -> io::Result<()>;

    /// Receives one row, as wide as the header.
    fn row(&mut self, cells: &[Cell<'_>]) -> io::Result<()>;

    /// Passes on anything held back. It is not called if the work fails.
    fn finish(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The error for something that cannot be written as it is.
pub(crate) fn invalid_input(why: impl Into<String>) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidInput, why.into())
}

fn ragged_row() -> io::Error {
    invalid_input("a row is not as wide as the header")
}
