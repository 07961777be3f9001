//! A file or a stream that is open, and whose first bytes have been inspected without being consumed.

use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::ByteStream;
use super::decode::DecodedStream;
use super::memory::MemoryTable;
use super::options::FileOptions;
use crate::diagnostic::error::ErrorCause;
use crate::diagnostic::printable::printable;
use crate::raster::format::RasterFormat;
use crate::{Raster, ReadError};

/// An open file that may hold a raster or a table. Its content tells which, and never its name.
/// Whatever it holds may be packed with gzip.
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
    pub(crate) input: ByteStream,
    /// A copy of the first bytes of `input`.
    pub(crate) head: Vec<u8>,
    pub(crate) options: FileOptions,
    /// Whether `input` is the bytes as they are stored.
    is_plain: bool,
    /// The table or raster, if it is in memory and there are no bytes.
    pub(crate) in_memory: Option<InMemory>,
}

pub(crate) enum InMemory {
    MemoryTable(MemoryTable),
    Raster(Box<Raster>),
}

/// A table that is in memory, as a file which messages call `name`.
pub fn table_as_file(name: &str, table: MemoryTable) -> InputFile {
    InputFile::from_memory(name, InMemory::MemoryTable(table))
}

/// A raster that is in memory, as a file.
pub fn raster_as_file(raster: Raster) -> InputFile {
    let name = raster.grid().name().to_owned();
    InputFile::from_memory(&name, InMemory::Raster(Box::new(raster)))
}

impl InputFile {
    /// Opens the file at `path`, or standard input if that is `-`.
    ///
    /// # Errors
    /// If it cannot be read.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        Self::open_with(path, &FileOptions::new())
    }

    /// Opens a file that was saved as `options` say.
    ///
    /// # Errors
    /// If it cannot be read.
    pub fn open_with(path: impl AsRef<Path>, options: &FileOptions) -> Result<Self, ReadError> {
        let path = path.as_ref();
        if path == Path::new("-") {
            return Self::from_reader_with("standard input", io::stdin(), options);
        }
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| unreadable(&name, error))?;
        let metadata = file.metadata().ok().filter(|metadata| metadata.is_file());
        let file = Self::from_reader_with(&name, file, options)?;
        let is_gz = !file.is_plain
            && path
                .extension()
                .is_some_and(|end| end.eq_ignore_ascii_case("gz"));
        Ok(Self {
            path: Some(if is_gz {
                path.with_extension("")
            } else {
                path.to_owned()
            }),
            size: metadata
                .map(|metadata| metadata.len())
                .filter(|_| file.is_plain),
            ..file
        })
    }

    /// Opens `reader`, which messages will call `name`. It needs no buffering.
    ///
    /// # Errors
    /// If it cannot be read.
    pub fn from_reader(name: &str, reader: impl Read + Send + 'static) -> Result<Self, ReadError> {
        Self::from_reader_with(name, reader, &FileOptions::new())
    }

    /// Opens a stream that was saved as `options` say.
    ///
    /// # Errors
    /// If it cannot be read.
    pub fn from_reader_with(
        name: &str,
        reader: impl Read + Send + 'static,
        options: &FileOptions,
    ) -> Result<Self, ReadError> {
        let DecodedStream {
            input,
            head,
            is_changed,
            options,
        } = DecodedStream::new(Box::new(reader), options)
            .map_err(|error| unreadable(name, error))?;
        Ok(Self {
            name: printable(name).into_owned(),
            path: None,
            size: None,
            raster: RasterFormat::of(&head),
            is_haze: crate::haze::is_haze(&head),
            input,
            head,
            options,
            is_plain: !is_changed,
            in_memory: None,
        })
    }

    fn from_memory(name: &str, in_memory: InMemory) -> Self {
        Self {
            name: printable(name).into_owned(),
            path: None,
            size: None,
            raster: None,
            is_haze: false,
            input: Box::new(io::empty()),
            head: Vec::new(),
            options: FileOptions::new(),
            is_plain: false,
            in_memory: Some(in_memory),
        }
    }

    /// The name by which messages refer to the file.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether it starts as an ESRI ASCII grid or a TIFF does.
    pub fn is_raster(&self) -> bool {
        self.raster.is_some() || matches!(self.in_memory, Some(InMemory::Raster(_)))
    }
}

fn unreadable(name: &str, error: io::Error) -> ReadError {
    ReadError::from(ErrorCause::Io(error)).in_file(&printable(name))
}

impl fmt::Debug for InputFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("InputFile")
            .field("name", &self.name)
            .field("is_raster", &self.is_raster())
            .finish_non_exhaustive()
    }
}
