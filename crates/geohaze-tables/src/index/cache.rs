//! The indexes that have been built for one set of objects.

use std::mem::discriminant;
use std::sync::{Arc, Mutex, PoisonError};

use crate::engine::Engine;
use crate::engine::choice::IndexKind;
use crate::error::JoinError;

type Entries<P> = Vec<(IndexKind, Arc<dyn Engine<P>>)>;

/// The most indexes of one type that are kept, where their options differ, as two seeds do.
const MOST_OF_A_TYPE: usize = 2;

/// The indexes, oldest first.
pub(super) struct IndexCache<P>(Mutex<Entries<P>>);

impl<P> IndexCache<P> {
    pub(super) fn new() -> Self {
        Self(Mutex::default())
    }

    /// The lock is not held during the build. That runs on rayon, which could give the waiting thread
    /// another job that asks for the same index. So threads that ask at once may each build it, and the
    /// first to finish is kept.
    pub(super) fn get_or_build(
        &self,
        kind: IndexKind,
        build: impl FnOnce(&IndexKind) -> Result<Box<dyn Engine<P>>, JoinError>,
    ) -> Result<Arc<dyn Engine<P>>, JoinError> {
        let lock = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let find = |entries: &Entries<P>| Some(entries.iter().find(|own| own.0 == kind)?.1.clone());
        if let Some(engine) = find(&lock()) {
            return Ok(engine);
        }
        let (engine, mut entries) = (Arc::<dyn Engine<P>>::from(build(&kind)?), lock());
        if let Some(earlier) = find(&entries) {
            return Ok(earlier);
        }
        let is_alike = |place: &usize| discriminant(&entries[*place].0) == discriminant(&kind);
        if let Some(oldest) = (0..entries.len())
            .filter(is_alike)
            .nth_back(MOST_OF_A_TYPE - 1)
        {
            entries.remove(oldest);
        }
        entries.push((kind, engine.clone()));
        Ok(engine)
    }
}
