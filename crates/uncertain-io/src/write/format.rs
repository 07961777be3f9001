//! The format that a file's name promises.

use std::path::Path;

use super::OutputError;

/// Extensions that promise something other than CSV.
const OTHER_FORMATS: &str = "arrow bz2 feather geojson geoparquet gpkg gz haze html json jsonl kml \
    ndjson ods parquet pdf png pq shp sqlite svg tab tif tiff tsv xls xlsx xml xz zip zst";

/// A format in which results can be saved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Comma-separated values, by [`CsvWriter`](crate::CsvWriter).
    Csv,
}

impl Format {
    /// The format for a file with this name: CSV, unless the extension promises another.
    ///
    /// # Errors
    /// If it promises one that cannot be written, such as `.parquet`.
    pub fn for_path(path: impl AsRef<Path>) -> Result<Self, OutputError> {
        let path = path.as_ref();
        let extension = path.extension().unwrap_or_default();
        if OTHER_FORMATS
            .split(' ')
            .any(|other| extension.eq_ignore_ascii_case(other))
        {
            return Err(OutputError::UnsupportedFormat {
                path: path.to_owned(),
            });
        }
        Ok(Self::Csv)
    }
}
