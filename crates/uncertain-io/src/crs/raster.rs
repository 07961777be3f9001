//! A coordinate system, kept as its file gave it, and understood only as far as telling degrees.
//!
//! The numbers of the keys are those of the OGC GeoTIFF standard, version 1.1.

use std::fs;
use std::io::ErrorKind;
use std::path::Path;

use super::identify::prj_is_in_degrees;
use crate::Notice;
use crate::diagnostic::printable;

const MODEL_TYPE: u16 = 1024;
const RASTER_TYPE: u16 = 1025;
const GEOGRAPHIC_CODE: u16 = 2048;
const ANGULAR_UNIT: u16 = 2054;
const PROJECTED_CODE: u16 = 3072;
const PROJECTED_CITATION: u16 = 3073;

const PROJECTED: u16 = 1;
const GEOGRAPHIC: u16 = 2;
const PIXEL_IS_AREA: u16 = 1;
const PIXEL_IS_POINT: u16 = 2;
const USER_DEFINED: u16 = 32767;
const DEGREES: [u16; 2] = [9102, 9122];

/// The tag that holds the keys' text.
const TEXT_TAG: u16 = 34737;
/// How ArcGIS and GDAL introduce the text of a `.prj` file in a citation.
const CITED_PRJ: &str = "ESRI PE String = ";

/// The three tags in which a GeoTIFF states its coordinate system.
#[derive(Clone, Debug, Default)]
pub(crate) struct GeoKeys {
    /// A header of four numbers, and four for each key: its id, the tag that holds its value or 0,
    /// a count, and the value or its place in that tag.
    pub(crate) directory: Vec<u16>,
    pub(crate) numbers: Vec<f64>,
    /// ASCII, with `|` after each value.
    pub(crate) text: String,
}

impl GeoKeys {
    fn entry(&self, key: u16) -> Option<&[u16]> {
        let mut entries = self.directory.chunks_exact(4).skip(1);
        entries.find(|entry| entry[0] == key)
    }

    fn get(&self, key: u16) -> Option<u16> {
        let entry = self.entry(key).filter(|entry| entry[1] == 0)?;
        Some(entry[3])
    }

    /// Whether whole raster coordinates are the centres of cells, and not their corners.
    pub(crate) fn pixel_is_point(&self) -> bool {
        self.get(RASTER_TYPE) == Some(PIXEL_IS_POINT)
    }

    fn is_in_degrees(&self) -> Option<bool> {
        let unit_is_degree = (self.get(ANGULAR_UNIT)).is_none_or(|unit| DEGREES.contains(&unit));
        match self.get(MODEL_TYPE) {
            Some(PROJECTED) => Some(false),
            Some(GEOGRAPHIC) => Some(unit_is_degree),
            _ if self.get(PROJECTED_CODE).is_some() => Some(false),
            _ => self.get(GEOGRAPHIC_CODE).map(|_| unit_is_degree),
        }
    }

    fn cited_prj(&self) -> Option<&str> {
        let entry = self.entry(PROJECTED_CITATION)?;
        let text = self.text.get(usize::from(entry[3])..)?;
        let citation = text.get(..usize::from(entry[2]))?;
        Some(citation.strip_prefix(CITED_PRJ)?.trim_end_matches('|'))
    }

    fn citing(prj: &str) -> Option<Self> {
        let text = ascii(format!("{CITED_PRJ}{}|", prj.trim()).as_bytes());
        let entries = [
            [1, 1, 0, 3],
            [MODEL_TYPE, 0, 1, USER_DEFINED],
            [RASTER_TYPE, 0, 1, PIXEL_IS_AREA],
            [PROJECTED_CITATION, TEXT_TAG, text.len().try_into().ok()?, 0],
        ];
        Some(Self {
            directory: entries.concat(),
            numbers: Vec::new(),
            text,
        })
    }
}

/// `bytes` as the text of a tag, with every byte in its place.
pub(crate) fn ascii(bytes: &[u8]) -> String {
    let shown = |&byte: &u8| match byte {
        1..=127 => char::from(byte),
        _ => '?',
    };
    bytes.iter().map(shown).collect()
}

#[derive(Clone, Debug, Default)]
pub(crate) struct RasterCrs {
    keys: GeoKeys,
    /// The text of a `.prj` file.
    pub(crate) prj: Option<String>,
}

impl RasterCrs {
    pub(crate) fn of_keys(keys: GeoKeys) -> Self {
        let prj = keys.cited_prj().map(str::to_owned);
        Self { keys, prj }
    }

    /// Takes the `.prj` file beside `raster`, unless the system is known already.
    pub(crate) fn read_beside(&mut self, raster: &Path) -> Option<Notice> {
        if self.is_in_degrees().is_some() {
            return None;
        }
        let paths = ["prj", "PRJ"].map(|extension| raster.with_extension(extension));
        let path = paths.iter().find(|path| path.is_file())?;
        let text = fs::read(path).and_then(|bytes| {
            let text = String::from_utf8_lossy(&bytes);
            let text = text.trim_start_matches('\u{feff}');
            let is_text = !text.trim().is_empty() && !text.contains('\0');
            (is_text.then(|| text.to_owned())).ok_or(ErrorKind::InvalidData.into())
        });
        let error = text.map(|text| self.prj = Some(text)).err()?;
        let name = path.display().to_string();
        let warning = format!("{} is left out: {error}", printable(&name));
        Some(Notice::warning(warning))
    }

    /// Whether coordinates are longitude and latitude in degrees, if that is stated.
    pub(crate) fn is_in_degrees(&self) -> Option<bool> {
        let by_prj = || prj_is_in_degrees(self.prj.as_ref()?);
        self.keys.is_in_degrees().or_else(by_prj)
    }

    /// The EPSG code, if the keys give one.
    pub(crate) fn code(&self) -> Option<u16> {
        let key = match self.keys.is_in_degrees()? {
            true => GEOGRAPHIC_CODE,
            false => PROJECTED_CODE,
        };
        (self.keys.get(key)).filter(|code| (1..USER_DEFINED).contains(code))
    }

    /// The keys for a GeoTIFF: those that were read, or else ones that cite the `.prj`.
    pub(crate) fn to_keys(&self) -> GeoKeys {
        let has_own = self.keys.is_in_degrees().is_some();
        let prj = self.prj.as_deref().filter(|_| !has_own);
        (prj.and_then(GeoKeys::citing)).unwrap_or_else(|| self.keys.clone())
    }
}
