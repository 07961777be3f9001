//! Objects with their ids.

use uncertain_models::{Uncertain, UncertainSet};

use super::labels::ObjectLabels;
use super::provenance::RowProvenance;
use crate::{Cell, Space, TablePosition, Unit};

/// Objects read from a table, with their ids, in the order in which they first appear.
#[derive(Clone, Debug)]
pub struct Objects<P: TablePosition> {
    pub(crate) set: UncertainSet<P>,
    pub(crate) labels: ObjectLabels,
    pub(crate) metadata: TableMetadata,
    pub(crate) provenance: Box<RowProvenance>,
}

/// What is saved of the table that objects came from.
#[derive(Clone, Debug)]
pub(crate) struct TableMetadata {
    pub(crate) space: Space,
    pub(crate) unit: Option<Unit>,
    /// The headers of the kept columns.
    pub(crate) kept: Vec<String>,
}

impl TableMetadata {
    /// A table with a z may have been read without it.
    pub(crate) fn new<P: TablePosition>(
        space: Space,
        unit: Option<Unit>,
        kept: Vec<String>,
    ) -> Self {
        let space = if P::FLAT { P::usual_space() } else { space };
        Self { space, unit, kept }
    }
}

/// Objects that are numbered from 1. On a sphere, they are on the Earth.
impl<P: TablePosition> From<UncertainSet<P>> for Objects<P> {
    fn from(set: UncertainSet<P>) -> Self {
        let labels = ObjectLabels {
            numbers: (1..=set.len() as u64).collect(),
            ..ObjectLabels::default()
        };
        let metadata =
            TableMetadata::new::<P>(Space::Earth, (!P::FLAT).then_some(Unit::Metre), Vec::new());
        Self {
            set,
            labels,
            metadata,
            provenance: Box::default(),
        }
    }
}

impl<P: TablePosition> Objects<P> {
    /// Objects with these ids. On a sphere, they are on the Earth.
    pub fn named(objects: impl IntoIterator<Item = (impl AsRef<str>, Uncertain<P>)>) -> Self {
        let mut named = Self::from(UncertainSet::new());
        for (id, object) in objects {
            let names = &mut named.labels.names;
            names.text.push_str(id.as_ref());
            names.ends.push(names.text.len());
            named.set.push(object);
        }
        named
    }

    pub(crate) fn describe(&self) -> String {
        let certain = self.set.iter().filter(|object| object.is_certain()).count();
        format!("{} ({certain} certain)", self.set.len())
    }

    /// The objects themselves.
    pub fn set(&self) -> &UncertainSet<P> {
        &self.set
    }

    /// The id of an object: its name, or else the number of its row, counting data rows from 1.
    pub fn id(&self, object: usize) -> Option<Cell<'_>> {
        self.labels.id(object)
    }

    /// An object's cell in the `column`th of the [kept](crate::Table::keep) columns. An object of
    /// several rows has the cell of its first.
    pub fn kept(&self, object: usize, column: usize) -> Option<Cell<'_>> {
        self.labels.kept.get(column)?.get(object).map(Cell::Text)
    }

    /// What became of the rows, if they were in memory.
    #[doc(hidden)]
    pub fn provenance(&self) -> &RowProvenance {
        &self.provenance
    }
}
