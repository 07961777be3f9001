//! A table whose columns have their roles, and whose rows are still to be read.

use super::header;
use super::layout::TableLayout;
use super::objects::buffer::RowBuffer;
use super::objects::missing::{GapFiller, GivenSpreads};
use super::objects::provenance::RowProvenance;
use super::objects::set::Objects;
use super::objects::statistics::RowStatistics;
use super::options::Missing;
use super::records::cursor::Records;
use super::role::Role;
use crate::diagnostic::error::ErrorCause;
use crate::diagnostic::location::RowLocation;
use crate::diagnostic::printable::{quote, quote_id};
use crate::option::{Message, OptionName};
use crate::{Notice, ReadError, Space, TablePosition, Unit, message};

pub(crate) struct RowTable {
    name: String,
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

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn space(&self) -> Space {
        self.layout.axes.space
    }

    pub(crate) fn unit(&self) -> Option<Unit> {
        self.layout.axes.unit
    }

    pub(crate) fn keep(&mut self, name: &str) -> Result<Option<&str>, ReadError> {
        let column = header::find(&self.layout.headers, name, OptionName::new("keep"))
            .map_err(|cause| self.locate(cause.into()))?;
        self.layout.keep.extend(column);
        Ok(column.map(|column| self.layout.headers[column].text.as_str()))
    }

    pub(crate) fn read_block<P: TablePosition>(
        &mut self,
        rows: usize,
    ) -> Result<Objects<P>, ReadError> {
        let limit = if self.layout.is_grouped() {
            usize::MAX
        } else {
            rows.max(1)
        };
        self.read_objects(limit).map_err(|error| {
            self.finished = true;
            self.locate(error)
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
        let notices = self
            .reading_note
            .take()
            .into_iter()
            .chain(self.notices.drain(..));
        notices.map(|notice| notice.about(&self.name)).collect()
    }

    fn locate(&self, error: ReadError) -> ReadError {
        error.in_file(&self.name)
    }

    fn read_objects<P: TablePosition>(&mut self, limit: usize) -> Result<Objects<P>, ReadError> {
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
        if let Some((row, name)) = rows.labels.first_repeat() {
            let (name, line, group) = (
                quote_id(name),
                RowLocation::unpack(rows.lines.of(row)),
                self.layout.options.option("group"),
            );
            let column = quote(&self.layout.headers[self.layout.id_columns[0]].text);
            self.ids_repeat = true;
            self.notices.push(Notice::warning(message!(
                "ids repeat, such as {name} on {line}, and each row is a separate object; to make one object of them, name {column} with {}", group
            )));
        }
    }

    fn report_counts(&mut self, filler: Option<GapFiller>) {
        let TableLayout {
            options, spread, ..
        } = &self.layout;
        let mut outcome = Message::default();
        if let Some((spread, filler)) = spread.as_ref().zip(filler) {
            outcome = filler.outcome(options.missing, spread).into();
            if options.missing == Missing::Median {
                outcome = message!("{}; {} changes this", outcome, options.option("missing"));
            }
        }
        let unnamed = message!(
            "left unnamed; {} numbers the rows",
            options.role_option(Role::Id).set_to("none")
        );
        let warnings = [
            self.statistics
                .no_position
                .warning("no position", "skipped"),
            self.statistics.no_spread.warning("no spread", outcome),
            self.statistics.forbidden_zero.warning(
                "a spread of 0, which the publisher does not allow",
                "taken as certain; if it means unknown, empty those cells",
            ),
            self.statistics.unused_z.warning(
                "a geometry with a z",
                "read without it; three dimensions need columns x, y and z",
            ),
            self.statistics
                .unused_spread
                .warning("a spread beside a polygon", "read as the polygon alone"),
            self.statistics.no_id.warning("no id", unnamed),
        ];
        self.notices.extend(self.records.notices());
        self.notices.extend(warnings.into_iter().flatten());
    }
}
