//! Cuts a stream of JSON into its features, holding one at a time.
//!
//! The stream is any number of objects and arrays of objects. An object with an array called
//! `features` is a collection: the array's items come out one by one, and then the rest of the
//! object. Only brackets, quotes and the commas between items are looked at here, and `serde_json`
//! checks each piece.

use std::io::{BufRead, BufReader, ErrorKind, Read};

use super::feature::{not_a_table, not_json};
use crate::Result;
use crate::diagnostic::{CauseResult, ErrorCause, RowLocation, cause};

/// What RFC 8142 puts before each text of a sequence.
pub(super) const RECORD_SEPARATOR: u8 = 0x1e;

/// The deepest nesting within a feature. A multipolygon needs 6.
const DEEPEST: usize = 128;
/// The longest feature, in MiB.
const LONGEST: usize = 64;

/// The text of a feature, or at a [`RowLocation::Line`] of a collection without its features.
pub(super) type JsonObject<'a> = (&'a [u8], RowLocation);

pub(super) struct JsonSplitter<R> {
    input: BufReader<R>,
    pub(super) bytes_read: u64,
    line: u64,
    features: u64,
    /// Within an array of features, whether an item has been read.
    array: Option<bool>,
    /// The line of the collection that is open.
    collection: Option<u64>,
    outer: PartialObject,
    item: PartialObject,
}

impl<R: Read> JsonSplitter<R> {
    pub(super) fn new(input: R) -> Self {
        Self {
            input: BufReader::with_capacity(1 << 16, input),
            bytes_read: 0,
            line: 1,
            features: 0,
            array: None,
            collection: None,
            outer: PartialObject::default(),
            item: PartialObject::default(),
        }
    }

    pub(super) fn next(&mut self) -> Result<Option<JsonObject<'_>>> {
        loop {
            let has_item = self.reach_item();
            if has_item.map_err(|cause| cause.on_line(self.line))? {
                self.item.text.clear();
                let location = self.feature_at(self.line);
                self.copy(false).map_err(|cause| location.locate(cause))?;
                return Ok(Some(self.object(false, location)));
            }
            if self.collection.is_none() {
                let next = self.skip_space();
                match next.map_err(|cause| cause.on_line(self.line))? {
                    None => return Ok(None),
                    Some(b'{') => self.outer.text.clear(),
                    Some(mark) => {
                        self.pass(mark).map_err(|cause| cause.on_line(self.line))?;
                        continue;
                    }
                }
            }
            let line = self.collection.unwrap_or(self.line);
            if self.copy(true).map_err(|cause| cause.on_line(line))? == CopyEnd::Features {
                (self.collection, self.array) = (Some(line), Some(false));
                continue;
            }
            let location =
                (self.collection.take()).map_or(self.feature_at(line), RowLocation::Line);
            return Ok(Some(self.object(true, location)));
        }
    }

    fn feature_at(&self, line: u64) -> RowLocation {
        let number = self.features + 1;
        RowLocation::Feature { number, line }
    }

    fn object(&mut self, is_outer: bool, location: RowLocation) -> JsonObject<'_> {
        self.features += u64::from(matches!(location, RowLocation::Feature { .. }));
        let text = &if is_outer { &self.outer } else { &self.item }.text;
        (text, location)
    }

    /// Passes a `mark` that stands outside any object.
    fn pass(&mut self, mark: u8) -> CauseResult<()> {
        match mark {
            b'[' => self.array = Some(false),
            RECORD_SEPARATOR => {}
            _ => return Err(not_json("there is text outside any object")),
        }
        self.consume(1);
        Ok(())
    }

    /// Moves to the next item of the array that is open. Returns false if there is none.
    fn reach_item(&mut self) -> CauseResult<bool> {
        let Some(has_items) = self.array.take() else {
            return Ok(false);
        };
        match self.skip_space()?.ok_or_else(cut_short)? {
            b']' => {
                self.consume(1);
                return Ok(false);
            }
            b',' if has_items => self.consume(1),
            _ if has_items => return Err(not_json("a comma must come between two features")),
            _ => {}
        }
        self.array = Some(true);
        match self.skip_space()?.ok_or_else(cut_short)? {
            b'{' => Ok(true),
            b']' | b',' => Err(not_json("a comma has no feature after it")),
            _ => Err(not_a_table("each item of the array must be an object")),
        }
    }

    /// The next byte that is not white space, which is left unread.
    fn skip_space(&mut self) -> CauseResult<Option<u8>> {
        loop {
            match fill(&mut self.input)?.first() {
                Some(byte) if byte.is_ascii_whitespace() => self.consume(1),
                next => return Ok(next.copied()),
            }
        }
    }

    /// Copies the rest of an object, or of an outer one as far as its features.
    fn copy(&mut self, is_outer: bool) -> CauseResult<CopyEnd> {
        loop {
            let buffer = fill(&mut self.input)?;
            if buffer.is_empty() {
                return Err(cut_short());
            }
            let (taken, end) = match is_outer {
                true => self.outer.take(buffer, true)?,
                false => self.item.take(buffer, false)?,
            };
            self.consume(taken);
            if let Some(end) = end {
                return Ok(end);
            }
        }
    }

    fn consume(&mut self, count: usize) {
        let bytes = &self.input.buffer()[..count];
        self.line += memchr::memchr_iter(b'\n', bytes).count() as u64;
        self.bytes_read += count as u64;
        self.input.consume(count);
    }
}

