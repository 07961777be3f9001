//! What can be wrong with a `.haze` file.

use super::VERSION;
use crate::diagnostic::error::ErrorCause;
use crate::{ReadError, ReadErrorKind};

#[derive(Debug, thiserror::Error)]
pub(crate) enum HazeCause {
    #[error("the .haze file is cut short; copy or save it again")]
    Truncated,
    #[error("the .haze file is corrupt, as {0}; copy or save it again")]
    Corrupt(String),
    #[error(
        "the .haze file has format version {0}, and this geohaze reads up to version {VERSION}; use a newer one"
    )]
    Newer(u32),
    #[error(
        "the columns of a .haze file were settled when it was saved; leave out the flags that describe them"
    )]
    Settled,
    #[error(
        "a .haze file holds uncertain positions, and no terrain; give the raster or the table itself"
    )]
    NotRows,
}

impl HazeCause {
    pub(super) fn corrupt(cause: impl ToString) -> ReadError {
        Self::Corrupt(cause.to_string()).into()
    }

    fn kind(&self) -> ReadErrorKind {
        match self {
            Self::Truncated | Self::Corrupt(_) => ReadErrorKind::Malformed,
            Self::Newer(_) | Self::NotRows => ReadErrorKind::Unsupported,
            Self::Settled => ReadErrorKind::Columns,
        }
    }
}

impl From<HazeCause> for ReadError {
    fn from(cause: HazeCause) -> Self {
        ErrorCause::from(cause).into()
    }
}

impl From<HazeCause> for ErrorCause {
    fn from(cause: HazeCause) -> Self {
        Self::Described(cause.kind(), cause.to_string().into())
    }
}
