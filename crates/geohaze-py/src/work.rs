//! Work without the GIL, which Ctrl-C stops.
//!
//! Python runs signal handlers only on its main thread, and only when that asks. So a job runs on a pool
//! of its own, while the caller waits and asks. If a handler raises, the caller leaves at once, and the
//! pool's threads unwind at their next checkpoint.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use geohaze::tables::CancellablePool;
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;

use crate::failure::Failure;

const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);

const MOST_WORKERS: isize = 1024;
const MOST_IDLE: usize = 64;

/// Pools that await another job. Only a holder of the GIL locks it, so no fork finds it locked.
static IDLE: Mutex<Vec<Pool>> = Mutex::new(Vec::new());

struct Pool {
    threads: CancellablePool,
    workers: isize,
    process: u32,
}

impl Pool {
    fn take(workers: isize) -> PyResult<Self> {
        let (mut idle, process) = (idle(), std::process::id());
        // A fork has none of its parent's threads, so it must not even wake them to stop.
        (idle.extract_if(.., |pool| pool.process != process)).for_each(std::mem::forget);
        if let Some(place) = idle.iter().position(|pool| pool.workers == workers) {
            return Ok(idle.swap_remove(place));
        }
        let count = match workers {
            -1 => 0,
            1..=MOST_WORKERS => workers.unsigned_abs(),
            _ => Err(PyValueError::new_err(format!(
                "`workers` is {workers}; it must be from 1 to {MOST_WORKERS}, or -1 for one a core"
            )))?,
        };
        Ok(Self {
            threads: CancellablePool::new(count).map_err(Failure::system)?,
            workers,
            process,
        })
    }

    fn put_back(self) {
        let mut idle = idle();
        if idle.len() < MOST_IDLE {
            idle.push(self);
        }
    }
}

fn idle() -> MutexGuard<'static, Vec<Pool>> {
    IDLE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Does a `job` on so many `workers`, or on one a core if that is -1.
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    workers: isize,
    job: impl FnOnce() -> Result<T, Failure> + Send + 'static,
) -> PyResult<T> {
    let (pool, (sender, mut receiver)) = (Pool::take(workers)?, mpsc::channel());
    // A job that unwinds sends nothing.
    pool.threads.spawn(move || drop(sender.send(job())));
    loop {
        // A receiver can be sent to another thread, but not shared with one.
        let waiting = &mut receiver;
        match py.detach(move || waiting.recv_timeout(SIGNAL_INTERVAL)) {
            Ok(outcome) => {
                pool.put_back();
                return Ok(outcome?);
            }
            Err(RecvTimeoutError::Timeout) => {
                py.check_signals().inspect_err(|_| pool.threads.cancel())?;
            }
            Err(RecvTimeoutError::Disconnected) => {
                let message = "geohaze failed, which is a bug; standard error has the details";
                return Err(PyRuntimeError::new_err(message));
            }
        }
    }
}
