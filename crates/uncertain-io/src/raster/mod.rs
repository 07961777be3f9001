//! Grids of numbers, in and out, as ESRI ASCII grids and GeoTIFF.

mod ascii;
mod crs;
mod fault;
mod file;
mod geotiff;
mod grid;
mod options;

use std::io::Read;
use std::path::Path;

use crs::Crs;
pub(crate) use crs::prj_is_in_degrees;
pub(crate) use fault::RasterFault;
pub use file::RasterOutput;
use geom_core::valid_number;
use grid::Axis;
pub use grid::Grid;
pub use options::RasterOptions;

use crate::input::Held;
use crate::printable::count;
use crate::{InputFile, Notice, ReadError};

/// What programs write for NODATA, and sometimes fail to declare.
const USUAL_NODATA: [f64; 5] = [-9999.0, -32767.0, -32768.0, -99999.0, f32::MIN as f64];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RasterFormat {
    Ascii,
    GeoTiff,
}

impl RasterFormat {
    /// The format of a file that starts with `head`.
    pub(crate) fn of(head: &[u8]) -> Option<Self> {
        match head {
            [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..] => Some(Self::GeoTiff),
            _ => ascii::starts_header(head).then_some(Self::Ascii),
        }
    }
}

/// One number for each cell of a [`Grid`], read from an ESRI ASCII grid or a GeoTIFF.
///
/// Reading takes time linear in the size of the file and the number of cells, and 8 bytes a cell. A
/// GeoTIFF is also held in memory while it is unpacked.
///
/// ```
/// use uncertain_io::{Raster, RasterOptions};
///
/// let text = "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 10\nNODATA_value -1\n5 6\n-1 8\n";
/// let raster = Raster::from_reader("dem", text.as_bytes(), &RasterOptions::new())?;
/// assert_eq!(raster.grid().north_west(), [5.0, 15.0]);
/// assert_eq!(raster.values()[1], 6.0);
/// assert!(raster.values()[2].is_nan());
/// # Ok::<(), uncertain_io::ReadError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Raster {
    grid: Grid,
    values: Vec<f64>,
    notices: Vec<Notice>,
}

impl Raster {
    /// Reads the file at `path`, or standard input if that is `-`. A `.prj` file of the same name
    /// gives the coordinate system of a raster that does not state its own.
    ///
    /// # Errors
    /// If the file cannot be read, is not a raster, is damaged, has too many cells, or has a cell
    /// that is infinite or over 1e60 in size.
    pub fn open(path: impl AsRef<Path>, options: &RasterOptions) -> Result<Self, ReadError> {
        Self::from_file(InputFile::open(path)?, options)
    }

    /// Reads the raster in `reader`, which messages will call `name`. It needs no buffering.
    ///
    /// # Errors
    /// As for [`open`](Self::open).
    pub fn from_reader(
        name: &str,
        reader: impl Read + Send + 'static,
        options: &RasterOptions,
    ) -> Result<Self, ReadError> {
        Self::from_file(InputFile::from_reader(name, reader)?, options)
    }

    /// Reads a file that is already open.
    ///
    /// # Errors
    /// As for [`open`](Self::open).
    pub fn from_file(file: InputFile, options: &RasterOptions) -> Result<Self, ReadError> {
        let name = file.name.clone();
        let mut raster = Self::decode(file, options).map_err(|error| error.in_file(&name))?;
        raster.notices.extend(undeclared_nodata(&raster.values));
        raster.grid.name = name;
        Ok(raster)
    }

    fn decode(file: InputFile, options: &RasterOptions) -> Result<Self, ReadError> {
        if let Some(Held::Raster(mut raster)) = file.held {
            raster
                .grid
                .settle_degrees(options.geographic.or(Some(false)))?;
            return Ok(*raster);
        }
        let mut raster = match file.raster.ok_or(RasterFault::NotRaster)? {
            RasterFormat::Ascii => ascii::read(file.input, file.size, &file.options, options)?,
            RasterFormat::GeoTiff => geotiff::read(file.input, options)?,
        };
        let Self { grid, notices, .. } = &mut raster;
        if let Some(path) = &file.path {
            notices.extend(grid.crs.read_beside(path));
        }
        notices.extend(grid.settle_degrees(options.geographic)?);
        Ok(raster)
    }

    /// Where the cells are.
    pub fn grid(&self) -> &Grid {
        &self.grid
    }

    /// The cells, row by row from the north-west. NODATA is NaN, and the others are valid numbers.
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    /// The grid and the [values](Self::values), without a copy.
    pub fn into_parts(self) -> (Grid, Vec<f64>) {
        (self.grid, self.values)
    }

    /// Takes the notes and warnings on how the file was read.
    pub fn take_notices(&mut self) -> Vec<Notice> {
        Notice::take_all(&mut self.notices, &self.grid.name)
    }
}

/// A raster of so many columns and rows, with these `values`, row by row from the north-west. It is
/// placed by that corner, and the size of a cell.
///
/// # Errors
/// If the grid is empty or cannot be placed, or a value is neither valid nor NaN.
pub fn raster_from_values(
    name: &str,
    [columns, rows]: [usize; 2],
    ([west, north], [width, height]): ([f64; 2], [f64; 2]),
    mut values: Vec<f64>,
) -> Result<Raster, ReadError> {
    let mut place = || {
        if values.is_empty() || columns.checked_mul(rows) != Some(values.len()) {
            let cause = format!("it has {columns} columns by {rows} rows");
            return Err(RasterFault::Misplaced(cause));
        }
        for (cell, value) in values.iter_mut().enumerate().filter(|own| !own.1.is_nan()) {
            *value = valid_number(*value)
                .map_err(|cause| RasterFault::cell(cell, columns, cause.to_string()))?;
        }
        let x = Axis::new(columns, width, west, 0.0)?;
        Ok(Grid::new(
            x,
            Axis::new(rows, height, north, rows as f64)?,
            Crs::default(),
        ))
    };
    let mut grid = place().map_err(|fault| ReadError::from(fault).in_file(name))?;
    grid.name = name.to_owned();
    Ok(Raster {
        grid,
        values,
        notices: Vec::new(),
    })
}

fn undeclared_nodata(values: &[f64]) -> Option<Notice> {
    let least = values.iter().copied().fold(f64::INFINITY, f64::min);
    USUAL_NODATA.contains(&least).then(|| {
        let cells = values.iter().filter(|&&value| value == least).count();
        let cells = count(cells as u64, "cell");
        Notice::warning(format!(
            "{:?} in {cells} is read as a value; if it means NODATA, declare it so in the file",
            least as f32
        ))
    })
}
