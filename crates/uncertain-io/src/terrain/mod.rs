//! The tables that describe a terrain and ask about it.
//!
//! Unlike a row of objects, no row is skipped or filled in: a vertex that was left out would change
//! the triangles about it, and so its neighbours' answers.

mod fault;
mod heights;
mod pairs;
mod triangles;
mod vertices;

pub(crate) use fault::TerrainFault;
pub use heights::Heights;
pub use pairs::Pairs;
pub use triangles::Triangles;
pub use vertices::Vertices;

use crate::error::Fault;
use crate::layout::Field;
use crate::opening::Headed;
use crate::records::Records;
use crate::{InputFile, ReadError};

/// Reads the header of `file`, and leaves the rest to `read`. Errors get the file's name.
fn read_table<T>(
    file: InputFile,
    read: impl FnOnce(&mut Headed) -> Result<T, ReadError>,
) -> Result<T, ReadError> {
    let mut table = Headed::new(file)?;
    let header_line = table.records.line;
    read(&mut table).map_err(|error| error.or_on_line(header_line).in_file(&table.name))
}

/// The value of a field that no row can do without, for the reason given.
fn required(field: &Field, row: &Records, reason: &'static str) -> Result<f64, ReadError> {
    let empty = || field.blame(Fault::Required(reason), row.line);
    field.read(row)?.ok_or_else(empty)
}

fn position(fields: &[Field], row: &Records) -> Result<[f64; 2], ReadError> {
    let axis = |axis: usize| required(&fields[axis], row, "every point needs a position");
    Ok([axis(0)?, axis(1)?])
}
