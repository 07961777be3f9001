//! One file of heights, with whatever error it is given.

use contour_tree::{Height, Mesh, Terrain, TerrainError};
use uncertain_io::{Grid, Heights, InputFile, Raster, Vertices};
use uncertain_models::internal::ValidRange;

use super::fault::TerrainFault;
use super::files::TerrainFiles;
use super::notices;
use super::vertices::{self, VertexFile};
use crate::error::JoinError;
use crate::observer::{Observer, notify};

/// The heights as they were read. In a raster, a cell with no data is NaN, in the first member too.
pub(super) enum ModelHeights {
    Certain(Vec<f64>),
    Gaussian(Vec<f64>, f64),
    Gaussians(Vec<f64>, Vec<f64>),
    Laws(Vec<Height>),
    Members(Vec<Vec<f64>>),
}

impl ModelHeights {
    pub(super) fn has_data(&self, vertex: usize) -> bool {
        match self {
            Self::Certain(z) | Self::Gaussian(z, _) | Self::Gaussians(z, _) => !z[vertex].is_nan(),
            Self::Members(members) => !members[0][vertex].is_nan(),
            Self::Laws(_) => true,
        }
    }

    pub(super) fn on(self, mesh: Mesh) -> Result<Terrain, TerrainError> {
        match self {
            Self::Certain(heights) => Terrain::certain(mesh, heights),
            Self::Gaussian(means, sigma) => Terrain::gaussian(mesh, means, sigma),
            Self::Gaussians(means, sigmas) => Terrain::gaussians(mesh, means, sigmas),
            Self::Laws(laws) => Terrain::new(mesh, laws),
            Self::Members(members) => Terrain::members(mesh, members),
        }
    }

    fn of_table(heights: &Heights) -> Result<Self, TerrainError> {
        fn each<T>(
            items: &[T],
            law: impl Fn(&T) -> Result<Height, TerrainError>,
        ) -> Result<ModelHeights, TerrainError> {
            items
                .iter()
                .map(law)
                .collect::<Result<_, _>>()
                .map(ModelHeights::Laws)
        }
        let bin = |&([low, high], weight): &([f64; 2], f64)| (low, high, weight);
        match heights {
            Heights::Certain(heights) => Ok(Self::Certain(heights.clone())),
            Heights::Gaussian(means, sigmas) => Ok(Self::Gaussians(means.clone(), sigmas.clone())),
            Heights::Uniform(ranges) => each(ranges, |&[low, high]| Height::uniform(low, high)),
            Heights::Discrete(laws) => each(laws, |law| Height::discrete(law.iter().copied())),
            Heights::Histogram(laws) => each(laws, |law| Height::histogram(law.iter().map(bin))),
            // A kind that is not known here has no heights, and so is refused.
            _ => Ok(Self::Laws(Vec::new())),
        }
    }
}

/// Reads one model, with whatever error it is given.
pub(super) fn read(
    file: InputFile,
    files: &mut TerrainFiles,
    observer: &mut dyn Observer,
) -> Result<(VertexFile, ModelHeights), JoinError> {
    files.check_kind(&file)?;
    if !file.is_raster() {
        let mut vertices = Vertices::from_file(file, &files.for_tables())?;
        notify(observer, vertices.take_notices());
        let model = ModelHeights::of_table(vertices.heights())?;
        return Ok((VertexFile::Table(vertices), model));
    }
    let mut raster = Raster::from_file(file, &files.for_rasters())?;
    observer.notice(&notices::raster(&raster));
    notify(observer, raster.take_notices());
    let (grid, heights) = raster.into_parts();
    let sigma = files
        .sigma
        .as_deref()
        .and_then(|text| text.trim().parse().ok());
    let model = match (sigma, files.sigmas.take()) {
        (None, None) => ModelHeights::Certain(heights),
        (Some(sigma), _) => {
            ModelHeights::Gaussian(heights, ValidRange::Length.check("sigma", sigma)?)
        }
        (None, Some(file)) => {
            let raster = Raster::from_file(file, &files.for_sigmas());
            let raster = raster.map_err(TerrainFault::SigmaFile)?;
            let sigmas = sigmas(raster, &grid, &heights, observer)?;
            ModelHeights::Gaussians(heights, sigmas)
        }
    };
    Ok((VertexFile::Raster(grid), model))
}

/// The cells of a `raster` of sigmas, which must have one for each of the `heights`.
fn sigmas(
    mut raster: Raster,
    grid: &Grid,
    heights: &[f64],
    observer: &mut dyn Observer,
) -> Result<Vec<f64>, JoinError> {
    let notices = raster.take_notices().into_iter();
    notify(observer, notices.filter(|notice| notice.is_warning()));
    grid.check_same(raster.grid())?;
    let (own, sigmas) = raster.into_parts();
    let is_bad =
        |(height, sigma): (&f64, &f64)| !height.is_nan() && (sigma.is_nan() || *sigma < 0.0);
    match heights.iter().zip(&sigmas).position(is_bad) {
        Some(cell) => {
            let (place, sigma) = (vertices::cell(&own, cell), sigmas[cell]);
            Err(TerrainFault::Sigma { place, sigma }.into())
        }
        None => Ok(sigmas),
    }
}
