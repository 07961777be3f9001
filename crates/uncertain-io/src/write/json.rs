//! JSON for programs: an array with one object for each row, and each object on a line.

use std::io::{self, BufWriter, Write};

use super::notation::{self, push_json, push_string};
use crate::{Cell, Sink};

/// Streams rows as a JSON array of objects, whose members are the columns.
///
/// Empty text is `null`, and a region is well-known text, as in CSV. Each number has the fewest
/// digits that read back as the same `f64`, and one that is not finite is an error.
///
/// ```
/// use uncertain_io::{Cell, JsonWriter, Sink};
///
/// let mut bytes = Vec::new();
/// let mut writer = JsonWriter::new(&mut bytes);
/// writer.header(&["id", "probability"])?;
/// writer.row(&[Cell::Text("hut"), Cell::Number(0.5)])?;
/// writer.finish()?;
/// drop(writer);
/// assert_eq!(bytes, b"[\n{\"id\":\"hut\",\"probability\":0.5}\n]\n");
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct JsonWriter<W: Write>(ArrayWriter<W>);

impl<W: Write> JsonWriter<W> {
    /// A writer to `output`, which needs no buffering.
    pub fn new(output: W) -> Self {
        Self(ArrayWriter::new(output))
    }
}

impl<W: Write> Sink for JsonWriter<W> {
    fn header(&mut self, names: &[&str]) -> io::Result<()> {
        self.0.start(names, "[")
    }

    fn row(&mut self, cells: &[Cell<'_>]) -> io::Result<()> {
        (self.0).item(cells, |line, names| push_object(line, names, cells, None))
    }

    fn finish(&mut self) -> io::Result<()> {
        self.0.end("]")
    }
}

/// An array with a line for each row.
#[derive(Debug)]
pub(super) struct ArrayWriter<W: Write> {
    output: BufWriter<W>,
    /// Each as a JSON string.
    names: Vec<String>,
    has_items: bool,
    line: String,
}

impl<W: Write> ArrayWriter<W> {
    pub(super) fn new(output: W) -> Self {
        Self {
            output: BufWriter::with_capacity(1 << 16, output),
            names: Vec::new(),
            has_items: false,
            line: String::new(),
        }
    }

    pub(super) fn start(&mut self, names: &[&str], opening: &str) -> io::Result<()> {
        let quoted = names.iter().map(|&name| notation::json(Cell::Text(name)));
        self.names = quoted.collect::<io::Result<_>>()?;
        self.output.write_all(opening.as_bytes())
    }

    /// Writes what `push` makes of a row, given the names of its `cells`.
    pub(super) fn item(
        &mut self,
        cells: &[Cell<'_>],
        push: impl FnOnce(&mut String, &[String]) -> io::Result<()>,
    ) -> io::Result<()> {
        if cells.len() != self.names.len() {
            return Err(super::ragged_row());
        }
        self.line.clear();
        self.line
            .push_str(if self.has_items { ",\n" } else { "\n" });
        push(&mut self.line, &self.names)?;
        self.has_items = true;
        self.output.write_all(self.line.as_bytes())
    }

    pub(super) fn end(&mut self, closing: &str) -> io::Result<()> {
        writeln!(self.output, "\n{closing}")?;
        self.output.flush()
    }
}

/// An object of all the `cells` but one that may be `left_out`.
pub(super) fn push_object(
    line: &mut String,
    names: &[String],
    cells: &[Cell<'_>],
    left_out: Option<usize>,
) -> io::Result<()> {
    line.push('{');
    let columns = (0..cells.len()).filter(|&column| Some(column) != left_out);
    for (index, column) in columns.enumerate() {
        line.extend((index > 0).then_some(','));
        line.extend([&names[column], ":"]);
        match cells[column] {
            Cell::Text("") => line.push_str("null"),
            cell if cell.is_geometry() => push_string(line, &notation::wkt(cell)?),
            cell => push_json(line, cell)?,
        }
    }
    line.push('}');
    Ok(())
}
