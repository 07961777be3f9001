//! A table whose columns have their roles, and whose rows are still to be read.

use super::header;
use super::layout::TableLayout;
use super::objects::{
    GapFiller, GivenSpreads, RowBuffer, RowProvenance, RowStatistics, first_repeat,
};
use super::records::Records;
use crate::diagnostic::{ErrorCause, RowLocation, quote, quote_id};
use crate::option::{Message, OptionName};
use crate::{Missing, Notice, Objects, Result, Role, Space, TablePosition, message};

pub(crate) struct RowTable {
    pub(crate) name: String,
    /// The size in bytes, if it is known.
    size: Option<u64>,
    pub(crate) records: Records,
    pub(crate) layout: TableLayout,
    pub(crate) statistics: RowStatistics,
    /// The note on how the table is read, until that has been said.
    pub(crate) reading_note: Option<Notice>,
    pub(crate) notices: Vec<Notice>,
    /// The spreads of earlier blocks.
    given: GivenSpreads,
    ids_repeat: bool,
    finished: bool,
}

impl RowTable {
    pub(crate) fn new(
        name: String,
        size: Option<u64>,
        records: Records,
        layout: TableLayout,
    ) -> Self {
        Self {
            name,
            size,
            given: GivenSpreads::new(&layout),
            reading_note: Some(layout.reading_note()),
            notices: layout.assumption_notices().collect(),
            records,
            layout,
            statistics: RowStatistics::default(),
            ids_repeat: false,
            finished: false,
        }
    }

    pub(crate) fn space(&self) -> Space {
        self.layout.axes.space
    }

    pub(crate) fn keep(&mut self, name: &str) -> Result<Option<&str>> {
        let column = header::find(&self.layout.headers, name, OptionName::new("keep"))
            .map_err(|cause| cause.in_file(&self.name))?;
        self.layout.keep.extend(column);
        Ok(column.map(|column| self.layout.headers[column].text.as_str()))
    }

    pub(crate) fn read_block<P: TablePosition>(&mut self, rows: usize) -> Result<Objects<P>> {
        let is_whole = self.layout.is_grouped();
        let limit = if is_whole { usize::MAX } else { rows.max(1) };
        self.read_objects(limit).map_err(|error| {
            self.finished = true;
            error.in_file(&self.name)
        })
    }

    pub(crate) fn is_finished(&self) -> bool {
        self.finished
    }

    pub(crate) fn share_read(&self) -> Option<f64> {
        let size = self.size.filter(|&size| size > 0)?;
        Some((self.records.bytes_read() as f64 / size as f64).min(1.0))
    }

    pub(crate) fn take_notices(&mut self) -> Vec<Notice> {
        self.notices.splice(0..0, self.reading_note.take());
        Notice::take_all(&mut self.notices, &self.name)
    }

    fn read_objects<P: TablePosition>(&mut self, limit: usize) -> Result<Objects<P>> {
        if !P::suits(self.space()) {
            return Err(ErrorCause::WrongSpace(self.space()).into());
        }
        self.records.select(&self.layout.used_columns());
        let was_finished = self.finished;
        let mut rows = RowBuffer::new(&self.layout, std::mem::take(&mut self.given));
        let rule = self.layout.options.missing;
        // A gap takes the median of the whole table, so its block runs to the end.
        let needs_median =
            |statistics: &RowStatistics| rule == Missing::Median && statistics.no_spread.rows > 0;
        while !self.finished && (rows.len() < limit || needs_median(&self.statistics)) {
            self.finished = !self.records.advance()?;
            if !self.finished {
                rows.push(&self.records, &self.layout, &mut self.statistics)?;
            }
        }
        rows.flush(&self.layout)?;
        self.given = std::mem::take(&mut rows.given);
        let provenance = self.layout.in_memory.map(|_| RowProvenance {
            rows: std::mem::take(&mut rows.row_indices),
            owners: rows.owners.clone(),
            gaps: self.statistics.no_spread.rows,
            lengths: self.given.recent(),
        });
        let filler = (self.layout.spread.as_ref())
            .map(|spread| self.given.filler(rule, spread, &rows.spreads))
            .transpose()?;
        match self.finished {
            true => self.given = GivenSpreads::default(),
            false => self.given.spill(),
        }
        self.report_repeated_id(&rows);
        if self.finished && !was_finished {
            self.report_counts(filler);
        }
        let mut objects = Objects::assemble(rows, &self.layout, filler)?;
        *objects.provenance = provenance.unwrap_or_default();
        if self.layout.in_memory == Some(true) {
            let first_rows = objects.provenance.first_rows().into_iter();
            objects.labels.numbers = first_rows.map(|row| row as u64 + 1).collect();
        }
        Ok(objects)
    }

    fn report_repeated_id<P>(&mut self, rows: &RowBuffer<P>) {
        if self.ids_repeat || self.layout.is_grouped() {
            return;
        }
        if let Some((row, name)) = first_repeat(rows.labels.names.iter()) {
            let (name, line) = (quote_id(name), RowLocation::unpack(rows.lines.of(row)));
            let group = self.layout.options.option("group");
            let column = quote(&self.layout.headers[self.layout.id_columns[0]].text);
            self.ids_repeat = true;
            self.notices.push(Notice::warning(message!(
                "ids repeat, such as {name} on {line}, and each row is a separate object; to make one object of them, name {column} with {}", group
            )));
        }
    }

    fn report_counts(&mut self, filler: Option<GapFiller>) {
        let (options, counts) = (&self.layout.options, &self.statistics);
        let mut outcome = Message::default();
        if let Some((spread, filler)) = self.layout.spread.as_ref().zip(filler) {
            outcome = filler.outcome(options.missing, spread).into();
            if options.missing == Missing::Median {
                outcome = message!("{}; {} changes this", outcome, options.option("missing"));
            }
        }
        let no_id = options.role_option(Role::Id).set_to("none");
        let unnamed = message!("left unnamed; {} numbers the rows", no_id);
        let warnings = [
            counts.no_position.warning("no position", "skipped"),
            counts.no_spread.warning("no spread", outcome),
            counts.forbidden_zero.warning(
                "a spread of 0, which the publisher does not allow",
                "taken as certain; if it means unknown, empty those cells",
            ),
            counts.unused_z.warning(
                "a geometry with a z",
                "read without it; three dimensions need columns x, y and z",
            ),
            (counts.unused_spread)
                .warning("a spread beside a polygon", "read as the polygon alone"),
            counts.no_id.warning("no id", unnamed),
        ];
        self.notices.extend(self.records.notices());
        self.notices.extend(warnings.into_iter().flatten());
    }
}
