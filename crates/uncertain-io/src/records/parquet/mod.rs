//! Parquet and GeoParquet as a table, a row group at a time, decoding only the columns in use.

mod counts;
mod footer;
mod geo;
mod guard;
mod gzip;
mod leaf;
mod pages;
mod scanner;
mod spelling;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use parquet::errors::ParquetError;
use parquet::file::metadata::ParquetMetaData;
use parquet::schema::types::SchemaDescriptor;

use super::{FormatFault, Opened, Row, Source, Spot};
use crate::error::{Fault, ReadError};
use crate::layout::Layout;
use crate::printable::printable;
use crate::text::Input;
use guard::guarded;
pub use guard::silence_parquet_panics;
use leaf::Leaf;

/// Opens the file at `path`, or a copy of `input`, since Parquet is read from its end.
pub(super) fn open(input: Input, path: Option<&Path>) -> Result<Opened, ReadError> {
    let file = match path {
        Some(path) => File::open(path).map_err(Fault::Io)?,
        None => spool(input)?,
    };
    let size = file.metadata().map_err(Fault::Io)?.len();
    let metadata = guarded(|| footer::read(&file, size))?;
    let about = metadata.file_metadata();
    let counts = metadata.row_groups().iter().map(|group| group.num_rows());
    let rows = counts.clone().try_fold(0, i64::checked_add);
    if counts.clone().any(i64::is_negative) || rows != Some(about.num_rows()) {
        return Err(damaged("its counts of rows do not agree").into());
    }
    let mut columns = columns(about.schema_descr());
    let geometries = geo::settle(about, &mut columns)?;
    let names = columns.iter().map(|column| column.name.clone()).collect();
    let source = Parquet {
        has_geometry: !geometries.is_empty(),
        wanted: (0..columns.len())
            .filter(|&at| columns[at].unread.is_none())
            .collect(),
        file: Arc::new(file),
        size,
        metadata,
        columns,
        group: 0,
        done_in_group: 0,
        done: 0,
    };
    Ok(Opened {
        source: Box::new(source),
        names,
        geometries,
    })
}

fn spool(mut input: Input) -> Result<File, Fault> {
    let mut copy = tempfile::tempfile().map_err(FormatFault::Spool)?;
    let mut block = Vec::new();
    while input.by_ref().take(1 << 20).read_to_end(&mut block)? > 0 {
        io::Write::write_all(&mut copy, &block).map_err(FormatFault::Spool)?;
        block.clear();
    }
    Ok(copy)
}

/// A column of the table: one leaf of the schema, or the coordinates of a point.
struct Column {
    name: String,
    /// The name at the top of the schema.
    root: String,
    leaves: Vec<Leaf>,
    /// What it holds and the remedy, if it cannot be read.
    unread: Option<(String, &'static str)>,
}

/// The fields of a struct are named `outer.inner`. A list or a map is one column, and is not read.
fn columns(schema: &SchemaDescriptor) -> Vec<Column> {
    let mut columns: Vec<Column> = Vec::new();
    for (index, leaf) in schema.columns().iter().enumerate() {
        let root = leaf.path().parts().first().cloned().unwrap_or_default();
        let is_list = leaf.max_rep_level() > 0;
        let name = if is_list {
            root.clone()
        } else {
            leaf.path().string()
        };
        if !is_list || columns.last().is_none_or(|last| last.name != name) {
            columns.push(Column {
                name,
                root,
                leaves: vec![Leaf::new(index, leaf)],
                unread: is_list.then(|| ("a list".into(), "give each value a row of its own")),
            });
        }
    }
    columns
}

struct Parquet {
    file: Arc<File>,
    size: u64,
    metadata: ParquetMetaData,
    columns: Vec<Column>,
    wanted: Vec<usize>,
    has_geometry: bool,
    /// The row group that is being read.
    group: usize,
    done_in_group: usize,
    done: u64,
}

impl Parquet {
    /// Moves past the row groups that are finished. Returns false if all are.
    fn reach_row(&mut self) -> bool {
        while let Some(group) = self.metadata.row_groups().get(self.group) {
            if (self.done_in_group as i64) < group.num_rows() {
                return true;
            }
            (self.group, self.done_in_group) = (self.group + 1, 0);
            let leaves = self.columns.iter_mut().flat_map(|own| &mut own.leaves);
            leaves.for_each(Leaf::close);
        }
        false
    }

    fn spell(&mut self, column: usize, text: &mut Vec<u8>) -> Result<(), FormatFault> {
        let column = &mut self.columns[column];
        if let Some((what, fix)) = &column.unread {
            return Err(FormatFault::Unread(what.clone(), fix));
        }
        let group = self.metadata.row_group(self.group);
        for leaf in column.leaves.iter_mut().filter(|leaf| !leaf.is_open()) {
            leaf.open((&self.file, self.size), group, self.done_in_group)?;
        }
        match &mut column.leaves[..] {
            [only] => only.spell(text),
            axes => spell_point(axes, text),
        }
    }
}

/// A point as well-known text, or nothing if it is null or empty.
fn spell_point(axes: &mut [Leaf], text: &mut Vec<u8>) -> Result<(), FormatFault> {
    let start = text.len();
    text.extend(b"POINT(");
    let mut has_value = false;
    for axis in axes {
        let before = text.len();
        axis.spell(text)?;
        has_value |= !matches!(&text[before..], b"" | b"NaN");
        text.push(b' ');
    }
    text.push(b')');
    text.truncate(if has_value { text.len() } else { start });
    Ok(())
}

impl Source for Parquet {
    fn read_row(&mut self, row: &mut Row) -> Result<Option<Spot>, ReadError> {
        if !self.reach_row() {
            return Ok(None);
        }
        let spot = Spot::Row(self.done + 1);
        for place in 0..self.wanted.len() {
            let column = self.wanted[place];
            row.set(column, |text| self.spell(column, text))
                .map_err(|fault| spot.blame(fault).in_column(&self.columns[column].name))?;
        }
        self.done += 1;
        self.done_in_group += 1;
        Ok(Some(spot))
    }

    fn select(&mut self, layout: &Layout) {
        self.wanted = layout.used_columns();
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

fn damaged(cause: &str) -> FormatFault {
    FormatFault::Parquet(printable(cause).into_owned())
}

impl From<ParquetError> for FormatFault {
    fn from(error: ParquetError) -> Self {
        match error {
            ParquetError::General(cause) => damaged(&cause),
            ParquetError::External(cause) => match cause.downcast() {
                Ok(own) => *own,
                Err(other) => damaged(&other.to_string()),
            },
            other => damaged(&other.to_string()),
        }
    }
}
