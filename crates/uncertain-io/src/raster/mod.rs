//! Grids of numbers, in and out, as ESRI ASCII grids and GeoTIFF.

mod ascii;
mod error;
pub(crate) mod format;
mod geotiff;
pub(crate) mod grid;
pub(crate) mod options;
pub(crate) mod output;
mod read;
pub(crate) mod values;
