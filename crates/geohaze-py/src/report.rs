//! All that comes of a command: its rows as columns, its notices and its picture.

use std::io;

use geohaze::Picture;
use geohaze::io::internal::push_wkb;
use geohaze::io::{Cell, Notice, Sink, Space};
use geohaze::tables::Observer;
use numpy::PyArray1;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::failure::{Failure, SpelledNotice, spelled};
use crate::source::name_of;
use crate::work;

/// A cell that has outlived its row.
#[derive(IntoPyObject)]
pub(crate) enum Value {
    Text(String),
    Count(i64),
    Number(f64),
    List(Vec<Value>),
    /// A geometry, which Python receives as `bytes`.
    Wkb(Vec<u8>),
}

impl From<Cell<'_>> for Value {
    fn from(cell: Cell<'_>) -> Self {
        match cell {
            Cell::Text(text) => Self::Text(text.to_owned()),
            Cell::Count(count) => Self::Count(count.cast_signed()),
            Cell::Number(number) => Self::Number(number),
            Cell::List(cells) => Self::List(cells.iter().copied().map(Self::from).collect()),
            geometry => {
                let mut bytes = Vec::new();
                push_wkb(&mut bytes, geometry);
                Self::Wkb(bytes)
            }
        }
    }
}

/// An array while its cells are numbers of one kind, and otherwise a list.
pub(crate) enum Column {
    Counts(Vec<i64>),
    Numbers(Vec<f64>),
    Mixed(Vec<Value>),
}

impl Column {
    pub(crate) const EMPTY: Self = Self::Counts(Vec::new());

    pub(crate) fn push(&mut self, cell: Cell<'_>) {
        match (&mut *self, cell) {
            (Self::Counts(counts), Cell::Count(count)) => counts.push(count.cast_signed()),
            (Self::Numbers(numbers), Cell::Number(number)) => numbers.push(number),
            (Self::Mixed(values), _) => values.push(cell.into()),
            (Self::Counts(counts), Cell::Number(number)) if counts.is_empty() => {
                *self = Self::Numbers(vec![number]);
            }
            (Self::Counts(counts), _) => *self = mixed(counts, Value::Count, cell),
            (Self::Numbers(numbers), _) => *self = mixed(numbers, Value::Number, cell),
        }
    }

    pub(crate) fn into_python(self, py: Python<'_>) -> PyResult<Bound<'_, PyAny>> {
        match self {
            Self::Counts(counts) => Ok(PyArray1::from_vec(py, counts).into_any()),
            Self::Numbers(numbers) => Ok(PyArray1::from_vec(py, numbers).into_any()),
            Self::Mixed(values) => values.into_bound_py_any(py),
        }
    }
}

fn mixed<T: Copy>(earlier: &[T], value: fn(T) -> Value, last: Cell<'_>) -> Column {
    Column::Mixed(
        earlier
            .iter()
            .copied()
            .map(value)
            .chain([last.into()])
            .collect(),
    )
}

#[derive(Default)]
pub(crate) struct Rows {
    pub(crate) columns: Vec<(String, Column)>,
    space: Option<Space>,
}

impl Sink for Rows {
    fn space(&mut self, space: Space) {
        self.space = Some(space);
    }

    fn header(&mut self, names: &[&str]) -> io::Result<()> {
        self.columns = names
            .iter()
            .map(|&name| (name.to_owned(), Column::EMPTY))
            .collect();
        Ok(())
    }

    fn row(&mut self, cells: &[Cell<'_>]) -> io::Result<()> {
        for ((_, column), &cell) in self.columns.iter_mut().zip(cells) {
            column.push(cell);
        }
        Ok(())
    }
}

#[derive(Default)]
pub(crate) struct Collector {
    notices: Vec<SpelledNotice>,
    picture: Option<Picture>,
}

impl Observer for Collector {
    fn notice(&mut self, notice: &Notice) {
        self.notices.push(spelled(notice));
    }

    fn picture(&mut self, picture: Picture) {
        self.picture = Some(picture);
    }
}

#[pyclass(frozen, get_all, module = "geohaze._core")]
pub(crate) struct Report {
    columns: Py<PyDict>,
    /// Where any geometry lies.
    space: Option<&'static str>,
    /// The rows and columns of a raster, if each column is a band of one.
    shape: Option<(usize, usize)>,
    notices: Vec<SpelledNotice>,
    drawing: Option<Py<Drawing>>,
}

impl Report {
    /// Runs a `command`, which returns the shape of its raster if it makes one.
    pub(crate) fn of<C>(py: Python<'_>, workers: isize, command: C) -> PyResult<Self>
    where
        C: FnOnce(&mut Rows, &mut Collector) -> Result<Option<(usize, usize)>, Failure>
            + Send
            + 'static,
    {
        let (shape, rows, observer) = work::run(py, workers, || {
            let (mut rows, mut observer) = Default::default();
            Ok((command(&mut rows, &mut observer)?, rows, observer))
        })?;
        let columns = PyDict::new(py);
        for (name, column) in rows.columns {
            columns.set_item(name, column.into_python(py)?)?;
        }
        let drawing = observer
            .picture
            .map(|picture| Py::new(py, Drawing(picture)));
        Ok(Self {
            columns: columns.unbind(),
            space: rows.space.map(name_of),
            shape,
            notices: observer.notices,
            drawing: drawing.transpose()?,
        })
    }
}

#[pyclass(frozen, module = "geohaze._core")]
pub(crate) struct Drawing(Picture);

#[pymethods]
impl Drawing {
    fn svg(&self, py: Python<'_>) -> String {
        py.detach(|| self.0.to_svg())
    }

    fn png(&self, py: Python<'_>) -> PyResult<Vec<u8>> {
        Ok(py.detach(|| self.0.to_png()).map_err(Failure::value)?)
    }
}
