//! The indexes that have been built for one set of objects.

use std::mem::discriminant;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::engine::Engine;
use crate::engine::choice::IndexKind;
use crate::error::JoinError;

type Entries<P> = Vec<(IndexKind, Arc<dyn Engine<P>>)>;

/// The latest index of each type.
pub(super) struct IndexCache<P>(Mutex<Entries<P>>);

impl<P> IndexCache<P> {
    pub(super) fn new() -> Self {
        Self(Mutex::default())
    }

    /// The lock is not held during the build. That runs on rayon, which could give the waiting thread
    /// another job that asks for the same index. So threads that ask at once may each build it.
    pub(super) fn get_or_build(
        &self,
        kind: IndexKind,
        build: impl FnOnce(&IndexKind) -> Result<Box<dyn Engine<P>>, JoinError>,
    ) -> Result<Arc<dyn Engine<P>>, JoinError> {
        if let Some((_, engine)) = self.entries().iter().find(|entry| entry.0 == kind) {
            return Ok(engine.clone());
        }
        let engine: Arc<dyn Engine<P>> = build(&kind)?.into();
        let mut entries = self.entries();
        entries.retain(|entry| discriminant(&entry.0) != discriminant(&kind));
        entries.push((kind, engine.clone()));
        Ok(engine)
    }

    fn entries(&self) -> MutexGuard<'_, Entries<P>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
