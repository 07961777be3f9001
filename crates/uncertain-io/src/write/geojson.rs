//! GeoJSON for maps: a collection with one feature for each row, and each feature on a line.

use std::io::{self, BufWriter, Write};

use super::notation::{push_json, push_string};
use super::{Cell, Sink};

/// Streams rows as a GeoJSON feature collection.
///
/// A row's geometry is its first [`Cell::Polygons`], [`Cell::Lines`] or [`Cell::Point`]: a
/// `MultiPolygon` with shells anticlockwise and holes clockwise, a `MultiLineString` or a `Point`.
/// The other cells are its properties. Each number has the fewest digits that read back as the same
/// `f64`, and one that is not finite is an error.
///
/// ```
/// use uncertain_io::{Cell, GeoJsonWriter, Sink};
///
/// let field = geo_types::Rect::new((0.0, 0.0), (2.0, 1.0)).to_polygon().into();
/// let mut bytes = Vec::new();
/// let mut writer = GeoJsonWriter::new(&mut bytes);
/// writer.header(&["id", "WKT"])?;
/// writer.row(&[Cell::Text("field"), Cell::Polygons(&field)])?;
/// writer.finish()?;
/// drop(writer);
/// assert!(String::from_utf8_lossy(&bytes).contains(r#""properties":{"id":"field"}"#));
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct GeoJsonWriter<W: Write> {
    output: BufWriter<W>,
    names: Vec<String>,
    has_rows: bool,
    line: String,
}

impl<W: Write> GeoJsonWriter<W> {
    /// A writer to `output`, which needs no buffering.
    pub fn new(output: W) -> Self {
        Self {
            output: BufWriter::with_capacity(1 << 16, output),
            names: Vec::new(),
            has_rows: false,
            line: String::new(),
        }
    }

    fn push_feature(&mut self, cells: &[Cell<'_>]) -> io::Result<()> {
        let line = &mut self.line;
        let geometry = cells.iter().position(Cell::is_geometry);
        let properties = (0..cells.len()).filter(|&column| Some(column) != geometry);
        line.push_str(r#"{"type":"Feature","properties":{"#);
        for (index, column) in properties.enumerate() {
            line.extend((index > 0).then_some(','));
            push_string(line, &self.names[column]);
            line.push(':');
            push_json(line, cells[column])?;
        }
        line.push_str(r#"},"geometry":"#);
        match geometry {
            Some(column) => push_json(line, cells[column])?,
            None => line.push_str("null"),
        }
        line.push('}');
        Ok(())
    }
}

impl<W: Write> Sink for GeoJsonWriter<W> {
    fn header(&mut self, names: &[&str]) -> io::Result<()> {
        self.names = names.iter().map(|&name| name.to_owned()).collect();
        (self.output).write_all(br#"{"type":"FeatureCollection","features":["#)
    }

    fn row(&mut self, cells: &[Cell<'_>]) -> io::Result<()> {
        if cells.len() != self.names.len() {
            return Err(super::ragged_row());
        }
        self.line.clear();
        self.line.push_str(if self.has_rows { ",\n" } else { "\n" });
        self.push_feature(cells)?;
        self.has_rows = true;
        self.output.write_all(self.line.as_bytes())
    }

    fn finish(&mut self) -> io::Result<()> {
        self.output.write_all(b"\n]}\n")?;
        self.output.flush()
    }
}
