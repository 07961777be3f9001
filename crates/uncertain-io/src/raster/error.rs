//! What can be wrong with a raster.

use geom_core::GeomError;

use crate::diagnostic::error::ErrorCause;
use crate::diagnostic::printable::quote;
use crate::option::Message;
use crate::{ReadError, ReadErrorKind, message};

/// The cause of an error, without its file and line. Users' text in the fields is already quoted.
#[derive(Debug, thiserror::Error)]
pub(crate) enum RasterCause {
    #[error(
        "this is neither a GeoTIFF nor an ESRI ASCII grid, which starts with ncols and nrows; unpack it, or convert it with gdal_translate"
    )]
    NotRaster,
    #[error("{0} cannot be read; {1}")]
    Unsupported(String, &'static str),
    #[error("there is no band {band}; they are numbered from 1 to {bands}")]
    NoBand { band: usize, bands: usize },

    #[error("the header has no {0}; add it above the first row")]
    NoKey(&'static str),
    #[error("{0} repeats or contradicts an earlier line of the header; remove one")]
    RepeatedKey(String),
    /// Any cause that may refer to options.
    #[error("{1}")]
    Described(ReadErrorKind, Message),
    #[error("the row has {found} but ncols is {columns}; give every row that many")]
    Ragged { found: String, columns: usize },
    #[error(
        "the grid ends after {found}, short of {columns} columns by {rows} rows; correct the header, or fetch the file again"
    )]
    Short {
        found: String,
        columns: usize,
        rows: usize,
    },
    #[error(
        "the grid goes on after {columns} columns by {rows} rows; correct the header, or remove the rest"
    )]
    Long { columns: usize, rows: usize },
    #[error(
        "the header claims {columns} columns by {rows} rows, more cells than a file of {bytes} bytes can hold; correct the header, or fetch the file again"
    )]
    Overclaimed {
        columns: usize,
        rows: usize,
        bytes: u64,
    },
    #[error("the TIFF is damaged or cut short: {0}; fetch the file again")]
    Damaged(String),
    #[error("the grid cannot be placed: {0}; correct its origin and cell size")]
    Misplaced(String),

    #[error("there is no memory for {0} cells; crop the raster")]
    NoMemory(usize),

    #[error("{what} {own}, but {other} has {theirs}; resample one onto the other's grid")]
    Mismatch {
        what: &'static str,
        own: String,
        other: String,
        theirs: String,
    },
}

impl RasterCause {
    fn kind(&self) -> ReadErrorKind {
        use RasterCause::*;
        match self {
            NotRaster | Unsupported(..) | NoBand { .. } => ReadErrorKind::Unsupported,
            NoKey(_)
            | RepeatedKey(_)
            | Ragged { .. }
            | Short { .. }
            | Long { .. }
            | Overclaimed { .. }
            | Damaged(_)
            | Misplaced(_) => ReadErrorKind::Malformed,
            NoMemory(_) => ReadErrorKind::TooLarge,

            Mismatch { .. } => ReadErrorKind::Mismatch,
            Described(kind, _) => *kind,
        }
    }

    /// An error in the cell with this index in a grid of so many columns.
    pub(super) fn cell(index: usize, columns: usize, cause: impl Into<Message>) -> Self {
        let (row, column) = (index / columns, index % columns);
        let message = message!(
            "in row {row}, column {column} (from 0 at the north-west), {}; correct it, or make it NODATA",
            cause
        );
        Self::Described(ReadErrorKind::Value, message)
    }

    /// A `key` of the header has a `value` that breaks this `rule`.
    pub(super) fn bad_key(key: &str, value: &str, rule: Message) -> Self {
        Self::Described(
            ReadErrorKind::Malformed,
            message!("{key} is {}, but must be {}", quote(value), rule),
        )
    }

    pub(super) fn on_line(self, line: u64) -> ReadError {
        ErrorCause::from(self).on_line(line)
    }
}

impl From<GeomError> for RasterCause {
    fn from(error: GeomError) -> Self {
        Self::Misplaced(error.to_string())
    }
}

impl From<RasterCause> for ReadError {
    fn from(cause: RasterCause) -> Self {
        ErrorCause::from(cause).into()
    }
}

impl From<RasterCause> for ErrorCause {
    fn from(cause: RasterCause) -> Self {
        match cause {
            RasterCause::Described(kind, message) => Self::Described(kind, message),
            _ => Self::Described(cause.kind(), cause.to_string().into()),
        }
    }
}
