//! An open file of objects: rows that are still to be interpreted, or objects that were saved.

use std::any::Any;
use std::fmt;

use super::row_table::RowTable;
use crate::diagnostic::{ErrorCause, cause, quote};
use crate::haze::load::SavedTable;
use crate::option::OptionName;
use crate::space::in_space;
use crate::{Notice, Objects, ReadError, Result, Space, TablePosition, Unit};

/// An open table of uncertain positions, in any format that is read, or a `.haze` file.
///
/// Opening reads only the header. The objects are then read once, [whole](Self::read) or
/// [in blocks](Self::read_block), in time linear in the size of the file.
pub struct Table(pub(crate) TableKind);

#[expect(clippy::large_enum_variant, reason = "a command opens two or three")]
pub(crate) enum TableKind {
    Rows(RowTable),
    Saved(SavedTable),
}

/// Evaluates an expression with `$table` bound to either kind.
macro_rules! either {
    ($source:expr, $table:ident => $work:expr) => {
        match $source {
            TableKind::Rows($table) => $work,
            TableKind::Saved($table) => $work,
        }
    };
}

impl Table {
    /// The name by which messages refer to the table.
    pub fn name(&self) -> &str {
        either!(&self.0, table => &table.name)
    }

    /// The space in which the positions lie.
    pub fn space(&self) -> Space {
        match &self.0 {
            TableKind::Rows(table) => table.space(),
            TableKind::Saved(table) => table.metadata.space,
        }
    }

    /// The unit in which the table's users expect distances: metres on the Earth, arcseconds on the
    /// sky, and otherwise that of the coordinates, if their header states one.
    pub fn unit(&self) -> Option<Unit> {
        match &self.0 {
            TableKind::Rows(table) => table.layout.axes.unit,
            TableKind::Saved(table) => table.metadata.unit,
        }
    }

    /// Carries the column called `name` along with the objects, if there is one, and returns its
    /// header as the file spells it. Kept columns are numbered from 0 for [`Objects::kept`]. A `.haze`
    /// file has those that were kept when it was saved.
    ///
    /// # Errors
    /// If two columns have that name.
    pub fn keep(&mut self, name: &str) -> Result<Option<&str>, ReadError> {
        either!(&mut self.0, table => table.keep(name))
    }

    /// [Keeps](Self::keep) a column that must be there.
    ///
    /// # Errors
    /// If no column has that name, or two do.
    pub fn keep_required(&mut self, name: &str) -> Result<(), ReadError> {
        if self.keep(name)?.is_some() {
            return Ok(());
        }
        let (name, option) = (quote(name), OptionName::new("keep"));
        let cause = cause!(
            Columns,
            "there is no column {name} to keep; check {} against the header",
            option
        );
        Err(cause.in_file(self.name()))
    }

    /// Reads all the remaining objects.
    ///
    /// # Errors
    /// At the first row or object that is not valid, or if `P` does not suit the table's
    /// [space](Self::space). The table is finished after an error.
    pub fn read<P: TablePosition>(&mut self) -> Result<Objects<P>, ReadError> {
        self.read_block(usize::MAX)
    }

    /// Reads the next `rows` objects, or at least one, until the table [is finished](Self::is_finished).
    ///
    /// Groups may be scattered, so a table with those comes as one block, as does a `.haze` file. Repeated
    /// ids are noticed only within a block. Under [`Missing::Median`](crate::Missing::Median), a block
    /// that lacks a spread runs to the end, and the spreads of earlier blocks wait in a temporary file.
    ///
    /// # Errors
    /// As for [`read`](Self::read).
    pub fn read_block<P: TablePosition>(&mut self, rows: usize) -> Result<Objects<P>, ReadError> {
        let objects = self.read_erased(P::usual_space(), rows)?.downcast();
        let wrong_space = |_| ErrorCause::WrongSpace(self.space()).in_file(self.name());
        objects.map(|objects| *objects).map_err(wrong_space)
    }

    /// Reads the `Objects` of the position type that `space` has. This is not generic, so that the readers
    /// are compiled once, here, and not again in each crate that calls them.
    fn read_erased(&mut self, space: Space, rows: usize) -> Result<Box<dyn Any>> {
        in_space!(space, P => Ok(Box::new(match &mut self.0 {
            TableKind::Rows(table) => table.read_block::<P>(rows)?,
            TableKind::Saved(table) => table.read::<P>()?,
        })))
    }

    /// Whether reading has reached the end of the table, or an error.
    pub fn is_finished(&self) -> bool {
        either!(&self.0, table => table.is_finished())
    }

    /// The share of the file that has been read, from 0 to 1, if that is known.
    #[doc(hidden)]
    pub fn share_read(&self) -> Option<f64> {
        match &self.0 {
            TableKind::Rows(table) => table.share_read(),
            TableKind::Saved(table) => Some(table.is_finished().into()),
        }
    }

    /// Takes the notes and warnings that have arisen since the last call. Those that count rows
    /// arise at the end of the table.
    pub fn take_notices(&mut self) -> Vec<Notice> {
        match &mut self.0 {
            TableKind::Rows(table) => table.take_notices(),
            TableKind::Saved(_) => Vec::new(),
        }
    }

    /// Reads the rest of the table, and says how it was understood: its columns, model, units,
    /// counts and bounds. The lines are for people, and their wording may change.
    ///
    /// # Errors
    /// As for [`read`](Self::read).
    pub fn summarise(&mut self) -> Result<String, ReadError> {
        let objects = in_space!(self.space(), P => self.read::<P>()?.describe());
        let unit = self.unit().map(|unit| unit.to_string());
        let unit = unit.as_deref().unwrap_or("the unit of the coordinates");
        let mut lines = vec![("file", self.name().to_owned())];
        lines.extend(either!(&mut self.0, table => table.describe()));
        lines.extend([("objects", objects), ("distances", format!("in {unit}"))]);
        let line = |(topic, text)| format!("{topic:<11}{text}\n");
        Ok(lines.into_iter().map(line).collect())
    }
}

impl fmt::Debug for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Table")
            .field("name", &self.name())
            .field("space", &self.space())
            .finish_non_exhaustive()
    }
}
