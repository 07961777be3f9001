//! ESRI ASCII grids: a few lines of keys and values, and then the cells from the north-west.
//!
//! The format lets rows wrap anywhere, so only the count of cells is sure to show an error. But a file
//! with as many lines as rows must have one row a line, since a short row and a long one would
//! otherwise cancel and shift every cell between them.

pub(crate) mod header;
mod write;

use geom_core::valid_number;

use super::error::{bad_cell, overclaimed, reserved};
use crate::diagnostic::{CauseResult, ErrorCause, cause, count};
use crate::input::{ByteStream, LineReader};
use crate::number::{NumberFormat, Quantity};
use crate::option::Message;
use crate::{FileOptions, Grid, Notice, Raster, RasterOptions, Result, message};
use header::AsciiHeader;

/// What stands for NODATA if the header names nothing else.
const DEFAULT_NODATA: f64 = -9999.0;

/// From this size on, NODATA is taken for a 32-bit float that may be printed to any length.
const HUGE: f64 = 1e30;

/// Reads the grid in `input`, which has `size` bytes if that is known.
pub(super) fn read(
    input: ByteStream,
    size: Option<u64>,
    saved: &FileOptions,
    options: &RasterOptions,
) -> Result<Raster> {
    options.band_among(1)?;
    let mut text = LineCursor {
        lines: LineReader::new(input, saved),
        line: Vec::new(),
    };
    let number_format = NumberFormat::new(saved);
    let mut header = AsciiHeader::default();
    while text.advance()?
        && text.parse(|line| header.take(line, text.lines.number, &number_format))?
    {}
    let grid = header
        .grid()
        .map_err(|cause| cause.on_line(text.lines.number))?;
    let mut body = AsciiBody::new(&grid, header.nodata, size, options)
        .map_err(|cause| cause.on_line(header.line_of_size))?;
    loop {
        let number = text.lines.number;
        text.parse(|line| body.take(line, number, &number_format))?;
        if !text.advance()? {
            break;
        }
    }
    body.check(text.lines.number)?;
    Ok(Raster {
        grid,
        notices: body.notices(header.nodata.is_some()),
        values: body.values,
    })
}

struct LineCursor {
    lines: LineReader,
    line: Vec<u8>,
}

impl LineCursor {
    fn advance(&mut self) -> Result<bool> {
        self.line.clear();
        let next = self.lines.number + 1;
        (self.lines.append_to(&mut self.line)).map_err(|cause| cause.on_line(next))
    }

    fn parse<T>(&self, take: impl FnOnce(&str) -> CauseResult<T>) -> Result<T> {
        let line = &self.line;
        let taken = match str::from_utf8(line) {
            Ok(line) => take(line),
            Err(_) => take(&String::from_utf8_lossy(line)),
        };
        taken.map_err(|cause| cause.on_line(self.lines.number))
    }
}

/// The cells so far, and how they were divided among lines.
struct AsciiBody {
    columns: usize,
    rows: usize,
    nodata: f64,
    values: Vec<f64>,
    /// Lines with any cells, and those of them with exactly one row.
    lines: usize,
    whole_lines: usize,
    /// The first line that is not one row, and its number of cells.
    odd_line: Option<(u64, usize)>,
    /// The first line with a cell too many.
    excess_line: Option<u64>,
}

impl AsciiBody {
    fn new(
        grid: &Grid,
        nodata: Option<f64>,
        size: Option<u64>,
        options: &RasterOptions,
    ) -> CauseResult<Self> {
        let (columns, rows) = (grid.columns(), grid.rows());
        // Each cell takes a digit and the space before it.
        let claimed = columns as u128 * rows as u128;
        if let Some(bytes) = size.filter(|&bytes| claimed > u128::from(bytes / 2)) {
            return Err(overclaimed([columns, rows], bytes));
        }
        let cells = options.cells([columns, rows])?;
        // A stream's claim cannot be checked, so its buffer grows with what it delivers.
        let values = reserved(size.map_or(0, |_| cells))?;
        Ok(Self {
            columns,
            rows,
            nodata: nodata.unwrap_or(DEFAULT_NODATA),
            values,
            lines: 0,
            whole_lines: 0,
            odd_line: None,
            excess_line: None,
        })
    }

    fn take(&mut self, line: &str, number: u64, number_format: &NumberFormat) -> CauseResult<()> {
        let mut found = 0;
        for word in line.split_ascii_whitespace() {
            found += 1;
            if self.values.len() < self.columns * self.rows {
                self.values.push(self.value(word, number, number_format)?);
            } else {
                self.excess_line.get_or_insert(number);
            }
        }
        self.lines += usize::from(found > 0);
        if found == self.columns {
            self.whole_lines += 1;
        } else if found > 0 {
            self.odd_line.get_or_insert((number, found));
        }
        Ok(())
    }

    #[inline]
    fn value(&self, word: &str, line: u64, number_format: &NumberFormat) -> CauseResult<f64> {
        let locate = |cause: Message| bad_cell(self.values.len(), self.columns, cause);
        let refuse = |cause| match cause {
            ErrorCause::NotANumber(word) => locate(message!("{word} is not a number")),
            cause => locate(cause.message()),
        };
        let value = match number_format.plain(word.as_bytes()) {
            Some(value) => value,
            None => (number_format.read(word, Quantity::Plain, line)).map_err(refuse)?,
        };
        let rounds_to_nodata = || {
            let rounded = value as f32;
            value.abs() >= HUGE && rounded.is_finite() && rounded == self.nodata as f32
        };
        if value == self.nodata || value.is_nan() || rounds_to_nodata() {
            return Ok(f64::NAN);
        }
        valid_number(value).map_err(|error| locate(error.to_string().into()))
    }

    /// Checks the shape of the whole, which ended on `last_line`.
    fn check(&self, last_line: u64) -> Result<()> {
        let Self { columns, rows, .. } = *self;
        let is_short = self.values.len() < columns * rows;
        let is_miscounted = is_short || self.excess_line.is_some();
        let is_by_rows = self.lines == rows || is_miscounted && 2 * self.whole_lines >= self.lines;
        let (text, line) = match (self.odd_line, self.excess_line) {
            (Some((line, found)), excess)
                if is_by_rows
                    && excess.is_none_or(|excess| line < excess || self.lines == rows) =>
            {
                let found = count(found as u64, "cell");
                let text =
                    format!("the row has {found} but ncols is {columns}; give every row that many");
                (text, line)
            }
            (_, Some(line)) => {
                let text = format!(
                    "the grid goes on after {columns} columns by {rows} rows; correct the header, or remove the rest"
                );
                (text, line)
            }
            _ if is_short => {
                let found = count(self.values.len() as u64, "cell");
                let text = format!(
                    "the grid ends after {found}, short of {columns} columns by {rows} rows; correct the header, or fetch the file again"
                );
                (text, last_line)
            }
            _ => return Ok(()),
        };
        Err(cause!(Malformed, "{text}").on_line(line))
    }

    fn notices(&self, declares_nodata: bool) -> Vec<Notice> {
        let mut notices = Vec::new();
        if !declares_nodata && self.values.iter().any(|value| value.is_nan()) {
            notices.push(Notice::note(format!(
                "the header has no NODATA_value, so {DEFAULT_NODATA} and NaN are read as NODATA"
            )));
        }
        if self.lines == self.columns && self.odd_line.is_some_and(|odd| odd.1 == self.rows) {
            notices.push(Notice::warning(
                "the lines are read as wrapped rows, but would be whole rows if ncols and nrows were swapped; check the header",
            ));
        }
        notices
    }
}
