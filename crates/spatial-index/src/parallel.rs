//! Parallel loops over numbered tasks.
//!
//! Rayon's iterators are large, and are compiled again for every closure. Here they are compiled
//! once, and reach the work through a pointer. So a task should take microseconds or more.

use std::convert::Infallible;
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

/// Does the tasks whose numbers it is given, one after another, on one thread.
type Worker<'a, T> = Box<dyn FnMut(usize) -> T + 'a>;

/// The results of tasks 0 to `count - 1`, computed on the current rayon pool.
pub fn parallel_map<T: Send>(count: usize, task: &(dyn Fn(usize) -> T + Sync)) -> Vec<T> {
    let Ok(results) =
        try_parallel_map::<T, Infallible>(count, &|| Box::new(|number| Ok(task(number))));
    results
}

/// The same for tasks that need scratch space, or can fail. Each thread makes its own workers. No
/// task starts after one has failed.
pub fn try_parallel_map<'a, T: Send, E: Send>(
    count: usize,
    new_worker: &(dyn Fn() -> Worker<'a, Result<T, E>> + Sync),
) -> Result<Vec<T>, E> {
    let slots: &Vec<_> = &(0..count).map(|_| Mutex::new(None)).collect();
    // No lock is held while a task runs, so none can be poisoned.
    let lock = |number: usize| slots[number].lock().unwrap_or_else(PoisonError::into_inner);
    run_until_failure(count, &|| {
        let mut worker = new_worker();
        Box::new(move |number| {
            let result = worker(number);
            lock(number).insert(result).is_ok()
        })
    });
    let mut results = Vec::with_capacity(count);
    for number in 0..count {
        results.extend(lock(number).take().transpose()?);
    }
    Ok(results)
}

#[inline(never)]
fn run_until_failure<'a>(count: usize, new_worker: &(dyn Fn() -> Worker<'a, bool> + Sync)) {
    _ = (0..count)
        .into_par_iter()
        .try_for_each_init(new_worker, |worker, number| worker(number).then_some(()));
}

/// Does two tasks, perhaps at the same time.
#[inline(never)]
pub(crate) fn join(first: &mut (dyn FnMut() + Send), second: &mut (dyn FnMut() + Send)) {
    rayon::join(first, second);
}
