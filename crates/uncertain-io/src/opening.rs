//! From a path or a reader to a table whose columns are settled.

use std::io::Read;
use std::path::Path;

use crate::error::ReadError;
use crate::haze::{HazeFault, SavedTable};
use crate::input::Held;
use crate::layout::Layout;
use crate::layout::header::{self, Header};
use crate::message;
use crate::records::Records;
use crate::table::{RowTable, Source};
use crate::{InputFile, Notice, ReadOptions, Table};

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
            Source::Saved(SavedTable::open(file, options)?)
        } else {
            Source::Rows(Headed::new(file)?.settle(options)?)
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
        let (data, queries) = (Headed::new(data)?, Headed::new(queries)?);
        let (mut data_options, mut query_options) = (data_options.clone(), query_options.clone());
        let (own, of_queries) = (data_options.option("group"), query_options.option("group"));
        let mut remark = None;
        if query_options.group.is_empty() && queries.has_group_of(&data_options) {
            remark = Some(if data.has_group_of(&data_options) {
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
        let (data, mut queries) = (data.settle(&data_options)?, queries.settle(&query_options)?);
        queries.notices.extend(remark.map(Notice::note));
        Ok((Table(Source::Rows(data)), Table(Source::Rows(queries))))
    }
}

/// A table of which the header has been read, and not yet understood.
pub(crate) struct Headed {
    pub(crate) name: String,
    size: Option<u64>,
    in_memory: Option<bool>,
    pub(crate) records: Records,
    pub(crate) headers: Vec<Header>,
}

impl Headed {
    pub(crate) fn new(file: InputFile) -> Result<Self, ReadError> {
        if file.is_haze {
            return Err(ReadError::from(HazeFault::NotRows).in_file(&file.name));
        }
        let (name, size) = (file.name.clone(), file.size);
        let in_memory = match &file.held {
            Some(Held::MemoryTable(frame)) => Some(frame.is_numbered),
            _ => None,
        };
        let records = Records::open(file).map_err(|error| error.in_file(&name))?;
        let headers = records
            .cells()
            .into_iter()
            .map(|cell| Header::new(&String::from_utf8_lossy(cell)))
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

    fn settle(self, options: &ReadOptions) -> Result<RowTable, ReadError> {
        let mut layout = (self.records.complete(options, &self.headers))
            .and_then(|options| layout(self.headers, self.records.line, &options))
            .map_err(|error| error.in_file(&self.name))?;
        layout.in_memory = self.in_memory;
        if layout.in_memory == Some(true) && !layout.is_grouped() {
            layout.naming.clear();
        }
        Ok(RowTable::new(self.name, self.size, self.records, layout))
    }
}

fn layout(headers: Vec<Header>, line: u64, options: &ReadOptions) -> Result<Layout, ReadError> {
    options.validate()?;
    let layout = Layout::new(headers, options).map_err(|error| error.on_line(line))?;
    layout.check_constants()?;
    Ok(layout)
}
