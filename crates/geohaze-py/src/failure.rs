//! The library's errors as exceptions, and its messages with keywords in place of flags.

use std::fmt::Display;

use geohaze::io::internal::OutputError;
use geohaze::io::{Notice, ReadError, ReadErrorKind};
use geohaze::join::JoinError;
use pyo3::PyErr;
use pyo3::exceptions::{PyOSError, PyValueError};

/// An exception, which can be made on any thread.
pub(crate) struct Failure(PyErr);

impl Failure {
    pub(crate) fn value(error: impl Display) -> Self {
        Self(PyValueError::new_err(with_keywords(&error.to_string())))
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
            ReadErrorKind::Io => Self::system(error),
            _ => Self::value(error),
        }
    }
}

impl From<JoinError> for Failure {
    fn from(error: JoinError) -> Self {
        match error {
            JoinError::Read(error) => error.into(),
            error => Self::value(error),
        }
    }
}

impl From<OutputError> for Failure {
    fn from(error: OutputError) -> Self {
        Self::system(error)
    }
}

/// Whether a notice is a warning, and its text.
pub(crate) type Remark = (bool, String);

pub(crate) fn remark(notice: &Notice) -> Remark {
    (notice.is_warning(), with_keywords(&notice.to_string()))
}

/// Respells `--min-probability` as `min_probability`. The user's own text is in quotes, and stays.
fn with_keywords(message: &str) -> String {
    let mut is_quoted = false;
    let respell = |word: &str| {
        let flag = word.strip_prefix("--").or((word == "-k").then_some("k"));
        let flag = flag.filter(|flag| !is_quoted && flag.starts_with(char::is_lowercase));
        is_quoted ^= word.matches(['"', '`']).count() % 2 == 1;
        let Some(flag) = flag else {
            return word.to_owned();
        };
        let flag = flag
            .trim_start_matches("query-")
            .trim_start_matches("rival-");
        let end = flag.find(|letter: char| !letter.is_ascii_lowercase() && letter != '-');
        let (name, rest) = flag.split_at(end.unwrap_or(flag.len()));
        format!("`{}`{rest}", name.replace('-', "_"))
    };
    message
        .split(' ')
        .map(respell)
        .collect::<Vec<_>>()
        .join(" ")
}
