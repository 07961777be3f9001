//! What the user can say about a raster, beyond what its file says.

use super::RasterFault;

/// 2 GiB of values.
const MOST_CELLS: usize = 1 << 28;

/// How to read a raster. By default the file decides everything.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RasterOptions {
    max_cells: usize,
    band: Option<usize>,
    pub(super) geographic: Option<bool>,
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
    #[must_use]
    pub fn max_cells(mut self, cells: usize) -> Self {
        self.max_cells = cells;
        self
    }

    /// Reads this band, counting from 1. By default a file with several is refused.
    #[must_use]
    pub fn band(mut self, band: usize) -> Self {
        self.band = Some(band);
        self
    }

    /// Says whether the coordinates are longitude and latitude, whatever the file says.
    #[must_use]
    pub fn geographic(mut self, geographic: bool) -> Self {
        self.geographic = Some(geographic);
        self
    }

    /// The number of cells, if it is allowed.
    pub(super) fn cells(&self, [columns, rows]: [usize; 2]) -> Result<usize, RasterFault> {
        let limit = self.max_cells;
        let cells = columns.checked_mul(rows).filter(|&cells| cells <= limit);
        cells.ok_or(RasterFault::TooMany {
            columns,
            rows,
            limit,
        })
    }

    /// Which of so many bands to read, counting from 0.
    pub(super) fn band_among(&self, bands: usize) -> Result<usize, RasterFault> {
        match self.band {
            None if bands == 1 => Ok(0),
            None => Err(RasterFault::Bands(bands)),
            Some(band) if (1..=bands).contains(&band) => Ok(band - 1),
            Some(band) => Err(RasterFault::NoBand { band, bands }),
        }
    }
}
