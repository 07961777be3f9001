//! Divides lines into cells by RFC 4180, and never lets a stray quote swallow a row unnoticed.
//!
//! General CSV readers accept any input: they run an unclosed quote on to the next quote or the end
//! of the file, and the rows between vanish into one cell. Here a quote may carry a cell over a line
//! break only if it then closes at the end of a cell, and every row must be as wide as the header.
//! Tab-separated files often have no quoting at all, so there a line with the right number of tabs
//! is a row whatever quotes it holds.
//!
//! Cells are ranges of one reused buffer, so a row allocates nothing.

use std::ops::Range;

use memchr::{memchr, memchr_iter};

use super::lines::Lines;
use super::{Input, sniff};
use crate::Notice;
use crate::error::{Fault, ReadError};
use crate::notice::Tally;
use crate::printable::count;

const QUOTE: u8 = b'"';

/// A cursor over the rows of a table.
pub(crate) struct Records {
    lines: Lines,
    separator: u8,
    /// The number of cells in the header, and 0 while that is being read.
    width: usize,
    text: Vec<u8>,
    cells: Vec<Range<usize>>,
    /// The line on which the current row starts.
    pub(crate) line: u64,
    /// Rows with a well-formed quoted cell that looks as if it holds another row.
    suspect: Tally,
}

impl Records {
    /// Opens `input` with the header as the current row.
    pub(crate) fn open(input: Input) -> Result<Self, ReadError> {
        let mut records = Self {
            lines: Lines::new(sniff::plain_text(input)?),
            separator: b',',
            width: 0,
            text: Vec::new(),
            cells: Vec::new(),
            line: 0,
            suspect: Tally::default(),
        };
        match records.read_header() {
            Ok(true) => Ok(records),
            Ok(false) => Err(Fault::Empty.into()),
            Err(fault) => Err(records.locate(fault)),
        }
    }

    /// Moves to the next row. Returns false at the end of the table.
    pub(crate) fn advance(&mut self) -> Result<bool, ReadError> {
        self.read_row().map_err(|fault| self.locate(fault))
    }

    pub(crate) fn cell(&self, column: usize) -> &[u8] {
        &self.text[self.cells[column].clone()]
    }

    pub(crate) fn cells(&self) -> impl Iterator<Item = &[u8]> {
        (0..self.cells.len()).map(|column| self.cell(column))
    }

    pub(crate) fn is_tab_separated(&self) -> bool {
        self.separator == b'\t'
    }

    pub(crate) fn bytes_read(&self) -> u64 {
        self.lines.bytes_read
    }

    /// A warning of the rows so far that may have swallowed others.
    pub(crate) fn suspicion(&self) -> Option<Notice> {
        self.suspect.warning(
            "a quoted cell that runs over several lines and looks like more rows",
            "read as one cell; check for stray quotes",
        )
    }

    fn locate(&self, fault: Fault) -> ReadError {
        fault.on_line(self.line)
    }

    fn next_line(&mut self) -> Result<bool, Fault> {
        self.text.clear();
        self.line = self.lines.number + 1;
        self.lines.append_to(&mut self.text)
    }

