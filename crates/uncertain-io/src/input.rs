//! A file or a stream that has been opened and glanced at, with none of its bytes lost.

use std::fmt;
use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};

use crate::error::{Fault, ReadError};
use crate::printable::printable;
use crate::raster::RasterFormat;
use crate::text::Input;

/// Enough for the first line of any raster's header.
const HEAD_BYTES: u64 = 256;

/// An open file that may hold a raster or a table. Its content tells which, and never its name.
///
/// ```
/// use uncertain_io::InputFile;
///
/// assert!(InputFile::from_reader("dem", &b"ncols 2\nnrows 1\n"[..])?.is_raster());
/// assert!(!InputFile::from_reader("survey", &b"id,x,y,z\n"[..])?.is_raster());
/// # Ok::<(), uncertain_io::ReadError>(())
/// ```
pub struct InputFile {
    pub(crate) name: String,
    /// Where files that belong with this one are looked for.
    pub(crate) path: Option<PathBuf>,
    /// The size in bytes, if it is known.
    pub(crate) size: Option<u64>,
    pub(crate) raster: Option<RasterFormat>,
    pub(crate) is_haze: bool,
    pub(crate) input: Input,
}

impl InputFile {
    /// Opens the file at `path`, or standard input if that is `-`.
    ///
    /// # Errors
    /// If it cannot be read.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        let path = path.as_ref();
        if path == Path::new("-") {
            return Self::from_reader("standard input", io::stdin());
        }
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| unreadable(&name, error))?;
        let about = file.metadata().ok().filter(|about| about.is_file());
        Ok(Self {
            path: Some(path.to_owned()),
            size: about.map(|about| about.len()),
            ..Self::from_reader(&name, file)?
        })
    }

    /// Opens `reader`, which messages will call `name`. It needs no buffering.
    ///
    /// # Errors
    /// If it cannot be read.
    pub fn from_reader(
        name: &str,
        mut reader: impl Read + Send + 'static,
    ) -> Result<Self, ReadError> {
        let mut head = Vec::new();
        let glance = reader.by_ref().take(HEAD_BYTES).read_to_end(&mut head);
        let ended = (glance.map_err(|error| unreadable(name, error))? as u64) < HEAD_BYTES;
        // A terminal that has said it is at its end would wait for more if it were asked again.
        let rest = reader.take(if ended { 0 } else { u64::MAX });
        Ok(Self {
            name: printable(name).into_owned(),
            path: None,
            size: None,
            raster: RasterFormat::of(&head),
            is_haze: crate::haze::is_haze(&head),
            input: Box::new(Cursor::new(head).chain(rest)),
        })
    }

    /// The name by which messages refer to the file.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether it starts as an ESRI ASCII grid or a TIFF does.
    pub fn is_raster(&self) -> bool {
        self.raster.is_some()
    }
}

fn unreadable(name: &str, error: io::Error) -> ReadError {
    ReadError::from(Fault::Io(error)).in_file(&printable(name))
}

impl fmt::Debug for InputFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("InputFile")
            .field("name", &self.name)
            .field("is_raster", &self.is_raster())
            .finish_non_exhaustive()
    }
}
