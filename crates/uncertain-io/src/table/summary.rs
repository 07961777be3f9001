//! An account of how a table is read, for a person to check before trusting an answer.

use super::row_table::RowTable;
use crate::diagnostic::{comma_list, count};

impl RowTable {
    /// Topics, each with what there is to say, once the rows have been read.
    pub(super) fn describe(&mut self) -> Vec<(&'static str, String)> {
        self.reading_note = None;
        let columns = count(self.layout.headers.len() as u64, "column");
        let mut format = format!("{}, {columns}", self.records.describe());
        format.extend(
            (self.layout.describe_publisher()).map(|name| format!(", recognised as {name}")),
        );
        vec![
            ("format", format),
            ("position", self.layout.describe_position()),
            ("model", self.layout.describe_model()),
            ("ids", self.layout.describe_ids()),
            ("rows", self.describe_rows()),
            ("bounds", self.describe_bounds()),
        ]
    }

    fn describe_rows(&self) -> String {
        let statistics = &self.statistics;
        let mut counts = vec![format!("{} with no position", statistics.no_position.rows)];
        if self.layout.spread.is_some() {
            counts.push(format!("{} with no spread", statistics.no_spread.rows));
        }
        if self.layout.axes.geometry().is_some() {
            counts.push(format!("{} with a polygon", statistics.regions));
        }
        format!("{} ({})", statistics.rows, counts.join(", "))
    }

    fn describe_bounds(&self) -> String {
        let Some(bounds) = self.statistics.bounds else {
            return "none".into();
        };
        let axes = self.layout.axes.roles().iter().zip(bounds);
        comma_list(axes.map(|(role, (least, greatest))| format!("{role} {least} to {greatest}")))
    }
}
