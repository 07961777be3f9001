//! Stopping work that nobody waits for any more.
//!
//! A front end gives the work a pool of threads that [obey](Interrupt::obey) one [`Cancellation`]. Long
//! loops pass a [`checkpoint`], which unwinds once that has been raised. So no signature carries a
//! flag, and no error has a variant that only one caller can meet. Other threads never unwind.

use std::cell::OnceCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Until any has been raised, a checkpoint need not even look at its thread.
static HAS_BEEN_USED: AtomicBool = AtomicBool::new(false);

thread_local! {
    static OBEYED: OnceCell<Cancellation> = const { OnceCell::new() };
}

/// A signal that can be raised once. Clones are the same signal.
#[derive(Clone, Debug, Default)]
pub struct Cancellation(Arc<AtomicBool>);

impl Cancellation {
    /// Makes the current thread obey it for good, unless it obeys another.
    pub fn obey(&self) {
        OBEYED.with(|obeyed| _ = obeyed.set(self.clone()));
    }

    /// Makes those threads unwind at their next checkpoint, with no message.
    pub fn raise(&self) {
        self.0.store(true, Relaxed);
        HAS_BEEN_USED.store(true, Relaxed);
    }
}

/// Unwinds if this thread's interrupt has been raised. Nothing shared may be half written here.
#[inline]
pub fn checkpoint() {
    if HAS_BEEN_USED.load(Relaxed) {
        unwind_if_raised();
    }
}

#[cold]
fn unwind_if_raised() {
    if OBEYED.with(|obeyed| obeyed.get().is_some_and(|own| own.0.load(Relaxed))) {
        std::panic::resume_unwind(Box::new("interrupted"));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_threads_that_obey_it_unwind() {
        let (raised, other) = (Cancellation::default(), Cancellation::default());
        raised.raise();
        let survives = |interrupt: Option<Cancellation>| {
            let work = move || {
                interrupt.iter().for_each(Cancellation::obey);
                checkpoint();
            };
            std::thread::spawn(work).join().is_ok()
        };
        assert_eq!(
            [Some(raised), Some(other), None].map(survives),
            [false, true, true]
        );
    }
}
