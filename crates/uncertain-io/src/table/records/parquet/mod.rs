//! Parquet and GeoParquet as a table, a row group at a time, decoding only the columns in use.

mod column;
mod counts;
pub(crate) mod error;
mod footer;
mod geo;
mod gzip;
mod leaf;
mod pages;
mod scanner;
mod text;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use parquet::file::metadata::ParquetMetaData;

use super::source::{DecodedRow, OpenedSource, RowSource, UsedColumn};
use crate::Result;
use crate::diagnostic::{CauseResult, ErrorCause, RowLocation};
use crate::input::ByteStream;
use column::{ParquetColumn, columns};
use error::{damaged, guarded};
use leaf::LeafColumn;

/// Opens the file at `path`, or a copy of `input`, since Parquet is read from its end.
pub(super) fn open(input: ByteStream, path: Option<&Path>) -> Result<OpenedSource> {
    let file = match path {
        Some(path) => File::open(path).map_err(ErrorCause::Io)?,
        None => spool(input)?,
    };
    let size = file.metadata().map_err(ErrorCause::Io)?.len();
    let metadata = guarded(|| footer::read(&file, size))?;
    let file_metadata = metadata.file_metadata();
    let counts = metadata.row_groups().iter().map(|group| group.num_rows());
    let rows = counts.clone().try_fold(0, i64::checked_add);
    if counts.clone().any(i64::is_negative) || rows != Some(file_metadata.num_rows()) {
        return Err(damaged("its counts of rows do not agree").into());
    }
    let mut columns = columns(file_metadata.schema_descr());
    let geometries = geo::geometry_columns(file_metadata, &mut columns)?;
    let names = columns.iter().map(|column| column.name.clone()).collect();
    let readable = (0..columns.len()).filter(|&at| columns[at].unread.is_none());
    let source = ParquetSource {
        has_geometry: !geometries.is_empty(),
        wanted: readable.collect(),
        file: Arc::new(file),
        size,
        metadata,
        columns,
        group: 0,
        done_in_group: 0,
        done: 0,
    };
    Ok(OpenedSource {
        source: Box::new(source),
        names,
        geometries,
    })
}

fn spool(mut input: ByteStream) -> CauseResult<File> {
    let mut copy = tempfile::tempfile().map_err(ErrorCause::no_copy_of_stream)?;
    let mut block = Vec::new();
    while input.by_ref().take(1 << 20).read_to_end(&mut block)? > 0 {
        io::Write::write_all(&mut copy, &block).map_err(ErrorCause::no_copy_of_stream)?;
        block.clear();
    }
    Ok(copy)
}

struct ParquetSource {
    file: Arc<File>,
    size: u64,
    metadata: ParquetMetaData,
    columns: Vec<ParquetColumn>,
    wanted: Vec<usize>,
    has_geometry: bool,
    /// The row group that is being read.
    group: usize,
    done_in_group: usize,
    done: u64,
}

impl ParquetSource {
    /// Moves past the row groups that are finished. Returns false if all are.
    fn reach_row(&mut self) -> bool {
        while let Some(group) = self.metadata.row_groups().get(self.group) {
            if (self.done_in_group as i64) < group.num_rows() {
                return true;
            }
            (self.group, self.done_in_group) = (self.group + 1, 0);
            let leaves = self.columns.iter_mut().flat_map(|own| &mut own.leaves);
            leaves.for_each(|leaf| leaf.values = None);
        }
        false
    }

    fn write_text(&mut self, column: usize, text: &mut Vec<u8>) -> CauseResult<()> {
        let column = &mut self.columns[column];
        if let Some((what, fix)) = &column.unread {
            return Err(ErrorCause::unsupported(what, fix));
        }
        let group = self.metadata.row_group(self.group);
        for leaf in column
            .leaves
            .iter_mut()
            .filter(|leaf| leaf.values.is_none())
        {
            leaf.open((&self.file, self.size), group, self.done_in_group)?;
        }
        match &mut column.leaves[..] {
            [only] => only.write_text(text),
            axes => write_point(axes, text),
        }
    }
}

/// A point as well-known text, or nothing if it is null or empty.
fn write_point(axes: &mut [LeafColumn], text: &mut Vec<u8>) -> CauseResult<()> {
    let start = text.len();
    text.extend(b"POINT(");
    let mut has_value = false;
    for axis in axes {
        let before = text.len();
        axis.write_text(text)?;
        has_value |= !matches!(&text[before..], b"" | b"NaN");
        text.push(b' ');
    }
    text.push(b')');
    text.truncate(if has_value { text.len() } else { start });
    Ok(())
}

impl RowSource for ParquetSource {
    fn read_row(&mut self, row: &mut DecodedRow) -> Result<Option<RowLocation>> {
        if !self.reach_row() {
            return Ok(None);
        }
        let location = RowLocation::Row(self.done + 1);
        for place in 0..self.wanted.len() {
            let column = self.wanted[place];
            row.set(column, |text| self.write_text(column, text))
                .map_err(|cause| location.locate(cause).in_column(&self.columns[column].name))?;
        }
        self.done += 1;
        self.done_in_group += 1;
        Ok(Some(location))
    }

    fn select(&mut self, columns: &[UsedColumn]) {
        self.wanted = columns.iter().map(|used| used.column).collect();
    }

    fn bytes_read(&self) -> u64 {
        let rows = self.metadata.file_metadata().num_rows().max(1);
        (self.done as f64 / rows as f64 * self.size as f64) as u64
    }

    fn describe(&self) -> &'static str {
        if self.has_geometry {
            "GeoParquet"
        } else {
            "Parquet"
        }
    }
}
