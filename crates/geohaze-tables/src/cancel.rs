//! Work that another thread can stop.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;

use geom_core::internal::{self, Cancellation};
use rayon::{ThreadPool, ThreadPoolBuilder};

/// The stack of a main thread, on which the same work is usually done.
const STACK_BYTES: usize = 8 << 20;

/// A pool of threads whose work can be cancelled. Clones are the same pool.
///
/// Any long call of geohaze can run on it: a question about tables, or a batch of an index. Its loops
/// look for a cancellation at least once a batch or a sampled world, and then unwind. Reading a file and
/// building a tree are finished first. In a program that aborts on a panic, nothing is stopped.
///
/// ```
/// use geohaze_tables::{CancellablePool, Cancelled};
///
/// let pool = CancellablePool::new(2)?;
/// assert_eq!(pool.run(|| 6 * 7), Ok(42));
///
/// let handle = pool.clone();
/// std::thread::spawn(move || handle.cancel()).join().unwrap();
/// assert_eq!(pool.run(|| 6 * 7), Err(Cancelled));
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CancellablePool {
    threads: Arc<ThreadPool>,
    cancellation: Cancellation,
}

/// The work was stopped by [`CancellablePool::cancel`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the work was cancelled")]
pub struct Cancelled;

impl CancellablePool {
    /// Starts so many threads, or one a core for 0.
    ///
    /// # Errors
    /// If the system cannot start them.
    pub fn new(threads: usize) -> io::Result<Self> {
        let cancellation = Cancellation::new();
        let shared = cancellation.clone();
        let builder = ThreadPoolBuilder::new()
            .num_threads(threads)
            .stack_size(STACK_BYTES)
            .start_handler(move |_| shared.attach_current_thread());
        Ok(Self {
            threads: Arc::new(builder.build().map_err(io::Error::other)?),
            cancellation,
        })
    }

    /// Does `work` on the pool, and waits for it.
    ///
    /// # Errors
    /// If the pool is cancelled first. A sink may have received rows by then, but is not finished. An
    /// index that was in use stays valid.
    pub fn run<T: Send>(&self, work: impl FnOnce() -> T + Send) -> Result<T, Cancelled> {
        if self.is_cancelled() {
            return Err(Cancelled);
        }
        match catch_unwind(AssertUnwindSafe(|| self.threads.install(work))) {
            Ok(result) => Ok(result),
            Err(payload) if payload.is::<internal::Cancelled>() => Err(Cancelled),
            Err(payload) => resume_unwind(payload),
        }
    }

    /// Starts `work` without waiting for it. If it is cancelled or panics, it is only dropped.
    #[doc(hidden)]
    pub fn spawn(&self, work: impl FnOnce() + Send + 'static) {
        (self.threads).spawn(|| drop(catch_unwind(AssertUnwindSafe(work))));
    }

    /// Stops the work that is running, and refuses all later work.
    pub fn cancel(&self) {
        self.cancellation.cancel();
    }

    /// Whether [`cancel`](Self::cancel) has been called.
    pub fn is_cancelled(&self) -> bool {
        self.cancellation.is_cancelled()
    }
}
