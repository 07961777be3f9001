//! Progress from the threads that do the work, passed to an observer that stays on its own.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use crate::observer::Observer;

const INTERVAL: Duration = Duration::from_millis(100);

/// What the work calls with the steps done and their total.
pub(super) type Progress<'a> = &'a (dyn Fn(u64, u64) + Sync);

/// Does `work` on the current pool, while this thread reports. If this thread is one of the pool's, it is
/// needed for the work, and reports only at the end.
pub(super) fn with_progress<T: Send>(
    observer: &mut dyn Observer,
    work: impl FnOnce(Progress<'_>) -> T + Send,
) -> T {
    let (done, total) = (AtomicU64::new(0), AtomicU64::new(0));
    let work = || {
        work(&|steps, all| {
            total.store(all, Relaxed);
            done.fetch_max(steps, Relaxed);
        })
    };
    let mut report = || match (done.load(Relaxed), total.load(Relaxed)) {
        (_, 0) => {}
        (done, total) => observer.progress(done, Some(total)),
    };
    let result = match rayon::current_thread_index() {
        Some(_) => work(),
        None => while_reporting(work, &mut report),
    };
    report();
    result
}

fn while_reporting<T: Send>(work: impl FnOnce() -> T + Send, mut report: impl FnMut()) -> T {
    let (sender, receiver) = mpsc::channel();
    let result = rayon::in_place_scope(|scope| {
        scope.spawn(move |_| drop(sender.send(work())));
        loop {
            match receiver.recv_timeout(INTERVAL) {
                Err(RecvTimeoutError::Timeout) => report(),
                end => return end,
            }
        }
    });
    result.expect("the work sends its result, or the scope passes on its panic")
}
