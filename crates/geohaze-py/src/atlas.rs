//! The cells among which `geohaze.dask` deals out its tables. Cuts, balls and extents are rows of arrays.

use geohaze::join::internal::{self as facade, Extent, Links};
use numpy::{PyArray1, PyArray2, PyArrayMethods, PyReadonlyArray2};
use pyo3::prelude::*;

use crate::source::rows_of;

pub(crate) type Places<'py> = Bound<'py, PyArray1<isize>>;
pub(crate) type Pairs<'py> = (Places<'py>, Places<'py>);
pub(crate) type Rows<'py> = Bound<'py, PyArray2<f64>>;
type Given<'py> = PyReadonlyArray2<'py, f64>;

/// NumPy indexes with signed numbers. The vector is converted in place, and handed over.
pub(crate) fn places(py: Python<'_>, places: Vec<usize>) -> Places<'_> {
    PyArray1::from_vec(py, places.into_iter().map(usize::cast_signed).collect())
}

pub(crate) fn pairs(py: Python<'_>, links: Links) -> Pairs<'_> {
    (places(py, links.from), places(py, links.to))
}

pub(crate) fn rows<const N: usize>(py: Python<'_>, rows: Vec<[f64; N]>) -> PyResult<Rows<'_>> {
    let shape = [rows.len(), N];
    PyArray1::from_vec(py, rows.into_flattened()).reshape(shape)
}

#[pyfunction]
pub(crate) fn cut<'py>(sample: Given<'py>, most: usize) -> PyResult<Rows<'py>> {
    let (py, sample) = (sample.py(), rows_of(&sample)?);
    rows(py, py.detach(|| facade::cut(sample, most)))
}

#[pyfunction]
pub(crate) fn homes<'py>(cuts: Given<'py>, balls: Given<'py>) -> PyResult<Places<'py>> {
    let (py, cuts, balls) = (cuts.py(), rows_of(&cuts)?, rows_of(&balls)?);
    Ok(places(py, py.detach(|| facade::homes(&cuts, &balls))))
}

#[pyfunction]
pub(crate) fn cover<'py>(cuts: Given<'py>, balls: Given<'py>) -> PyResult<(Pairs<'py>, Rows<'py>)> {
    let (py, cuts, balls) = (cuts.py(), rows_of(&cuts)?, rows_of(&balls)?);
    let (links, extents) = py.detach(|| facade::cover(&cuts, &balls));
    let flat = |[[a, b, c], [d, e, f]]: Extent| [a, b, c, d, e, f];
    Ok((
        pairs(py, links),
        rows(py, extents.into_iter().map(flat).collect())?,
    ))
}

#[pyfunction]
pub(crate) fn visits<'py>(
    cuts: Given<'py>,
    extents: Given<'py>,
    balls: Given<'py>,
) -> PyResult<Pairs<'py>> {
    let (py, cuts, balls) = (cuts.py(), rows_of(&cuts)?, rows_of(&balls)?);
    let corners = |[a, b, c, d, e, f]: [f64; 6]| [[a, b, c], [d, e, f]];
    let extents: Vec<_> = rows_of(&extents)?.into_iter().map(corners).collect();
    Ok(pairs(
        py,
        py.detach(|| facade::visits(&cuts, &extents, &balls)),
    ))
}

#[pyfunction]
pub(crate) fn guess_reaches<'py>(
    cuts: Given<'py>,
    objects: Given<'py>,
    queries: Given<'py>,
) -> PyResult<Rows<'py>> {
    let (py, cuts) = (cuts.py(), rows_of(&cuts)?);
    let (objects, queries) = (rows_of(&objects)?, rows_of(&queries)?);
    rows(
        py,
        py.detach(|| facade::guess_reaches(&cuts, &objects, &queries)),
    )
}
