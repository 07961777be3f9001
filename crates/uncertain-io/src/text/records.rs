//! The rows of delimited text, without the titles, comments and footers around them.
//!
//! Whatever is passed over and might have been a row is counted in a notice.

use super::asides::{self, has_digit, is_blank, is_comment, is_remark, is_total};
use super::cells::Cells;
use super::lines::{BUFFER_BYTES, Lines};
use super::preamble::Preamble;
use super::unwrap::HEAD_BYTES;
use super::{Input, TextFault, sniff};
use crate::error::{Fault, ReadError};
use crate::layout::header::Header;
use crate::notice::Tally;
use crate::number::Notation;
use crate::printable::{count, quote};
use crate::{FileOptions, Notice};

/// The longest footer.
const FOOTER_BYTES: usize = 4096;

/// A cursor over the rows of a table.
pub(crate) struct Records {
    lines: Lines,
    row: Cells,
    /// The line on which the current row starts.
    pub(crate) line: u64,
    /// The lines of the header, which come again where files have been joined. There are none
    /// unless it names a position, since the row `a,b,c` may be a triangle.
    heading: Vec<Vec<u8>>,
    /// The number of columns up to the last that has a name.
    named: usize,
    /// The number of cells in the first row.
    first_width: Option<usize>,
    rows: u64,
    /// Whether a row that is named like a total has been read as a row.
    totals_are_rows: bool,
    notices: Vec<Notice>,
    suspect: Tally,
    comments: Tally,
    hashed: Tally,
    repeats: Tally,
    empty: Tally,
}

impl Records {
    /// Opens `input` with the header as the current row.
    pub(crate) fn open(
        input: Input,
        options: &FileOptions,
        notation: &mut Notation,
    ) -> Result<Self, ReadError> {
        let mut lines = Lines::new(input, options);
        let (head, _) = lines.peek(HEAD_BYTES).map_err(Fault::Io)?;
        sniff::check_is_text(&head[..head.len().min(HEAD_BYTES)])?;
        let mut records = Self {
            lines,
            row: Cells::default(),
            line: 0,
            heading: Vec::new(),
            named: 0,
            first_width: None,
            rows: 0,
            totals_are_rows: false,
            notices: Vec::new(),
            suspect: Tally::default(),
            comments: Tally::default(),
            hashed: Tally::default(),
            repeats: Tally::default(),
            empty: Tally::default(),
        };
        match records.read_header(options, notation) {
            Ok(true) => Ok(records),
            Ok(false) => Err(Fault::Empty.into()),
            Err(fault @ Fault::Io(_)) => Err(fault.into()),
            Err(fault) => Err(fault.on_line(records.line)),
        }
    }

    /// Moves to the next row. Returns false at the end of the table.
    #[inline]
    pub(crate) fn advance(&mut self) -> Result<bool, ReadError> {
        self.read_row().map_err(|fault| fault.on_line(self.line))
    }

    #[inline]
    pub(crate) fn cell(&self, column: usize) -> &[u8] {
        self.row.cell(column)
    }

    pub(crate) fn cells(&self) -> impl Iterator<Item = &[u8]> {
        self.row.iter()
    }

    pub(crate) fn describe(&self) -> String {
        let separator = match self.row.separator {
            b',' => "comma",
            b'\t' => "tab",
            b';' => "semicolon",
            b'|' => "pipe",
            b' ' => "space",
            other => &quote(&char::from(other).to_string()),
        };
        format!("{separator}-separated")
    }

    pub(crate) fn bytes_read(&self) -> u64 {
        self.lines.bytes_read
    }

    /// What has been assumed or passed over so far.
    pub(crate) fn notices(&self) -> impl Iterator<Item = Notice> {
        let others = [
            self.lines.assumption.clone(),
            self.suspect.warning(
                "a quoted cell that runs over several lines and looks like more rows",
                "read as one cell; check for stray quotes",
            ),
            self.hashed.warning(
                "a # in front and a full set of cells",
                "read as data; remove any that is a comment",
            ),
            self.comments.note("a comment"),
            self.empty.note("an empty row, which takes no number"),
            self.repeats.note("the header again"),
        ];
        self.notices
            .iter()
            .cloned()
            .chain(others.into_iter().flatten())
    }

