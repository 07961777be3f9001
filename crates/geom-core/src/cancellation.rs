//! Stopping work that nobody waits for any more.
//!
//! The work runs on threads that are attached to one [`Cancellation`]. Long loops pass a
//! [`checkpoint`], which unwinds once that has been cancelled. So no signature carries a flag, and
//! no error has a variant that only one caller can meet. Other threads never unwind.

use std::cell::OnceCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Until anything has been cancelled, a checkpoint need not even look at its thread.
static ANY_CANCELLED: AtomicBool = AtomicBool::new(false);

thread_local! {
    static ATTACHED: OnceCell<Cancellation> = const { OnceCell::new() };
}

/// A signal that asks running work to stop. Clones are the same signal.
///
/// Work is stopped by unwinding, so in a program built with `panic = "abort"` it runs to its end.
#[derive(Clone, Debug, Default)]
pub struct Cancellation(Arc<AtomicBool>);

impl Cancellation {
    /// A signal that has not been cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// Asks the work to stop. This returns at once, and cannot be undone.
    pub fn cancel(&self) {
        self.0.store(true, Relaxed);
        ANY_CANCELLED.store(true, Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) has been called on this signal or a clone of it.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Relaxed)
    }

    /// Attaches the current thread for good, unless it is attached to another signal.
    pub fn attach_current_thread(&self) {
        ATTACHED.with(|attached| _ = attached.set(self.clone()));
    }
}

/// The payload with which a cancelled thread unwinds.
#[derive(Clone, Copy, Debug)]
pub struct Cancelled;

/// Unwinds, with no message, if this thread's work is cancelled. Nothing shared may be half
/// written.
#[inline]
pub fn checkpoint() {
    if cfg!(panic = "unwind") && ANY_CANCELLED.load(Relaxed) {
        unwind_if_cancelled();
    }
}

#[cold]
fn unwind_if_cancelled() {
    if ATTACHED.with(|attached| attached.get().is_some_and(Cancellation::is_cancelled)) {
        std::panic::resume_unwind(Box::new(Cancelled));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_attached_threads_unwind() {
        let (cancelled, other) = (Cancellation::new(), Cancellation::new());
        cancelled.cancel();
        let unwinds = |signal: Option<Cancellation>| {
            let work = move || {
                signal.iter().for_each(Cancellation::attach_current_thread);
                checkpoint();
            };
            let outcome = std::thread::spawn(work).join();
            outcome.is_err_and(|payload| payload.is::<Cancelled>())
        };
        let outcomes = [Some(cancelled), Some(other), None].map(unwinds);
        assert_eq!(outcomes, [true, false, false]);
    }
}
