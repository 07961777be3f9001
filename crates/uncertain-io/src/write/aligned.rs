//! A table for people. The first rows are held back to measure the columns, and the rest stream.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::{Cell, Sink};
use crate::diagnostic::printable::{count, printable};

const ROWS_MEASURED: usize = 1000;

/// A longer cell shifts its own row, rather than widening every row.
const WIDEST_COLUMN: usize = 60;

/// Writes rows in aligned columns, with numbers lined up on their decimal points and control
/// characters escaped. Polygons are only counted. Each line reaches the output in one write.
#[derive(Debug)]
pub struct AlignedWriter<W: Write> {
    output: W,
    header: Vec<String>,
    held: Vec<Vec<AlignedCell>>,
    /// The columns, once they have been measured.
    widths: Option<Vec<ColumnWidth>>,
}

/// A cell as it is shown, with the number of its characters that stand left of the alignment point.
#[derive(Debug)]
struct AlignedCell {
    text: String,
    left: Option<usize>,
}

#[derive(Clone, Copy, Debug)]
struct ColumnWidth {
    left: usize,
    whole: usize,
}

impl AlignedCell {
    fn new(cell: Cell<'_>) -> Self {
        let text = match cell {
            Cell::Text(text) => {
                return Self {
                    text: printable(text).into_owned(),
                    left: None,
                };
            }
            Cell::List(cells) => {
                let parts: Vec<_> = cells.iter().map(|&cell| Self::new(cell).text).collect();
                return Self::new(Cell::Text(&parts.join(", ")));
            }
            Cell::Polygons(polygons) => {
                return Self::new(Cell::Text(&count(polygons.0.len() as u64, "polygon")));
            }
            Cell::Lines(lines) => {
                return Self::new(Cell::Text(&count(lines.0.len() as u64, "line")));
            }
            Cell::Point(_) => return Self::new(Cell::Text("1 point")),
            Cell::Count(count) => count.to_string(),
            Cell::Number(number) => ryu::Buffer::new().format(number).to_owned(),
        };
        Self {
            left: Some(text.find(['.', 'e']).unwrap_or(text.len())),
            text,
        }
    }

    fn indent(&self, column_left: usize) -> usize {
        self.left.map_or(0, |left| column_left.saturating_sub(left))
    }
}

impl<W: Write> AlignedWriter<W> {
    /// A writer to `output`.
    pub fn new(output: W) -> Self {
        Self {
            output,
            header: Vec::new(),
            held: Vec::new(),
            widths: None,
        }
    }

    /// Measures the columns and writes what was held back, unless that has been done.
    fn release(&mut self) -> io::Result<()> {
        if self.widths.is_some() {
            return Ok(());
        }
        let header = self
            .header
            .iter()
            .map(|name| AlignedCell::new(Cell::Text(name)))
            .collect();
        self.held.insert(0, header);
        let widths = self.widths.insert(
            (0..self.header.len())
                .map(|column| measure(&self.held, column))
                .collect(),
        );
        self.held
            .drain(..)
            .try_for_each(|row| write_line(&mut self.output, &row, widths))
    }
}

impl<W: Write> Sink for AlignedWriter<W> {
    fn header(&mut self, names: &[&str]) -> io::Result<()> {
        self.header = names.iter().map(|&name| name.to_owned()).collect();
        Ok(())
    }

    fn row(&mut self, cells: &[Cell<'_>]) -> io::Result<()> {
        if self.held.len() == ROWS_MEASURED {
            self.release()?;
        }
        let row: Vec<_> = cells.iter().copied().map(AlignedCell::new).collect();
        match &self.widths {
            Some(widths) => write_line(&mut self.output, &row, widths)?,
            None => self.held.push(row),
        }
        Ok(())
    }

    fn finish(&mut self) -> io::Result<()> {
        self.release()?;
        self.output.flush()
    }
}

fn measure(rows: &[Vec<AlignedCell>], column: usize) -> ColumnWidth {
    let cells = || rows.iter().filter_map(|row| row.get(column));
    let left = cells().filter_map(|cell| cell.left).max().unwrap_or(0);
    let whole = cells()
        .map(|cell| cell.indent(left) + cell.text.width())
        .max()
        .unwrap_or(0);
    ColumnWidth {
        left,
        whole: whole.min(WIDEST_COLUMN),
    }
}

fn write_line(
    output: &mut impl Write,
    row: &[AlignedCell],
    widths: &[ColumnWidth],
) -> io::Result<()> {
    let mut line = String::new();
    for (cell, width) in row.iter().zip(widths) {
        let before = cell.indent(width.left);
        let after = width.whole.saturating_sub(before + cell.text.width()) + 2;
        line += &format!("{:before$}{}{:after$}", "", cell.text, "");
    }
    output.write_all(format!("{}\n", line.trim_end()).as_bytes())
}
