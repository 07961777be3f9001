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

use super::quotes::{QUOTE, closing_quote, undouble_quotes};
use super::spaces;
use crate::diagnostic::{CauseResult, ErrorCause};
use crate::input::LineReader;

/// One row, and what is known of the table's shape.
#[derive(Default)]
pub(crate) struct SplitRow {
    pub(super) separator: u8,
    /// The number of cells in the header, and 0 while that is being read.
    pub(super) width: usize,
    /// Where the last header starts, if the columns are aligned with spaces.
    pub(super) last_column: usize,
    pub(super) text: Vec<u8>,
    pub(super) cells: Vec<Range<usize>>,
    /// Whether a well-formed quoted cell looks as if it holds another row.
    pub(super) is_suspect: bool,
}

impl SplitRow {
    /// The trimmed cells of one line, in a table of this `width` if that is not 0.
    pub(super) fn of_line(line: &str, separator: u8, width: usize) -> Vec<String> {
        let mut row = Self {
            separator,
            width,
            text: line.into(),
            ..Self::default()
        };
        // Only further lines can be at fault.
        row.split(None).map_or(Vec::new(), |()| row.texts())
    }

    /// The trimmed cells of another line of this table.
    pub(super) fn others(&self, line: &str) -> Vec<String> {
        Self::of_line(line, self.separator, self.width)
    }

    #[inline]
    pub(crate) fn cell(&self, column: usize) -> &[u8] {
        &self.text[self.cells[column].clone()]
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &[u8]> {
        (0..self.cells.len()).map(|column| self.cell(column))
    }

    pub(super) fn texts(&self) -> Vec<String> {
        let text = |cell| String::from_utf8_lossy(cell).trim().to_owned();
        self.iter().map(text).collect()
    }

    /// Puts `text` in place of a cell.
    pub(super) fn replace(&mut self, column: usize, text: &str) {
        self.cells[column] = self.text.len()..self.text.len() + text.len();
        self.text.extend_from_slice(text.as_bytes());
    }

    /// Divides the text, which takes `more` lines if a quote is open at its end.
    #[inline]
    pub(super) fn split(&mut self, more: Option<&mut LineReader>) -> CauseResult<()> {
        self.is_suspect = false;
        if self.separator == b' ' {
            self.split_at_spaces();
        } else if !self.split_at_every_separator() {
            return Ok(());
        } else if self.separator == b'\t' && self.cells.len() == self.width {
            self.strip_whole_quotes();
        } else {
            self.split_outside_quotes(more)?;
        }
        Ok(())
    }

    fn separators_in(&self, range: Range<usize>) -> usize {
        memchr_iter(self.separator, &self.text[range]).count()
    }

    /// Returns whether the text has a quote. It goes eight bytes at a time, since cells are too short
    /// to repay a call to `memchr`.
    #[inline]
    fn split_at_every_separator(&mut self) -> bool {
        let length = self.text.len();
        self.text.extend_from_slice(&[0; 8]);
        self.cells.clear();
        let (mut start, mut quotes) = (0, 0);
        for (index, &word) in self.text.as_chunks().0.iter().enumerate() {
            quotes |= matches_in(word, QUOTE);
            let mut found = matches_in(word, self.separator);
            while found != 0 {
                let end = 8 * index + found.trailing_zeros() as usize / 8;
                self.cells.push(start..end);
                (start, found) = (end + 1, found & (found - 1));
            }
        }
        self.text.truncate(length);
        self.cells.push(start..length);
        quotes != 0
    }

    fn split_at_spaces(&mut self) {
        self.cells = spaces::split(&self.text, self.width, self.last_column);
        self.strip_whole_quotes();
    }

    fn strip_whole_quotes(&mut self) {
        for cell in &mut self.cells {
            let text = &self.text[cell.clone()];
            if text.first() == Some(&QUOTE) && closing_quote(text, 1) == Some(text.len() - 1) {
                *cell = undouble_quotes(&mut self.text, cell.start + 1..cell.end - 1);
            }
        }
    }

    fn split_outside_quotes(&mut self, mut more: Option<&mut LineReader>) -> CauseResult<()> {
        self.cells.clear();
        let mut start = 0;
        while start <= self.text.len() {
            let end = match self.take_quoted_cell(start, more.as_deref_mut())? {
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
    fn take_quoted_cell(
        &mut self,
        start: usize,
        more: Option<&mut LineReader>,
    ) -> CauseResult<Option<usize>> {
        let open = self.skip_spaces(start);
        if self.text.get(open) != Some(&QUOTE) {
            return Ok(None);
        }
        let line_end = self.text.len();
        let close = match (closing_quote(&self.text, open + 1), more) {
            (Some(close), _) => close,
            (None, Some(lines)) => self.read_to_closing_quote(lines)?,
            (None, None) => return Ok(None),
        };
        let end = self.skip_spaces(close + 1);
        let spans_lines = close >= line_end;
        if *self.text.get(end).unwrap_or(&self.separator) != self.separator {
            // Within one line this is only text that starts with a quote, like `"Old" Mill`.
            return match spans_lines {
                true => Err(ErrorCause::UnclosedQuote),
                false => Ok(None),
            };
        }
        if spans_lines && self.width > 0 && self.separators_in(open..close) + 1 >= self.width {
            self.is_suspect = true;
        }
        self.cells
            .push(undouble_quotes(&mut self.text, open + 1..close));
        Ok(Some(end))
    }

    fn read_to_closing_quote(&mut self, lines: &mut LineReader) -> CauseResult<usize> {
        loop {
            let from = self.text.len();
            self.text.push(b'\n');
            if !lines.append_to(&mut self.text)? {
                return Err(ErrorCause::UnclosedQuote);
            }
            if let Some(close) = closing_quote(&self.text, from) {
                return Ok(close);
            }
        }
    }

    fn skip_spaces(&self, from: usize) -> usize {
        let spaces = self.text[from..].iter().take_while(|&&byte| byte == b' ');
        from + spaces.count()
    }
}

/// The top bit of each byte of `word` that is `byte`.
fn matches_in(word: [u8; 8], byte: u8) -> u64 {
    const LOW_BITS: u64 = u64::from_le_bytes([0x7f; 8]);
    let differences = u64::from_le_bytes(word) ^ u64::from_le_bytes([byte; 8]);
    !(((differences & LOW_BITS) + LOW_BITS) | differences | LOW_BITS)
}
