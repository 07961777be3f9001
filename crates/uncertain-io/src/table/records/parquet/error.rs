//! The errors of a damaged file, and those of the `parquet` crate as this crate's own.
//!
//! Its decoders may also panic on damaged data. Here that becomes an error too.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

use parquet::errors::ParquetError;

use crate::diagnostic::{CauseResult, ErrorCause, cause, printable};

pub(super) fn damaged(cause: &str) -> ErrorCause {
    let why = printable(cause);
    cause!(
        Malformed,
        "the Parquet file is damaged, or uses something that is not read: {why}"
    )
}

pub(super) fn too_large(what: &str, fix: &str) -> ErrorCause {
    cause!(TooLarge, "{what} cannot be read; {fix}")
}

impl From<ParquetError> for ErrorCause {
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

thread_local! {
    static IS_GUARDED: Cell<bool> = const { Cell::new(false) };
}

pub(super) fn guarded<T>(call: impl FnOnce() -> CauseResult<T>) -> CauseResult<T> {
    IS_GUARDED.set(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(call));
    IS_GUARDED.set(false);
    outcome.unwrap_or_else(|_| Err(damaged("its data cannot be decoded")))
}

/// Stops the panic hook from printing the panics of the Parquet decoder on a damaged file, which are caught
/// and returned as errors in any case. Other panics still reach the hook that was there.
///
/// The hook belongs to the whole process, so only a program should call this, and once.
pub fn silence_parquet_panics() {
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if !IS_GUARDED.get() {
            usual(info);
        }
    }));
}
