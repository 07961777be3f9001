//! Parquet for analysis, and GeoParquet 1.1 where rows have geometry.

mod column;

use std::fmt;
use std::io::{self, Write};
use std::sync::Arc;

use parquet::basic::Compression;
use parquet::file::metadata::KeyValue;
use parquet::file::properties::WriterProperties;
use parquet::file::writer::SerializedFileWriter;
use parquet::schema::types::Type;
use serde_json::{Value, json};

use crate::{Cell, Sink, Space};
use column::ColumnBuffer;

/// A row group is written when its values take this much.
const GROUP_BYTES: usize = 16 << 20;
/// The first waits until this size for a value in every column, as it fixes their types.
const FIRST_GROUP_BYTES: usize = 128 << 20;

/// Streams rows as Parquet, compressed with Snappy, holding one row group at a time.
///
/// Counts are 64-bit integers, numbers are doubles, empty text is null, and a list is JSON text.
/// Regions are well-known binary in a GeoParquet column called `geometry`. The first row group
/// fixes each column's type, and a later cell that does not suit it is an error.
///
/// ```
/// use uncertain_io::{Cell, ParquetWriter, ReadOptions, Sink, Space, Table};
///
/// let mut bytes = Vec::new();
/// let mut writer = ParquetWriter::new(&mut bytes);
/// writer.header(&["id", "lon", "lat"])?;
/// writer.row(&[Cell::Text("hut"), Cell::Number(11.2), Cell::Number(47.1)])?;
/// writer.finish()?;
///
/// let table = Table::from_reader("huts", std::io::Cursor::new(bytes), &ReadOptions::new())?;
/// assert_eq!(table.space(), Space::Earth);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct ParquetWriter<W> {
    output: W,
    state: ParquetState,
}

/// The part of the writer that is not generic, so that the encoder is compiled only once.
struct ParquetState {
    /// It writes to memory, so that a failure of the output reaches the caller as it is.
    encoder: Option<SerializedFileWriter<Vec<u8>>>,
    columns: Vec<ColumnBuffer>,
    held_bytes: usize,
    space: Space,
}

impl<W: Write> ParquetWriter<W> {
    /// A writer to `output`, which needs no buffering and need not seek.
    pub fn new(output: W) -> Self {
        Self {
            output,
            state: ParquetState {
                encoder: None,
                columns: Vec::new(),
                held_bytes: 0,
                space: Space::Earth,
            },
        }
    }
}

impl<W: Write> Sink for ParquetWriter<W> {
    fn space(&mut self, space: Space) {
        self.state.space = space;
    }

    fn header(&mut self, names: &[&str]) -> io::Result<()> {
        self.state.columns = names.iter().copied().map(ColumnBuffer::new).collect();
        Ok(())
    }

    fn row(&mut self, cells: &[Cell<'_>]) -> io::Result<()> {
        self.state.row(cells, &mut self.output)
    }

    fn finish(&mut self) -> io::Result<()> {
        self.state.finish(&mut self.output)
    }
}

impl ParquetState {
    fn row(&mut self, cells: &[Cell<'_>], output: &mut dyn Write) -> io::Result<()> {
        if cells.len() != self.columns.len() {
            return Err(super::ragged_row());
        }
        for (column, &cell) in self.columns.iter_mut().zip(cells) {
            self.held_bytes += column.push(cell)?;
        }
        if self.held_bytes >= GROUP_BYTES
            && (self.held_bytes >= FIRST_GROUP_BYTES
                || self.columns.iter().all(ColumnBuffer::has_type))
        {
            self.encoder = Some(self.write_group(output)?);
        }
        Ok(())
    }

    fn finish(&mut self, output: &mut dyn Write) -> io::Result<()> {
        let mut encoder = self.write_group(output)?;
        if let Some(geo) = self.geo() {
            encoder.append_key_value_metadata(KeyValue::new("geo".into(), geo.to_string()));
        }
        output.write_all(&encoder.into_inner()?)?;
        output.flush()
    }

    fn start(&mut self) -> io::Result<SerializedFileWriter<Vec<u8>>> {
        let is_taken = self.columns.iter().any(|column| column.name == "geometry");
        let mut geometries = self.columns.iter_mut().filter(|own| own.is_geometry());
        if let Some(primary) = geometries.next().filter(|_| !is_taken) {
            primary.name = "geometry".into();
        }
        let fields = (self.columns.iter_mut()).map(|own| own.schema_field().map(Arc::new));
        let schema =
            Type::group_type_builder("schema").with_fields(fields.collect::<Result<_, _>>()?);
        let properties = WriterProperties::builder().set_compression(Compression::SNAPPY);
        let (schema, properties) = (schema.build()?.into(), properties.build().into());
        Ok(SerializedFileWriter::new(Vec::new(), schema, properties)?)
    }

    /// Writes the rows that are held, and returns the encoder.
    fn write_group(&mut self, output: &mut dyn Write) -> io::Result<SerializedFileWriter<Vec<u8>>> {
        let mut encoder = self.encoder.take().map_or_else(|| self.start(), Ok)?;
        if std::mem::take(&mut self.held_bytes) > 0 {
            let mut group = encoder.next_row_group()?;
            for column in &mut self.columns {
                column.write(group.next_column()?.ok_or_else(super::ragged_row)?)?;
            }
            group.close()?;
        }
        encoder.flush()?;
        output.write_all(&std::mem::take(encoder.inner_mut()))?;
        Ok(encoder)
    }

    /// GeoParquet's metadata. With no `crs` it means longitude and latitude, and null is unknown.
    fn geo(&self) -> Option<Value> {
        let geometries = || self.columns.iter().filter(|column| column.is_geometry());
        let mut geo = json!({"version": "1.1.0", "primary_column": geometries().next()?.name});
        for column in geometries() {
            let stated = &mut geo["columns"][&column.name];
            *stated = json!({"encoding": "WKB", "geometry_types": column.geometry_types});
            if self.space != Space::Earth {
                stated["crs"] = Value::Null;
            }
        }
        Some(geo)
    }
}

impl<W> fmt::Debug for ParquetWriter<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ParquetWriter").finish_non_exhaustive()
    }
}
