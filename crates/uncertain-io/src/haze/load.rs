//! Reading a `.haze` file. Nothing in it is trusted: every object is checked as a constructor checks it, and
//! no more memory is reserved for a count than the file could fill.

use std::sync::Arc;

use uncertain_models::UncertainSet;

use super::bytes::HazeReader;
use super::error::HazeCause;
use super::objects::{read_rising, read_set, read_texts};
use super::{MAGIC, SPACES, VERSION};
use crate::diagnostic::error::ErrorCause;
use crate::diagnostic::printable::quote;
use crate::option::OptionName;
use crate::table::header::{self, ColumnHeader};
use crate::table::objects::labels::ObjectLabels;
use crate::table::objects::set::TableMetadata;
use crate::{InputFile, Objects, ReadError, ReadOptions, Space, TablePosition, Unit, message};

/// A file of which the header has been read.
pub(crate) struct SavedTable {
    name: String,
    /// There is none once the objects have been read.
    reader: Option<HazeReader>,
    version: u32,
    metadata: TableMetadata,
    /// Which of the saved columns are wanted, in order.
    wanted: Vec<usize>,
    has_index: bool,
}

impl SavedTable {
    pub(crate) fn open(file: InputFile, options: &ReadOptions) -> Result<Self, ReadError> {
        let (name, mut reader) = (file.name, HazeReader::new(file.input, file.size));
        let (version, metadata) = read_header(&mut reader).map_err(|error| error.in_file(&name))?;
        let cause = if options.describes_columns() {
            HazeCause::Settled.into()
        } else if options.geographic && !metadata.space.is_sphere() {
            ErrorCause::columns(message!(
                "the .haze file was saved as plain coordinates; to read them as longitude and latitude, save it again with {}",
                OptionName::new("geographic")
            ))
        } else {
            return Ok(Self {
                name,
                reader: Some(reader),
                version,
                metadata,
                wanted: Vec::new(),
                has_index: false,
            });
        };
        Err(ReadError::from(cause).in_file(&name))
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn space(&self) -> Space {
        self.metadata.space
    }

    pub(crate) fn unit(&self) -> Option<Unit> {
        self.metadata.unit
    }

    pub(crate) fn is_finished(&self) -> bool {
        self.reader.is_none()
    }

    pub(crate) fn keep(&mut self, name: &str) -> Result<Option<&str>, ReadError> {
        let headers: Vec<ColumnHeader> = self
            .metadata
            .kept
            .iter()
            .map(|text| ColumnHeader::new(text))
            .collect();
        let column = header::find(&headers, name, OptionName::new("keep"))
            .map_err(|cause| ReadError::from(cause).in_file(&self.name))?;
        self.wanted.extend(column);
        Ok(column.map(|column| self.metadata.kept[column].as_str()))
    }

    pub(crate) fn read<P: TablePosition>(&mut self) -> Result<Objects<P>, ReadError> {
        let read = match self.reader.take() {
            _ if !P::suits(self.space()) => Err(ErrorCause::WrongSpace(self.space()).into()),
            Some(mut reader) => self.read_body(&mut reader),
            None => Ok(Default::default()),
        };
        let (set, labels) = read.map_err(|error| error.in_file(&self.name))?;
        let kept = self
            .wanted
            .iter()
            .map(|&column| self.metadata.kept[column].clone());
        Ok(Objects {
            set,
            labels,
            provenance: Box::default(),
            metadata: TableMetadata::new::<P>(self.space(), self.unit(), kept.collect()),
        })
    }

    pub(crate) fn describe(&self) -> Vec<(&'static str, String)> {
        let index = if self.has_index { "with" } else { "without" };
        let columns: Vec<String> = self
            .metadata
            .kept
            .iter()
            .map(|header| quote(header).to_string())
            .collect();
        vec![
            (
                "format",
                format!(".haze version {}, {index} an index", self.version),
            ),
            ("position", self.space().to_string()),
            (
                "columns",
                if columns.is_empty() {
                    "none kept".into()
                } else {
                    columns.join(", ")
                },
            ),
        ]
    }

    fn read_body<P: TablePosition>(
        &mut self,
        reader: &mut HazeReader,
    ) -> Result<(UncertainSet<P>, ObjectLabels), ReadError> {
        let axes = match self.space() {
            Space::Line => 1,
            Space::Plane => 2,
            _ => 3,
        };
        let (mut set, mut labels) = (read_set(reader, axes)?, ObjectLabels::default());
        match reader.byte()? {
            0 => labels.numbers = read_rising(reader, set.len(), |number| number as u64)?,
            _ => labels.names = read_texts(reader, set.len())?,
        }
        let columns = self
            .metadata
            .kept
            .iter()
            .map(|_| read_texts(reader, set.len()));
        let columns: Vec<_> = columns.collect::<Result<_, _>>()?;
        labels.kept = self
            .wanted
            .iter()
            .map(|&column| columns[column].clone())
            .collect();
        let place = |reader: &mut HazeReader| reader.array().map(u32::from_le_bytes);
        let orders: Vec<Arc<[u32]>> = reader.list(|reader| reader.list(place).map(Arc::from))?;
        reader.check()?;
        if !reader.is_at_end()? {
            return Err(HazeCause::corrupt("it goes on past its end"));
        }
        self.has_index = !orders.is_empty();
        // Without z, the objects need trees of their own.
        if let Some((first, last)) = orders
            .first()
            .zip(orders.last())
            .filter(|_| axes == P::AXES)
        {
            set.keep_orders([first.clone(), last.clone()]);
        }
        Ok((set, labels))
    }
}

fn read_header(reader: &mut HazeReader) -> Result<(u32, TableMetadata), ReadError> {
    if reader.array()? != MAGIC {
        return Err(HazeCause::corrupt("it was copied as text"));
    }
    let version = u32::from_le_bytes(reader.array()?);
    if version > VERSION {
        return Err(HazeCause::Newer(version).into());
    }
    let (space, unit, kept) = (
        reader.count()?,
        reader.text()?,
        reader.list(HazeReader::text)?,
    );
    reader.check()?;
    let unit = (!unit.is_empty()).then(|| unit.parse()).transpose();
    match (SPACES.get(space), unit) {
        (Some(&space), Ok(unit)) if version > 0 && (unit.is_some() || !space.is_sphere()) => {
            Ok((version, TableMetadata { space, unit, kept }))
        }
        _ => Err(HazeCause::corrupt("its version, space or unit is unknown")),
    }
}
