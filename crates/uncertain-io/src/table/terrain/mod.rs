//! The tables that describe a terrain and ask about it.
//!
//! Unlike a row of objects, no row is skipped or filled in: a vertex that was left out would change
//! the triangles about it, and so its neighbours' answers.

pub(crate) mod heights;
pub(crate) mod pairs;
pub(crate) mod triangles;
pub(crate) mod vertices;

use super::layout::NumericField;
use super::open::RawTable;
use super::records::Records;
use crate::{InputFile, Result};

/// Reads the header of `file`, and leaves the rest to `read`. Errors get the file's name.
fn read_table<T>(file: InputFile, read: impl FnOnce(&mut RawTable) -> Result<T>) -> Result<T> {
    let mut table = RawTable::new(file)?;
    let header_line = table.records.line;
    read(&mut table).map_err(|error| error.or_on_line(header_line).in_file(&table.name))
}

fn position(fields: &[NumericField], row: &Records) -> Result<[f64; 2]> {
    let axis = |axis: usize| fields[axis].require(row, "every point needs a position");
    Ok([axis(0)?, axis(1)?])
}
