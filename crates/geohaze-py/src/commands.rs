//! The commands that take tables, as calls of the facade.

use geohaze::join::{self as facade, Queries};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::options;
use crate::report::Report;
use crate::source::Source;

/// The `tables` are the data, the queries unless those are the data, and any rivals.
#[pyfunction]
pub(crate) fn join(
    question: &str,
    tables: (
        Bound<'_, PyAny>,
        Option<Bound<'_, PyAny>>,
        Option<Bound<'_, PyAny>>,
    ),
    keywords: &Bound<'_, PyDict>,
    workers: isize,
    plot: bool,
) -> PyResult<Report> {
    let options = options::for_join(question, keywords)?.plot(plot);
    let data = Source::new(&tables.0)?;
    let queries = tables.1.as_ref().map(Source::new).transpose()?;
    let rivals = tables.2.as_ref().map(Source::new).transpose()?;
    Report::of(keywords.py(), workers, move |rows, news| {
        let data = data.open()?;
        let mut queries = match queries {
            Some(queries) => Queries::table(queries.open()?),
            None => Queries::themselves(),
        };
        if let Some(rivals) = rivals {
            queries = queries.rivals(rivals.open()?);
        }
        facade::join(data, queries, &options, rows, news)?;
        Ok(None)
    })
}

#[pyfunction]
pub(crate) fn diagram(
    kind: &str,
    data: &Bound<'_, PyAny>,
    keywords: &Bound<'_, PyDict>,
    workers: isize,
    plot: bool,
) -> PyResult<Report> {
    let (options, data) = (
        options::for_diagram(kind, keywords)?.plot(plot),
        Source::new(data)?,
    );
    Report::of(keywords.py(), workers, move |rows, news| {
        facade::diagram(data.open()?, &options, rows, news)?;
        Ok(None)
    })
}

#[pyfunction]
pub(crate) fn hull(
    summary: (String, Vec<f64>),
    data: &Bound<'_, PyAny>,
    keywords: &Bound<'_, PyDict>,
    workers: isize,
    plot: bool,
) -> PyResult<Report> {
    let options = options::for_hull((&summary.0, summary.1), keywords)?.plot(plot);
    let data = Source::new(data)?;
    Report::of(keywords.py(), workers, move |rows, news| {
        facade::hull_summary(data.open()?, &options, rows, news)?;
        Ok(None)
    })
}
