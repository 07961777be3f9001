//! Tells a table's format from its first bytes.

use std::io::Read;

use super::json;
use super::source::OpenedSource;
use crate::diagnostic::CauseResult;
use crate::input::{BYTE_ORDER_MARK, ByteStream, InMemory};
use crate::{InputFile, Result};

pub(super) enum DetectedFormat {
    Text(ByteStream),
    Other(OpenedSource),
}

pub(super) fn find_format(file: InputFile) -> Result<DetectedFormat> {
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
        return Err(crate::diagnostic::cause!(
            Unsupported,
            "Parquet cannot be read by this build; build it with the feature `parquet`"
        )
        .into());
    }
    let mark = usize::from(head.starts_with(BYTE_ORDER_MARK)) * BYTE_ORDER_MARK.len();
    if !json::is_json(&head[mark..]) {
        return Ok(DetectedFormat::Text(input));
    }
    let again = path.map(InputFile::open).transpose()?;
    let again = again.map(|file| skip(file.input, mark)).transpose()?;
    json::open(skip(input, mark)?, again).map(DetectedFormat::Other)
}

fn skip(mut input: ByteStream, bytes: usize) -> CauseResult<ByteStream> {
    input.read_exact(&mut vec![0; bytes])?;
    Ok(input)
}
