//! Questions about a terrain whose rasters are arrays or files.

use std::path::PathBuf;

use geohaze::io::internal::{Frame, Values, hold_frame, hold_raster, raster_of};
use geohaze::io::{InputFile, ReadError};
use geohaze::join::{self as facade, TerrainFiles, TerrainOptions, TerrainQuestion};
use numpy::PyReadonlyArray2;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::failure::Failure;
use crate::keywords::{Keywords, choose, set_if_given};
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
                Box::new(move || raster_of(&name, size, placement, cells).map(hold_raster))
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
    use TerrainQuestion::*;
    let all = [
        ("critical", Critical),
        ("depressions", Depressions),
        ("pairs", Pairs),
        ("tree", Tree),
    ];
    let question = choose(question, &all).map_err(Failure::value)?;
    let (mut keywords, mut options) = (Keywords::new(keywords)?, TerrainOptions::new(question));
    set_if_given!(
        options,
        keywords: correlation, min_depth, at_least, mid_height, relative, epsilon, delta, seed
    );
    keywords.finish()?;
    let (options, files) = (options.plot(plot), files(model)?);
    Report::of(model.py(), workers, move |rows, news| {
        if matches!(question, Pairs | Tree) {
            facade::terrain(files()?, &options, rows, news)?;
            return Ok(None);
        }
        let raster = facade::terrain_raster(files()?, &options, news)?;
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
    let (mut model, mut files) = (Keywords::new(model)?, TerrainFiles::new());
    set_if_given!(files, model: geographic, band, max_cells);
    if let Some(sigma) = model.take::<f64>("sigma")? {
        files = files.sigma(sigma.to_string());
    }
    if let Some(ends) = model.take::<PyReadonlyArray2<'_, f64>>("pairs")? {
        files = files.pairs(pairs(&rows_of(&ends)?));
    }
    if let Some(members) = model.take::<Vec<Layer<'_>>>("members")? {
        let members: Vec<_> = members.into_iter().map(Layer::opener).collect();
        files = files.members(members.into_iter().map(|open| open()));
    }
    let heights = model.take("heights")?.map(Layer::opener);
    let sigmas = model.take("sigmas")?.map(Layer::opener);
    model.finish()?;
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

fn pairs(ends: &[[f64; 4]]) -> InputFile {
    let column = |(place, header): (usize, &str)| {
        let cells = ends.iter().map(|pair| pair[place]).collect();
        (header.to_owned(), Values::Numbers(cells))
    };
    let frame = Frame {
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
    hold_frame("pairs", frame)
}
