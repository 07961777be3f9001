//! Errors and notices, and the places in a file to which they refer.

pub(crate) mod error;
mod location;
pub(crate) mod notice;
pub(crate) mod printable;

pub(crate) use error::{CauseResult, ColumnLabel, ErrorCause, cause};
pub(crate) use location::RowLocation;
pub(crate) use notice::RowCounter;
pub(crate) use printable::{comma_list, count, printable, quote, quote_id};
