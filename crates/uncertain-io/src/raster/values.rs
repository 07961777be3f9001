//! A raster in memory.

use geom_core::valid_number;

use super::error::{bad_cell, misplaced};
use super::grid::GridAxis;
use crate::crs::RasterCrs;
use crate::{Grid, Notice, ReadError};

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
    pub(super) grid: Grid,
    pub(super) values: Vec<f64>,
    pub(super) notices: Vec<Notice>,
}

impl Raster {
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
            return Err(misplaced(format!(
                "it has {columns} columns by {rows} rows"
            )));
        }
        for (cell, value) in values.iter_mut().enumerate().filter(|own| !own.1.is_nan()) {
            *value =
                valid_number(*value).map_err(|cause| bad_cell(cell, columns, cause.to_string()))?;
        }
        let x = GridAxis::new(columns, width, west, 0.0)?;
        let y = GridAxis::new(rows, height, north, rows as f64)?;
        Ok(Grid::new(x, y, RasterCrs::default()))
    };
    let mut grid = place().map_err(|cause| cause.in_file(name))?;
    grid.name = name.to_owned();
    Ok(Raster {
        grid,
        values,
        notices: Vec::new(),
    })
}
