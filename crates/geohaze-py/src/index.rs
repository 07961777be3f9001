//! Objects that are read once and asked many times: an `Index`, or one partition of a Dask frame.

use std::path::PathBuf;
use std::sync::Arc;

use geohaze::io::{OutputError, OutputFile, SaveOptions};
use geohaze::tables::internal::SetSummary;
use geohaze::tables::{self, Answers, JoinOptions, Options, Question};
use numpy::{PyArray1, PyReadonlyArray1, PyReadonlyArray2};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::failure::{Failure, SpelledNotice, spelled};
use crate::keywords::{choose, read};
use crate::partition::{Pairs, Places, Rows, pairs, places, rows};
use crate::report::Column;
use crate::source::{Source, name_of, rows_of, space_named};
use crate::work;

type Numbers<'py> = Bound<'py, PyArray1<f64>>;

/// How many hits each query has, the object and the value of each hit, and the notices.
type Answer<'py> = (Places<'py>, Places<'py>, Numbers<'py>, Vec<SpelledNotice>);

#[pyclass(frozen, module = "geohaze._core")]
pub(crate) struct TableIndex {
    own: Arc<tables::TableIndex>,
    /// What was said as it was read.
    #[pyo3(get)]
    notices: Vec<SpelledNotice>,
}

#[pymethods]
impl TableIndex {
    /// Reads a table in its own space or another, and as part of a `whole` if that is given.
    #[new]
    #[pyo3(signature = (source, space = None, whole = None))]
    fn new(
        source: &Bound<'_, PyAny>,
        space: Option<&str>,
        whole: Option<(usize, bool, bool)>,
    ) -> PyResult<Self> {
        let (py, source) = (source.py(), Source::new(source)?);
        let space = space.map(space_named).transpose()?;
        let whole = whole.map(|(objects, are_certain, are_discrete)| SetSummary {
            objects,
            are_certain,
            are_discrete,
        });
        work::run(py, 1, move || {
            let mut table = source.open()?;
            let space = space.unwrap_or(table.space());
            Ok(Self {
                own: Arc::new(tables::TableIndex::read_part(&mut table, space, whole)?),
                notices: table.take_notices().iter().map(spelled).collect(),
            })
        })
    }

