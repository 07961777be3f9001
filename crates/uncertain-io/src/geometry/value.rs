//! A geometry that has been parsed, in any notation.

use geo_types::{Coord, LineString, MultiPolygon, Polygon};

#[derive(Debug, Default)]
pub(crate) struct Geometry {
    /// `None` if it is empty.
    pub(crate) shape: Option<GeometryShape>,
    /// The number of its reference system, if it states one.
    pub(crate) srid: Option<u32>,
    pub(crate) has_z: bool,
}

#[derive(Debug)]
pub(crate) enum GeometryShape {
    /// With its third coordinate, if it has one.
    Point(Coord, Option<f64>),
    Polygons(MultiPolygon),
}

impl GeometryShape {
    /// Polygons, each given as its shell and then its holes. Those with no rings are left out.
    pub(super) fn of_rings(
        polygons: impl IntoIterator<Item = Vec<LineString>>,
    ) -> Result<Option<Self>, &'static str> {
        let mut parts = Vec::new();
        for rings in polygons {
            // `geo-types` would close it, and hide that a vertex has been lost.
            if !rings.iter().all(LineString::is_closed) {
                return Err("a ring of the polygon does not end at the vertex where it starts");
            }
            let mut rings = rings.into_iter();
            if let Some(shell) = rings.next() {
                parts.push(Polygon::new(shell, rings.collect()));
            }
        }
        Ok((!parts.is_empty()).then_some(Self::Polygons(MultiPolygon(parts))))
    }
}
