//! The temporary files of this process, listed so that an interrupt can remove them.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::{Builder, TempPath};

static LISTED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn listed() -> MutexGuard<'static, Vec<PathBuf>> {
    LISTED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes the listed files, and holds the lock on the list until `end` returns.
pub(super) fn abandon_outputs(end: impl FnOnce()) {
    let listed = listed();
    for path in listed.iter() {
        let _ = fs::remove_file(path);
    }
    end();
}

/// A temporary file, which is removed when this is dropped.
#[derive(Debug)]
pub(super) struct PendingFile {
    temporary: TempPath,
    place: PathBuf,
}

impl PendingFile {
    /// Creates the file in the folder of the `place` it will take, so that renaming is atomic.
    pub(super) fn create(place: PathBuf) -> io::Result<(File, Self)> {
        let mut listed = listed();
        // Opened as any new file is, so that it has the usual permissions and not a secret's.
        let create = |path: &Path| File::create_new(path);
        let (file, temporary) = Builder::new()
            .prefix(".partial-")
            .make_in(place.parent().unwrap_or(&place), create)?
            .into_parts();
        listed.push(temporary.to_path_buf());
        Ok((file, Self { temporary, place }))
    }

    pub(super) fn put_in_place(mut self) -> io::Result<()> {
        let listed = listed();
        let renamed = fs::rename(&self.temporary, &self.place);
        drop(listed);
        self.temporary.disable_cleanup(renamed.is_ok());
        renamed
    }
}

impl Drop for PendingFile {
    fn drop(&mut self) {
        listed().retain(|path| *path != *self.temporary);
    }
}
