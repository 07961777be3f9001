//! Unpacks gzip and decodes UTF-16, so that its format can be told from its first bytes.

use std::io::{self, Cursor, Read};

use super::ByteStream;
use super::encoding::{Encoding, Utf16};
use super::gzip::{self, LimitedGzip};
use super::options::FileOptions;

/// Enough for every signature, and for the first line of any raster's header.
pub(crate) const HEAD_BYTES: usize = 256;

pub(crate) struct DecodedStream {
    /// All the bytes, from the first.
    pub(crate) input: ByteStream,
    /// A copy of the first few.
    pub(crate) head: Vec<u8>,
    /// Whether they differ from the bytes that are stored.
    pub(crate) is_changed: bool,
    /// The options that are still to be applied.
    pub(crate) options: FileOptions,
}

impl DecodedStream {
    pub(crate) fn new(input: ByteStream, options: &FileOptions) -> io::Result<Self> {
        let (mut head, mut input) = peek_head(input)?;
        let is_packed = head.starts_with(gzip::MAGIC);
        if is_packed {
            (head, input) = peek_head(Box::new(LimitedGzip::new(input, options)))?;
        }
        let mut options = options.clone();
        let found = Encoding::marked(&head).or(options.encoding);
        let wide = found.or_else(|| Encoding::unmarked_utf16(&head));
        // The mark of UTF-32 starts with that of UTF-16.
        let wide = wide.filter(|wide| wide.is_utf16() && !head.starts_with(b"\xff\xfe\0\0"));
        if let Some(encoding) = wide {
            (head, input) = peek_head(Box::new(Utf16::new(input, encoding)))?;
        }
        if wide.is_some() || Encoding::marked(&head).is_some() {
            options.encoding = options.encoding.and(Some(Encoding::UTF_8));
        }
        Ok(Self {
            input,
            head,
            is_changed: is_packed || wide.is_some(),
            options,
        })
    }
}

fn peek_head(mut input: ByteStream) -> io::Result<(Vec<u8>, ByteStream)> {
    let mut head = Vec::new();
    let ended = (&mut input)
        .take(HEAD_BYTES as u64)
        .read_to_end(&mut head)?
        < HEAD_BYTES;
    // A terminal that has said it is at its end would wait for more if it were asked again.
    let rest = input.take(if ended { 0 } else { u64::MAX });
    Ok((head.clone(), Box::new(Cursor::new(head).chain(rest))))
}