    #[getter]
    fn space(&self) -> &'static str {
        name_of(self.own.space())
    }

    /// The number of objects, whether they are all certain, and whether they are all discrete.
    #[getter]
    fn summary(&self) -> (usize, bool, bool) {
        let summary = self.own.summary();
        (summary.objects, summary.are_certain, summary.are_discrete)
    }

    fn ids<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let mut ids = Column::EMPTY;
        (0..)
            .map_while(|object| self.own.id(object))
            .for_each(|id| ids.push(id));
        ids.into_python(py)
    }

    /// The first row of each object, if they were in memory.
    fn first_rows<'py>(&self, py: Python<'py>) -> Places<'py> {
        places(py, self.own.provenance().first_rows())
    }

    /// The rows that were not skipped, and the object of each.
    fn owners<'py>(&self, py: Python<'py>) -> Pairs<'py> {
        let provenance = self.own.provenance();
        let owners = match provenance.owners.is_empty() {
            true => (0..provenance.rows.len()).collect(),
            false => provenance.owners.clone(),
        };
        (places(py, provenance.rows.clone()), places(py, owners))
    }

    /// How many rows lack a spread, and the two lists of lengths whose medians fill those.
    fn gaps<'py>(&self, py: Python<'py>) -> (u64, [Numbers<'py>; 2]) {
        let provenance = self.own.provenance();
        let lengths = provenance.lengths.each_ref();
        (
            provenance.gaps,
            lengths.map(|own| PyArray1::from_slice(py, own)),
        )
    }

    /// Builds the indexes that are most often needed, which otherwise the first question does.
    fn build(&self, py: Python<'_>, workers: isize) -> PyResult<()> {
        self.work(py, workers, |own| {
            let (none, is_certain) = (Vec::<Vec<f64>>::new(), own.summary().are_certain);
            own.query(&none, &JoinOptions::new(Question::Nearest))?;
            if !is_certain {
                own.query(&none, &JoinOptions::new(Question::Probable))?;
            }
            Ok(())
        })
    }

    fn to_haze(&self, py: Python<'_>) -> PyResult<Vec<u8>> {
        self.work(py, 1, |own| {
            let mut bytes = Vec::new();
            own.write(&mut bytes, &SaveOptions::new())
                .map_err(Failure::system)?;
            Ok(bytes)
        })
    }

    /// The file is replaced on the caller's thread, so never after Ctrl-C.
    fn save(&self, py: Python<'_>, path: PathBuf, index: bool) -> PyResult<()> {
        let file = self.work(py, 1, move |own| {
            let mut file = OutputFile::create(&path, &[])?;
            let written = own.write(&mut file, &SaveOptions::new().index(index));
            written.map_err(|error| OutputError::io(&path, error))?;
            Ok(file)
        })?;
        Ok(py.detach(|| file.commit()).map_err(Failure::from)?)
    }

    /// Answers for bare positions. It gives `None` if any is not valid: read as a table, they say why.
    fn query_points<'py>(
        &self,
        coordinates: PyReadonlyArray2<'py, f64>,
        question: &str,
        keywords: &Bound<'py, PyDict>,
        workers: isize,
    ) -> PyResult<Option<Answer<'py>>> {
        let (py, view) = (keywords.py(), coordinates.as_array());
        let options = options(question, keywords)?;
        let Some(at) = view
            .as_slice()
            .and_then(|all| self.own.points(all, view.ncols()).ok())
        else {
            return Ok(None);
        };
        let hits = self.work(py, workers, move |own| Ok(own.query_points(&at, &options)?))?;
        Ok(Some(answer(py, hits)))
    }

    fn query_objects<'py>(
        &self,
        queries: &Self,
        question: &str,
        keywords: &Bound<'py, PyDict>,
        workers: isize,
    ) -> PyResult<Answer<'py>> {
        let (py, queries) = (keywords.py(), queries.own.clone());
        let options = options(question, keywords)?;
        let ask = move |own: &tables::TableIndex| Ok(own.query_objects(&queries, &options)?);
        Ok(answer(py, self.work(py, workers, ask)?))
    }

    fn balls<'py>(&self, py: Python<'py>, question: &str) -> PyResult<Rows<'py>> {
        let question = choose(question, Question::ALL)?;
        rows(py, self.work(py, 1, move |own| Ok(own.balls(question)))?)
    }

    fn search_balls<'py>(
        &self,
        queries: &Self,
        question: &str,
        keywords: &Bound<'py, PyDict>,
    ) -> PyResult<Rows<'py>> {
        let (py, queries) = (keywords.py(), queries.own.clone());
        let options = options(question, keywords)?;
        rows(
            py,
            self.work(py, 1, move |own| Ok(own.search_balls(&queries, &options)?))?,
        )
    }

    /// The `searches` are the search ball and the group of each query.
    fn candidates<'py>(
        &self,
        queries: &Self,
        searches: (PyReadonlyArray2<'py, f64>, PyReadonlyArray1<'py, isize>),
        question: &str,
        keywords: &Bound<'py, PyDict>,
    ) -> PyResult<Pairs<'py>> {
        let (py, queries) = (keywords.py(), queries.own.clone());
        let (options, balls) = (options(question, keywords)?, rows_of(&searches.0)?);
        let groups: Vec<_> = searches
            .1
            .as_array()
            .iter()
            .map(|group| group.cast_unsigned())
            .collect();
        let links = self.work(py, 1, move |own| {
            Ok(own.candidates(&queries, (&balls, &groups), &options)?)
        })?;
        Ok(pairs(py, links))
    }
}

impl TableIndex {
    fn work<T: Send + 'static>(
        &self,
        py: Python<'_>,
        workers: isize,
        job: impl FnOnce(&tables::TableIndex) -> Result<T, Failure> + Send + 'static,
    ) -> PyResult<T> {
        let own = self.own.clone();
        work::run(py, workers, move || job(&own))
    }
}

fn options(question: &str, keywords: &Bound<'_, PyDict>) -> PyResult<JoinOptions> {
    read(Options::new(choose(question, Question::ALL)?), keywords)
}

fn answer(py: Python<'_>, answers: Answers) -> Answer<'_> {
    let notices = answers.notices().iter().map(spelled).collect();
    let (counts, objects, values) = answers.into_columns();
    (
        places(py, counts),
        places(py, objects),
        PyArray1::from_vec(py, values),
        notices,
    )
}
