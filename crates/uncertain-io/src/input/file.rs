//! A file or a stream that is open, and whose first bytes have been inspected without being consumed.

use std::fmt;
use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};

use super::ByteStream;
use super::encoding::Utf16;
use super::gzip::{self, LimitedGzip};
use super::memory::MemoryTable;
use crate::diagnostic::{ErrorCause, printable};
use crate::raster::format::RasterFormat;
use crate::{Encoding, FileOptions, Raster, ReadError};

/// Enough for every signature, and for the first line of any raster's header.
pub(crate) const HEAD_BYTES: usize = 256;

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
        let mut file = Self::from_reader_with(&name, file, options)?;
        let extension = path.extension().unwrap_or_default();
        let is_gz = !file.is_plain && extension.eq_ignore_ascii_case("gz");
        file.path = Some(match is_gz {
            true => path.with_extension(""),
            false => path.to_owned(),
        });
        file.size = metadata.filter(|_| file.is_plain).map(|own| own.len());
        Ok(file)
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
        let mut file = Self::new(name, Box::new(reader), options.clone());
        file.decode().map_err(|error| unreadable(name, error))?;
        file.raster = RasterFormat::of(&file.head);
        file.is_haze = crate::haze::is_haze(&file.head);
        Ok(file)
    }

    fn from_memory(name: &str, in_memory: InMemory) -> Self {
        let mut file = Self::new(name, Box::new(io::empty()), FileOptions::new());
        file.in_memory = Some(in_memory);
        file
    }

    fn new(name: &str, input: ByteStream, options: FileOptions) -> Self {
        Self {
            name: printable(name).into_owned(),
            path: None,
            size: None,
            raster: None,
            is_haze: false,
            input,
            head: Vec::new(),
            options,
            is_plain: true,
            in_memory: None,
        }
    }

    /// Unpacks gzip and decodes UTF-16, so that the format can be told from the first bytes.
    fn decode(&mut self) -> io::Result<()> {
        self.peek_through(|input, _| input)?;
        let is_packed = self.head.starts_with(gzip::MAGIC);
        if is_packed {
            self.peek_through(|input, options| Box::new(LimitedGzip::new(input, options)))?;
        }
        let found = Encoding::marked(&self.head).or(self.options.encoding);
        let wide = found.or_else(|| Encoding::unmarked_utf16(&self.head));
        // The mark of UTF-32 starts with that of UTF-16.
        let wide = wide.filter(|wide| wide.is_utf16() && !self.head.starts_with(b"\xff\xfe\0\0"));
        if let Some(encoding) = wide {
            self.peek_through(|input, _| Box::new(Utf16::new(input, encoding)))?;
        }
        if wide.is_some() || Encoding::marked(&self.head).is_some() {
            self.options.encoding = self.options.encoding.and(Some(Encoding::UTF_8));
        }
        self.is_plain = !is_packed && wide.is_none();
        Ok(())
    }

    /// Passes the input through a `decoder`, and copies the first bytes that come out.
    fn peek_through(
        &mut self,
        decoder: impl FnOnce(ByteStream, &FileOptions) -> ByteStream,
    ) -> io::Result<()> {
        let input = std::mem::replace(&mut self.input, Box::new(io::empty()));
        let mut input = decoder(input, &self.options).take(HEAD_BYTES as u64);
        self.head.clear();
        let ended = input.read_to_end(&mut self.head)? < HEAD_BYTES;
        // A terminal that has said it is at its end would wait for more if it were asked again.
        input.set_limit(if ended { 0 } else { u64::MAX });
        self.input = Box::new(Cursor::new(self.head.clone()).chain(input));
        Ok(())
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
    ErrorCause::Io(error).in_file(&printable(name))
}

impl fmt::Debug for InputFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("InputFile")
            .field("name", &self.name)
            .field("is_raster", &self.is_raster())
            .finish_non_exhaustive()
    }
}
