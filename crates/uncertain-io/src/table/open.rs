//! From a path or a reader to a table whose columns have been given their roles.

use std::io::Read;
use std::path::Path;

use super::header::{self, ColumnHeader};
use super::layout::TableLayout;
use super::options::ReadOptions;
use super::reader::{Table, TableKind};
use super::records::cursor::Records;
use super::row_table::RowTable;
use crate::haze::error::HazeCause;
use crate::haze::load::SavedTable;
use crate::input::file::InMemory;
use crate::{InputFile, Notice, ReadError, message};

impl Table {
    /// Opens the file at `path`, or standard input if that is `-`.
    ///
    /// # Errors
    /// If the file cannot be read, is in another format, or does not say clearly what its columns
    /// mean.
    pub fn open(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self, ReadError> {
        Self::from_file(
            InputFile::open_with(path, &options.file_options())?,
            options,
        )
    }

    /// Opens the table in `reader`, which messages will call `name`. It needs no buffering.
    ///
    /// # Errors
    /// As for [`open`](Self::open).
    pub fn from_reader(
        name: &str,
        reader: impl Read + Send + 'static,
        options: &ReadOptions,
    ) -> Result<Self, ReadError> {
        Self::from_file(
            InputFile::from_reader_with(name, reader, &options.file_options())?,
            options,
        )
    }

    /// Reads the header of a file that is open already, and so has its own
    /// [`FileOptions`](crate::FileOptions).
    ///
    /// # Errors
    /// As for [`open`](Self::open).
    pub fn from_file(mut file: InputFile, options: &ReadOptions) -> Result<Self, ReadError> {
        file.options.columns = options.named_columns();
        Ok(Self(if file.is_haze {
            TableKind::Saved(SavedTable::open(file, options)?)
        } else {
            TableKind::Rows(RawTable::new(file)?.resolve_columns(options)?)
        }))
    }
}

impl Table {
    /// Opens the data and the queries of one question. The data's [group](ReadOptions::group) passes to
    /// the queries if only they have its columns, since it can then mean nothing else.
    ///
    /// # Errors
    /// As for [`Table::open`].
    pub fn open_pair(
        (data, data_options): (&Path, &ReadOptions),
        (queries, query_options): (&Path, &ReadOptions),
    ) -> Result<(Table, Table), ReadError> {
        let data = InputFile::open_with(data, &data_options.file_options())?;
        let queries = InputFile::open_with(queries, &query_options.file_options())?;
        if data.is_haze || queries.is_haze {
            return Ok((
                Table::from_file(data, data_options)?,
                Table::from_file(queries, query_options)?,
            ));
        }
        let (data, queries) = (RawTable::new(data)?, RawTable::new(queries)?);
        let (mut data_options, mut query_options) = (data_options.clone(), query_options.clone());
        let (own, of_queries) = (data_options.option("group"), query_options.option("group"));
        let mut note = None;
        if query_options.group.is_empty() && queries.has_group_of(&data_options) {
            note = Some(if data.has_group_of(&data_options) {
                message!(
                    "{} applies to the data alone; {} would group these rows too",
                    own,
                    of_queries
                )
            } else {
                query_options.group = std::mem::take(&mut data_options.group);
                message!(
                    "{} is taken as {}, as only this file has its columns",
                    own,
                    of_queries
                )
            });
        }
        let (data, mut queries) = (
            data.resolve_columns(&data_options)?,
            queries.resolve_columns(&query_options)?,
        );
        queries.notices.extend(note.map(Notice::note));
        Ok((
            Table(TableKind::Rows(data)),
            Table(TableKind::Rows(queries)),
        ))
    }
}

/// A table of which the header has been read, and not yet interpreted.
pub(crate) struct RawTable {
    pub(crate) name: String,
    size: Option<u64>,
    in_memory: Option<bool>,
    pub(crate) records: Records,
    pub(crate) headers: Vec<ColumnHeader>,
}

impl RawTable {
    pub(crate) fn new(file: InputFile) -> Result<Self, ReadError> {
        if file.is_haze {
            return Err(ReadError::from(HazeCause::NotRows).in_file(&file.name));
        }
        let (name, size) = (file.name.clone(), file.size);
        let in_memory = match &file.in_memory {
            Some(InMemory::MemoryTable(table)) => Some(table.is_numbered),
            _ => None,
        };
        let records = Records::open(file).map_err(|error| error.in_file(&name))?;
        let headers = records
            .cells()
            .into_iter()
            .map(|cell| ColumnHeader::new(&String::from_utf8_lossy(cell)))
            .collect();
        Ok(Self {
            name,
            size,
            in_memory,
            records,
            headers,
        })
    }

    fn has_group_of(&self, options: &ReadOptions) -> bool {
        let find = |name| header::find(&self.headers, name, options.option("group"));
        let mut found = options.group.iter().map(|name| find(name));
        !options.group.is_empty() && found.all(|column| !matches!(column, Ok(None)))
    }

    fn resolve_columns(self, options: &ReadOptions) -> Result<RowTable, ReadError> {
        let mut layout = (self.records.complete(options, &self.headers))
            .and_then(|options| layout(self.headers, self.records.line, &options))
            .map_err(|error| error.in_file(&self.name))?;
        layout.in_memory = self.in_memory;
        if layout.in_memory == Some(true) && !layout.is_grouped() {
            layout.id_columns.clear();
        }
        Ok(RowTable::new(self.name, self.size, self.records, layout))
    }
}

fn layout(
    headers: Vec<ColumnHeader>,
    line: u64,
    options: &ReadOptions,
) -> Result<TableLayout, ReadError> {
    options.validate()?;
    let layout = TableLayout::new(headers, options).map_err(|error| error.on_line(line))?;
    layout.check_constants()?;
    Ok(layout)
}
