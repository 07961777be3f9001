//! A table as Python describes it. Its cells are copied, so that no other thread can change them while
//! they are read.

use std::io::Cursor;
use std::path::PathBuf;

use geohaze::io::internal::{self, MemoryColumn, MemoryTable, table_as_file};
use geohaze::io::{ReadError, ReadOptions, Space, Table};
use numpy::{PyArray1, PyReadonlyArray1, PyReadonlyArray2};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyList};

use crate::failure::Failure;
use crate::{keywords, work};

const SPACES: [(&str, Space); 5] = [
    ("line", Space::Line),
    ("plane", Space::Plane),
    ("volume", Space::Volume),
    ("earth", Space::Earth),
    ("sky", Space::Sky),
];

pub(crate) fn space_named(name: &str) -> PyResult<Space> {
    let found = SPACES.iter().find(|own| own.0 == name);
    found
        .map(|own| own.1)
        .ok_or_else(|| PyValueError::new_err(format!("{name:?} is not a space")))
}

pub(crate) fn name_of(space: Space) -> &'static str {
    let found = SPACES.iter().find(|own| own.1 == space);
    found.map_or("", |own| own.0)
}

/// A `geohaze._prepared.Source`.
pub(crate) struct Source {
    name: String,
    content: Content,
    options: ReadOptions,
}

enum Content {
    Frame(MemoryTable),
    File(PathBuf),
    Bytes(Vec<u8>),
}

impl Source {
    pub(crate) fn new(source: &Bound<'_, PyAny>) -> PyResult<Self> {
        let content = source.getattr("content")?;
        let content = if let Ok(bytes) = content.cast::<PyBytes>() {
            Content::Bytes(bytes.as_bytes().to_vec())
        } else if let Ok(columns) = content.cast::<PyList>() {
            Content::Frame(frame(columns, source)?)
        } else {
            Content::File(content.extract()?)
        };
        let mut options = keywords::read(ReadOptions::new(), source.getattr("options")?.cast()?)?;
        if let Some(medians) = source.getattr("medians")?.extract()? {
            options = options.medians(medians);
        }
        Ok(Self {
            name: source.getattr("name")?.extract()?,
            content,
            options,
        })
    }

    pub(crate) fn open(self) -> Result<Table, ReadError> {
        let (name, options) = (&self.name, &self.options);
        match self.content {
            Content::Frame(frame) => Table::from_file(table_as_file(name, frame), options),
            Content::File(path) => Table::open(path, options),
            Content::Bytes(bytes) => Table::from_reader(name, Cursor::new(bytes), options),
        }
    }
}

fn frame(columns: &Bound<'_, PyList>, source: &Bound<'_, PyAny>) -> PyResult<MemoryTable> {
    let column = |column: Bound<'_, PyAny>| {
        let (header, cells): (String, Bound<'_, PyAny>) = column.extract()?;
        Ok((header, values(&cells)?))
    };
    Ok(MemoryTable {
        columns: columns.iter().map(column).collect::<PyResult<_>>()?,
        rows: source.getattr("rows")?.extract()?,
        geometry: source.getattr("geometry")?.extract()?,
        nan_is_empty: source.getattr("nan_is_empty")?.extract()?,
        is_numbered: source.getattr("is_numbered")?.extract()?,
    })
}

fn values(cells: &Bound<'_, PyAny>) -> PyResult<MemoryColumn> {
    Ok(if cells.is_none() {
        MemoryColumn::Unused
    } else if let Ok(numbers) = cells.extract::<PyReadonlyArray1<'_, f64>>() {
        MemoryColumn::Numbers(numbers.as_array().to_vec())
    } else if let Ok(numbers) = cells.extract::<PyReadonlyArray1<'_, i64>>() {
        MemoryColumn::Integers(numbers.as_array().to_vec())
    } else if let Ok(points) = cells.extract::<PyReadonlyArray2<'_, f64>>() {
        MemoryColumn::Points(rows_of(&points)?)
    } else {
        MemoryColumn::Texts(cells.extract()?)
    })
}

/// The rows of an array that is `N` wide, and in C's order.
pub(crate) fn rows_of<const N: usize>(
    array: &PyReadonlyArray2<'_, f64>,
) -> PyResult<Vec<[f64; N]>> {
    let view = array.as_array();
    match view.as_slice().filter(|_| view.ncols() == N) {
        Some(numbers) => Ok(numbers.as_chunks().0.to_vec()),
        None => Err(PyValueError::new_err(format!(
            "expected rows of {N} numbers"
        ))),
    }
}

/// What the header says: the space, the columns in use, and whether several rows can make one object.
#[pyfunction]
pub(crate) fn read_header(source: &Bound<'_, PyAny>) -> PyResult<(&'static str, Vec<usize>, bool)> {
    let (py, source) = (source.py(), Source::new(source)?);
    let table = py.detach(|| source.open()).map_err(Failure::from)?;
    let (used, is_grouped) = (internal::used_columns(&table), internal::is_grouped(&table));
    Ok((name_of(table.space()), used, is_grouped))
}

/// The space in which a join reads these two tables.
#[pyfunction]
pub(crate) fn shared_space(
    data: &Bound<'_, PyAny>,
    queries: &Bound<'_, PyAny>,
) -> PyResult<&'static str> {
    let (data, queries) = (Source::new(data)?, Source::new(queries)?);
    let space = || geohaze::tables::internal::shared_space(&data.open()?, queries.open()?);
    Ok(name_of(space().map_err(Failure::from)?))
}

/// For each row, a number that all the rows of its object share.
#[pyfunction]
pub(crate) fn group_hashes<'py>(source: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyArray1<u32>>> {
    let (py, source) = (source.py(), Source::new(source)?);
    let hashes = work::run(py, 1, || Ok(internal::group_hashes(&mut source.open()?)?))?;
    Ok(PyArray1::from_vec(py, hashes))
}
