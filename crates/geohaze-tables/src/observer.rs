//! What a question reports while it is answered, and when it is done.

use std::time::{Duration, Instant};

use uncertain_io::{Notice, Objects, ReadError, Table, TablePosition};
use uncertain_plot::Picture;

/// Receives notices, progress and any picture, on the thread that asked the question. `()` ignores them.
pub trait Observer {
    /// Receives a note or a warning.
    fn notice(&mut self, _notice: &Notice) {}

    /// Learns that `done` queries have been answered, a few times a second.
    ///
    /// While queries are still being read, `total` is an estimate, or `None` if the size of their
    /// source is unknown. For a terrain, the steps are vertices or sampled worlds.
    fn progress(&mut self, _done: u64, _total: Option<u64>) {}

    /// Receives the picture, if the options ask for one, before the sink is finished.
    fn picture(&mut self, _picture: Picture) {}
}

impl Observer for () {}

/// Where the time went.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Timing {
    /// Reading the rows of the tables.
    pub read: Duration,
    /// Building the index.
    pub build: Duration,
    /// Ordering and answering the queries, or finding the faces of a diagram.
    pub query: Duration,
    /// Handing rows to the sink, and drawing any picture.
    pub write: Duration,
}

/// Does `work`, and adds the time that it takes to `clock`.
pub(crate) fn timed<T>(clock: &mut Duration, work: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = work();
    *clock += start.elapsed();
    result
}

pub(crate) fn notify(observer: &mut dyn Observer, notices: impl IntoIterator<Item = Notice>) {
    for notice in notices {
        observer.notice(&notice);
    }
}

/// Reads at most so many `rows` of a table, on the clock, and passes on its notices.
pub(crate) fn read<P: TablePosition>(
    table: &mut Table,
    rows: usize,
    timing: &mut Timing,
    observer: &mut dyn Observer,
) -> Result<Objects<P>, ReadError> {
    let objects = timed(&mut timing.read, || table.read_block(rows))?;
    notify(observer, table.take_notices());
    Ok(objects)
}
