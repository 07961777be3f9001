//! Questions about a terrain whose rasters are arrays or files.

use std::path::PathBuf;

use geohaze::io::internal::{
    MemoryColumn, MemoryTable, raster_as_file, raster_from_values, table_as_file,
};
use geohaze::io::{InputFile, ReadError};
use geohaze::tables::{self, Options, TerrainFiles, TerrainQuestion};
use numpy::PyReadonlyArray2;
use pyo3::conversion::FromPyObjectOwned;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::keywords::{choose, naming, read};
use crate::report::{Column, Report};
use crate::source::rows_of;

/// The north-west corner, and the width and height of a cell.
type Placement = ([f64; 2], [f64; 2]);

#[derive(FromPyObject)]
enum Layer<'py> {
    Cells(String, PyReadonlyArray2<'py, f64>, Placement),
    File(PathBuf),
}

/// A layer that Python can no longer change.
type Opener = Box<dyn FnOnce() -> Result<InputFile, ReadError> + Send>;

impl Layer<'_> {
    fn opener(self) -> Opener {
        match self {
            Self::File(path) => Box::new(|| InputFile::open(path)),
            Self::Cells(name, cells, placement) => {
                let cells = cells.as_array();
                let (size, cells) = (
                    [cells.ncols(), cells.nrows()],
                    cells.iter().copied().collect(),
                );
                Box::new(move || {
                    raster_from_values(&name, size, placement, cells).map(raster_as_file)
                })
            }
        }
    }
}

/// The `model` says what the terrain is, and the `keywords` how it is asked.
#[pyfunction]
pub(crate) fn terrain(
    question: &str,
    model: &Bound<'_, PyDict>,
    keywords: &Bound<'_, PyDict>,
    workers: isize,
    plot: bool,
) -> PyResult<Report> {
    use TerrainQuestion::{Pairs, Tree};
    let question = choose(&format!("terrain {question}"), TerrainQuestion::ALL)?;
    let (options, files) = (
        read(Options::new(question), keywords)?.plot(plot),
        files(model)?,
    );
    Report::of(model.py(), workers, move |rows, observer| {
        if matches!(question, Pairs | Tree) {
            tables::terrain(files()?, &options, rows, observer)?;
            return Ok(None);
        }
        let raster = tables::terrain_raster(files()?, &options, observer)?;
        let band =
            |(name, cells): (&str, &[f64])| (name.to_owned(), Column::Numbers(cells.to_vec()));
        rows.columns = raster.bands().into_iter().map(band).collect();
        Ok(Some((raster.grid().rows(), raster.grid().columns())))
    })
}

/// A way to open the files of a `model`.
fn files(
    model: &Bound<'_, PyDict>,
) -> PyResult<impl FnOnce() -> Result<TerrainFiles, ReadError> + Send + use<>> {
    let reading: Bound<'_, PyDict> = model.as_any().get_item("reading")?.cast_into()?;
    let mut files = read(TerrainFiles::new(), &reading)?;
    if let Some(geographic) = item(model, "geographic")? {
        files = files.geographic(geographic);
    }
    if let Some(sigma) = item::<f64>(model, "sigma")? {
        files = files.sigma(sigma.to_string());
    }
    if let Some(ends) = item::<PyReadonlyArray2<'_, f64>>(model, "pairs")? {
        files = files.pairs(pairs(&rows_of(&ends)?));
    }
    if let Some(members) = item::<Vec<Layer<'_>>>(model, "members")? {
        let members: Vec<_> = members.into_iter().map(Layer::opener).collect();
        files = files.members(members.into_iter().map(|open| open()));
    }
    let heights = item(model, "heights")?.map(Layer::opener);
    let sigmas = item(model, "sigmas")?.map(Layer::opener);
    Ok(|| {
        if let Some(open) = heights {
            files = files.dem(open()?);
        }
        if let Some(open) = sigmas {
            files = files.sigmas(open()?);
        }
        Ok(files)
    })
}

/// An item of the model, unless it is absent or `None`.
fn item<'py, T: FromPyObjectOwned<'py>>(
    model: &Bound<'py, PyDict>,
    name: &str,
) -> PyResult<Option<T>> {
    let Some(value) = model.get_item(name)? else {
        return Ok(None);
    };
    value
        .extract::<Option<T>>()
        .map_err(|error| naming(name, &value, error.into()))
}

fn pairs(ends: &[[f64; 4]]) -> InputFile {
    let column = |(place, header): (usize, &str)| {
        let cells = ends.iter().map(|pair| pair[place]).collect();
        (header.to_owned(), MemoryColumn::Numbers(cells))
    };
    let frame = MemoryTable {
        columns: ["x1", "y1", "x2", "y2"]
            .into_iter()
            .enumerate()
            .map(column)
            .collect(),
        rows: ends.len(),
        geometry: None,
        nan_is_empty: false,
        is_numbered: true,
    };
    table_as_file("pairs", frame)
}
