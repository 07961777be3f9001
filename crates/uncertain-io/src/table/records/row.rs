//! One row of a format that is not delimited text, in buffers that the next row reuses.

use std::ops::Range;

/// Cells of text, of which those that have not been set are empty.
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
            row.set(column, |text| text.extend(cell.as_bytes()));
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
