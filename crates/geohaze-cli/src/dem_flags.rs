//! The flags that say how to read an elevation model.

use std::path::{Path, PathBuf};

use clap::Args;
use geohaze::io::{InputFile, ReadError, ReadOptions, Role, Unit};
use geohaze::join::TerrainFiles;

use crate::failure::Failure;
use crate::input_flags::{DEM, FileFlags};
use crate::values::{self, set_if_given};

#[derive(Debug, Args)]
#[command(next_help_heading = "Reading DEM")]
pub(crate) struct DemFlags {
    /// Read x and y as longitude and latitude
    #[arg(long)]
    geographic: bool,
    /// Read a raster or GeoJSON as a map grid, even if it looks like degrees
    #[arg(long, conflicts_with = "geographic")]
    projected: bool,
    /// The band of a raster that holds the heights, from 1
    #[arg(long, value_name = "N")]
    band: Option<usize>,
    /// Refuse a raster with more cells than this [default: 268435456]
    #[arg(long, value_name = "N", value_parser = values::count)]
    max_cells: Option<u64>,
    /// A table a,b,c of the ids at each triangle's corners [default: the Delaunay triangulation]
    #[arg(long, value_name = "FILE")]
    pub(crate) triangles: Option<PathBuf>,
    /// The name in the output [default: `id`, or else the row's number]
    #[arg(long, value_name = "COL")]
    id: Option<String>,
    /// The first coordinate
    #[arg(long, value_name = "COL")]
    x: Option<String>,
    /// The second coordinate
    #[arg(long, value_name = "COL")]
    y: Option<String>,
    /// Longitude, in degrees
    #[arg(long, value_name = "COL")]
    lon: Option<String>,
    /// Latitude, in degrees
    #[arg(long, value_name = "COL")]
    lat: Option<String>,
    /// The height [default: z, elevation, height or altitude]
    #[arg(long, value_name = "COL", allow_negative_numbers = true)]
    z: Option<String>,
    /// The least of a uniform range of heights
    #[arg(long, value_name = "COL", allow_negative_numbers = true)]
    low: Option<String>,
    /// The greatest of that range
    #[arg(long, value_name = "COL", allow_negative_numbers = true)]
    high: Option<String>,
    /// A row's share of the vertex with its id; shares are normalised
    #[arg(long, value_name = "COL", allow_negative_numbers = true)]
    weight: Option<String>,
    /// The same, for shares that sum to 1
    #[arg(long, value_name = "COL", allow_negative_numbers = true, hide = true)]
    probability: Option<String>,
    /// The unit of a table's sigma: m, cm, ft and others
    #[arg(long, value_name = "UNIT")]
    units: Option<Unit>,
    /// A table's sigma is really the half-width that holds this share, such as 0.9
    #[arg(long, value_name = "LEVEL", value_parser = values::number)]
    confidence: Option<f64>,
    #[command(flatten)]
    saved: FileFlags<DEM>,
}

impl DemFlags {
    fn columns(&self) -> ReadOptions {
        let named = [
            (Role::Id, &self.id),
            (Role::X, &self.x),
            (Role::Y, &self.y),
            (Role::Lon, &self.lon),
            (Role::Lat, &self.lat),
            (Role::Z, &self.z),
            (Role::Low, &self.low),
            (Role::High, &self.high),
            (Role::Weight, &self.weight),
            (Role::Probability, &self.probability),
        ];
        let mut options = ReadOptions::new();
        for (role, name) in named {
            if let Some(name) = name {
                options = options.column(role, name);
            }
        }
        set_if_given!(options, self: units, confidence);
        options
    }

    /// Opens any of the terrain's files.
    pub(crate) fn opener(&self) -> impl Fn(&Path) -> Result<InputFile, ReadError> + use<> {
        let saved = self.saved.0.clone();
        move |path| InputFile::open_with(path, &saved)
    }

    pub(crate) fn files(&self) -> Result<TerrainFiles, Failure> {
        let mut files = TerrainFiles::new().columns(self.columns());
        set_if_given!(files, self: band);
        if self.geographic || self.projected {
            files = files.geographic(self.geographic);
        }
        if let Some(cells) = self.max_cells {
            files = files.max_cells(cells.try_into().unwrap_or(usize::MAX));
        }
        if let Some(path) = &self.triangles {
            files = files.triangles(self.opener()(path)?);
        }
        Ok(files)
    }
}
