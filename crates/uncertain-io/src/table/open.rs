//! From a path or a reader to a table whose columns have been given their roles.

use std::io::Read;
use std::path::Path;

use super::header::{self, ColumnHeader};
use super::layout::TableLayout;
use super::reader::TableKind;
use super::records::Records;
use super::row_table::RowTable;
use crate::diagnostic::cause;
use crate::haze::load::SavedTable;
use crate::input::InMemory;
use crate::{InputFile, Notice, ReadError, ReadOptions, Result, Table, message};

impl Table {
    /// Opens the file at `path`, or standard input if that is `-`.
    ///
    /// # Errors
    /// If the file cannot be read, is in another format, or does not say clearly what its columns
    /// mean.
    pub fn open(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self, ReadError> {
        let file = InputFile::open_with(path, &options.file_options())?;
        Self::from_file(file, options)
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
        let file = InputFile::from_reader_with(name, reader, &options.file_options())?;
        Self::from_file(file, options)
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
            let data = Table::from_file(data, data_options)?;
            return Ok((data, Table::from_file(queries, query_options)?));
        }
        let (data, queries) = (RawTable::new(data)?, RawTable::new(queries)?);
        let (mut data_options, mut query_options) = (data_options.clone(), query_options.clone());
        let (own, other) = (data_options.option("group"), query_options.option("group"));
        let mut note = None;
        if query_options.group.is_empty() && queries.has_group_of(&data_options) {
            note = Some(if data.has_group_of(&data_options) {
                message!(
                    "{} applies to the data alone; {} would group these rows too",
                    own,
                    other
                )
            } else {
                query_options.group = std::mem::take(&mut data_options.group);
                message!(
                    "{} is taken as {}, as only this file has its columns",
                    own,
                    other
                )
            });
        }
        let data = Table(TableKind::Rows(data.resolve_columns(&data_options)?));
        let mut queries = queries.resolve_columns(&query_options)?;
        queries.notices.extend(note.map(Notice::note));
        Ok((data, Table(TableKind::Rows(queries))))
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
    pub(crate) fn new(file: InputFile) -> Result<Self> {
        if file.is_haze {
            let cause = cause!(
                Unsupported,
                "a .haze file holds uncertain positions, and no terrain; give the raster or the table itself"
            );
            return Err(cause.in_file(&file.name));
        }
        let (name, size) = (file.name.clone(), file.size);
        let in_memory = match &file.in_memory {
            Some(InMemory::MemoryTable(table)) => Some(table.is_numbered),
            _ => None,
        };
        let records = Records::open(file).map_err(|error| error.in_file(&name))?;
        let header = |cell| ColumnHeader::new(&String::from_utf8_lossy(cell));
        let headers = records.cells().into_iter().map(header).collect();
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

    fn resolve_columns(self, options: &ReadOptions) -> Result<RowTable> {
        let mut layout = (self.records.complete(options, &self.headers))
            .and_then(|options| layout(&self.headers, self.records.line, &options))
            .map_err(|error| error.in_file(&self.name))?;
        layout.in_memory = self.in_memory;
        if layout.in_memory == Some(true) && !layout.is_grouped() {
            layout.id_columns.clear();
        }
        Ok(RowTable::new(self.name, self.size, self.records, layout))
    }
}

fn layout(headers: &[ColumnHeader], line: u64, options: &ReadOptions) -> Result<TableLayout> {
    options.validate()?;
    let layout = TableLayout::new(headers, options).map_err(|error| error.on_line(line))?;
    layout.check_constants()?;
    Ok(layout)
}
