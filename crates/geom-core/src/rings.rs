//! The rings of a polygon.

use geo_types::{LineString, Polygon};

/// The shell, then the holes.
pub fn rings(polygon: &Polygon) -> impl Iterator<Item = &LineString> {
    [polygon.exterior()].into_iter().chain(polygon.interiors())
}
