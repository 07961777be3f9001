//! The formats of rasters, and how the first bytes of a file tell them.

use super::ascii::header::starts_header;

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
            _ => starts_header(head).then_some(Self::Ascii),
        }
    }
}
