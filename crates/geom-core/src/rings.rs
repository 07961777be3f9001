//! The rings of a polygon, and their corners and edges.

use geo_types::{LineString, MultiPolygon, Polygon};

use crate::xy::Xy;

/// The shell, then the holes.
pub fn rings(polygon: &Polygon) -> impl Iterator<Item = &LineString> {
    [polygon.exterior()].into_iter().chain(polygon.interiors())
}

/// The corners of every ring.
pub(crate) fn ring_corners(polygons: &MultiPolygon) -> impl Iterator<Item = Vec<Xy>> {
    let corners = |ring: &LineString| ring.0.iter().copied().map(Xy::from).collect();
    polygons.iter().flat_map(rings).map(corners)
}

/// The ends of each edge of a ring, whose last corner is joined to its first.
pub(crate) fn ring_edges<T>(ring: &[T]) -> impl Iterator<Item = (&T, &T)> {
    ring.iter().zip(ring.iter().cycle().skip(1))
}
