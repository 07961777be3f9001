//! When [`Method::Auto`](super::Method::Auto) gives up the tree for a structure with a guarantee.
//!
//! No one knows beforehand whether the queries will be hard for the tree, or how many will come.
//! So the tree answers until it has wasted as much as the structure costs to build, which is never
//! much worse than the best choice in hindsight. Both give the same answers.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// The steps that the tree has taken beyond what the structure would have needed.
#[derive(Debug, Default)]
pub struct BuildBudget(AtomicU64);

impl BuildBudget {
    /// Adds the waste of one query, and says whether the total now pays for the build.
    pub fn charge(&self, waste: usize, build: usize) -> bool {
        self.0.fetch_add(waste as u64, Relaxed) + waste as u64 >= build as u64
    }
}

impl Clone for BuildBudget {
    fn clone(&self) -> Self {
        Self(AtomicU64::new(self.0.load(Relaxed)))
    }
}
