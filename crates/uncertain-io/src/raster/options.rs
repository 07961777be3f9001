//! What the user can say about a raster, beyond what its file says.

use crate::diagnostic::{CauseResult, cause};
use crate::option::entry::{self, OptionEntry};
use crate::option::{
    Input, OptionDeclaration, OptionError, OptionName, OptionType, OptionValue, SetOption, parse,
};

/// 2 GiB of values.
const MOST_CELLS: usize = 1 << 28;

/// How to read a raster. By default the file decides everything.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct RasterOptions {
    max_cells: usize,
    band: Option<usize>,
    pub(super) geographic: Option<bool>,
}

const OPTIONS: &[OptionEntry<RasterOptions>] = &[
    OptionEntry::new(
        "band",
        OptionType::Integer,
        "N",
        "The band of a raster that holds the heights, from 1",
        |options, value| parse::integer(value).map(|band| options.band(band)),
    ),
    OptionEntry::<RasterOptions>::new(
        "max_cells",
        parse::COUNT.0,
        "N",
        "Refuse a raster with more cells than this",
        |options, value| {
            Ok(options.max_cells(parse::COUNT.1(value)?.try_into().unwrap_or(usize::MAX)))
        },
    )
    .default("268435456"),
];

impl SetOption for RasterOptions {
    fn declarations(&self) -> Vec<OptionDeclaration> {
        entry::declare(OPTIONS, Input::Data).collect()
    }

    fn set_option(&mut self, name: &str, value: &OptionValue) -> Result<(), OptionError> {
        entry::set(OPTIONS, self, name, value)
    }
}

impl Default for RasterOptions {
    fn default() -> Self {
        Self {
            max_cells: MOST_CELLS,
            band: None,
            geographic: None,
        }
    }
}

impl RasterOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Refuses a raster with more cells than this, before allocating. The default is 2²⁸.
    pub fn max_cells(mut self, cells: usize) -> Self {
        self.max_cells = cells;
        self
    }

    /// Reads this band, counting from 1. By default a file with several is refused.
    pub fn band(mut self, band: usize) -> Self {
        self.band = Some(band);
        self
    }

    /// Says whether the coordinates are longitude and latitude, whatever the file says.
    pub fn geographic(mut self, geographic: bool) -> Self {
        self.geographic = Some(geographic);
        self
    }

    /// The number of cells, if it is allowed.
    pub(super) fn cells(&self, [columns, rows]: [usize; 2]) -> CauseResult<usize> {
        let limit = self.max_cells;
        let cells = columns.checked_mul(rows).filter(|&cells| cells <= limit);
        let refuse = || {
            cause!(
                TooLarge,
                "{columns} columns by {rows} rows are over the limit of {limit} cells; crop the raster, or raise the limit with {}",
                OptionName::new("max_cells")
            )
        };
        cells.ok_or_else(refuse)
    }

    /// Which of so many bands to read, counting from 0.
    pub(super) fn band_among(&self, bands: usize) -> CauseResult<usize> {
        match self.band {
            None if bands == 1 => Ok(0),
            None => Err(cause!(
                Unsupported,
                "the file has {bands} bands; choose one with {}, or extract it as with `gdal_translate -b 1`",
                OptionName::new("band")
            )),
            Some(band) if (1..=bands).contains(&band) => Ok(band - 1),
            Some(band) => Err(cause!(
                Unsupported,
                "there is no band {band}; they are numbered from 1 to {bands}"
            )),
        }
    }
}