    #[inline]
    fn next_line(&mut self) -> Result<bool, Fault> {
        self.row.text.clear();
        self.line = self.lines.number + 1;
        self.lines.append_to(&mut self.row.text)
    }

    fn skip_lines(&mut self, lines: usize) -> Result<(), Fault> {
        (0..lines).try_for_each(|_| self.lines.append_to(&mut Vec::new()).map(drop))
    }

    fn read_header(
        &mut self,
        options: &FileOptions,
        notation: &mut Notation,
    ) -> Result<bool, Fault> {
        let (sample, header, titles) = loop {
            let (sample, is_all) = self.lines.peek_lines(BUFFER_BYTES)?;
            let preamble = Preamble::new(&sample, options);
            match preamble
                .header()
                .map(|header| (header, preamble.titles(&header)))
            {
                Some((header, titles)) => break (sample, header, titles),
                None if is_all => return Ok(false),
                None => self.skip_lines(sample.len().max(1))?,
            }
        };
        let first_line = self.lines.number;
        self.skip_lines(header.index)?;
        self.next_line()?;
        if titles > 0 {
            let (titles, line) = (count(titles as u64, "line"), self.line);
            let text = format!("the header is on line {line}, below {titles} of titles");
            self.notices.push(Notice::note(text));
        }
        self.heading
            .extend((header.known > 0).then(|| self.row.text.clone()));
        self.divide_header(header.separator)?;
        let mut below = sample
            .iter()
            .skip((self.lines.number - first_line) as usize)
            .peekable();
        if let Some(line) = below.peek()
            && self.take_units(line)?
        {
            below.next();
        }
        notation.separated_by(header.separator);
        self.learn_decimal_mark(below, options, notation);
        Ok(true)
    }

    fn divide_header(&mut self, separator: u8) -> Result<(), Fault> {
        let row = &mut self.row;
        row.separator = separator;
        if separator == b' ' && row.text.starts_with(b"#") {
            row.text[0] = b' ';
        }
        row.split(Some(&mut self.lines))?;
        row.width = row.cells.len();
        row.last_column = row.cells.last().map_or(0, |cell| cell.start);
        self.named = row
            .texts()
            .iter()
            .rposition(|name| !name.is_empty())
            .map_or(0, |last| last + 1);
        Ok(())
    }

    /// Adds the units in the next `line` to the header, if it is a row of them.
    fn take_units(&mut self, line: &str) -> Result<bool, Fault> {
        let cells = self.row.others(line);
        let Some(names) = asides::with_units(&self.row.texts(), &cells) else {
            return Ok(false);
        };
        (names.iter().enumerate()).for_each(|(column, name)| self.row.replace(column, name));
        self.heading.push(line.into());
        self.skip_lines(1)?;
        let text = format!("line {} gives the units", self.lines.number);
        self.notices.push(Notice::note(text));
        Ok(true)
    }