fn fill(input: &mut BufReader<impl Read>) -> CauseResult<&[u8]> {
    loop {
        match input.fill_buf() {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(error.into()),
            Ok(_) => return Ok(input.buffer()),
        }
    }
}

fn cut_short() -> ErrorCause {
    not_json("the file ends before a bracket or a quote is closed. Has it been cut short?")
}

#[derive(PartialEq)]
enum CopyEnd {
    Object,
    /// The start of a collection's features, which the piece holds as an empty array.
    Features,
}

/// An object, as far as it has been read.
#[derive(Default)]
struct PartialObject {
    text: Vec<u8>,
    depth: usize,
    in_string: bool,
    after_backslash: bool,
}

impl PartialObject {
    /// Takes as many of `bytes` as belong to it, and says how many and why it stopped.
    fn take(&mut self, bytes: &[u8], is_outer: bool) -> CauseResult<(usize, Option<CopyEnd>)> {
        let mut end = None;
        let stop = bytes.iter().position(|&byte| self.stops_at(byte, is_outer));
        let taken = stop.map_or(bytes.len(), |stop| stop + 1);
        self.text.extend_from_slice(&bytes[..taken]);
        if self.depth > DEEPEST {
            return Err(cause!(
                TooLarge,
                "the JSON is nested more than {DEEPEST} deep"
            ));
        } else if self.text.len() > LONGEST << 20 {
            return Err(cause!(
                TooLarge,
                "the feature is longer than {LONGEST} MiB; simplify it, or look for an unclosed quote"
            ));
        } else if self.depth == 0 {
            end = Some(CopyEnd::Object);
        } else if stop.is_some() && self.opens_features().is_some() {
            self.text.push(b']');
            self.depth -= 1;
            end = Some(CopyEnd::Features);
        }
        Ok((taken, end))
    }

    fn stops_at(&mut self, byte: u8, is_outer: bool) -> bool {
        match byte {
            _ if self.after_backslash => self.after_backslash = false,
            b'"' => self.in_string = !self.in_string,
            _ if self.in_string => self.after_backslash = byte == b'\\',
            b'{' | b'[' => {
                self.depth += 1;
                return self.depth > DEEPEST || (is_outer && self.depth == 2 && byte == b'[');
            }
            b'}' | b']' => {
                self.depth -= 1;
                return self.depth == 0;
            }
            _ => {}
        }
        false
    }

    fn opens_features(&self) -> Option<()> {
        let mut text = &self.text[..];
        for token in ["[", ":", "\"features\""] {
            text = text.strip_suffix(token.as_bytes())?.trim_ascii_end();
        }
        matches!(text.last(), Some(b'{' | b',')).then_some(())
    }
}
