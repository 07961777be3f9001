//! A raster of results that appears whole or not at all, in the format that its name promises.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use super::format::RasterFormat;
use crate::diagnostic::printable;
use crate::write::invalid_input;
use crate::{Grid, Notice, OutputError, OutputFile};

/// An [`OutputFile`] for a raster, with the `.prj` file that goes beside an ASCII grid.
#[derive(Debug)]
pub struct RasterOutput {
    path: PathBuf,
    inputs: Vec<PathBuf>,
    format: RasterFormat,
    file: OutputFile,
}

impl RasterOutput {
    /// Whether `path` ends in `.tif`, `.tiff` or `.asc`.
    pub fn is_raster_path(path: &Path) -> bool {
        format(path).is_some()
    }

    /// Starts the file at `path`, which is to hold so many bands.
    ///
    /// # Errors
    /// As for [`OutputFile::create`], and if the name is not that of a format with room for them.
    pub fn create(path: &Path, inputs: &[&Path], bands: usize) -> Result<Self, OutputError> {
        let format = format(path).ok_or_else(|| {
            OutputError::io(path, invalid_input("end a raster's name in .tif or .asc"))
        })?;
        check_band_count(path, format, bands)?;
        Ok(Self {
            path: path.to_owned(),
            inputs: inputs.iter().map(|&input| input.to_owned()).collect(),
            format,
            file: OutputFile::create(path, inputs)?,
        })
    }

    /// Writes the named bands and puts the file in its place. The warning, if there is one, is that
    /// the coordinate system could not be carried over.
    ///
    /// # Errors
    /// If the bands do not suit the grid or the format, or cannot be stored. The old file then stays.
    pub fn save(
        mut self,
        grid: &Grid,
        bands: &[(&str, &[f64])],
    ) -> Result<Option<Notice>, OutputError> {
        check_band_count(&self.path, self.format, bands.len())?;
        let written = match self.format {
            RasterFormat::Ascii => grid.write_ascii(&mut self.file, bands[0].1),
            RasterFormat::GeoTiff => grid.write_geotiff(&mut self.file, bands),
        };
        written.map_err(|error| OutputError::io(&self.path, error))?;
        let (prj, warning) = match self.format {
            RasterFormat::Ascii => (self.write_prj(grid)?, self.lost_system(grid)),
            RasterFormat::GeoTiff => (None, None),
        };
        self.file.commit()?;
        prj.map(OutputFile::commit).transpose()?;
        Ok(warning)
    }

    fn write_prj(&self, grid: &Grid) -> Result<Option<OutputFile>, OutputError> {
        let path = self.path.with_extension("prj");
        let is_there =
            |text: &str| path.is_file() && fs::read_to_string(&path).is_ok_and(|old| old == text);
        let Some(text) = grid.crs.prj.as_deref().filter(|text| !is_there(text)) else {
            return Ok(None);
        };
        let beside = self.inputs.iter().map(|input| input.with_extension("prj"));
        let inputs: Vec<_> = beside.chain(self.inputs.iter().cloned()).collect();
        let inputs: Vec<_> = inputs.iter().map(PathBuf::as_path).collect();
        let mut file = OutputFile::create(&path, &inputs)?;
        (file.write_all(text.as_bytes())).map_err(|error| OutputError::io(&path, error))?;
        Ok(Some(file))
    }

    fn lost_system(&self, grid: &Grid) -> Option<Notice> {
        let text = if grid.crs.prj.is_some() {
            return None;
        } else if self.path.with_extension("prj").exists() {
            "the .prj file beside it is left as it was, and may not describe this grid"
        } else {
            grid.crs.is_in_degrees()?;
            "an ASCII grid cannot hold a GeoTIFF's coordinate system; end the name in .tif to keep it"
        };
        Some(Notice::warning(text).about(&printable(&self.path.display().to_string())))
    }
}

fn format(path: &Path) -> Option<RasterFormat> {
    match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
        "asc" => Some(RasterFormat::Ascii),
        "tif" | "tiff" => Some(RasterFormat::GeoTiff),
        _ => None,
    }
}

fn check_band_count(path: &Path, format: RasterFormat, bands: usize) -> Result<(), OutputError> {
    if format == RasterFormat::Ascii && bands != 1 {
        let reason = format!("an ASCII grid holds one band, not {bands}; end the name in .tif");
        return Err(OutputError::io(path, invalid_input(reason)));
    }
    Ok(())
}
