//! One column of values in a Parquet file, decoded in batches and given out one at a time.

use std::fs::File;
use std::sync::Arc;

use parquet::basic::Type;
use parquet::column::reader::{ColumnReader, ColumnReaderImpl, get_column_reader};
use parquet::data_type::DataType;
use parquet::file::metadata::RowGroupMetaData;
use parquet::schema::types::ColumnDescriptor;

use super::error::{damaged, guarded};
use super::pages::CheckedPages;
use super::text::{Annotation, WriteText};
use crate::diagnostic::CauseResult;

const BATCH_ROWS: usize = 1024;

pub(super) struct LeafColumn {
    /// Its place among the leaves of the schema.
    index: usize,
    annotation: Annotation,
    /// The rest of it in the current row group, once that has been opened.
    pub(super) values: Option<Box<dyn ValueReader>>,
}

impl LeafColumn {
    pub(super) fn new(index: usize, metadata: &ColumnDescriptor) -> Self {
        Self {
            index,
            annotation: Annotation::of(metadata),
            values: None,
        }
    }

    /// Starts on a row `group`, of which `done` rows have been read without this column.
    pub(super) fn open(
        &mut self,
        file: (&Arc<File>, u64),
        group: &RowGroupMetaData,
        done: usize,
    ) -> CauseResult<()> {
        let metadata =
            (group.columns().get(self.index)).ok_or_else(|| damaged("a column is lost"))?;
        let pages = CheckedPages::open(file, metadata, group.num_rows() as usize)?;
        let present = metadata.column_descr().max_def_level();
        use ColumnReader::*;
        let reader = get_column_reader(metadata.column_descr_ptr(), Box::new(pages));
        self.values = Some(match reader {
            BoolColumnReader(reader) => BatchReader::boxed(reader, present),
            Int32ColumnReader(reader) => BatchReader::boxed(reader, present),
            Int64ColumnReader(reader) => BatchReader::boxed(reader, present),
            Int96ColumnReader(reader) => BatchReader::boxed(reader, present),
            FloatColumnReader(reader) => BatchReader::boxed(reader, present),
            DoubleColumnReader(reader) => BatchReader::boxed(reader, present),
            ByteArrayColumnReader(reader) => BatchReader::boxed(reader, present),
            FixedLenByteArrayColumnReader(reader) => BatchReader::boxed(reader, present),
        });
        (0..done).try_for_each(|_| self.write_text(&mut Vec::new()))
    }

    /// Appends the next value, unless it is null.
    pub(super) fn write_text(&mut self, text: &mut Vec<u8>) -> CauseResult<()> {
        (self.values.as_mut()).map_or(Ok(()), |values| values.write_text(self.annotation, text))
    }
}

pub(super) trait ValueReader: Send {
    fn write_text(&mut self, annotation: Annotation, text: &mut Vec<u8>) -> CauseResult<()>;
}

struct BatchReader<T: DataType> {
    reader: ColumnReaderImpl<T>,
    /// The definition level of a value that is not null. If that is 0, no levels are stored.
    present: i16,
    levels: Vec<i16>,
    values: Vec<T::T>,
    rows: usize,
    next_row: usize,
    next_value: usize,
}

impl<T: DataType<T: WriteText>> BatchReader<T> {
    fn boxed(reader: ColumnReaderImpl<T>, present: i16) -> Box<dyn ValueReader> {
        Box::new(Self {
            reader,
            present,
            levels: Vec::new(),
            values: Vec::new(),
            rows: 0,
            next_row: 0,
            next_value: 0,
        })
    }

    fn refill(&mut self) -> CauseResult<()> {
        self.levels.clear();
        self.values.clear();
        let (levels, values) = (Some(&mut self.levels), &mut self.values);
        // A string may be as long as a page and yet take a few bits of the file.
        let rows = match T::get_physical_type() {
            Type::BYTE_ARRAY | Type::FIXED_LEN_BYTE_ARRAY => 1,
            _ => BATCH_ROWS,
        };
        let read = guarded(|| Ok(self.reader.read_records(rows, levels, None, values)?))?;
        (self.rows, self.next_row, self.next_value) = (read.0, 0, 0);
        Ok(())
    }
}

impl<T: DataType<T: WriteText>> ValueReader for BatchReader<T> {
    fn write_text(&mut self, annotation: Annotation, text: &mut Vec<u8>) -> CauseResult<()> {
        if self.next_row >= self.rows {
            self.refill()?;
        }
        let level = self.levels.get(self.next_row);
        self.next_row += 1;
        if level.is_some_and(|&level| level < self.present) {
            return Ok(());
        }
        let value = self.values.get(self.next_value);
        self.next_value += 1;
        let value = value.ok_or_else(|| damaged("the column has fewer values than rows"))?;
        guarded(|| value.write_text(annotation, text))
    }
}
