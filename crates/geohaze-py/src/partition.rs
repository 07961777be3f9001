//! The k-d partition by which `geohaze.dask` divides its tables. Cuts, balls and boxes are rows of arrays.

use numpy::{PyArray1, PyArray2, PyArrayMethods, PyReadonlyArray2};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use spatial_index::internal::partition::{IndexPairs, KdPartition};

use crate::source::rows_of;

pub(crate) type Places<'py> = Bound<'py, PyArray1<isize>>;
pub(crate) type Pairs<'py> = (Places<'py>, Places<'py>);
pub(crate) type Rows<'py> = Bound<'py, PyArray2<f64>>;
type Given<'py> = PyReadonlyArray2<'py, f64>;

/// NumPy indexes with signed numbers. The vector is converted in place, and handed over.
pub(crate) fn places(py: Python<'_>, places: Vec<usize>) -> Places<'_> {
    PyArray1::from_vec(py, places.into_iter().map(usize::cast_signed).collect())
}

pub(crate) fn pairs(py: Python<'_>, pairs: IndexPairs) -> Pairs<'_> {
    (places(py, pairs.from), places(py, pairs.to))
}

pub(crate) fn rows<const N: usize>(py: Python<'_>, rows: Vec<[f64; N]>) -> PyResult<Rows<'_>> {
    let shape = [rows.len(), N];
    PyArray1::from_vec(py, rows.into_flattened()).reshape(shape)
}

fn kd_tree(cuts: &Given<'_>) -> PyResult<KdPartition> {
    KdPartition::from_rows(rows_of(cuts)?)
        .ok_or_else(|| PyValueError::new_err("the cuts make no tree"))
}

#[pyfunction]
pub(crate) fn partition<'py>(sample: Given<'py>, most: usize) -> PyResult<Rows<'py>> {
    let (py, sample) = (sample.py(), rows_of(&sample)?);
    rows(py, py.detach(|| KdPartition::new(sample, most).into_rows()))
}

#[pyfunction]
pub(crate) fn locate<'py>(cuts: Given<'py>, balls: Given<'py>) -> PyResult<Places<'py>> {
    let (py, tree, balls) = (cuts.py(), kd_tree(&cuts)?, rows_of(&balls)?);
    Ok(places(py, py.detach(|| tree.locate(&balls))))
}

#[pyfunction]
pub(crate) fn assign<'py>(
    cuts: Given<'py>,
    balls: Given<'py>,
) -> PyResult<(Pairs<'py>, Rows<'py>)> {
    let (py, tree, balls) = (cuts.py(), kd_tree(&cuts)?, rows_of(&balls)?);
    let (cells, boxes) = py.detach(|| tree.assign(&balls));
    Ok((pairs(py, cells), rows(py, boxes)?))
}

#[pyfunction]
pub(crate) fn cells_met<'py>(
    cuts: Given<'py>,
    boxes: Given<'py>,
    balls: Given<'py>,
) -> PyResult<Pairs<'py>> {
    let (py, tree) = (cuts.py(), kd_tree(&cuts)?);
    let (boxes, balls) = (rows_of(&boxes)?, rows_of(&balls)?);
    Ok(pairs(py, py.detach(|| tree.cells_met(&boxes, &balls))))
}

#[pyfunction]
pub(crate) fn estimate_search_balls<'py>(
    cuts: Given<'py>,
    objects: Given<'py>,
    queries: Given<'py>,
) -> PyResult<Rows<'py>> {
    let (py, tree) = (cuts.py(), kd_tree(&cuts)?);
    let (objects, queries) = (rows_of(&objects)?, rows_of(&queries)?);
    rows(
        py,
        py.detach(|| tree.estimate_search_balls(&objects, &queries)),
    )
}
