//! The commands that take tables, as calls of the library.

use geohaze::tables::{self, DiagramKind, HullSummary, Options, Queries, Question};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::keywords::{choose, read};
use crate::report::Report;
use crate::source::Source;

/// The `inputs` are the data, the queries unless those are the data, and any rivals.
#[pyfunction]
pub(crate) fn join(
    question: &str,
    inputs: (
        Bound<'_, PyAny>,
        Option<Bound<'_, PyAny>>,
        Option<Bound<'_, PyAny>>,
    ),
    keywords: &Bound<'_, PyDict>,
    workers: isize,
    plot: bool,
) -> PyResult<Report> {
    let options = read(Options::new(choose(question, Question::ALL)?), keywords)?.plot(plot);
    let data = Source::new(&inputs.0)?;
    let queries = inputs.1.as_ref().map(Source::new).transpose()?;
    let rivals = inputs.2.as_ref().map(Source::new).transpose()?;
    Report::of(keywords.py(), workers, move |rows, observer| {
        let data = data.open()?;
        let mut queries = match queries {
            Some(queries) => Queries::table(queries.open()?),
            None => Queries::themselves(),
        };
        if let Some(rivals) = rivals {
            queries = queries.rivals(rivals.open()?);
        }
        tables::join(data, queries, &options, rows, observer)?;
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
        read(Options::new(choose(kind, DiagramKind::ALL)?), keywords)?.plot(plot),
        Source::new(data)?,
    );
    Report::of(keywords.py(), workers, move |rows, observer| {
        tables::diagram(data.open()?, &options, rows, observer)?;
        Ok(None)
    })
}

/// A `summary` is a name and its levels. Those of a beta-hull are its one beta.
#[pyfunction]
pub(crate) fn hull(
    summary: (String, Vec<f64>),
    data: &Bound<'_, PyAny>,
    keywords: &Bound<'_, PyDict>,
    workers: isize,
    plot: bool,
) -> PyResult<Report> {
    let summary = match (&*summary.0, summary.1) {
        ("beta", levels) => HullSummary::Beta(levels.first().copied().unwrap_or(0.0)),
        ("map", _) => HullSummary::Map,
        ("contours", levels) => HullSummary::Contours(levels),
        ("depth", levels) => HullSummary::DepthRegions(levels),
        _ => HullSummary::Area,
    };
    let options = read(Options::new(summary), keywords)?.plot(plot);
    let data = Source::new(data)?;
    Report::of(keywords.py(), workers, move |rows, observer| {
        tables::hull_summary(data.open()?, &options, rows, observer)?;
        Ok(None)
    })
}
