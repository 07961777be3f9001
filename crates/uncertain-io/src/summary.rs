//! An account of how a table is read, for a person to check before trusting an answer.

use std::fmt;

use geom_core::{Point, SpherePoint};

use crate::printable::count;
use crate::{ReadError, Space, Table, TablePosition};

/// How a table is read: its columns, model, units, counts and bounds. It displays as lines of text
/// for people, whose wording may change.
#[derive(Clone, Debug)]
pub struct Summary {
    lines: Vec<(&'static str, String)>,
}

impl Table {
    /// Reads the rest of the table, and says how it was understood.
    ///
    /// # Errors
    /// As for [`read`](Self::read).
    pub fn summarise(&mut self) -> Result<Summary, ReadError> {
        let objects = match self.space() {
            Space::Line => self.count_objects::<Point<1>>(),
            Space::Plane => self.count_objects::<Point<2>>(),
            Space::Volume => self.count_objects::<Point<3>>(),
            Space::Earth | Space::Sky => self.count_objects::<SpherePoint>(),
        }?;
        self.introduction = None;
        let layout = &self.layout;
        let unit = self
            .unit()
            .map_or("the unit of the coordinates".into(), |unit| {
                unit.to_string()
            });
        let lines = vec![
            ("file", self.name().to_owned()),
            ("format", self.describe_format()),
            ("position", layout.describe_position()),
            ("model", layout.describe_model()),
            ("ids", layout.describe_ids()),
            ("distances", format!("in {unit}")),
            ("rows", self.describe_rows()),
            ("objects", objects),
            ("bounds", self.describe_bounds()),
        ];
        Ok(Summary { lines })
    }

    fn count_objects<P: TablePosition>(&mut self) -> Result<String, ReadError> {
        let objects = self.read::<P>()?;
        let set = objects.set();
        let certain = set.iter().filter(|object| object.is_certain()).count();
        Ok(format!("{} ({certain} certain)", set.len()))
    }

    fn describe_format(&self) -> String {
        let separator = if self.records.is_tab_separated() {
            "tab"
        } else {
            "comma"
        };
        let columns = count(self.layout.headers.len() as u64, "column");
        let source = self
            .layout
            .describe_source()
            .map_or(String::new(), |name| format!(", recognised as {name}"));
        format!("{separator}-separated, {columns}{source}")
    }

    fn describe_rows(&self) -> String {
        let census = &self.census;
        let (rows, no_position, no_spread) =
            (census.rows, census.no_position.rows, census.no_spread.rows);
        match self.layout.spread {
            Some(_) => {
                format!("{rows} ({no_position} with no position, {no_spread} with no spread)")
            }
            None => format!("{rows} ({no_position} with no position)"),
        }
    }

    fn describe_bounds(&self) -> String {
        let Some(bounds) = self.census.bounds else {
            return "none".into();
        };
        let axes = self.layout.axes.fields.iter().zip(bounds);
        let ranges: Vec<_> = axes
            .map(|(field, (least, greatest))| format!("{} {least} to {greatest}", field.role))
            .collect();
        ranges.join(", ")
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.lines
            .iter()
            .try_for_each(|(topic, text)| writeln!(f, "{topic:<11}{text}"))
    }
}
