//! Tells a table's format from its first bytes.

use std::io::Read;

use super::json;
use super::source::OpenedSource;
use crate::diagnostic::error::ErrorCause;
use crate::input::ByteStream;
use crate::input::encoding::BYTE_ORDER_MARK;
use crate::input::file::InMemory;
use crate::{InputFile, ReadError};

pub(super) enum DetectedFormat {
    Text(ByteStream),
    Other(OpenedSource),
}

pub(super) fn find_format(file: InputFile) -> Result<DetectedFormat, ReadError> {
    if let Some(InMemory::MemoryTable(table)) = file.in_memory {
        return Ok(DetectedFormat::Other(super::memory::open(table)));
    }
    // Only a regular file has a size, and can be opened again.
    let path = file.path.filter(|_| file.size.is_some());
    let (head, input) = (file.head, file.input);
    // A header may start with these letters, but Parquet goes on in binary.
    if matches!(head[..], [b'P', b'A', b'R', b'1', ..0x20, ..]) && !head[4].is_ascii_whitespace() {
        #[cfg(feature = "parquet")]
        return super::parquet::open(input, path.as_deref()).map(DetectedFormat::Other);
        #[cfg(not(feature = "parquet"))]
        return Err(crate::diagnostic::format::FormatCause::NoParquet.into());
    }
    let mark = if head.starts_with(BYTE_ORDER_MARK) {
        BYTE_ORDER_MARK.len()
    } else {
        0
    };
    if !json::is_json(&head[mark..]) {
        return Ok(DetectedFormat::Text(input));
    }
    let again = path.map(InputFile::open).transpose()?;
    let again = again.map(|file| skip(file.input, mark)).transpose()?;
    json::open(skip(input, mark)?, again).map(DetectedFormat::Other)
}

fn skip(mut input: ByteStream, bytes: usize) -> Result<ByteStream, ErrorCause> {
    input.read_exact(&mut vec![0; bytes])?;
    Ok(input)
}
