//! Reads a raster in whichever format its file has.

use std::io::Read;
use std::path::Path;

use super::format::RasterFormat;
use super::{ascii, geotiff};
use crate::diagnostic::{cause, count};
use crate::input::InMemory;
use crate::{InputFile, Notice, Raster, RasterOptions, ReadError, Result};

/// What programs write for NODATA, and sometimes fail to declare.
const USUAL_NODATA: [f64; 5] = [-9999.0, -32767.0, -32768.0, -99999.0, f32::MIN as f64];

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

    fn decode(file: InputFile, options: &RasterOptions) -> Result<Self> {
        if let Some(InMemory::Raster(mut raster)) = file.in_memory {
            let geographic = options.geographic.or(Some(false));
            raster.grid.resolve_degrees(geographic)?;
            return Ok(*raster);
        }
        let mut raster = match file.raster {
            Some(RasterFormat::Ascii) => {
                ascii::read(file.input, file.size, &file.options, options)?
            }
            Some(RasterFormat::GeoTiff) => geotiff::read(file.input, options)?,
            None => Err(cause!(
                Unsupported,
                "this is neither a GeoTIFF nor an ESRI ASCII grid, which starts with ncols and nrows; unpack it, or convert it with gdal_translate"
            ))?,
        };
        let Self { grid, notices, .. } = &mut raster;
        if let Some(path) = &file.path {
            notices.extend(grid.crs.read_beside(path));
        }
        notices.extend(grid.resolve_degrees(options.geographic)?);
        Ok(raster)
    }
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
