//! A cell that holds a point or polygons: well-known text, well-known binary in hexadecimal, or a
//! GeoJSON geometry.

mod geojson;
pub(crate) mod value;
mod wkb;
mod wkt;

use crate::diagnostic::CauseResult;
pub(crate) use value::{Geometry, GeometryShape};

impl Geometry {
    pub(crate) fn parse(cell: &str) -> CauseResult<Self> {
        if cell.starts_with('{') {
            geojson::parse(cell)
        } else if let Some(bytes) = wkb::from_hex(cell) {
            wkb::parse(&bytes)
        } else {
            wkt::parse(cell)
        }
    }
}
