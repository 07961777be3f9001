//! The errors that several readers of rasters give.

use std::fmt::Display;

use crate::diagnostic::{CauseResult, ErrorCause, cause, quote};
use crate::option::Message;

pub(super) fn damaged_tiff(why: impl Display) -> ErrorCause {
    cause!(
        Malformed,
        "the TIFF is damaged or cut short: {why}; fetch the file again"
    )
}

pub(super) fn misplaced(why: impl Display) -> ErrorCause {
    cause!(
        Malformed,
        "the grid cannot be placed: {why}; correct its origin and cell size"
    )
}

pub(super) fn overclaimed([columns, rows]: [usize; 2], bytes: u64) -> ErrorCause {
    cause!(
        Malformed,
        "the header claims {columns} columns by {rows} rows, more cells than a file of {bytes} bytes can hold; correct the header, or fetch the file again"
    )
}

/// An error in the cell with this index in a grid of so many columns.
#[cold]
pub(super) fn bad_cell(index: usize, columns: usize, why: impl Into<Message>) -> ErrorCause {
    let (row, column) = (index / columns, index % columns);
    cause!(
        Value,
        "in row {row}, column {column} (from 0 at the north-west), {}; correct it, or make it NODATA",
        why
    )
}

/// A `key` of the header has a `value` that breaks this `rule`.
pub(super) fn bad_key(key: &str, value: &str, rule: Message) -> ErrorCause {
    cause!(Malformed, "{key} is {}, but must be {}", quote(value), rule)
}

/// An empty buffer with room for so many items, or an error if there is no memory for them.
pub(super) fn reserved<T>(cells: usize) -> CauseResult<Vec<T>> {
    let mut buffer = Vec::new();
    let refuse = |_| {
        cause!(
            TooLarge,
            "there is no memory for {cells} cells; crop the raster"
        )
    };
    buffer.try_reserve_exact(cells).map_err(refuse)?;
    Ok(buffer)
}
