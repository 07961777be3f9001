//! The format that a file's name promises.

use std::io::Write;
use std::path::Path;
use std::str::FromStr;

use crate::option::{OptionError, OptionValue, parse};
use crate::{CsvWriter, GeoJsonWriter, JsonWriter, OutputError, Sink};

/// Extensions that promise something that cannot be written.
const OTHER_FORMATS: &str = "arrow bz2 feather fgb geojsonl geojsons gpkg gz haze html jsonl kml \
    ndjson ods pdf png shp sqlite svg tab tif tiff tsv xls xlsx xml xz zip zst";

/// A format in which results can be saved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OutputFormat {
    /// Comma-separated values, by [`CsvWriter`].
    Csv,
    /// An array of objects, by [`JsonWriter`].
    Json,
    /// A feature collection, by [`GeoJsonWriter`].
    GeoJson,
    /// Parquet or GeoParquet, whose writer needs the feature `parquet`.
    Parquet,
}

/// Parses one of the [names](Self::NAMES).
impl FromStr for OutputFormat {
    type Err = OptionError;

    fn from_str(name: &str) -> Result<Self, OptionError> {
        let formats = [Self::Csv, Self::Json, Self::GeoJson, Self::Parquet];
        parse::choice(&OptionValue::Text(name.to_owned()), Self::NAMES, &formats)
    }
}

impl OutputFormat {
    /// The names of the formats.
    pub const NAMES: &[&str] = &["csv", "json", "geojson", "parquet"];

    /// The format that a file's extension promises, if it promises one.
    ///
    /// # Errors
    /// If it promises one that cannot be written, such as `.xlsx`.
    pub fn for_path(path: impl AsRef<Path>) -> Result<Option<Self>, OutputError> {
        let path = path.as_ref();
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        Ok(Some(match extension.to_str().unwrap_or_default() {
            "csv" => Self::Csv,
            "json" => Self::Json,
            "geojson" => Self::GeoJson,
            "parquet" | "geoparquet" | "pq" => Self::Parquet,
            own if OTHER_FORMATS.split(' ').any(|other| other == own) => {
                let path = path.to_owned();
                return Err(OutputError::UnsupportedFormat { path });
            }
            _ => return Ok(None),
        }))
    }

    /// A sink that writes this format, unless it is Parquet and that feature is off. `raw_text` is
    /// [that of CSV](CsvWriter::raw_text).
    pub fn writer<'a>(
        self,
        output: Box<dyn Write + 'a>,
        raw_text: bool,
    ) -> Option<Box<dyn Sink + 'a>> {
        Some(match self {
            Self::Csv => Box::new(CsvWriter::new(output).raw_text(raw_text)),
            Self::Json => Box::new(JsonWriter::new(output)),
            Self::GeoJson => Box::new(GeoJsonWriter::new(output)),
            #[cfg(feature = "parquet")]
            Self::Parquet => Box::new(crate::ParquetWriter::new(output)),
            #[cfg(not(feature = "parquet"))]
            Self::Parquet => return None,
        })
    }
}
