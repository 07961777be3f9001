//! ESRI ASCII grids and GeoTIFF. Whatever is read must be written and read back in both formats.

#![no_main]

use std::io::Cursor;

use geohaze_fuzz::{Choices, file_of};
use libfuzzer_sys::fuzz_target;
use uncertain_io::{Raster, RasterOptions, ReadError};

/// A small compressed file can rightly hold more cells than there is time for.
const MOST_CELLS: usize = 1 << 14;

fuzz_target!(|bytes: &[u8]| {
    let (mut choices, options) = (Choices(bytes), RasterOptions::new().max_cells(MOST_CELLS));
    let options = match choices.below(4) {
        0 => options,
        1 => options.geographic(false),
        2 => options.geographic(true),
        _ => options.band(2),
    };
    match read(choices.0, &options) {
        Ok(raster) => assert_comes_back(&raster),
        Err(error) => drop(error.to_string()),
    }
});

fn read(bytes: &[u8], options: &RasterOptions) -> Result<Raster, ReadError> {
    Raster::from_file(file_of(bytes)?, options)
}

fn assert_comes_back(raster: &Raster) {
    let (grid, values) = (raster.grid(), raster.values());
    let (mut tiff, mut text) = (Cursor::new(Vec::new()), Vec::new());
    grid.write_geotiff(&mut tiff, &[("z", values)])
        .expect("a valid band");
    grid.write_ascii(&mut text, values).expect("a valid band");
    let options = RasterOptions::new().geographic(grid.is_in_degrees());
    for bytes in [tiff.into_inner(), text] {
        let copy = read(&bytes, &options).expect("a written raster");
        grid.check_same(copy.grid()).expect("the same cells");
        let same = |(a, b): (&f64, &f64)| a == b || a.is_nan() && b.is_nan();
        assert!(values.iter().zip(copy.values()).all(same));
    }
}
