//! The decoders of the `parquet` crate may panic on damaged data. Here that becomes an error.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

use super::error::damaged;
use crate::diagnostic::format::FormatCause;

thread_local! {
    static IS_GUARDED: Cell<bool> = const { Cell::new(false) };
}

pub(super) fn guarded<T>(call: impl FnOnce() -> Result<T, FormatCause>) -> Result<T, FormatCause> {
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
