//! The decoders of the `parquet` crate may panic on damaged data. Here that becomes an error.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

use super::{FormatFault, damaged};

thread_local! {
    static IS_GUARDED: Cell<bool> = const { Cell::new(false) };
}

pub(super) fn guarded<T>(call: impl FnOnce() -> Result<T, FormatFault>) -> Result<T, FormatFault> {
    IS_GUARDED.set(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(call));
    IS_GUARDED.set(false);
    outcome.unwrap_or_else(|_| Err(damaged("its data cannot be decoded")))
}

/// Keeps the panic hook from reporting those panics. The hook belongs to the whole process, so only
/// a program should call this.
pub fn hush_caught_panics() {
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |about| {
        if !IS_GUARDED.get() {
            usual(about);
        }
    }));
}
