//! The rows of a table, whatever its format.
//!
//! Delimited text is divided in place. Every other format is a `RowSource`, which writes its values
//! as cells of text, so that one set of column rules serves them all.

pub(crate) mod cell;
pub(crate) mod cursor;
mod delimited;
mod detect;
mod geometry_column;
mod json;
mod memory;
#[cfg(feature = "parquet")]
pub(crate) mod parquet;
mod points;
pub(crate) mod source;

pub(crate) use cell::cell_value;
pub(crate) use cursor::Records;
pub(crate) use source::UsedColumn;
