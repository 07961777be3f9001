//! The rows of a table, whatever its format.
//!
//! Delimited text is divided in place. Every other format is a [`Source`], which spells its values
//! as cells of text and hands over its geometry ready made, so that one set of column rules serves
//! them all.

mod row;
mod spot;

pub(crate) use row::Row;
pub(crate) use spot::Spot;

use crate::error::ReadError;
use crate::geometry::Geometry;
use crate::{InputFile, Notice, text};

/// A format that is not delimited text.
pub(crate) trait Source: Send {
    /// Fills `row`, which is empty, and says where it is. Returns `None` at the end.
    fn read_row(&mut self, row: &mut Row) -> Result<Option<Spot>, ReadError>;

    fn bytes_read(&self) -> u64;

    /// The name of the format.
    fn describe(&self) -> &'static str;

    /// A warning about the rows so far.
    fn suspicion(&self) -> Option<Notice> {
        None
    }
}

/// A cursor over the rows of a table.
pub(crate) struct Records {
    cursor: Cursor,
    /// Where the current row starts: a line number, or another [`Spot`] packed.
    pub(crate) line: u64,
}

enum Cursor {
    Text(Box<text::Records>),
    #[expect(dead_code)]
    Other(Box<dyn Source>, Row),
}

impl Records {
    /// Opens `file` with the header as the current row.
    pub(crate) fn open(file: InputFile) -> Result<Self, ReadError> {
        let text = text::Records::open(file.input)?;
        Ok(Self {
            line: text.line,
            cursor: Cursor::Text(Box::new(text)),
        })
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
            Cursor::Other(source, row) => {
                row.clear();
                let spot = source.read_row(row)?;
                self.line = spot.map_or(self.line, Spot::pack);
                Ok(spot.is_some())
            }
        }
    }

    #[inline]
    pub(crate) fn cell(&self, column: usize) -> &[u8] {
        match &self.cursor {
            Cursor::Text(text) => text.cell(column),
            Cursor::Other(_, row) => row.cell(column),
        }
    }

    pub(crate) fn cells(&self) -> Vec<&[u8]> {
        match &self.cursor {
            Cursor::Text(text) => text.cells().collect(),
            Cursor::Other(_, row) => row.cells().collect(),
        }
    }

    /// The geometry in `column`, if the format holds it in another form than text.
    pub(crate) fn geometry(&self, column: usize) -> Option<&Geometry> {
        match &self.cursor {
            Cursor::Text(_) => None,
            Cursor::Other(_, row) => row.geometry(column),
        }
    }

    pub(crate) fn bytes_read(&self) -> u64 {
        match &self.cursor {
            Cursor::Text(text) => text.bytes_read(),
            Cursor::Other(source, _) => source.bytes_read(),
        }
    }

    /// The format, in a word or two.
    pub(crate) fn describe(&self) -> String {
        match &self.cursor {
            Cursor::Text(text) if text.is_tab_separated() => "tab-separated".into(),
            Cursor::Text(_) => "comma-separated".into(),
            Cursor::Other(source, _) => source.describe().into(),
        }
    }

    /// A warning of the rows so far that may have been misread.
    pub(crate) fn suspicion(&self) -> Option<Notice> {
        match &self.cursor {
            Cursor::Text(text) => text.suspicion(),
            Cursor::Other(source, _) => source.suspicion(),
        }
    }
}