    fn read_header(&mut self) -> Result<bool, Fault> {
        while self.next_line()? {
            let is_comment = matches!(self.text.trim_ascii_start(), [b'#', ..]);
            if !is_comment && !self.is_blank() {
                self.separator = sniff::separator(&self.text)?;
                self.split()?;
                self.width = self.cells.len();
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn read_row(&mut self) -> Result<bool, Fault> {
        while self.next_line()? {
            self.split()?;
            if self.cells.len() == self.width && (self.width > 1 || !self.is_blank()) {
                return Ok(true);
            }
            if !self.is_blank() {
                let found = count(self.cells.len() as u64, "cell");
                return Err(Fault::Ragged {
                    found,
                    expected: self.width,
                });
            }
        }
        Ok(false)
    }

    fn is_blank(&self) -> bool {
        self.text.iter().all(|byte| b" \t,".contains(byte))
    }

    fn split(&mut self) -> Result<(), Fault> {
        if memchr(QUOTE, &self.text).is_none() {
            self.split_at_every_separator();
        } else if self.is_tab_separated()
            && self.separators_in(0..self.text.len()) + 1 == self.width
        {
            self.split_at_every_separator();
            self.strip_whole_quotes();
        } else {
            self.split_outside_quotes()?;
        }
        Ok(())
    }

    fn separators_in(&self, range: Range<usize>) -> usize {
        memchr_iter(self.separator, &self.text[range]).count()
    }

    fn split_at_every_separator(&mut self) {
        self.cells.clear();
        let mut start = 0;
        for end in memchr_iter(self.separator, &self.text).chain([self.text.len()]) {
            self.cells.push(start..end);
            start = end + 1;
        }
    }

    fn strip_whole_quotes(&mut self) {
        for cell in &mut self.cells {
            let text = &self.text[cell.clone()];
            if text.first() == Some(&QUOTE) && closing_quote(text, 1) == Some(text.len() - 1) {
                *cell = undouble_quotes(&mut self.text, cell.start + 1..cell.end - 1);
            }
        }
    }

    fn split_outside_quotes(&mut self) -> Result<(), Fault> {
        self.cells.clear();
        let mut start = 0;
        while start <= self.text.len() {
            let end = match self.take_quoted_cell(start)? {
                Some(end) => end,
                None => self.take_plain_cell(start),
            };
            start = end + 1;
        }
        Ok(())
    }

    /// Takes the cell at `start` as it stands, and returns where it ends.
    fn take_plain_cell(&mut self, start: usize) -> usize {
        let rest = &self.text[start..];
        let end = start + memchr(self.separator, rest).unwrap_or(rest.len());
        self.cells.push(start..end);
        end
    }

    /// Takes the cell at `start` if it is wholly in quotes, and returns where it ends.
    fn take_quoted_cell(&mut self, start: usize) -> Result<Option<usize>, Fault> {
        let open = self.skip_spaces(start);
        if self.text.get(open) != Some(&QUOTE) {
            return Ok(None);
        }
        let line_end = self.text.len();
        let close = self.read_to_closing_quote(open)?;
        let end = self.skip_spaces(close + 1);
        let spans_lines = close >= line_end;
        if self
            .text
            .get(end)
            .is_some_and(|&next| next != self.separator)
        {
            // Within one line this is only text that starts with a quote, like `"Old" Mill`.
            return if spans_lines {
                Err(Fault::UnclosedQuote)
            } else {
                Ok(None)
            };
        }
        if spans_lines && self.width > 0 && self.separators_in(open..close) + 1 >= self.width {
            self.suspect.add(self.line);
        }
        self.cells
            .push(undouble_quotes(&mut self.text, open + 1..close));
        Ok(Some(end))
    }

    fn read_to_closing_quote(&mut self, open: usize) -> Result<usize, Fault> {
        let mut from = open + 1;
        loop {
            if let Some(close) = closing_quote(&self.text, from) {
                return Ok(close);
            }
            from = self.text.len();
            self.text.push(b'\n');
            if !self.lines.append_to(&mut self.text)? {
                return Err(Fault::UnclosedQuote);
            }
        }
    }

    fn skip_spaces(&self, from: usize) -> usize {
        from + self.text[from..]
            .iter()
            .take_while(|&&byte| byte == b' ')
            .count()
    }
}

/// The first quote at or after `from` that is not one of a pair.
fn closing_quote(text: &[u8], mut from: usize) -> Option<usize> {
    loop {
        let quote = from + memchr(QUOTE, &text[from..])?;
        if text.get(quote + 1) != Some(&QUOTE) {
            return Some(quote);
        }
        from = quote + 2;
    }
}

/// Turns each pair of quotes in `cell` into one, in place, and returns the shorter cell.
fn undouble_quotes(text: &mut [u8], cell: Range<usize>) -> Range<usize> {
    let (mut read, mut written) = (cell.start, cell.start);
    while read < cell.end {
        let byte = text[read];
        text[written] = byte;
        written += 1;
        read += 1 + usize::from(byte == QUOTE);
    }
    cell.start..written
}
