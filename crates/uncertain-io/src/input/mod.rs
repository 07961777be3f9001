//! From a path or a stream to plain bytes and lines of UTF-8, whatever they then hold.

pub(crate) mod encoding;
pub(crate) mod file;
pub(crate) mod gzip;
pub(crate) mod lines;
pub(crate) mod memory;
pub(crate) mod options;

use std::io::{self, Read};

pub(crate) use encoding::BYTE_ORDER_MARK;
pub(crate) use file::{HEAD_BYTES, InMemory};
pub(crate) use lines::{BUFFER_BYTES, LineReader};
pub(crate) use memory::{MemoryColumn, MemoryTable};

/// The bytes of a file or a stream.
pub(crate) type ByteStream = Box<dyn Read + Send>;

/// Reads once, and again if that is interrupted.
pub(crate) fn read_some(input: &mut ByteStream, buffer: &mut [u8]) -> io::Result<usize> {
    loop {
        match input.read(buffer) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            outcome => return outcome,
        }
    }
}
