//! The top of a table: its header, its units, and the decimal mark that its first rows show.

use super::line_kinds::{self, is_comment};
use super::preamble::Preamble;
use super::reader::DelimitedRecords;
use crate::diagnostic::{CauseResult, count};
use crate::input::BUFFER_BYTES;
use crate::number::NumberFormat;
use crate::table::header::ColumnHeader;
use crate::{FileOptions, Notice};

impl DelimitedRecords {
    pub(super) fn read_header(
        &mut self,
        options: &FileOptions,
        number_format: &mut NumberFormat,
    ) -> CauseResult<bool> {
        let (titles, header, sample) = loop {
            let (sample, is_all) = self.lines.peek_lines(BUFFER_BYTES)?;
            let preamble = Preamble::new(&sample, options);
            match preamble.header() {
                Some(header) => break (preamble.titles(&header), header, sample),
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
        self.header_lines
            .extend((header.known > 0).then(|| self.row.text.clone()));
        self.divide_header(header.separator)?;
        let lines_read = (self.lines.number - first_line) as usize;
        let mut below = sample.iter().skip(lines_read).peekable();
        if let Some(line) = below.peek()
            && self.take_units(line)?
        {
            below.next();
        }
        number_format.separator = header.separator;
        self.learn_decimal_mark(below, options, number_format);
        Ok(true)
    }

    fn divide_header(&mut self, separator: u8) -> CauseResult<()> {
        let row = &mut self.row;
        row.separator = separator;
        if separator == b' ' && row.text.starts_with(b"#") {
            row.text[0] = b' ';
        }
        row.split(Some(&mut self.lines))?;
        row.width = row.cells.len();
        row.last_column = row.cells.last().map_or(0, |cell| cell.start);
        let last_named = row.texts().iter().rposition(|name| !name.is_empty());
        self.named = last_named.map_or(0, |last| last + 1);
        Ok(())
    }

    /// Adds the units in the next `line` to the header, if it is a row of them.
    fn take_units(&mut self, line: &str) -> CauseResult<bool> {
        let cells = self.row.others(line);
        let Some(names) = line_kinds::with_units(&self.row.texts(), &cells) else {
            return Ok(false);
        };
        (names.iter().enumerate()).for_each(|(column, name)| self.row.replace(column, name));
        self.header_lines.push(line.into());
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
        number_format: &NumberFormat,
    ) {
        let quantity = |name: &String| ColumnHeader::new(name).quantity(&options.columns);
        let quantities: Vec<_> = self.row.texts().iter().map(quantity).collect();
        let numbered = (self.lines.number + 1..).zip(below);
        let rows = numbered.filter(|(_, line)| !is_comment(line.as_bytes()));
        let rows = rows.map(|(number, line)| (number, self.row.others(line)));
        let rows = rows.filter(|(_, cells)| cells.len() >= self.named);
        for (number, cells) in rows.take_while(|_| !number_format.is_mark_known()) {
            for (cell, quantity) in cells.iter().zip(&quantities) {
                quantity.inspect(|&quantity| number_format.learn(cell, quantity, number));
            }
        }
    }
}
