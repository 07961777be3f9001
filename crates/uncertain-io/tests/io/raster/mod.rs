//! Rasters as programs write them, read and written through the public interface.

mod ascii;
mod geotiff;
mod synthetic;
mod writing;

use crate::assert_says;
use std::io::Cursor;

use uncertain_io::{Raster, RasterOptions, ReadError};

/// Three columns and two rows of 10, from (100, 200).
const HEADER: &str = "ncols 3\nnrows 2\nxllcorner 100\nyllcorner 200\ncellsize 10\n";

fn read_with(bytes: impl AsRef<[u8]>, options: &RasterOptions) -> Result<Raster, ReadError> {
    Raster::from_reader("dem", Cursor::new(bytes.as_ref().to_vec()), options)
}

fn read(bytes: impl AsRef<[u8]>) -> Result<Raster, ReadError> {
    read_with(bytes, &RasterOptions::new())
}

/// The values in a form in which NODATA equals itself.
fn cells(values: &[f64]) -> Vec<Option<f64>> {
    let cell = |&value: &f64| (!value.is_nan()).then_some(value);
    values.iter().map(cell).collect()
}

fn notices(mut raster: Raster) -> String {
    let notices = raster.take_notices();
    notices.iter().map(ToString::to_string).collect()
}
