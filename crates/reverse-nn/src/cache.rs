//! The sets of balls that were last asked for.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::ball_set::{BallSet, BallSetKey};

/// A sweep over k must not keep the balls of every k.
const KEPT: usize = 4;

/// The most recently used is last.
#[derive(Debug)]
pub(crate) struct BallCache<P>(Mutex<Vec<Arc<BallSet<P>>>>);

impl<P> BallCache<P> {
    pub(crate) fn new() -> Self {
        Self(Mutex::new(Vec::new()))
    }

    /// The balls of this key, from `build` if they are not kept.
    pub(crate) fn get(
        &self,
        key: BallSetKey,
        build: impl FnOnce() -> BallSet<P>,
    ) -> Arc<BallSet<P>> {
        if let Some(balls) = promote(&mut self.lock(), key) {
            return balls;
        }
        // Not under the lock: a thread that waits in a rayon pool may take up another query.
        let built = Arc::new(build());
        let mut kept = self.lock();
        promote(&mut kept, key).unwrap_or_else(|| {
            if kept.len() == KEPT {
                kept.remove(0);
            }
            kept.push(built.clone());
            built
        })
    }

    pub(crate) fn all(&self) -> Vec<Arc<BallSet<P>>> {
        self.lock().clone()
    }

    fn lock(&self) -> MutexGuard<'_, Vec<Arc<BallSet<P>>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<P> Clone for BallCache<P> {
    fn clone(&self) -> Self {
        Self(Mutex::new(self.all()))
    }
}

fn promote<P>(kept: &mut [Arc<BallSet<P>>], key: BallSetKey) -> Option<Arc<BallSet<P>>> {
    let place = kept.iter().position(|balls| balls.key == key)?;
    kept[place..].rotate_left(1);
    kept.last().cloned()
}
