//! Numbers and text as bytes, under a running checksum.

use std::fmt;
use std::io::{self, Write};

use crc32fast::Hasher;

use crate::diagnostic::{ErrorCause, cause};
use crate::input::{ByteStream, read_some};
use crate::{ReadError, Result};

/// Small enough to stay in the cache between its checksum and its use.
const BUFFER: usize = 1 << 16;

/// The most items for which memory is reserved in advance, when the size of the file cannot confirm their count.
const UNCONFIRMED_ITEMS: u64 = 1 << 16;

const REMEDY: &str = "copy or save it again";

#[cold]
pub(super) fn corrupt(why: impl fmt::Display) -> ReadError {
    cause!(Malformed, "the .haze file is corrupt, as {why}; {REMEDY}").into()
}

pub(super) struct HazeReader {
    input: ByteStream,
    buffer: Box<[u8]>,
    /// The buffer is in the checksum up to the first of these, read up to the second, and full to the third.
    summed: usize,
    next: usize,
    end: usize,
    checksum: Hasher,
    size: u64,
}

impl HazeReader {
    /// Takes the size of the file, if that is known.
    pub(super) fn new(input: ByteStream, size: Option<u64>) -> Self {
        Self {
            input,
            buffer: vec![0; BUFFER].into(),
            summed: 0,
            next: 0,
            end: 0,
            checksum: Hasher::new(),
            size: size.unwrap_or(0),
        }
    }

    /// How many of a claimed `count` of items to reserve memory for, if each takes `bytes` of the file at least.
    pub(super) fn capacity_for(&self, count: usize, bytes: u64) -> usize {
        (count as u64).min((self.size / bytes).max(UNCONFIRMED_ITEMS)) as usize
    }

    #[inline]
    pub(super) fn array<const N: usize>(&mut self) -> Result<[u8; N]> {
        loop {
            if let Some(bytes) = self.buffer[self.next..self.end].first_chunk() {
                self.next += N;
                return Ok(*bytes);
            }
            self.expect_more()?;
        }
    }

    #[inline]
    pub(super) fn byte(&mut self) -> Result<u8> {
        self.array().map(u8::from_le_bytes)
    }

    #[inline]
    pub(super) fn number(&mut self) -> Result<f64> {
        self.array().map(f64::from_le_bytes)
    }

    /// Seven bits a byte, lowest first. The top bit says that more follow.
    #[inline]
    pub(super) fn count(&mut self) -> Result<usize> {
        let mut count = 0;
        for shift in (0..usize::BITS - 7).step_by(7) {
            let byte = self.byte()?;
            count |= usize::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return Ok(count);
            }
        }
        Err(corrupt("a count is too large"))
    }

    /// A count, and then so many items.
    pub(super) fn list<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        (0..self.count()?).map(|_| item(self)).collect()
    }

    /// A count, and then so many bytes of UTF-8.
    pub(super) fn text(&mut self) -> Result<String> {
        let length = self.count()?;
        let mut text = Vec::with_capacity(self.capacity_for(length, 1));
        while text.len() < length {
            if self.next == self.end {
                self.expect_more()?;
            }
            let taken = (length - text.len()).min(self.end - self.next);
            text.extend_from_slice(&self.buffer[self.next..][..taken]);
            self.next += taken;
        }
        String::from_utf8(text).map_err(|_| corrupt("some text is not UTF-8"))
    }

    /// Reads the checksum of all that came before it.
    pub(super) fn check(&mut self) -> Result<()> {
        self.sum();
        let found = self.checksum.clone().finalize();
        if u32::from_le_bytes(self.array()?) != found {
            return Err(corrupt("its checksum is wrong"));
        }
        Ok(())
    }

    pub(super) fn is_at_end(&mut self) -> Result<bool> {
        Ok(self.next == self.end && self.fill()? == 0)
    }

    fn sum(&mut self) {
        self.checksum.update(&self.buffer[self.summed..self.next]);
        self.summed = self.next;
    }

    #[cold]
    fn expect_more(&mut self) -> Result<()> {
        match self.fill()? {
            0 => Err(cause!(Malformed, "the .haze file is cut short; {REMEDY}").into()),
            _ => Ok(()),
        }
    }

    fn fill(&mut self) -> Result<usize> {
        self.sum();
        self.buffer.copy_within(self.next..self.end, 0);
        (self.summed, self.next, self.end) = (0, 0, self.end - self.next);
        let count =
            read_some(&mut self.input, &mut self.buffer[self.end..]).map_err(ErrorCause::Io)?;
        self.end += count;
        Ok(count)
    }
}

/// Writes what a [`HazeReader`] reads.
pub(super) struct HazeWriter<'a> {
    output: &'a mut dyn Write,
    buffer: Vec<u8>,
    checksum: Hasher,
}

impl<'a> HazeWriter<'a> {
    pub(super) fn new(output: &'a mut dyn Write) -> Self {
        Self {
            output,
            buffer: Vec::new(),
            checksum: Hasher::new(),
        }
    }

    #[inline]
    pub(super) fn bytes(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.buffer.extend_from_slice(bytes);
        match self.buffer.len() {
            ..BUFFER => Ok(()),
            _ => self.drain(),
        }
    }

    #[inline]
    pub(super) fn numbers(&mut self, numbers: &[f64]) -> io::Result<()> {
        (numbers.iter()).try_for_each(|number| self.bytes(&number.to_le_bytes()))
    }

    pub(super) fn count(&mut self, mut count: usize) -> io::Result<()> {
        while count >= 0x80 {
            self.buffer.push(count as u8 | 0x80);
            count >>= 7;
        }
        self.bytes(&[count as u8])
    }

    pub(super) fn list<T>(
        &mut self,
        mut items: impl ExactSizeIterator<Item = T>,
        mut item: impl FnMut(&mut Self, T) -> io::Result<()>,
    ) -> io::Result<()> {
        self.count(items.len())?;
        items.try_for_each(|next| item(self, next))
    }

    pub(super) fn text(&mut self, text: &str) -> io::Result<()> {
        self.count(text.len())?;
        let mut parts = text.as_bytes().chunks(BUFFER);
        parts.try_for_each(|part| self.bytes(part))
    }

    /// Writes the checksum of all that came before it, and leaves nothing unwritten.
    pub(super) fn check(&mut self) -> io::Result<()> {
        self.drain()?;
        self.bytes(&self.checksum.clone().finalize().to_le_bytes())?;
        self.drain()?;
        self.output.flush()
    }

    fn drain(&mut self) -> io::Result<()> {
        self.checksum.update(&self.buffer);
        self.output.write_all(&self.buffer)?;
        self.buffer.clear();
        Ok(())
    }
}