    /// Looks ahead, in the columns that hold numbers, for one that shows the mark.
    fn learn_decimal_mark<'a>(
        &self,
        below: impl Iterator<Item = &'a String>,
        options: &FileOptions,
        notation: &Notation,
    ) {
        let quantity = |name: &String| Header::new(name).quantity(&options.columns);
        let quantities: Vec<_> = self.row.texts().iter().map(quantity).collect();
        let numbered = (self.lines.number + 1..).zip(below);
        let rows = numbered.filter(|(_, line)| !is_comment(line.as_bytes()));
        let rows = rows.map(|(number, line)| (number, self.row.others(line)));
        let rows = rows.filter(|(_, cells)| cells.len() >= self.named);
        for (number, cells) in rows.take_while(|_| !notation.is_settled()) {
            for (cell, quantity) in cells.iter().zip(&quantities) {
                quantity.inspect(|&quantity| notation.learn(cell, quantity, number));
            }
        }
    }

    #[inline]
    fn read_row(&mut self) -> Result<bool, Fault> {
        while self.next_line()? {
            if self.is_aside() {
                continue;
            }
            self.row.split(Some(&mut self.lines))?;
            if self.row.is_suspect {
                self.suspect.add(self.line);
            }
            if self.row.iter().all(<[u8]>::is_empty) {
                self.empty.add(self.line);
                continue;
            }
            let found = self.row.cells.len();
            if (found != self.row.width || is_total(self.row.cell(0))) && self.skip_footer()? {
                break;
            }
            if found != *self.first_width.get_or_insert(found) || found != self.row.width {
                self.fit_to_header()?;
            }
            self.rows += 1;
            return Ok(true);
        }
        Ok(false)
    }

    #[inline]
    fn is_aside(&mut self) -> bool {
        let line = &self.row.text;
        if (self.heading.iter()).any(|heading| heading.first() == line.first() && heading == line) {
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
        let tally = if is_row {
            &mut self.hashed
        } else {
            &mut self.comments
        };
        tally.add(self.line);
        !is_row
    }

    /// Skips the rest of the file if, from this row on, it is only totals and remarks.
    #[cold]
    fn skip_footer(&mut self) -> Result<bool, Fault> {
        let Cells {
            separator, width, ..
        } = self.row;
        let has_totals = self.rows >= 2 && !self.totals_are_rows;
        let is_footer = |cells: &[String]| {
            let filled = cells.iter().filter(|cell| !cell.is_empty()).count();
            let is_total = cells
                .first()
                .is_some_and(|label| is_total(label.as_bytes()));
            (has_totals && is_total)
                || ((filled < self.named || separator == b' ') && is_remark(cells))
        };
        let is_aside = |line: &String| {
            is_blank(line.as_bytes())
                || is_footer(&Cells::of_line(line, separator, width))
                || line.starts_with("# ")
        };
        let cells = self.row.texts();
        let is_near_end =
            matches!(self.lines.peek(FOOTER_BYTES)?, (rest, true) if rest.len() < FOOTER_BYTES);
        if self.rows > 0 && !self.heading.is_empty() && is_near_end && is_footer(&cells) {
            let (rest, _) = self.lines.peek_lines(FOOTER_BYTES)?;
            if rest.iter().all(is_aside) {
                self.skip_lines(rest.len())?;
                self.notices.push(Notice::warning(format!(
                    "line {} starts with {} and no row follows: skipped as a footer; if it is a row, move it up",
                    self.line,
                    quote(cells.first().map_or("", String::as_str))
                )));
                return Ok(true);
            }
        }
        self.totals_are_rows |= cells
            .first()
            .is_some_and(|label| is_total(label.as_bytes()));
        Ok(false)
    }

    /// Allows for empty columns at the end of the header or of the row. Between commas every row must
    /// have them alike, as a decimal comma would otherwise push an empty cell off the end unseen.
    fn fit_to_header(&mut self) -> Result<(), Fault> {
        let (found, width) = (self.row.cells.len(), self.row.width);
        let is_alike = self.row.separator != b',' || self.first_width == Some(found);
        let is_spare = |cell: &[u8]| cell.trim_ascii().is_empty();
        if found >= self.named
            && self.row.iter().skip(width).all(is_spare)
            && (is_alike || found <= width && self.first_width <= Some(width))
        {
            self.row.cells.resize(width, 0..0);
            return Ok(());
        }
        if let Some(first) = self.first_width.filter(|_| found == width) {
            return Err(TextFault::Uneven { found, first }.into());
        }
        let expected = width;
        let found = count(found as u64, "cell");
        Err(Fault::Ragged { found, expected })
    }
}
