//! The library's errors as exceptions, and its notices as Python has them.

use std::fmt::Display;

use geohaze::io::{Notice, OutputError, ReadError, ReadErrorKind};
use geohaze::tables::JoinError;
use pyo3::PyErr;
use pyo3::exceptions::{PyOSError, PyValueError};

use crate::keywords::spell;

/// An exception, which can be made on any thread.
pub(crate) struct Failure(PyErr);

impl Failure {
    pub(crate) fn value(error: impl Display) -> Self {
        Self(PyValueError::new_err(error.to_string()))
    }

    pub(crate) fn system(error: impl Display) -> Self {
        Self(PyOSError::new_err(error.to_string()))
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        failure.0
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        match error.kind() {
            ReadErrorKind::Io => Self::system(spell(&error.message())),
            _ => Self::value(spell(&error.message())),
        }
    }
}

impl From<JoinError> for Failure {
    fn from(error: JoinError) -> Self {
        match error {
            JoinError::Read(error) => error.into(),
            error => Self::value(spell(&error.message())),
        }
    }
}

impl From<OutputError> for Failure {
    fn from(error: OutputError) -> Self {
        Self::system(spell(&error.message()))
    }
}

/// Whether a notice is a warning, and its text.
pub(crate) type SpelledNotice = (bool, String);

pub(crate) fn spelled(notice: &Notice) -> SpelledNotice {
    (notice.is_warning(), spell(notice.message()))
}
