//! The pages of one column in one row group, with the sizes that they claim checked first.
//!
//! The `parquet` crate allocates whatever a page's header asks. So the header is looked at as
//! the crate fetches it, and the counts in a page before the crate decodes it.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use bytes::Bytes;
use parquet::basic::Compression;
use parquet::column::page::{Page, PageMetadata, PageReader};
use parquet::errors::{ParquetError, Result};
use parquet::file::metadata::ColumnChunkMetaData;
use parquet::file::reader::{ChunkReader, Length};
use parquet::file::serialized_reader::SerializedPageReader;

use super::error::damaged;
use super::scanner::ByteScanner;
use super::{counts, gzip};
use crate::diagnostic::{ErrorCause, cause};

/// The largest page, unpacked, in MiB. Most writers aim at 1.
const LARGEST_PAGE: u64 = 512;

pub(super) struct CheckedPages {
    reader: SerializedPageReader<CheckedChunk>,
    /// The definition level of a value that is not null.
    present: i16,
    /// The source of the pages, if they are still in gzip when the crate gives them out.
    gzipped: Option<Arc<CheckedChunk>>,
}

impl CheckedPages {
    pub(super) fn open(
        (file, size): (&Arc<File>, u64),
        metadata: &ColumnChunkMetaData,
        rows: usize,
    ) -> Result<Self, ErrorCause> {
        let start = (metadata.dictionary_page_offset()).unwrap_or(metadata.data_page_offset());
        let [start, length] = [start, metadata.compressed_size()].map(|at| u64::try_from(at).ok());
        let end = start.zip(length).map(|(start, length)| start + length);
        let compression = metadata.compression();
        if metadata.file_path().is_some() || end.is_none_or(|end| end > size) {
            return Err(damaged("a column lies outside the file"));
        } else if matches!(compression, Compression::BROTLI(_) | Compression::LZO) {
            let fix = "write the file with Snappy, Zstandard, gzip or LZ4";
            return Err(ErrorCause::unsupported("Brotli or LZO compression", fix));
        } else if i64::from(metadata.column_descr().type_length()) > (LARGEST_PAGE << 20) as i64 {
            return Err(large_page());
        }
        let chunk = Arc::new(CheckedChunk {
            file: Arc::clone(file),
            size,
            claimed: AtomicU64::new(0),
        });
        let is_gzip = matches!(compression, Compression::GZIP(_));
        let mut shown = metadata.clone().into_builder();
        if is_gzip {
            shown = shown.set_compression(Compression::UNCOMPRESSED);
        }
        Ok(Self {
            gzipped: is_gzip.then(|| Arc::clone(&chunk)),
            reader: SerializedPageReader::new(chunk, &shown.build()?, rows, None)?,
            present: metadata.column_descr().max_def_level(),
        })
    }
}

impl PageReader for CheckedPages {
    fn get_next_page(&mut self) -> Result<Option<Page>> {
        let mut page = self.reader.get_next_page()?;
        if let Some(page) = &mut page {
            if let Some(chunk) = &self.gzipped {
                gzip::unpack(page, chunk.claimed.load(Relaxed)).map_err(refusal)?;
            }
            counts::check(page, self.present).map_err(refusal)?;
        }
        Ok(page)
    }

    fn peek_next_page(&mut self) -> Result<Option<PageMetadata>> {
        self.reader.peek_next_page()
    }

    fn skip_next_page(&mut self) -> Result<()> {
        self.reader.skip_next_page()
    }
}

impl Iterator for CheckedPages {
    type Item = Result<Page>;

    fn next(&mut self) -> Option<Self::Item> {
        self.get_next_page().transpose()
    }
}

struct CheckedChunk {
    file: Arc<File>,
    size: u64,
    /// The unpacked size in the header that was fetched last.
    claimed: AtomicU64,
}

impl Length for CheckedChunk {
    fn len(&self) -> u64 {
        self.size
    }
}

impl ChunkReader for CheckedChunk {
    type T = BufReader<File>;

    /// Only pages' headers are fetched so.
    fn get_read(&self, start: u64) -> Result<Self::T> {
        let mut reader = self.file.get_read(start)?;
        match unpacked_size(reader.fill_buf()?) {
            Some(size) if size <= LARGEST_PAGE << 20 => {
                self.claimed.store(size, Relaxed);
                Ok(reader)
            }
            Some(_) => Err(refusal(large_page())),
            None => Err(refusal(damaged("a page has no header"))),
        }
    }

    fn get_bytes(&self, start: u64, length: usize) -> Result<Bytes> {
        self.file.get_bytes(start, length)
    }
}

/// A header starts with the page's type and its unpacked size. In Thrift's compact form each is the
/// byte 0x15 and then twice the number, seven bits to a byte.
fn unpacked_size(header: &[u8]) -> Option<u64> {
    let [0x15, _, 0x15, digits @ ..] = header else {
        return None;
    };
    Some(ByteScanner(digits).unsigned().ok()? / 2)
}

fn refusal(cause: ErrorCause) -> ParquetError {
    ParquetError::External(Box::new(cause))
}

fn large_page() -> ErrorCause {
    cause!(
        TooLarge,
        "a page of the file unpacks to more than {LARGEST_PAGE} MiB; write it with smaller pages"
    )
}
