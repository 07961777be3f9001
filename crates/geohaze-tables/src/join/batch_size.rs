//! How many queries to answer at once.
//!
//! Large batches are fastest, since neighbouring queries then share the cache. But one query may
//! take a hundred nanoseconds or a second, and give one row or a million. So batches start small and
//! grow until their time would hold up the progress reports, or their answers would fill memory.

use std::time::Duration;

/// The size beyond which a batch gains no speed.
pub(crate) const LARGEST_BATCH: usize = 1 << 18;

/// The hits that a batch should stay under: 64 MiB of them.
pub(crate) const HIT_BUDGET: usize = 1 << 22;

/// Before a large batch, one query in this many is tried, in case it has run into a crowd or into
/// harder shapes.
pub(crate) const PROBE_STRIDE: usize = 256;

/// A probe meets a cold cache and idle threads, so it overstates the time by up to about this factor.
const PROBE_PESSIMISM: u32 = 8;

const TIME_BUDGET: Duration = Duration::from_millis(300);

/// A small batch says little about the next, so growth is by steps.
const GROWTH: usize = 8;

/// However slow the queries, each thread gets a few, or it would mostly wait for the others.
const QUERIES_A_THREAD: usize = 4;

#[derive(Clone, Copy, Debug)]
pub(crate) struct BatchSizer {
    pub(crate) size: usize,
    least: usize,
}

impl BatchSizer {
    pub(crate) fn new(threads: usize) -> Self {
        Self {
            size: 1,
            least: threads * QUERIES_A_THREAD,
        }
    }

    /// Sizes the next batch from one of these `queries`, which gave these `hits` in this `time`.
    pub(crate) fn learn(&mut self, queries: usize, hits: usize, time: Duration) {
        let within_budgets = self.within_budgets(queries, hits.div_ceil(queries.max(1)), time);
        self.size = within_budgets.min(self.size * GROWTH).min(LARGEST_BATCH);
    }

    /// How many to take of `size` queries, whose probe took this `time` and had this `longest` answer.
    pub(crate) fn after_probe(&self, size: usize, longest: usize, time: Duration) -> usize {
        let probed = size.div_ceil(PROBE_STRIDE);
        size.min(self.within_budgets(probed, longest, time / PROBE_PESSIMISM))
    }

    /// The largest batch of queries like these, which took this `time` and gave `hits` each.
    fn within_budgets(&self, queries: usize, hits: usize, time: Duration) -> usize {
        let by_time = queries as u128 * TIME_BUDGET.as_nanos() / time.as_nanos().max(1);
        let by_time = usize::try_from(by_time).unwrap_or(usize::MAX);
        by_time.max(self.least).min(HIT_BUDGET / hits.max(1)).max(1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The size at which batches settle on two threads, when every query costs the same.
    fn settled(hits: usize, time: Duration) -> usize {
        let mut sizer = BatchSizer::new(2);
        for _ in 0..10 {
            sizer.learn(sizer.size, sizer.size * hits, time * sizer.size as u32);
        }
        sizer.size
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
    fn a_probe_cuts_a_batch_short_only_if_its_queries_are_far_slower() {
        let take = |time| BatchSizer::new(2).after_probe(100 * PROBE_STRIDE, 1, time * 100);
        assert_eq!(take(Duration::from_micros(50)), 100 * PROBE_STRIDE);
        assert_eq!(take(Duration::from_millis(80)), 30);
    }

    #[test]
    fn long_answers_stay_within_the_budget() {
        assert_eq!(settled(1 << 20, Duration::ZERO), 4);
        assert_eq!(settled(1 << 30, Duration::ZERO), 1);
    }
}
