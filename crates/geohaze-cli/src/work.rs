//! Runs a question on the threads asked for, saves what comes of it, and reports the time.

use std::time::Instant;

use geohaze::io::Sink;
use geohaze::tables::{JoinError, Timing};

use crate::arguments::Work;
use crate::console::{self, Console};
use crate::failure::Failure;
use crate::output::Destination;

/// Does the work, and saves its rows.
pub(crate) fn write_rows(
    mut destination: Destination<'_>,
    work: &Work,
    answer: impl FnOnce(&mut dyn Sink, &mut Console) -> Result<Timing, JoinError>,
) -> Result<(), Failure> {
    run(work, |console| {
        let timing = answer(&mut *destination.sink(console)?, console)?;
        save(timing, || destination.commit(console.picture.take()))
    })
}

/// Does a `job` on the threads asked for, with a console.
pub(crate) fn run(
    work: &Work,
    job: impl FnOnce(&mut Console) -> Result<Timing, Failure>,
) -> Result<(), Failure> {
    if let Some(threads) = work.threads {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into());
        pool.build_global().map_err(|error| {
            Failure::Refused(format!(
                "the threads cannot be started: {error}; ask for fewer with --threads"
            ))
        })?;
    }
    let timing = job(&mut Console::new(work.verbosity.quiet))?;
    if work.timing {
        let [read, build, query, write] =
            [timing.read, timing.build, timing.query, timing.write].map(|time| time.as_secs_f64());
        console::say(format_args!(
            "timing: read={read:.3} build={build:.3} query={query:.3} write={write:.3}"
        ));
    }
    Ok(())
}

/// Adds the time that it takes to `commit` the results.
pub(crate) fn save(
    mut timing: Timing,
    commit: impl FnOnce() -> Result<(), Failure>,
) -> Result<Timing, Failure> {
    let start = Instant::now();
    commit()?;
    timing.write += start.elapsed();
    Ok(timing)
}
