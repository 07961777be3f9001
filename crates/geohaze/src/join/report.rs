//! What a join says while it works, and when it is done.

use std::time::{Duration, Instant};

use uncertain_io::{Notice, Table};
use uncertain_plot::Picture;

/// Hears from a join, on the thread that called it. `()` hears nothing.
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

/// Where a join spent its time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Timing {
    /// Reading the rows of both tables.
    pub read: Duration,
    /// Building the index.
    pub build: Duration,
    /// Ordering and answering the queries, or finding the faces of a diagram.
    pub query: Duration,
    /// Handing rows to the sink, and drawing any picture.
    pub write: Duration,
}

/// Does `work`, and adds the time that it takes to `clock`.
pub(super) fn timed<T>(clock: &mut Duration, work: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = work();
    *clock += start.elapsed();
    result
}

pub(super) fn pass_on_notices(table: &mut Table, observer: &mut dyn Observer) {
    pass_on(table.take_notices(), observer);
}

pub(super) fn pass_on(notices: impl IntoIterator<Item = Notice>, observer: &mut dyn Observer) {
    notices
        .into_iter()
        .for_each(|notice| observer.notice(&notice));
}
