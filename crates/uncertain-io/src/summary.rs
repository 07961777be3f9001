//! An account of how a table is read, for a person to check before trusting an answer.

use geom_core::{Point, SpherePoint};

use crate::printable::count;
use crate::{ReadError, Space, Table, TablePosition};

impl Table {
    /// Reads the rest of the table, and says how it was understood: its columns, model, units,
    /// counts and bounds. The lines are for people, and their wording may change.
    ///
    /// # Errors
    /// As for [`read`](Self::read).
    pub fn summarise(&mut self) -> Result<String, ReadError> {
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
        let lines = [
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
        Ok(lines
            .map(|(topic, text)| format!("{topic:<11}{text}\n"))
            .concat())
    }

    fn count_objects<P: TablePosition>(&mut self) -> Result<String, ReadError> {
        let objects = self.read::<P>()?;
        let set = objects.set();
        let certain = set.iter().filter(|object| object.is_certain()).count();
        Ok(format!("{} ({certain} certain)", set.len()))
    }

    fn describe_format(&self) -> String {
        let format = self.records.describe();
        let columns = count(self.layout.headers.len() as u64, "column");
        let source = self
            .layout
            .describe_source()
            .map_or(String::new(), |name| format!(", recognised as {name}"));
        format!("{format}, {columns}{source}")
    }

    fn describe_rows(&self) -> String {
        let census = &self.census;
        let mut counts = vec![format!("{} with no position", census.no_position.rows)];
        if self.layout.spread.is_some() {
            counts.push(format!("{} with no spread", census.no_spread.rows));
        }
        if self.layout.axes.geometry().is_some() {
            counts.push(format!("{} with a polygon", census.regions));
        }
        format!("{} ({})", census.rows, counts.join(", "))
    }

    fn describe_bounds(&self) -> String {
        let Some(bounds) = self.census.bounds else {
            return "none".into();
        };
        let axes = self.layout.axes.roles().iter().zip(bounds);
        let ranges: Vec<_> = axes
            .map(|(role, (least, greatest))| format!("{role} {least} to {greatest}"))
            .collect();
        ranges.join(", ")
    }
}
