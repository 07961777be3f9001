//! Reading a `.haze` file. Nothing in it is trusted: every object is checked as a constructor checks it, and
//! no more memory is reserved for a count than the file could fill.

use std::sync::Arc;

use uncertain_models::UncertainSet;

use super::bytes::{HazeReader, corrupt};
use super::objects::{read_rising, read_set, read_texts};
use super::{MAGIC, SPACES, VERSION};
use crate::diagnostic::{ErrorCause, cause, comma_list, quote};
use crate::option::OptionName;
use crate::table::header::{self, ColumnHeader};
use crate::table::objects::{ObjectLabels, TableMetadata};
use crate::{InputFile, Objects, ReadOptions, Result, Space, TablePosition};

/// A file of which the header has been read.
pub(crate) struct SavedTable {
    pub(crate) name: String,
    /// There is none once the objects have been read.
    reader: Option<HazeReader>,
    version: u32,
    pub(crate) metadata: TableMetadata,
    /// Which of the saved columns are wanted, in order.
    wanted: Vec<usize>,
    has_index: bool,
}

impl SavedTable {
    pub(crate) fn open(file: InputFile, options: &ReadOptions) -> Result<Self> {
        let (name, mut reader) = (file.name, HazeReader::new(file.input, file.size));
        let (version, metadata) = read_header(&mut reader).map_err(|error| error.in_file(&name))?;
        let cause = if options.describes_columns() {
            cause!(
                Columns,
                "the columns of a .haze file were settled when it was saved; leave out the options that describe them"
            )
        } else if options.geographic && !metadata.space.is_sphere() {
            cause!(
                Columns,
                "the .haze file was saved as plain coordinates; to read them as longitude and latitude, save it again with {}",
                OptionName::new("geographic")
            )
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
        Err(cause.in_file(&name))
    }

    pub(crate) fn is_finished(&self) -> bool {
        self.reader.is_none()
    }

    pub(crate) fn keep(&mut self, name: &str) -> Result<Option<&str>> {
        let kept = &self.metadata.kept;
        let headers: Vec<_> = kept.iter().map(|text| ColumnHeader::new(text)).collect();
        let column = header::find(&headers, name, OptionName::new("keep"))
            .map_err(|cause| cause.in_file(&self.name))?;
        self.wanted.extend(column);
        Ok(column.map(|column| self.metadata.kept[column].as_str()))
    }

    pub(crate) fn read<P: TablePosition>(&mut self) -> Result<Objects<P>> {
        let TableMetadata { space, unit, .. } = self.metadata;
        let read = match self.reader.take() {
            _ if !P::suits(space) => Err(ErrorCause::WrongSpace(space).into()),
            Some(mut reader) => self.read_body(&mut reader),
            None => Ok(Default::default()),
        };
        let (set, labels) = read.map_err(|error| error.in_file(&self.name))?;
        let headers = &self.metadata.kept;
        let kept = self.wanted.iter().map(|&column| headers[column].clone());
        Ok(Objects {
            set,
            labels,
            provenance: Box::default(),
            metadata: TableMetadata::new::<P>(space, unit, kept.collect()),
        })
    }

    pub(crate) fn describe(&self) -> Vec<(&'static str, String)> {
        let index = if self.has_index { "with" } else { "without" };
        let format = format!(".haze version {}, {index} an index", self.version);
        let columns = match &self.metadata.kept[..] {
            [] => "none kept".into(),
            kept => comma_list(kept.iter().map(|header| quote(header))),
        };
        let position = self.metadata.space.to_string();
        vec![
            ("format", format),
            ("position", position),
            ("columns", columns),
        ]
    }

    fn read_body<P: TablePosition>(
        &mut self,
        reader: &mut HazeReader,
    ) -> Result<(UncertainSet<P>, ObjectLabels)> {
        let axes = match self.metadata.space {
            Space::Line => 1,
            Space::Plane => 2,
            _ => 3,
        };
        let (mut set, mut labels) = (read_set(reader, axes)?, ObjectLabels::default());
        match reader.byte()? {
            0 => labels.numbers = read_rising(reader, set.len(), |number| number as u64)?,
            _ => labels.names = read_texts(reader, set.len())?,
        }
        let columns = (0..self.metadata.kept.len()).map(|_| read_texts(reader, set.len()));
        let columns: Vec<_> = columns.collect::<Result<_, _>>()?;
        labels.kept = self.wanted.iter().map(|&at| columns[at].clone()).collect();
        let place = |reader: &mut HazeReader| reader.array().map(u32::from_le_bytes);
        let orders: Vec<Arc<[u32]>> = reader.list(|reader| reader.list(place).map(Arc::from))?;
        reader.check()?;
        if !reader.is_at_end()? {
            return Err(corrupt("it goes on past its end"));
        }
        self.has_index = !orders.is_empty();
        // Without z, the objects need trees of their own.
        if let (Some(first), Some(last), true) = (orders.first(), orders.last(), axes == P::AXES) {
            set.keep_orders([first.clone(), last.clone()]);
        }
        Ok((set, labels))
    }
}

fn read_header(reader: &mut HazeReader) -> Result<(u32, TableMetadata)> {
    if reader.array()? != MAGIC {
        return Err(corrupt("it was copied as text"));
    }
    let version = u32::from_le_bytes(reader.array()?);
    if version > VERSION {
        let cause = cause!(
            Unsupported,
            "the .haze file has format version {version}, and this geohaze reads up to version {VERSION}; use a newer one"
        );
        return Err(cause.into());
    }
    let (space, unit) = (reader.count()?, reader.text()?);
    let kept = reader.list(HazeReader::text)?;
    reader.check()?;
    let unit = (!unit.is_empty()).then(|| unit.parse()).transpose();
    match (SPACES.get(space), unit) {
        (Some(&space), Ok(unit)) if version > 0 && (unit.is_some() || !space.is_sphere()) => {
            Ok((version, TableMetadata { space, unit, kept }))
        }
        _ => Err(corrupt("its version, space or unit is unknown")),
    }
}
