//! The files that describe a terrain, and what the user says about them.

use std::fmt;

use uncertain_io::{InputFile, RasterOptions, ReadError, ReadOptions, Role};

use super::TerrainFault;
use crate::join::engine::set;

pub(super) type Members = Box<dyn Iterator<Item = Result<InputFile, ReadError>> + Send>;

/// The files that describe a terrain: a [model](Self::dem), an [ensemble](Self::members), or both.
///
/// Heights may have one source of error: a [sigma](Self::sigma), columns of the table, or members.
#[derive(Default)]
#[must_use]
pub struct TerrainFiles {
    pub(super) dem: Option<InputFile>,
    pub(super) members: Option<Members>,
    pub(super) sigma: Option<String>,
    pub(super) sigmas: Option<InputFile>,
    pub(super) triangles: Option<InputFile>,
    pub(super) pairs: Option<InputFile>,
    pub(super) columns: ReadOptions,
    pub(super) geographic: Option<bool>,
    band: Option<usize>,
    max_cells: Option<usize>,
}

impl TerrainFiles {
    /// No files yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// The elevation model: a [raster](uncertain_io::Raster), or a table of
    /// [vertices](uncertain_io::Vertices).
    pub fn dem(mut self, file: InputFile) -> Self {
        self.dem = Some(file);
        self
    }

    /// An ensemble, of which each file is one equally likely outcome. They are opened one at a time.
    ///
    /// A model beside them gives only the places, the ids and its holes, unless it is among them too. A
    /// cell that any of them lacks is a hole.
    pub fn members<I>(mut self, files: I) -> Self
    where
        I: IntoIterator<Item = Result<InputFile, ReadError>, IntoIter: Send + 'static>,
    {
        self.members = Some(Box::new(files.into_iter()));
        self
    }

    /// Makes the heights Gaussian. Their standard deviation is a number, or a column of the table.
    pub fn sigma(mut self, sigma: impl Into<String>) -> Self {
        (self.sigma, self.sigmas) = (Some(sigma.into()), None);
        self
    }

    /// Makes the heights of a raster Gaussian, with the standard deviations in another on its grid.
    pub fn sigmas(mut self, file: InputFile) -> Self {
        (self.sigma, self.sigmas) = (None, Some(file));
        self
    }

    /// The [triangles](uncertain_io::Triangles) of a table, in place of its Delaunay triangulation.
    pub fn triangles(mut self, file: InputFile) -> Self {
        self.triangles = Some(file);
        self
    }

    /// The [pairs](uncertain_io::Pairs) of points that [`Pairs`](super::TerrainQuestion::Pairs) asks about.
    pub fn pairs(mut self, file: InputFile) -> Self {
        self.pairs = Some(file);
        self
    }

    /// How to read a table of vertices, apart from its [sigma](Self::sigma) and whether it is
    /// [in degrees](Self::geographic).
    pub fn columns(mut self, options: ReadOptions) -> Self {
        self.columns = options;
        self
    }

    /// Says whether x and y are longitude and latitude. By default each file decides.
    pub fn geographic(mut self, geographic: bool) -> Self {
        self.geographic = Some(geographic);
        self
    }

    /// The band, from 1, that holds the heights in rasters with several.
    pub fn band(mut self, band: usize) -> Self {
        self.band = Some(band);
        self
    }

    /// The [most cells](RasterOptions::max_cells) that a raster may have.
    pub fn max_cells(mut self, cells: usize) -> Self {
        self.max_cells = Some(cells);
        self
    }

    pub(super) fn for_sigmas(&self) -> RasterOptions {
        let own = set(
            RasterOptions::new(),
            self.max_cells,
            RasterOptions::max_cells,
        );
        set(own, self.geographic, RasterOptions::geographic)
    }

    pub(super) fn for_rasters(&self) -> RasterOptions {
        set(self.for_sigmas(), self.band, RasterOptions::band)
    }

    pub(super) fn for_tables(&self) -> ReadOptions {
        let own = (self.columns.clone())
            .geographic(self.geographic == Some(true))
            .projected(self.geographic == Some(false));
        set(own, self.sigma.as_ref(), |own, sigma| {
            own.column(Role::Sigma, sigma)
        })
    }

    /// Refuses an option that serves only the other kind of file than this.
    pub(super) fn check_kind(&self, file: &InputFile) -> Result<(), TerrainFault> {
        let names_columns = self.columns != ReadOptions::new();
        let is_column = |sigma: &str| sigma != "none" && sigma.trim().parse::<f64>().is_err();
        // Each option, whether it is set, and whether it serves rasters.
        let uses = [
            (
                "a column of sigmas",
                self.sigma.as_deref().is_some_and(is_column),
                false,
            ),
            ("a raster of sigmas", self.sigmas.is_some(), true),
            ("--triangles", self.triangles.is_some(), false),
            (
                "a flag for a column, --units or --confidence",
                names_columns,
                false,
            ),
            ("--band", self.band.is_some(), true),
            ("--max-cells", self.max_cells.is_some(), true),
        ];
        let is_raster = file.is_raster();
        match uses.iter().find(|flag| flag.1 && flag.2 != is_raster) {
            Some(&(option, ..)) => Err(TerrainFault::WrongKind {
                option,
                file: file.name().to_owned(),
                is_raster,
            }),
            None => Ok(()),
        }
    }
}

impl fmt::Debug for TerrainFiles {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TerrainFiles")
            .field("dem", &self.dem)
            .field("sigma", &self.sigma)
            .finish_non_exhaustive()
    }
}
