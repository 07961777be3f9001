//! The files that describe a terrain, and what the user says about them.

use std::fmt;

use uncertain_io::internal::parse::{COUNT, SWITCH, integer};
use uncertain_io::option::{Message, OptionDeclaration, OptionError, OptionValue, SetOption};
use uncertain_io::{InputFile, RasterOptions, ReadError, ReadOptions, Role, Vertices, message};

use super::fault::TerrainFault;
use super::question::TerrainQuestion;
use crate::TerrainOptions;
use crate::error::JoinError;
use crate::options::{forward, names};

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

    /// The [pairs](uncertain_io::Pairs) of points that [`Pairs`](TerrainQuestion::Pairs) asks about.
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
        forward!(self => RasterOptions::new(); max_cells, geographic)
    }

    pub(super) fn for_rasters(&self) -> RasterOptions {
        forward!(self => self.for_sigmas(); band)
    }

    pub(super) fn for_tables(&self) -> ReadOptions {
        let options = (self.columns.clone())
            .geographic(self.geographic == Some(true))
            .projected(self.geographic == Some(false));
        (self.sigma.iter()).fold(options, |options, sigma| options.column(Role::Sigma, sigma))
    }

    /// Refuses files that the question lacks or has no use for, and options that do not suit them.
    pub(super) fn check(&self, options: &TerrainOptions) -> Result<(), JoinError> {
        let (question, pairs) = (options.question, Message::from("a table of pairs"));
        if self.dem.is_none() && self.members.is_none() {
            let what = message!("an elevation model, or {}", names::members);
            return Err(TerrainFault::missing(what, question).into());
        }
        match (self.pairs.is_some(), question == TerrainQuestion::Pairs) {
            (false, true) => return Err(TerrainFault::missing(pairs, question).into()),
            (true, false) => return Err(JoinError::inapplicable(pairs, question)),
            _ => options.check()?,
        }
        let has_sigma =
            self.sigmas.is_some() || self.sigma.as_deref().is_some_and(|sigma| sigma != "none");
        let correlation = options.settings.correlation.map(|_| names::correlation);
        match has_sigma.then_some(names::sigma).or(correlation) {
            Some(option) if self.members.is_some() => {
                let reason = "each member is a whole terrain, with its errors in it";
                Err(TerrainFault::conflict(option, names::members, reason).into())
            }
            _ => Ok(()),
        }
    }

    /// Refuses an option that serves only the other kind of file than this.
    pub(super) fn check_kind(&self, file: &InputFile) -> Result<(), TerrainFault> {
        let is_column = |sigma: &str| sigma != "none" && sigma.trim().parse::<f64>().is_err();
        let columns = message!("naming a column, {} or {}", names::units, names::confidence);
        let unfit: [(bool, Message); 3] = match file.is_raster() {
            true => [
                (
                    self.sigma.as_deref().is_some_and(is_column),
                    "a column of sigmas".into(),
                ),
                (self.triangles.is_some(), names::triangles.into()),
                (self.columns != ReadOptions::new(), columns),
            ],
            false => [
                (self.sigmas.is_some(), "a raster of sigmas".into()),
                (self.band.is_some(), names::band.into()),
                (self.max_cells.is_some(), names::max_cells.into()),
            ],
        };
        match unfit.into_iter().find(|(is_set, _)| *is_set) {
            Some((_, option)) => Err(TerrainFault::wrong_kind(
                option,
                file.name(),
                file.is_raster(),
            )),
            None => Ok(()),
        }
    }
}

/// It declares the options for reading a raster and a table of vertices, and also takes `geographic`.
impl SetOption for TerrainFiles {
    fn declarations(&self) -> Vec<OptionDeclaration> {
        [
            RasterOptions::new().declarations(),
            Vertices::declarations(),
        ]
        .concat()
    }

    fn set_option(&mut self, name: &str, value: &OptionValue) -> Result<(), OptionError> {
        match name {
            "band" => self.band = Some(integer(value)?),
            "max_cells" => self.max_cells = Some(COUNT.1(value)?.try_into().unwrap_or(usize::MAX)),
            "geographic" => self.geographic = Some(SWITCH.1(value)?),
            _ => self.columns.set_option(name, value)?,
        }
        Ok(())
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
