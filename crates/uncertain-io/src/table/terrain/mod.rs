//! The tables that describe a terrain and ask about it.
//!
//! Unlike a row of objects, no row is skipped or filled in: a vertex that was left out would change
//! the triangles about it, and so its neighbours' answers.

mod error;
pub(crate) mod heights;
pub(crate) mod pairs;
pub(crate) mod triangles;
pub(crate) mod vertices;

use super::layout::field::NumericField;
use super::open::RawTable;
use super::records::cursor::Records;
use crate::diagnostic::error::ErrorCause;
use crate::{InputFile, ReadError};

/// Reads the header of `file`, and leaves the rest to `read`. Errors get the file's name.
fn read_table<T>(
    file: InputFile,
    read: impl FnOnce(&mut RawTable) -> Result<T, ReadError>,
) -> Result<T, ReadError> {
    let mut table = RawTable::new(file)?;
    let header_line = table.records.line;
    read(&mut table).map_err(|error| error.or_on_line(header_line).in_file(&table.name))
}

/// The value of a field that no row can do without, for the reason given.
fn required(field: &NumericField, row: &Records, reason: &'static str) -> Result<f64, ReadError> {
    let empty = || field.locate(ErrorCause::Required(reason), row.line);
    field.read(row)?.ok_or_else(empty)
}

fn position(fields: &[NumericField], row: &Records) -> Result<[f64; 2], ReadError> {
    let axis = |axis: usize| required(&fields[axis], row, "every point needs a position");
    Ok([axis(0)?, axis(1)?])
}
