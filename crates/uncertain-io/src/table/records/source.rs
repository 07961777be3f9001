//! What a format other than delimited text must supply to be read as a table, and the row that it fills.

use std::ops::Range;

use super::geometry_column::GeometryColumn;
use crate::Result;
use crate::diagnostic::RowLocation;

/// A column that is read.
#[derive(Clone, Copy)]
pub(crate) struct UsedColumn {
    pub(crate) column: usize,
    /// Whether it is needed as text, even if it holds numbers.
    pub(crate) as_text: bool,
}

/// A format that is not delimited text.
pub(super) trait RowSource: Send {
    /// Fills `row`, which is empty, and says where it is. Returns `None` at the end.
    fn read_row(&mut self, row: &mut DecodedRow) -> Result<Option<RowLocation>>;

    fn bytes_read(&self) -> u64 {
        0
    }

    /// The name of the format.
    fn describe(&self) -> &'static str;

    /// Learns that only these columns will be looked at.
    fn select(&mut self, _columns: &[UsedColumn]) {}
}

/// A source, and what it has in place of a header.
pub(super) struct OpenedSource {
    pub(super) source: Box<dyn RowSource>,
    pub(super) names: Vec<String>,
    /// The primary one is first.
    pub(super) geometries: Vec<GeometryColumn>,
}

/// One row, in buffers that the next reuses. Cells that have not been set are empty.
#[derive(Debug, Default)]
pub(super) struct DecodedRow {
    text: Vec<u8>,
    cells: Vec<Range<usize>>,
    /// The cells that were given as numbers, and need not be parsed.
    numbers: Vec<Option<f64>>,
}

impl DecodedRow {
    pub(super) fn of(cells: &[String]) -> Self {
        let mut row = Self::default();
        for (column, cell) in cells.iter().enumerate() {
            row.set_text(column, cell);
        }
        row
    }

    pub(super) fn clear(&mut self) {
        self.text.clear();
        self.cells.clear();
        self.numbers.fill(None);
    }

    /// Makes the cell in `column` whatever `write` appends.
    pub(super) fn set<T>(&mut self, column: usize, write: impl FnOnce(&mut Vec<u8>) -> T) -> T {
        let start = self.text.len();
        let outcome = write(&mut self.text);
        if self.cells.len() <= column {
            self.cells.resize(column + 1, 0..0);
        }
        self.cells[column] = start..self.text.len();
        outcome
    }

    pub(super) fn set_text(&mut self, column: usize, cell: &str) {
        self.set(column, |text| text.extend_from_slice(cell.as_bytes()));
    }

    pub(super) fn set_number(&mut self, column: usize, value: f64) {
        if self.numbers.len() <= column {
            self.numbers.resize(column + 1, None);
        }
        self.numbers[column] = Some(value);
    }

    pub(super) fn number(&self, column: usize) -> Option<f64> {
        *self.numbers.get(column)?
    }

    pub(super) fn cell(&self, column: usize) -> &[u8] {
        (self.cells.get(column)).map_or(&[], |cell| &self.text[cell.clone()])
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = &[u8]> {
        self.cells.iter().map(|cell| &self.text[cell.clone()])
    }
}

pub(super) fn hex(bytes: &[u8], text: &mut Vec<u8>) {
    let digit = |value: u8| b"0123456789abcdef"[usize::from(value)];
    text.extend((bytes.iter()).flat_map(|byte| [digit(byte >> 4), digit(byte & 15)]));
}
