//! An output file that appears whole or not at all: it is written beside its place, then renamed.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;

use super::pending::{PendingFile, abandon_outputs};
use crate::message;
use crate::option::{Message, OptionName};

/// As many links as Linux follows in one path.
const MOST_LINKS: usize = 40;

/// Why results cannot be saved.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum OutputError {
    /// The output would replace a file that is being read.
    #[error("{}: this is also an input, and is never overwritten; choose another name", path.display())]
    #[non_exhaustive]
    IsInput {
        /// The output.
        path: PathBuf,
    },
    /// The extension promises a format that cannot be written.
    #[error("{}", self.message())]
    #[non_exhaustive]
    UnsupportedFormat {
        /// The output.
        path: PathBuf,
    },
    /// The operating system refused.
    #[error("{}: cannot be written: {error}", path.display())]
    #[non_exhaustive]
    Io {
        /// The output.
        path: PathBuf,
        /// The refusal.
        error: io::Error,
    },
}

impl From<OutputError> for io::Error {
    fn from(error: OutputError) -> Self {
        match &error {
            OutputError::Io { error: cause, .. } => Self::new(cause.kind(), error),
            _ => Self::new(io::ErrorKind::InvalidInput, error),
        }
    }
}

impl OutputError {
    /// The text of the error, in which a front end can spell the options in its own way.
    pub fn message(&self) -> Message {
        match self {
            Self::UnsupportedFormat { path } => message!(
                "{}: this format cannot be written; end the name in .csv, .json, .geojson or .parquet, or pass {}",
                path.display().to_string(),
                OptionName::new("format")
            ),
            _ => self.to_string().into(),
        }
    }

    /// The operating system's refusal to write the file at `path`.
    pub fn io(path: &Path, error: io::Error) -> Self {
        let path = path.to_owned();
        Self::Io { path, error }
    }
}

/// A file that replaces the one at its path only when [committed](Self::commit). If it is dropped
/// first, the old file stays as it was.
///
/// A symbolic link is followed, and a file that is replaced keeps its permissions. A device or a pipe
/// cannot be replaced, so it is written directly.
#[derive(Debug)]
pub struct OutputFile {
    path: PathBuf,
    file: File,
    pending: Option<PendingFile>,
}

impl OutputFile {
    /// Starts the file at `path`. Among the `inputs`, `-` is standard input.
    ///
    /// # Errors
    /// If `path` is one of the `inputs`, under any name, or cannot be written.
    pub fn create(path: impl AsRef<Path>, inputs: &[&Path]) -> Result<Self, OutputError> {
        let path = path.as_ref().to_owned();
        if inputs.iter().any(|input| is_same_file(&path, input)) {
            return Err(OutputError::IsInput { path });
        }
        let opened = if is_stream(&path) {
            let file = OpenOptions::new().append(true).open(&path);
            file.map(|file| (file, None))
        } else {
            create_temporary(&path).map(|(file, pending)| (file, Some(pending)))
        };
        match opened {
            Ok((file, pending)) => Ok(Self {
                path,
                file,
                pending,
            }),
            Err(error) => Err(OutputError::Io { path, error }),
        }
    }

    /// Removes every unfinished output file of this process, and calls `end`, which should end the process.
    /// Until it returns, no other thread can start a file or commit one.
    ///
    /// This is for a thread that waits for an interrupt. It takes a lock, so a signal handler must not call it.
    pub fn abandon_all(end: impl FnOnce()) {
        abandon_outputs(end);
    }

    /// Puts the finished file in its place.
    ///
    /// # Errors
    /// If the data cannot be stored or the file cannot be renamed. The old file then stays.
    pub fn commit(self) -> Result<(), OutputError> {
        let Some(pending) = self.pending else {
            return Ok(());
        };
        let stored = self.file.sync_all();
        drop(self.file);
        (stored.and_then(|()| pending.put_in_place()))
            .map_err(|error| OutputError::io(&self.path, error))
    }
}

impl Seek for OutputFile {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.file.seek(to)
    }
}

impl Write for OutputFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

/// Only regular files are opened to compare them, since opening a pipe would wait for its writer.
fn is_same_file(output: &Path, input: &Path) -> bool {
    let handle = |path: &Path| Handle::from_path(Some(path).filter(|own| own.is_file())?).ok();
    let input = match input == Path::new("-") {
        true => Handle::stdin().ok(),
        false => handle(input),
    };
    input.is_some() && input == handle(output)
}

/// Whether `path` is a device, a pipe, or a descriptor that someone else opened and may append to.
fn is_stream(path: &Path) -> bool {
    let descriptors = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"];
    descriptors.iter().any(|name| path.starts_with(name))
        || fs::metadata(path).is_ok_and(|metadata| !metadata.is_file())
}

/// Creates the temporary file, with the permissions of the one that it will replace.
fn create_temporary(path: &Path) -> io::Result<(File, PendingFile)> {
    let place = follow_links(path)?;
    let permissions = fs::metadata(&place).ok().map(|old| old.permissions());
    if permissions.as_ref().is_some_and(|old| old.readonly()) {
        let why = "the file is read-only";
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, why));
    }
    let (file, pending) = PendingFile::create(place)?;
    if let Some(permissions) = permissions {
        file.set_permissions(permissions)?;
    }
    Ok((file, pending))
}

/// Where `path` leads, even if nothing is there yet.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut place = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        let Ok(target) = fs::read_link(&place) else {
            return Ok(place);
        };
        place.pop();
        place.push(target);
    }
    Err(io::Error::other("its symbolic links form a loop"))
}
