//! The lines of a file, numbered as an editor numbers them, whichever of LF, CRLF and CR ends them.

use std::io::{BufRead, BufReader, ErrorKind};

use super::Input;
use crate::error::Fault;

/// The longest row in MiB, which bounds the memory that an unclosed quote can take.
const LONGEST_ROW: usize = 64;

const BUFFER_BYTES: usize = 1 << 16;

pub(crate) struct Lines {
    input: BufReader<Input>,
    /// The number of the line read last.
    pub(crate) number: u64,
    pub(crate) bytes_read: u64,
    /// The last line ended in CR, so an LF that follows belongs to it.
    after_return: bool,
}

impl Lines {
    pub(crate) fn new(input: Input) -> Self {
        Self {
            input: BufReader::with_capacity(BUFFER_BYTES, input),
            number: 0,
            bytes_read: 0,
            after_return: false,
        }
    }

    /// Appends the next line to `row`, without its ending. Returns false at the end of the input.
    pub(crate) fn append_to(&mut self, row: &mut Vec<u8>) -> Result<bool, Fault> {
        let start = row.len();
        loop {
            let buffer = match self.input.fill_buf() {
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                result => result?,
            };
            if buffer.is_empty() {
                self.number += u64::from(row.len() > start);
                return Ok(row.len() > start);
            }
            if std::mem::take(&mut self.after_return) && buffer[0] == b'\n' {
                self.consume(1);
                continue;
            }
            let end = memchr::memchr2(b'\n', b'\r', buffer);
            let taken = end.unwrap_or(buffer.len());
            row.extend_from_slice(&buffer[..taken]);
            self.after_return = buffer.get(taken) == Some(&b'\r');
            self.consume(taken + usize::from(end.is_some()));
            if row.len() > LONGEST_ROW << 20 {
                return Err(Fault::LongRow(LONGEST_ROW));
            }
            if end.is_some() {
                self.number += 1;
                return Ok(true);
            }
        }
    }

    fn consume(&mut self, bytes: usize) {
        self.input.consume(bytes);
        self.bytes_read += bytes as u64;
    }
}
