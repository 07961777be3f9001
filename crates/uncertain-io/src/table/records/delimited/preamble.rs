//! Finds the header among the first lines of a file, and the separator from the header.
//!
//! The header is the first line that names a position. Shape alone would not do, as a spreadsheet
//! pads its titles to the full width, but it decides if no line names one.

use super::cells::SplitRow;
use super::line_kinds::{is_blank, is_comment, is_number};
use crate::table::header::ColumnHeader;
use crate::{Decimal, FileOptions};

/// The later of two is chosen if they do equally well.
const SEPARATORS: [u8; 4] = [b'|', b';', b',', b'\t'];

/// The most lines of titles, apart from comments and blank lines.
const MOST_TITLES: usize = 100;

/// A line that may be the header.
#[derive(Clone, Copy)]
pub(super) struct HeaderCandidate {
    /// Its place among the lines, from 0.
    pub(super) index: usize,
    pub(super) separator: u8,
    /// How many of its cells name a position, or a column that the user has named.
    pub(super) known: usize,
    width: usize,
    filled: usize,
    numbers: usize,
}

impl HeaderCandidate {
    fn names_position(&self) -> bool {
        self.known >= 2 || (self.known == 1 && self.numbers == 0)
    }
}

pub(super) struct Preamble<'a> {
    lines: &'a [String],
    options: &'a FileOptions,
    /// The separator that a first line such as `sep=;` declares.
    declared: Option<u8>,
    /// The places of the first lines that are not blank, comments or that declaration.
    candidates: Vec<usize>,
}

impl<'a> Preamble<'a> {
    pub(super) fn new(lines: &'a [String], options: &'a FileOptions) -> Self {
        let declared = lines.first().and_then(|line| declared_separator(line));
        let has_text = |&index: &usize| {
            let line = lines[index].as_bytes();
            !is_blank(line) && !is_comment(line)
        };
        let candidates = (usize::from(declared.is_some())..lines.len()).filter(has_text);
        Self {
            lines,
            options,
            declared,
            candidates: candidates.take(MOST_TITLES + 1).collect(),
        }
    }

    pub(super) fn header(&self) -> Option<HeaderCandidate> {
        let named = (self.first_named(|index| self.delimited(index)))
            .or_else(|| self.first_named(|index| self.spaced(index)));
        let candidate = (named.or_else(|| self.commented())).or_else(|| self.by_shape())?;
        // The first cell of a header may be quoted over two lines.
        let has_odd_quotes = |index: usize| self.lines[index].matches('"').count() % 2 == 1;
        let is_second =
            candidate.index > 0 && (candidate.index - 1..=candidate.index).all(has_odd_quotes);
        Some(HeaderCandidate {
            index: candidate.index - usize::from(is_second),
            ..candidate
        })
    }

    /// The number of lines of titles above `header`.
    pub(super) fn titles(&self, header: &HeaderCandidate) -> usize {
        self.candidates
            .partition_point(|&index| index < header.index)
    }

    /// A title may name a position too, but then the line below it is the better header.
    fn first_named(&self, read: impl Fn(usize) -> HeaderCandidate) -> Option<HeaderCandidate> {
        let scored = self.candidates.iter().map(|&index| read(index));
        let mut rest = scored.skip_while(|candidate| !candidate.names_position());
        let mut best = rest.next()?;
        for next in rest {
            if next.numbers > 0 || (next.known, next.filled) <= (best.known, best.filled) {
                break;
            }
            best = next;
        }
        Some(best)
    }

    /// A header written as the last comment, as NumPy does.
    fn commented(&self) -> Option<HeaderCandidate> {
        let first_row = *self.candidates.first()?;
        let index = (0..first_row).rfind(|&index| is_comment(self.lines[index].as_bytes()))?;
        let fits = |candidate: &HeaderCandidate| {
            let row = self.read(first_row, candidate.separator);
            candidate.names_position() && row.width == candidate.width && row.numbers > 0
        };
        let readings = [self.delimited(index), self.spaced(index)];
        readings.into_iter().find(fits)
    }

    /// The first line with several cells, or else the first.
    fn by_shape(&self) -> Option<HeaderCandidate> {
        let mut scored = self.candidates.iter().map(|&index| self.delimited(index));
        let first = scored.clone().next()?;
        let spaced = self.spaced(first.index);
        let has_columns = |candidate: &HeaderCandidate| {
            candidate.filled > 1 && candidate.numbers < candidate.filled
        };
        let is_credible =
            |found: &HeaderCandidate| found.index == first.index || found.numbers == 0;
        let found = scored.find(has_columns).filter(is_credible);
        let is_spaced = first.width == 1 && spaced.width > 1;
        Some(found.unwrap_or(if is_spaced { spaced } else { first }))
    }

    fn delimited(&self, index: usize) -> HeaderCandidate {
        if let Some(separator) = self.declared {
            return self.read(index, separator);
        }
        let scored = SEPARATORS.map(|separator| self.read(index, separator));
        let several = scored.into_iter().filter(|candidate| candidate.width > 1);
        let best = several.max_by_key(|candidate| (candidate.known, candidate.width));
        // A single column has no separator, so any will do that its numbers do not hold.
        let has_commas = self.options.decimal == Some(Decimal::Comma);
        best.unwrap_or_else(|| self.read(index, if has_commas { b';' } else { b',' }))
    }

    /// Any sentence divides at spaces, so the line below must agree.
    fn spaced(&self, index: usize) -> HeaderCandidate {
        let mut candidate = self.read(index, b' ');
        let below = self.candidates.iter().find(|&&below| below > index);
        let agrees = |&below: &usize| {
            let cells = SplitRow::of_line(&self.lines[below], b' ', candidate.width);
            cells.len() == candidate.width
                || (candidate.known >= 2 && cells.iter().any(|cell| is_number(cell)))
        };
        if !below.is_none_or(agrees) {
            (candidate.known, candidate.width) = (0, 1);
        }
        candidate
    }

    fn read(&self, index: usize, separator: u8) -> HeaderCandidate {
        let line = self.lines[index].trim_start_matches('#');
        let cells = SplitRow::of_line(line, separator, 0);
        let count = |test: &dyn Fn(&str) -> bool| cells.iter().filter(|cell| test(cell)).count();
        HeaderCandidate {
            index,
            separator,
            known: count(&|cell| {
                let header = ColumnHeader::new(cell);
                header.names_position() || header.is_among(&self.options.columns)
            }),
            width: cells.len(),
            filled: count(&|cell| !cell.is_empty()),
            numbers: count(&is_number),
        }
    }
}

fn declared_separator(line: &str) -> Option<u8> {
    match line.trim_start_matches('"').to_ascii_lowercase().as_bytes() {
        [b's', b'e', b'p', b'=', separator, ..] if !separator.is_ascii_alphanumeric() => {
            Some(*separator).filter(|&byte| byte.is_ascii() && byte != b'"' && byte != 0)
        }
        _ => None,
    }
}
