//! The lines of a file in UTF-8, numbered as an editor numbers them, whichever of LF, CRLF and CR
//! ends them.

use std::io;
use std::ops::Range;

use super::encoding::{self, BYTE_ORDER_MARK};
use super::{ByteStream, read_some};
use crate::diagnostic::{CauseResult, ErrorCause, cause, quote};
use crate::option::OptionName;
use crate::{Encoding, FileOptions, Notice, message};

/// The longest row in MiB, which bounds the memory that an unclosed quote can take.
const LONGEST_ROW: usize = 64;

/// The farthest that one can look ahead.
pub(crate) const BUFFER_BYTES: usize = 1 << 18;

/// Ctrl-Z, with which DOS ends a file.
const END_OF_FILE: u8 = 0x1a;

pub(crate) struct LineReader {
    input: ByteStream,
    buffer: Vec<u8>,
    unread: Range<usize>,
    has_ended: bool,
    /// The number of the line read last.
    pub(crate) number: u64,
    pub(crate) bytes_read: u64,
    /// The last line ended in CR, so an LF that follows belongs to it.
    after_return: bool,
    encoding: Option<Encoding>,
    option: OptionName,
    /// A note of the first line whose encoding was assumed.
    pub(crate) assumption: Option<Notice>,
}

impl LineReader {
    pub(crate) fn new(input: ByteStream, options: &FileOptions) -> Self {
        Self {
            input,
            buffer: vec![0; BUFFER_BYTES],
            unread: 0..0,
            has_ended: false,
            number: 0,
            bytes_read: 0,
            after_return: false,
            encoding: options.encoding,
            option: options.option("encoding"),
            assumption: None,
        }
    }

    /// Appends the next line to `row`, without its ending. Returns false at the end of the input.
    #[inline]
    pub(crate) fn append_to(&mut self, row: &mut Vec<u8>) -> CauseResult<bool> {
        let start = row.len();
        if !self.append_bytes(row)? {
            return Ok(false);
        }
        self.number += 1;
        let line = &row[start..];
        if !line.is_ascii() || [line.first(), line.last()].contains(&Some(&END_OF_FILE)) {
            self.decode(row, start)?;
        }
        Ok(true)
    }

    /// The buffered bytes, from the start of the next line.
    #[inline]
    pub(crate) fn buffered(&mut self) -> &[u8] {
        if self.after_return && self.buffer[self.unread.clone()].starts_with(b"\n") {
            self.after_return = false;
            self.consume(1);
        }
        &self.buffer[self.unread.clone()]
    }

    /// Moves past a line of this `length` and its ending, both of which are in the buffer.
    #[inline]
    pub(crate) fn pass(&mut self, length: usize) {
        self.after_return = self.buffer[self.unread.start + length] == b'\r';
        self.consume(length + 1);
        self.number += 1;
    }

    #[inline]
    fn consume(&mut self, bytes: usize) {
        self.unread.start += bytes;
        self.bytes_read += bytes as u64;
    }

    /// At least so many of the bytes to come, if there are so many, and whether they are the last.
    pub(crate) fn peek(&mut self, bytes: usize) -> io::Result<(&[u8], bool)> {
        if self.unread.len() < bytes && !self.has_ended {
            self.refill(bytes)?;
        }
        Ok((&self.buffer[self.unread.clone()], self.has_ended))
    }

    /// The whole lines among the bytes that [`peek`](Self::peek) gives.
    pub(crate) fn peek_lines(&mut self, bytes: usize) -> io::Result<(Vec<String>, bool)> {
        let after_return = self.after_return;
        let (bytes, has_ended) = self.peek(bytes)?;
        let mut ahead = Self::new(
            Box::new(io::Cursor::new(bytes.to_vec())),
            &FileOptions::new(),
        );
        (ahead.encoding, ahead.after_return) = (self.encoding, after_return);
        let (mut lines, mut line) = (Vec::new(), Vec::new());
        // A line that cannot be decoded is refused when its turn comes.
        while ahead.append_to(&mut line).unwrap_or(true) {
            lines.push(String::from_utf8_lossy(&line).into_owned());
            line.clear();
        }
        if !has_ended && lines.len() > 1 {
            lines.pop();
        }
        Ok((lines, has_ended))
    }

    #[cold]
    fn refill(&mut self, bytes: usize) -> io::Result<()> {
        self.buffer.copy_within(self.unread.clone(), 0);
        self.unread = 0..self.unread.len();
        while self.unread.end < bytes && !self.has_ended {
            let count = read_some(&mut self.input, &mut self.buffer[self.unread.end..])?;
            self.unread.end += count;
            self.has_ended = count == 0;
        }
        Ok(())
    }

    #[inline]
    fn append_bytes(&mut self, row: &mut Vec<u8>) -> CauseResult<bool> {
        let start = row.len();
        loop {
            let after_return = std::mem::take(&mut self.after_return);
            let (buffer, _) = self.peek(1)?;
            if buffer.is_empty() {
                return Ok(row.len() > start);
            }
            let skipped = usize::from(after_return && buffer[0] == b'\n');
            let buffer = &buffer[skipped..];
            let end = memchr::memchr2(b'\n', b'\r', buffer);
            let taken = end.unwrap_or(buffer.len());
            row.extend_from_slice(&buffer[..taken]);
            self.after_return = buffer.get(taken) == Some(&b'\r');
            self.consume(skipped + taken + usize::from(end.is_some()));
            if row.len() > LONGEST_ROW << 20 {
                return Err(ErrorCause::LongRow(LONGEST_ROW));
            }
            if end.is_some() {
                return Ok(true);
            }
        }
    }

    /// Puts the line at `start` in UTF-8. One in an unknown script stays as it is, which is an error
    /// only in a cell that is used.
    fn decode(&mut self, row: &mut Vec<u8>, start: usize) -> CauseResult<()> {
        while row.len() > start && row.pop_if(|byte| *byte == END_OF_FILE).is_some() {}
        // Files that were joined have these marks in the middle.
        for mark in [&[END_OF_FILE], BYTE_ORDER_MARK] {
            if row[start..].starts_with(mark) {
                row.drain(start..start + mark.len());
            }
        }
        let (line, option) = (&row[start..], self.option);
        let wrong = |stated: Encoding| {
            cause!(
                Unsupported,
                "the text is not {stated}; name its encoding with {}",
                option
            )
        };
        let text = match self.encoding {
            Some(stated) => Some(stated.decode(line).ok_or_else(|| wrong(stated))?),
            None if str::from_utf8(line).is_ok() => None,
            None => encoding::as_western(line).inspect(|text| self.assume(text)),
        };
        if let Some(text) = text {
            row.splice(start.., text.into_bytes());
        }
        Ok(())
    }

    fn assume(&mut self, line: &str) {
        self.assumption.get_or_insert_with(|| {
            let mut words = line.split([',', ';', '\t', '|']);
            let word = quote(words.find(|word| !word.is_ascii()).unwrap_or(line));
            Notice::note(message!(
                "line {} is not UTF-8, so windows-1252 is assumed, which gives {word}; {} names another encoding",
                self.number.to_string(), self.option
            ))
        });
    }
}
