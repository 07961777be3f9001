//! Tells a table's format from its first bytes.

use std::io::Read;

use super::system::GeometryColumn;
use super::{Source, json};
use crate::InputFile;
use crate::error::{Fault, ReadError};
use crate::input::Held;
use crate::text::{BYTE_ORDER_MARK, Input};

/// A source, and what it has in place of a header.
pub(super) struct Opened {
    pub(super) source: Box<dyn Source>,
    pub(super) names: Vec<String>,
    /// The primary one is first.
    pub(super) geometries: Vec<GeometryColumn>,
}

pub(super) enum Found {
    Text(Input),
    Other(Opened),
}

pub(super) fn find_format(file: InputFile) -> Result<Found, ReadError> {
    if let Some(Held::MemoryTable(frame)) = file.held {
        return Ok(Found::Other(super::frame::open(frame)));
    }
    // Only a regular file has a size, and can be opened again.
    let path = file.path.filter(|_| file.size.is_some());
    let (head, input) = (file.head, file.input);
    // A header may start with these letters, but Parquet goes on in binary.
    if matches!(head[..], [b'P', b'A', b'R', b'1', ..0x20, ..]) && !head[4].is_ascii_whitespace() {
        #[cfg(feature = "parquet")]
        return super::parquet::open(input, path.as_deref()).map(Found::Other);
        #[cfg(not(feature = "parquet"))]
        return Err(super::FormatFault::NoParquet.into());
    }
    let mark = if head.starts_with(BYTE_ORDER_MARK) {
        BYTE_ORDER_MARK.len()
    } else {
        0
    };
    if !json::is_json(&head[mark..]) {
        return Ok(Found::Text(input));
    }
    let again = path.map(InputFile::open).transpose()?;
    let again = again.map(|file| skip(file.input, mark)).transpose()?;
    json::open(skip(input, mark)?, again).map(Found::Other)
}

fn skip(mut input: Input, bytes: usize) -> Result<Input, Fault> {
    input.read_exact(&mut vec![0; bytes])?;
    Ok(input)
}
