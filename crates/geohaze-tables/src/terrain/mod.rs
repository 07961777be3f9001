//! From the files of a terrain to rows, or a raster, about its pits, peaks and passes.

pub(crate) mod fault;
mod files;
mod load;
mod members;
mod model;
mod notices;
mod pairs;
mod picture;
mod probabilities;
mod progress;
pub(crate) mod question;
mod summary;
mod task;
mod tree;
mod vertices;

use uncertain_io::{Grid, Pairs, Sink, Space};

pub use fault::TerrainFault;
pub use files::TerrainFiles;
pub use question::TerrainQuestion;
pub use summary::raster_summary;
use task::TerrainTask;

use crate::TerrainOptions;
use crate::error::JoinError;
use crate::observer::{Observer, Timing, notify, timed};

/// Answers a [question](TerrainQuestion) about a terrain, and sends its rows to `sink`. Cells with no
/// data have none.
///
/// The terrain is held in memory, and the work runs on the current rayon pool. The observer hears of
/// progress meanwhile, unless this thread is itself one of the pool's.
///
/// ```
/// use geohaze_tables::io::{CsvWriter, InputFile};
/// use geohaze_tables::{TerrainFiles, TerrainOptions, TerrainQuestion, terrain};
///
/// let text = "id,x,y,low,high\nwest,0,0,1,3\neast,2,0,0,0\nnorth,1,2,2,2\n";
/// let files = TerrainFiles::new().dem(InputFile::from_reader("dem", text.as_bytes())?);
/// let options = TerrainOptions::new(TerrainQuestion::Critical);
///
/// let mut csv = Vec::new();
/// terrain(files, &options, &mut CsvWriter::new(&mut csv), &mut ())?;
/// assert!(csv.starts_with(b"id,x,y,minimum,maximum,saddle\nwest,0.0,0.0,0.0,0.5,0.0\n"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If a file is not valid or does not fit the others, an option is out of range or does not apply, a
/// point is off the terrain, or the sink fails. Only that last can happen after a row has been sent.
pub fn terrain(
    mut files: TerrainFiles,
    options: &TerrainOptions,
    sink: &mut dyn Sink,
    observer: &mut dyn Observer,
) -> Result<Timing, JoinError> {
    files.check(options)?;
    let mut timing = Timing::default();
    let pairs = timed(&mut timing.read, || {
        files.pairs.take().map(Pairs::from_file)
    });
    let mut pairs = pairs.transpose()?;
    notify(observer, pairs.iter_mut().flat_map(Pairs::take_notices));
    let mut task = TerrainTask::new(files, options, observer, timing)?;
    sink.space(match task.layout.projection.is_in_degrees() {
        true => Space::Earth,
        false => Space::Plane,
    });
    match (pairs, options.question) {
        (Some(pairs), _) => task.write_pairs(&pairs, sink)?,
        (None, TerrainQuestion::Tree) => task.write_tree(sink)?,
        (None, _) => task.write_probabilities(sink)?,
    }
    Ok(task.timing)
}

/// As [`terrain`], for `Critical` or `Depressions` of a raster, with a band for each probability.
///
/// ```
/// use geohaze_tables::io::InputFile;
/// use geohaze_tables::{TerrainFiles, TerrainOptions, TerrainQuestion, terrain_raster};
///
/// let text = "ncols 3\nnrows 3\nxllcorner 0\nyllcorner 0\ncellsize 1\n5 5 5\n5 2 5\n5 5 5\n";
/// let files = TerrainFiles::new().dem(InputFile::from_reader("dem", text.as_bytes())?);
/// let options = TerrainOptions::new(TerrainQuestion::Depressions).min_depth(3.0);
///
/// let raster = terrain_raster(files, &options, &mut ())?;
/// assert_eq!(raster.bands()[0].1[3..6], [0.0, 1.0, 0.0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As for [`terrain`], and if the terrain is a table or the question has no probability for each cell.
pub fn terrain_raster(
    files: TerrainFiles,
    options: &TerrainOptions,
    observer: &mut dyn Observer,
) -> Result<TerrainRaster, JoinError> {
    files.check(options)?;
    if let question @ (TerrainQuestion::Pairs | TerrainQuestion::Tree) = options.question {
        return Err(JoinError::inapplicable("a raster output", question));
    }
    let mut task = TerrainTask::new(files, options, observer, Timing::default())?;
    let grid = task.layout.grid("a raster output")?.clone();
    Ok(TerrainRaster {
        grid,
        probabilities: task.probabilities()?,
        timing: task.timing,
    })
}

/// Probabilities for each cell of a terrain.
#[derive(Clone, Debug)]
pub struct TerrainRaster {
    grid: Grid,
    probabilities: probabilities::VertexProbabilities,
    timing: Timing,
}

impl TerrainRaster {
    /// The terrain's own grid, which can [write](Grid::write_geotiff) the bands.
    pub fn grid(&self) -> &Grid {
        &self.grid
    }

    /// The name and the cells of each band, row by row from the north-west. NODATA is NaN.
    pub fn bands(&self) -> Vec<(&'static str, &[f64])> {
        self.probabilities.bands()
    }

    /// Where the time went.
    pub fn timing(&self) -> Timing {
        self.timing
    }
}
