//! One column of a row group that is still to be written. It takes its type from its first value.

use std::collections::BTreeSet;
use std::io;

use bytes::Bytes;
use parquet::basic::{LogicalType, Repetition, Type as Physical};
use parquet::data_type::{ByteArray, ByteArrayType, DoubleType, Int64Type};
use parquet::errors::Result;
use parquet::file::writer::SerializedColumnWriter;
use parquet::schema::types::Type;

use crate::Cell;
use crate::diagnostic::quote;
use crate::write::{invalid_input, notation, wkb};

#[derive(Clone, Copy, PartialEq)]
enum ColumnType {
    Count,
    Number,
    Text,
    Geometry,
}

#[derive(Default)]
pub(super) struct ColumnBuffer {
    pub(super) name: String,
    pub(super) geometry_types: BTreeSet<&'static str>,
    kind: Option<ColumnType>,
    /// For each row, 1 if it has a value.
    levels: Vec<i16>,
    counts: Vec<i64>,
    numbers: Vec<f64>,
    /// Text or geometry, end to end.
    bytes: Vec<u8>,
    ends: Vec<usize>,
}

impl ColumnBuffer {
    pub(super) fn new(name: &str) -> Self {
        Self {
            name: name.into(),
            ..Self::default()
        }
    }

    pub(super) fn has_type(&self) -> bool {
        self.kind.is_some()
    }

    pub(super) fn is_geometry(&self) -> bool {
        self.kind == Some(ColumnType::Geometry)
    }

    /// Adds a cell, and returns about how many bytes it takes until it is written.
    pub(super) fn push(&mut self, cell: Cell<'_>) -> io::Result<usize> {
        let own = match cell {
            Cell::Text("") => {
                self.levels.push(0);
                return Ok(size_of::<i16>());
            }
            Cell::Count(count) if i64::try_from(count).is_ok() => ColumnType::Count,
            Cell::Number(_) => ColumnType::Number,
            _ if cell.is_geometry() => ColumnType::Geometry,
            _ => ColumnType::Text,
        };
        let start = self.bytes.len();
        match (*self.kind.get_or_insert(own), cell) {
            (ColumnType::Count, Cell::Count(count)) if own == ColumnType::Count => {
                self.counts.push(count as i64)
            }
            (ColumnType::Number, Cell::Number(number)) => self.numbers.push(number),
            (ColumnType::Text, Cell::Text(text)) => self.bytes.extend(text.as_bytes()),
            (ColumnType::Text, _) => self.bytes.extend(notation::json(cell)?.bytes()),
            (ColumnType::Geometry, _) if own == ColumnType::Geometry => {
                self.geometry_types.insert(notation::kind(cell));
                wkb::push_wkb(&mut self.bytes, cell);
            }
            _ => {
                let cause = format!("the column {} has values of two types", quote(&self.name));
                return Err(invalid_input(cause));
            }
        }
        self.levels.push(1);
        if self.bytes.len() == start {
            return Ok(size_of::<i16>() + size_of::<f64>());
        }
        self.ends.push(self.bytes.len());
        Ok(size_of::<ByteArray>() + self.bytes.len() - start)
    }

    /// Its field in the schema. If it has had no value, it is text from now on.
    pub(super) fn schema_field(&mut self) -> Result<Type> {
        let (physical, logical) = match self.kind.get_or_insert(ColumnType::Text) {
            ColumnType::Count => (Physical::INT64, None),
            ColumnType::Number => (Physical::DOUBLE, None),
            ColumnType::Text => (Physical::BYTE_ARRAY, Some(LogicalType::String)),
            ColumnType::Geometry => (Physical::BYTE_ARRAY, None),
        };
        Type::primitive_type_builder(&self.name, physical)
            .with_logical_type(logical)
            .with_repetition(Repetition::OPTIONAL)
            .build()
    }

    /// Writes the values that it holds, and forgets them.
    pub(super) fn write(&mut self, mut writer: SerializedColumnWriter<'_>) -> Result<()> {
        let levels = std::mem::take(&mut self.levels);
        let levels = Some(&levels[..]);
        match self.kind {
            Some(ColumnType::Count) => {
                (writer.typed::<Int64Type>()).write_batch(&self.counts, levels, None)
            }
            Some(ColumnType::Number) => {
                (writer.typed::<DoubleType>()).write_batch(&self.numbers, levels, None)
            }
            _ => (writer.typed::<ByteArrayType>()).write_batch(&self.take_arrays(), levels, None),
        }?;
        self.counts.clear();
        self.numbers.clear();
        writer.close()
    }

    fn take_arrays(&mut self) -> Vec<ByteArray> {
        let (bytes, mut start) = (Bytes::from(std::mem::take(&mut self.bytes)), 0);
        let array = |end| bytes.slice(std::mem::replace(&mut start, end)..end).into();
        self.ends.drain(..).map(array).collect()
    }
}
