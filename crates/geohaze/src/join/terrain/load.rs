//! The files of a terrain become one.

use contour_tree::{Height, Mesh, Terrain, TerrainError};
use uncertain_io::{Grid, Heights, InputFile, Raster, Triangles, Vertices};
use uncertain_models::internal::valid_length;

use super::site::{self, Origin, Site};
use super::{TerrainFault, TerrainFiles, TerrainOptions, members, remarks};
use crate::join::report::{pass_on, timed};
use crate::join::{JoinError, Observer, Timing};

/// The heights as they were read. In a raster, a cell with no data is NaN, in the first member too.
pub(super) enum Readings {
    Certain(Vec<f64>),
    Gaussian(Vec<f64>, f64),
    Gaussians(Vec<f64>, Vec<f64>),
    Laws(Vec<Height>),
    Members(Vec<Vec<f64>>),
}

impl Readings {
    fn has_data(&self, vertex: usize) -> bool {
        match self {
            Self::Certain(z) | Self::Gaussian(z, _) | Self::Gaussians(z, _) => !z[vertex].is_nan(),
            Self::Members(members) => !members[0][vertex].is_nan(),
            Self::Laws(_) => true,
        }
    }

    fn on(self, mesh: Mesh) -> Result<Terrain, TerrainError> {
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
        ) -> Result<Readings, TerrainError> {
            items
                .iter()
                .map(law)
                .collect::<Result<_, _>>()
                .map(Readings::Laws)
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

pub(super) fn load(
    mut files: TerrainFiles,
    options: &TerrainOptions,
    observer: &mut dyn Observer,
    timing: &mut Timing,
) -> Result<(Site, Terrain), JoinError> {
    let (origin, readings, triangles) = timed(&mut timing.read, || {
        let (origin, readings) = match (files.members.take(), files.dem.take()) {
            (None, Some(dem)) => read(dem, &mut files, observer)?,
            (members, dem) => {
                members::read(dem, members.into_iter().flatten(), &mut files, observer)?
            }
        };
        let mut triangles = match (&origin, files.triangles) {
            (Origin::Table(vertices), Some(file)) => Some(Triangles::from_file(file, vertices)?),
            _ => None,
        };
        pass_on(
            triangles.iter_mut().flat_map(Triangles::take_notices),
            observer,
        );
        Ok::<_, JoinError>((origin, readings, triangles))
    })?;
    let is_certain = matches!(readings, Readings::Certain(_));
    let is_independent = !matches!(readings, Readings::Members(_));
    if is_certain && options.correlation.is_some() {
        let (option, needs) = ("--correlation", "an error in the heights, such as --sigma");
        return Err(JoinError::IdleWithout { option, needs });
    }
    timed(&mut timing.build, || {
        let site = Site::new(origin, triangles.as_ref(), |cell| readings.has_data(cell))?;
        let terrain = readings.on(site.mesh.clone());
        let mut terrain = terrain.map_err(|error| site.origin.blame(error, None))?;
        if is_certain {
            observer.notice(&remarks::certain(site.origin.name()));
        } else if let Some(length) = options.correlation {
            terrain = terrain.correlated(site.chart.lengths(length))?;
            pass_on(remarks::in_metres(length, &site.chart), observer);
        } else if is_independent && !terrain.is_certain() && options.has_chances() {
            observer.notice(&remarks::independent());
        }
        Ok((site, terrain))
    })
}

/// Reads one model, with whatever error it is given.
pub(super) fn read(
    file: InputFile,
    files: &mut TerrainFiles,
    observer: &mut dyn Observer,
) -> Result<(Origin, Readings), JoinError> {
    files.check_kind(&file)?;
    if !file.is_raster() {
        let mut vertices = Vertices::from_file(file, &files.for_tables())?;
        pass_on(vertices.take_notices(), observer);
        let readings = Readings::of_table(vertices.heights())?;
        return Ok((Origin::Table(vertices), readings));
    }
    let mut raster = Raster::from_file(file, &files.for_rasters())?;
    observer.notice(&remarks::raster(&raster));
    pass_on(raster.take_notices(), observer);
    let (grid, heights) = raster.into_parts();
    let sigma = files
        .sigma
        .as_deref()
        .and_then(|text| text.trim().parse().ok());
    let readings = match (sigma, files.sigmas.take()) {
        (None, None) => Readings::Certain(heights),
        (Some(sigma), _) => Readings::Gaussian(heights, valid_length("sigma", sigma)?),
        (None, Some(file)) => {
            let raster = Raster::from_file(file, &files.for_sigmas());
            let raster = raster.map_err(TerrainFault::SigmaFile)?;
            let sigmas = sigmas(raster, &grid, &heights, observer)?;
            Readings::Gaussians(heights, sigmas)
        }
    };
    Ok((Origin::Raster(grid), readings))
}

/// The cells of a `raster` of sigmas, which must have one for each of the `heights`.
fn sigmas(
    mut raster: Raster,
    grid: &Grid,
    heights: &[f64],
    observer: &mut dyn Observer,
) -> Result<Vec<f64>, JoinError> {
    let notices = raster.take_notices().into_iter();
    pass_on(notices.filter(|notice| notice.is_warning()), observer);
    grid.check_same(raster.grid())?;
    let (own, sigmas) = raster.into_parts();
    let is_bad =
        |(height, sigma): (&f64, &f64)| !height.is_nan() && (sigma.is_nan() || *sigma < 0.0);
    match heights.iter().zip(&sigmas).position(is_bad) {
        Some(cell) => {
            let (place, sigma) = (site::cell(&own, cell), sigmas[cell]);
            Err(TerrainFault::Sigma { place, sigma }.into())
        }
        None => Ok(sigmas),
    }
}
