//! The errors of a damaged file, and those of the `parquet` crate as this crate's own.

use parquet::errors::ParquetError;

use crate::diagnostic::format::FormatCause;
use crate::diagnostic::printable::printable;

pub(super) fn damaged(cause: &str) -> FormatCause {
    FormatCause::Parquet(printable(cause).into_owned())
}

impl From<ParquetError> for FormatCause {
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
