//! CSV for programs and spreadsheets: numbers read back exactly, and text stays text.

use std::io::{self, Write};

use csv::{ByteRecord, ErrorKind, WriterBuilder};

use super::notation;
use crate::{Cell, Sink};

const BUFFER_BYTES: usize = 1 << 16;

/// Streams rows as CSV, each number in the fewest digits that read back as the same `f64`.
///
/// Text that a spreadsheet would run as a formula is written with an apostrophe in front.
///
/// ```
/// use uncertain_io::{Cell, CsvWriter, Sink};
///
/// let mut bytes = Vec::new();
/// let mut writer = CsvWriter::new(&mut bytes);
/// writer.header(&["id", "probability"])?;
/// writer.row(&[Cell::Text("=1+1"), Cell::Number(0.1 + 0.2)])?;
/// writer.finish()?;
/// drop(writer);
/// assert_eq!(bytes, b"id,probability\n'=1+1,0.30000000000000004\n");
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct CsvWriter<W: Write> {
    writer: csv::Writer<W>,
    record: ByteRecord,
    raw_text: bool,
}

impl<W: Write> CsvWriter<W> {
    /// A writer to `output`, which needs no buffering.
    pub fn new(output: W) -> Self {
        Self {
            writer: WriterBuilder::new()
                .buffer_capacity(BUFFER_BYTES)
                .from_writer(output),
            record: ByteRecord::new(),
            raw_text: false,
        }
    }

    /// Writes all text as it is, formulas included.
    #[must_use]
    pub fn raw_text(mut self, raw: bool) -> Self {
        self.raw_text = raw;
        self
    }

    fn push(&mut self, cell: Cell<'_>) -> io::Result<()> {
        let record = &mut self.record;
        match cell {
            Cell::Text(text) if !self.raw_text && is_formula(text) => {
                record.push_field(format!("'{text}").as_bytes())
            }
            Cell::Text(text) => record.push_field(text.as_bytes()),
            Cell::Count(count) => record.push_field(itoa::Buffer::new().format(count).as_bytes()),
            Cell::Number(number) => record.push_field(ryu::Buffer::new().format(number).as_bytes()),
            Cell::List(_) => record.push_field(notation::json(cell)?.as_bytes()),
            Cell::Polygons(_) | Cell::Lines(_) | Cell::Point(_) => {
                record.push_field(notation::wkt(cell)?.as_bytes())
            }
        }
        Ok(())
    }
}

impl<W: Write> Sink for CsvWriter<W> {
    fn header(&mut self, names: &[&str]) -> io::Result<()> {
        self.row(&names.iter().copied().map(Cell::Text).collect::<Vec<_>>())
    }

    fn row(&mut self, cells: &[Cell<'_>]) -> io::Result<()> {
        self.record.clear();
        cells.iter().try_for_each(|&cell| self.push(cell))?;
        // The caller tells a closed pipe from a full disk by the kind of the original error.
        self.writer
            .write_byte_record(&self.record)
            .map_err(|error| match error.into_kind() {
                ErrorKind::Io(error) => error,
                _ => super::ragged_row(),
            })
    }

    fn finish(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

/// Whether a spreadsheet would evaluate `text`. A signed number or a lone sign it would only show.
fn is_formula(text: &str) -> bool {
    match text.as_bytes().trim_ascii() {
        [b'=' | b'@', _, ..] => true,
        [b'+' | b'-', _, ..] => !text.trim_ascii().parse().is_ok_and(f64::is_finite),
        _ => false,
    }
}
