//! What can be wrong with JSON, Parquet and the geometry in them.

use std::io;

use super::error::{ErrorCause, ReadError, ReadErrorKind};

/// Users' text in the fields is already quoted.
#[derive(Debug, thiserror::Error)]
pub(crate) enum FormatCause {
    #[error("the geometry is not valid {0}: {1}")]
    Geometry(&'static str, &'static str),
    #[error("this is not valid JSON: {0}")]
    Json(String),
    #[error("this is not a table or GeoJSON: {0}")]
    Structure(&'static str),
    #[error("the member {0} is there twice; remove one")]
    Repeated(String),
    #[error("the JSON is nested more than {0} deep")]
    Deep(usize),
    #[error("the feature is longer than {0} MiB; simplify it, or look for an unclosed quote")]
    LongFeature(usize),
    #[error("the features have more than {0} different properties; keep those that are needed")]
    ManyProperties(usize),
    #[error("the file changed while it was being read")]
    Changed,
    #[error(
        "a copy of the stream cannot be kept in the temporary folder: {0}; give a file instead"
    )]
    Spool(io::Error),

    #[error("the reference system is {0}, but an earlier one is {1}; put all in one system")]
    TwoSystems(String, String),

    #[cfg(not(feature = "parquet"))]
    #[error("Parquet cannot be read by this build; build it with the feature `parquet`")]
    NoParquet,
    #[cfg(feature = "parquet")]
    #[error("the Parquet file is damaged, or uses something that is not read: {0}")]
    Parquet(String),
    #[cfg(feature = "parquet")]
    #[error("{0} cannot be read; {1}")]
    Unread(String, &'static str),
    #[cfg(feature = "parquet")]
    #[error("{0} cannot be read; {1}")]
    Beyond(String, &'static str),
    #[cfg(feature = "parquet")]
    #[error("a page of the file unpacks to more than {0} MiB; write it with smaller pages")]
    LargePage(u64),
}

impl FormatCause {
    fn kind(&self) -> ReadErrorKind {
        use FormatCause::*;
        match self {
            Geometry(..) | TwoSystems(..) => ReadErrorKind::Value,
            Json(_) | Structure(_) | Repeated(_) => ReadErrorKind::Malformed,
            Deep(_) | LongFeature(_) | ManyProperties(_) => ReadErrorKind::TooLarge,
            Changed | Spool(_) => ReadErrorKind::Io,

            #[cfg(not(feature = "parquet"))]
            NoParquet => ReadErrorKind::Unsupported,
            #[cfg(feature = "parquet")]
            Parquet(_) => ReadErrorKind::Malformed,
            #[cfg(feature = "parquet")]
            Unread(..) => ReadErrorKind::Unsupported,
            #[cfg(feature = "parquet")]
            Beyond(..) | LargePage(_) => ReadErrorKind::TooLarge,
        }
    }
}

impl From<FormatCause> for ReadError {
    fn from(cause: FormatCause) -> Self {
        ErrorCause::from(cause).into()
    }
}

impl From<FormatCause> for ErrorCause {
    fn from(cause: FormatCause) -> Self {
        Self::Described(cause.kind(), cause.to_string().into())
    }
}
