//! The rows of delimited text, without the titles, comments and footers around them.
//!
//! Whatever is passed over and might have been a row is counted in a notice.

use super::cells::SplitRow;
use super::line_kinds::is_total;
use super::other_formats;
use crate::diagnostic::{CauseResult, ErrorCause, RowCounter, cause, count, quote};
use crate::input::{ByteStream, HEAD_BYTES, LineReader};
use crate::number::NumberFormat;
use crate::{FileOptions, Notice, Result};

const NO_HEADER: &str = "there is no header; the first line must name the columns, such as id,x,y";

/// A cursor over the rows of delimited text.
pub(crate) struct DelimitedRecords {
    pub(crate) lines: LineReader,
    pub(crate) row: SplitRow,
    /// The line on which the current row starts.
    pub(crate) line: u64,
    /// The lines of the header, which come again where files have been joined. There are none
    /// unless it names a position, since the row `a,b,c` may be a triangle.
    pub(super) header_lines: Vec<Vec<u8>>,
    /// The number of columns up to the last that has a name.
    pub(super) named: usize,
    /// The number of cells in the first row.
    pub(super) first_width: Option<usize>,
    pub(super) rows: u64,
    /// Whether a row that is named like a total has been read as a row.
    pub(super) totals_are_rows: bool,
    pub(super) notices: Vec<Notice>,
    pub(super) suspect: RowCounter,
    pub(super) comments: RowCounter,
    pub(super) hashed: RowCounter,
    pub(super) repeats: RowCounter,
    pub(super) empty: RowCounter,
}

impl DelimitedRecords {
    /// Opens `input` with the header as the current row.
    pub(crate) fn open(
        input: ByteStream,
        options: &FileOptions,
        number_format: &mut NumberFormat,
    ) -> Result<Self> {
        let mut lines = LineReader::new(input, options);
        let (head, _) = lines.peek(HEAD_BYTES).map_err(ErrorCause::Io)?;
        other_formats::check_is_text(&head[..head.len().min(HEAD_BYTES)])?;
        let mut records = Self {
            lines,
            row: SplitRow::default(),
            line: 0,
            header_lines: Vec::new(),
            named: 0,
            first_width: None,
            rows: 0,
            totals_are_rows: false,
            notices: Vec::new(),
            suspect: RowCounter::default(),
            comments: RowCounter::default(),
            hashed: RowCounter::default(),
            repeats: RowCounter::default(),
            empty: RowCounter::default(),
        };
        match records.read_header(options, number_format) {
            Ok(true) => Ok(records),
            Ok(false) => Err(cause!(Malformed, "{NO_HEADER}").into()),
            Err(cause @ ErrorCause::Io(_)) => Err(cause.into()),
            Err(cause) => Err(cause.on_line(records.line)),
        }
    }

    /// Moves to the next row. Returns false at the end of the table.
    #[inline]
    pub(crate) fn advance(&mut self) -> Result<bool> {
        self.read_row().map_err(|cause| cause.on_line(self.line))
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
        (self.notices.iter().cloned()).chain(others.into_iter().flatten())
    }

    #[inline]
    pub(super) fn next_line(&mut self) -> CauseResult<bool> {
        self.row.text.clear();
        self.line = self.lines.number + 1;
        self.lines.append_to(&mut self.row.text)
    }

    pub(super) fn skip_lines(&mut self, lines: usize) -> CauseResult<()> {
        (0..lines).try_for_each(|_| self.lines.append_to(&mut Vec::new()).map(drop))
    }

    #[inline]
    fn read_row(&mut self) -> CauseResult<bool> {
        loop {
            self.line = self.lines.number + 1;
            let is_split = self.row.take_plain_line(&mut self.lines);
            if !is_split && !self.next_line()? {
                break;
            } else if self.is_non_data() {
                continue;
            } else if !is_split {
                self.row.split(Some(&mut self.lines))?;
            }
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

    /// Allows for empty columns at the end of the header or of the row. Between commas every row must
    /// have them alike, as a decimal comma would otherwise push an empty cell off the end unseen.
    fn fit_to_header(&mut self) -> CauseResult<()> {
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
            return Err(cause!(
                Malformed,
                "the row has {found} cells, like the header, but the first row has {first}; give every row the same cells, and quote any cell that holds a comma"
            ));
        }
        let found = count(found as u64, "cell");
        Err(cause!(
            Malformed,
            "the row has {found} but the header has {width}; give every row the same cells, and quote any cell that holds the separator"
        ))
    }
}
