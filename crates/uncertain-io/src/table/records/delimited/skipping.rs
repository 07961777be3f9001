//! Passes over the lines below the header that are not rows.

use super::cells::SplitRow;
use super::line_kinds::{has_digit, is_blank, is_comment, is_remark, is_total};
use super::reader::DelimitedRecords;
use crate::Notice;
use crate::diagnostic::{CauseResult, quote};

/// The longest footer.
const FOOTER_BYTES: usize = 4096;

impl DelimitedRecords {
    #[inline(always)]
    pub(super) fn is_non_data(&mut self) -> bool {
        let line = &self.row.text;
        if (self.header_lines.iter()).any(|header| header.first() == line.first() && header == line)
        {
            self.repeats.add(self.line);
            return true;
        }
        if !is_blank(line) {
            return is_comment(line) && self.is_true_comment();
        }
        if self.row.separator != b' ' && line.contains(&self.row.separator) {
            self.empty.add(self.line);
        }
        true
    }

    /// An id may start with `#` too.
    #[cold]
    fn is_true_comment(&mut self) -> bool {
        let line = String::from_utf8_lossy(&self.row.text);
        let cells = self.row.others(&line);
        let is_wide = cells.len() >= self.named.max(2)
            && cells.len() <= self.first_width.unwrap_or(0).max(self.row.width);
        let is_row = is_wide
            && cells[0].len() > usize::from(self.row.separator == b' ')
            && cells[1..].iter().any(|cell| has_digit(cell));
        match is_row {
            true => self.hashed.add(self.line),
            false => self.comments.add(self.line),
        }
        !is_row
    }

    /// Skips the rest of the file if, from this row on, it is only totals and remarks.
    #[cold]
    pub(super) fn skip_footer(&mut self) -> CauseResult<bool> {
        let (separator, width) = (self.row.separator, self.row.width);
        let starts_total =
            |cells: &[String]| cells.first().is_some_and(|at| is_total(at.as_bytes()));
        let has_totals = self.rows >= 2 && !self.totals_are_rows;
        let is_footer = |cells: &[String]| {
            let filled = cells.iter().filter(|cell| !cell.is_empty()).count();
            (has_totals && starts_total(cells))
                || ((filled < self.named || separator == b' ') && is_remark(cells))
        };
        let is_non_data = |line: &String| {
            is_blank(line.as_bytes())
                || is_footer(&SplitRow::of_line(line, separator, width))
                || line.starts_with("# ")
        };
        let cells = self.row.texts();
        let is_near_end =
            matches!(self.lines.peek(FOOTER_BYTES)?, (rest, true) if rest.len() < FOOTER_BYTES);
        if self.rows > 0 && !self.header_lines.is_empty() && is_near_end && is_footer(&cells) {
            let (rest, _) = self.lines.peek_lines(FOOTER_BYTES)?;
            if rest.iter().all(is_non_data) {
                self.skip_lines(rest.len())?;
                self.notices.push(Notice::warning(format!(
                    "line {} starts with {} and no row follows: skipped as a footer; if it is a row, move it up",
                    self.line,
                    quote(cells.first().map_or("", String::as_str))
                )));
                return Ok(true);
            }
        }
        self.totals_are_rows |= starts_total(&cells);
        Ok(false)
    }
}
