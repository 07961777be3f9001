//! What the benchmarks share: their inputs, the rivals, and a table of ratios.

pub mod inputs;
pub mod rivals;
mod table;

use expected_nn::{ExpectedIndex, ExpectedOptions};
use geom_core::Point;
use inputs::Xy;
pub use table::{Contender, Search, Table};

/// A rayon pool. Work installed in a pool of one thread stays on it, kiddo's build included.
pub fn pool(threads: usize) -> rayon::ThreadPool {
    rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .build()
        .expect("a thread pool")
}

/// The nearest object to each query, as one batch.
pub fn nearest_as_batch(index: &ExpectedIndex<Point<2>>, queries: &[Xy]) -> Vec<usize> {
    let batch = index
        .batch(queries, &ExpectedOptions::new())
        .expect("valid queries");
    batch.iter().map(|hits| hits[0].object).collect()
}

/// The same, one query at a time.
pub fn nearest_singly(index: &ExpectedIndex<Point<2>>, queries: &[Xy]) -> Vec<usize> {
    let mut searcher = index
        .searcher(&ExpectedOptions::new())
        .expect("valid options");
    queries
        .iter()
        .map(|&query| searcher.query(query).expect("a valid query")[0].object)
        .collect()
}
