//! The rows of a table, whatever its format.
//!
//! Delimited text is divided in place. Every other format is a [`Source`], which spells its values
//! as cells of text, so that one set of column rules serves them all.

mod fault;
mod frame;
mod json;
mod open;
#[cfg(feature = "parquet")]
mod parquet;
mod points;
mod row;
mod spot;
mod system;

pub(crate) use fault::FormatFault;
pub use frame::{MemoryColumn, MemoryTable};
use open::{Found, Opened};
#[cfg(feature = "parquet")]
pub use parquet::silence_parquet_panics;
use points::Points;
use row::Row;
pub(crate) use spot::Spot;
use system::GeometryColumn;

use crate::error::ReadError;
use crate::layout::Layout;
use crate::layout::header::Header;
use crate::number::Notation;
use crate::{FileOptions, InputFile, Notice, ReadOptions, Role, text};

/// A format that is not delimited text.
trait Source: Send {
    /// Fills `row`, which is empty, and says where it is. Returns `None` at the end.
    fn read_row(&mut self, row: &mut Row) -> Result<Option<Spot>, ReadError>;

    fn bytes_read(&self) -> u64;

    /// The name of the format.
    fn describe(&self) -> &'static str;

    /// Learns that only the columns of this layout will be looked at.
    fn select(&mut self, _layout: &Layout) {}
}

/// A cursor over the rows of a table.
pub(crate) struct Records {
    cursor: Cursor,
    geometries: Vec<GeometryColumn>,
    /// Where the current row starts: a line number, or another [`Spot`] packed.
    pub(crate) line: u64,
    pub(crate) notation: Notation,
}

enum Cursor {
    Text(Box<text::Records>),
    Other(Box<dyn Source>, Row, Option<Points>),
}

impl Records {
    /// Opens `file` with the header as the current row.
    pub(crate) fn open(file: InputFile) -> Result<Self, ReadError> {
        let options = file.options.clone();
        // Other formats spell their own numbers, whatever mark the user has named.
        let mut notation = Notation::new(&FileOptions::new());
        let (line, cursor, geometries) = match open::find_format(file)? {
            Found::Text(input) => {
                notation = Notation::new(&options);
                let text = text::Records::open(input, &options, &mut notation)?;
                (text.line, Cursor::Text(Box::new(text)), Vec::new())
            }
            Found::Other(opened) => {
                let cursor = Cursor::Other(opened.source, Row::of(&opened.names), None);
                (Spot::Row(0).pack(), cursor, opened.geometries)
            }
        };
        Ok(Self {
            cursor,
            geometries,
            line,
            notation,
        })
    }

    /// The `options`, with what the format itself says of its geometry.
    pub(crate) fn complete(
        &self,
        options: &ReadOptions,
        headers: &[Header],
    ) -> Result<ReadOptions, ReadError> {
        let own = options.clone();
        Ok(match system::choose(options, &self.geometries, headers)? {
            Some((column, degrees)) => own
                .geographic(degrees)
                .column(Role::Wkt, &headers[column].text),
            None => own,
        })
    }

    /// The EPSG code that the file states for a geometry column.
    pub(crate) fn code_of(&self, column: usize) -> Option<u32> {
        self.geometries
            .iter()
            .find(|own| own.column == column)?
            .code
    }

    /// Lets the format pass over the columns that `layout` does not use.
    pub(crate) fn select(&mut self, layout: &Layout) {
        if let Cursor::Other(source, ..) = &mut self.cursor {
            source.select(layout);
        }
    }

    /// Moves to the next row. Returns false at the end of the table.
    #[inline]
    pub(crate) fn advance(&mut self) -> Result<bool, ReadError> {
        match &mut self.cursor {
            Cursor::Text(text) => {
                let found = text.advance()?;
                self.line = text.line;
                Ok(found)
            }
            Cursor::Other(source, row, points) => {
                row.clear();
                let spot = source.read_row(row)?;
                if let Some((points, spot)) = points.as_ref().zip(spot) {
                    points.split(row, spot)?;
                }
                self.line = spot.map_or(self.line, Spot::pack);
                Ok(spot.is_some())
            }
        }
    }

    #[inline]
    pub(crate) fn cell(&self, column: usize) -> &[u8] {
        match &self.cursor {
            Cursor::Text(text) => text.cell(column),
            Cursor::Other(_, row, _) => row.cell(column),
        }
    }

    /// The number in a cell, if the format gave it as one.
    #[inline]
    pub(crate) fn number(&self, column: usize) -> Option<f64> {
        match &self.cursor {
            Cursor::Text(_) => None,
            Cursor::Other(_, row, _) => row.number(column),
        }
    }

    pub(crate) fn cells(&self) -> Vec<&[u8]> {
        match &self.cursor {
            Cursor::Text(text) => text.cells().collect(),
            Cursor::Other(_, row, _) => row.cells().collect(),
        }
    }

    pub(crate) fn bytes_read(&self) -> u64 {
        match &self.cursor {
            Cursor::Text(text) => text.bytes_read(),
            Cursor::Other(source, ..) => source.bytes_read(),
        }
    }

    /// The format, in a word or two.
    pub(crate) fn describe(&self) -> String {
        match &self.cursor {
            Cursor::Text(text) => text.describe() + self.notation.describe(),
            Cursor::Other(source, ..) => source.describe().into(),
        }
    }

    /// What has been assumed or passed over so far, or may have been misread.
    pub(crate) fn notices(&self) -> Vec<Notice> {
        match &self.cursor {
            Cursor::Text(text) => text.notices().chain(self.notation.doubt()).collect(),
            Cursor::Other(..) => Vec::new(),
        }
    }
}
