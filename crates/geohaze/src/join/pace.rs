//! How many queries to answer at once.
//!
//! Large batches are fastest, since neighbouring queries then share the cache. But one query may
//! take a hundred nanoseconds or a second, and give one row or a million. So batches start small and
//! grow until their time would hold up the progress reports, or their answers would fill memory.

use std::time::Duration;

/// The size beyond which a batch gains no speed.
pub(super) const LARGEST_BATCH: usize = 1 << 18;

/// The hits that a batch should stay under: 64 MiB of them.
pub(super) const HIT_BUDGET: usize = 1 << 22;

const TIME_BUDGET: Duration = Duration::from_millis(300);

/// A small batch says little about the next, so growth is by steps.
const GROWTH: usize = 8;

/// However slow the queries, each thread gets a few, or it would mostly wait for the others.
const QUERIES_A_THREAD: usize = 4;

#[derive(Clone, Copy, Debug)]
pub(super) struct Pace {
    pub(super) size: usize,
    least: usize,
}

impl Pace {
    pub(super) fn new(threads: usize) -> Self {
        Self {
            size: 1,
            least: threads * QUERIES_A_THREAD,
        }
    }

    /// Sizes the next batch from one of these `queries`, which gave these `hits` in this `time`.
    pub(super) fn learn(&mut self, queries: usize, hits: usize, time: Duration) {
        let by_time = queries as u128 * TIME_BUDGET.as_nanos() / time.as_nanos().max(1);
        let by_time = usize::try_from(by_time)
            .unwrap_or(usize::MAX)
            .max(self.least);
        let by_hits = HIT_BUDGET / hits.div_ceil(queries.max(1)).max(1);
        self.size = (self.size * GROWTH)
            .min(by_time)
            .min(by_hits)
            .clamp(1, LARGEST_BATCH);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The size at which batches settle on two threads, when every query costs the same.
    fn settled(hits: usize, time: Duration) -> usize {
        let mut pace = Pace::new(2);
        for _ in 0..10 {
            pace.learn(pace.size, pace.size * hits, time * pace.size as u32);
        }
        pace.size
    }

    #[test]
    fn quick_queries_reach_the_largest_batch() {
        assert_eq!(settled(1, Duration::from_nanos(200)), LARGEST_BATCH);
        assert_eq!(settled(0, Duration::ZERO), LARGEST_BATCH);
    }

    #[test]
    fn slow_queries_still_report_and_still_share_the_threads() {
        assert_eq!(settled(1, Duration::from_millis(1)), 300);
        assert_eq!(settled(1, Duration::from_secs(5)), 8);
    }

    #[test]
    fn long_answers_stay_within_the_budget() {
        assert_eq!(settled(1 << 20, Duration::ZERO), 4);
        assert_eq!(settled(1 << 30, Duration::ZERO), 1);
    }
}
