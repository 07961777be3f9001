//! Writing a `.haze` file.

use std::any::Any;
use std::io::{self, Write};
use std::path::Path;

use geom_core::Position;
use spatial_index::internal::Tree;
use uncertain_models::internal::DuplicateGroups;

use super::bytes::HazeWriter;
use super::objects::{write_rising, write_set, write_texts};
use super::{MAGIC, SPACES, VERSION};
use crate::option::Message;
use crate::space::in_space;
use crate::table::objects::TableMetadata;
use crate::{Objects, OutputFile, ReadError, Space, Table, TablePosition};

/// What goes into a `.haze` file besides the objects and their ids.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[must_use]
pub struct SaveOptions {
    index: bool,
}

impl SaveOptions {
    /// The default: nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Saves the search trees of the nearest-neighbour indexes too, for 4 bytes an object or a little more.
    /// Indexes of the loaded objects are then built in linear time.
    pub fn index(self, index: bool) -> Self {
        Self { index }
    }
}

/// Why a table was not saved.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SaveError {
    /// Its objects could not be read.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// They could not be written.
    #[error("the objects cannot be written: {0}")]
    Write(#[from] io::Error),
}

impl SaveError {
    /// The text of the error, in which a front end can spell the options in its own way.
    pub fn message(&self) -> Message {
        match self {
            Self::Read(error) => error.message(),
            Self::Write(_) => self.to_string().into(),
        }
    }
}

impl Table {
    /// Reads the remaining objects, and [writes](Objects::write) them with the columns that are kept.
    /// Returns their number.
    ///
    /// # Errors
    /// As for [`read`](Self::read), and if the writer fails.
    pub fn write(
        &mut self,
        mut writer: impl Write,
        options: &SaveOptions,
    ) -> Result<usize, SaveError> {
        self.write_dyn(&mut writer, options)
    }

    fn write_dyn(
        &mut self,
        writer: &mut dyn Write,
        options: &SaveOptions,
    ) -> Result<usize, SaveError> {
        in_space!(self.space(), P => {
            let objects = self.read::<P>()?;
            objects.encode(writer, options)?;
            Ok(objects.set().len())
        })
    }
}

impl<P: TablePosition> Objects<P> {
    /// Writes a `.haze` file, which [`Table::open`] reads back exactly, in this release and every later one.
    /// It is written beside its place and then renamed, so a failure leaves what was there.
    ///
    /// ```
    /// use geom_core::Point;
    /// use uncertain_io::{Cell, Objects, ReadOptions, SaveOptions, Table};
    /// use uncertain_models::Uncertain;
    ///
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("wells.haze");
    /// let wells = Objects::named([("north", Uncertain::disk([0.0, 90.0], 5.0)?)]);
    /// wells.save(&path, &SaveOptions::new())?;
    ///
    /// let loaded = Table::open(&path, &ReadOptions::new())?.read::<Point<2>>()?;
    /// assert_eq!((loaded.set(), loaded.id(0)), (wells.set(), Some(Cell::Text("north"))));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the file cannot be written.
    pub fn save(&self, path: impl AsRef<Path>, options: &SaveOptions) -> io::Result<()> {
        let mut file = OutputFile::create(path, &[])?;
        self.write(&mut file, options)?;
        Ok(file.commit()?)
    }

    /// Writes the bytes of a `.haze` file. The writer needs no buffering.
    ///
    /// # Errors
    /// If the writer fails.
    pub fn write(&self, mut writer: impl Write, options: &SaveOptions) -> io::Result<()> {
        write_erased(self, P::usual_space(), &mut writer, options)
    }

    fn encode(&self, writer: &mut dyn Write, options: &SaveOptions) -> io::Result<()> {
        let (writer, labels) = (&mut HazeWriter::new(writer), &self.labels);
        let TableMetadata { space, unit, kept } = &self.metadata;
        let space = SPACES.iter().position(|known| known == space);
        writer.bytes(&MAGIC)?;
        writer.bytes(&VERSION.to_le_bytes())?;
        writer.count(space.unwrap_or(SPACES.len()))?;
        writer.text(&unit.map_or(String::new(), |unit| unit.to_string()))?;
        writer.list(kept.iter(), |writer, header| writer.text(header))?;
        writer.check()?;

        write_set(writer, &self.set)?;
        writer.bytes(&[labels.numbers.is_empty().into()])?;
        match labels.numbers[..] {
            [] => write_texts(writer, &labels.names)?,
            _ => write_rising(writer, labels.numbers.iter().map(|&number| number as usize))?,
        }
        let empty = Default::default();
        for column in 0..kept.len() {
            write_texts(writer, labels.kept.get(column).unwrap_or(&empty))?;
        }
        writer.list(self.orders(options).iter(), |writer, order| {
            writer.list(order.iter(), |writer, place| {
                writer.bytes(&place.to_le_bytes())
            })
        })?;
        writer.check()
    }

    /// The orders of the tree of centroids and of the tree of components, unless the second is the same.
    fn orders(&self, options: &SaveOptions) -> Vec<Vec<u32>> {
        if !options.index {
            return Vec::new();
        }
        let duplicates = DuplicateGroups::find(&self.set);
        let mut orders = vec![
            order(self.set.centroid_items(&duplicates)),
            order(self.set.component_items(&duplicates)),
        ];
        orders.dedup();
        orders
    }
}

/// Writes the `Objects` of the position type that `space` has. This is not generic, so that the writer
/// is compiled once, here, and not again in each crate that calls it.
fn write_erased(
    objects: &dyn Any,
    space: Space,
    writer: &mut dyn Write,
    options: &SaveOptions,
) -> io::Result<()> {
    in_space!(space, P => {
        let objects = objects.downcast_ref::<Objects<P>>();
        objects.ok_or(io::ErrorKind::InvalidInput)?.encode(writer, options)
    })
}

/// The place among the items of the one in each slot of their tree. A tree of more than 2^32 has none.
fn order<P: Position>(mut items: Vec<(P, usize)>) -> Vec<u32> {
    (items.iter_mut().zip(0..)).for_each(|(item, place)| item.1 = place);
    let places = Tree::new(items).labels().into_iter().map(u32::try_from);
    places.collect::<Result<_, _>>().unwrap_or_default()
}
