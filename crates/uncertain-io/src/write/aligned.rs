//! A table for people. The first rows are held back to measure the columns, and the rest stream.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use crate::diagnostic::{comma_list, count, printable};
use crate::{Cell, Sink};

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
        let (text, is_number) = match cell {
            Cell::Text(text) => (printable(text).into_owned(), false),
            Cell::List(cells) => (
                comma_list(cells.iter().map(|&own| Self::new(own).text)),
                false,
            ),
            Cell::Polygons(polygons) => (count(polygons.0.len() as u64, "polygon"), false),
            Cell::Lines(lines) => (count(lines.0.len() as u64, "line"), false),
            Cell::Point(_) => ("1 point".into(), false),
            Cell::Count(count) => (count.to_string(), true),
            Cell::Number(number) => (ryu::Buffer::new().format(number).to_owned(), true),
        };
        let left = is_number.then(|| text.find(['.', 'e']).unwrap_or(text.len()));
        Self { text, left }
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
        let heading = |name: &String| AlignedCell::new(Cell::Text(name));
        let header = self.header.iter().map(heading).collect();
        self.held.insert(0, header);
        let widths = (0..self.header.len()).map(|column| measure(&self.held, column));
        let widths = self.widths.insert(widths.collect());
        (self.held.drain(..)).try_for_each(|row| write_line(&mut self.output, &row, widths))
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
    let widths = cells().map(|cell| cell.indent(left) + cell.text.width());
    let whole = widths.max().unwrap_or(0).min(WIDEST_COLUMN);
    ColumnWidth { left, whole }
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
