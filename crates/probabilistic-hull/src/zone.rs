//! Parts of the plane or the sphere, each with a probability.

use geo_types::{Coord, LineString, MultiPolygon, Polygon};
use geom_core::internal::{SMALLEST, clamp_to_valid, ring_area, rings};
use geom_core::{Canvas, DiagramError, Point, Position};

use crate::projection::Gnomonic;

/// A face of a [`ProbabilityMap`](crate::ProbabilityMap), or all that lies within a
/// [contour](crate::HullIndex::contours).
///
/// Its corners lie on a grid of about 1e-12 of the box round the objects. What is nowhere a few
/// steps of that wide, such as a lone segment, is not drawn.
#[derive(Clone, Debug, PartialEq)]
pub struct Zone<P> {
    probability: f64,
    polygons: Vec<Vec<Vec<P>>>,
}

impl<P: Position> Zone<P> {
    /// Takes polygons in the plane of a projection.
    pub(crate) fn new(probability: f64, polygons: &MultiPolygon, projection: &Gnomonic) -> Self {
        let position = |at: &Coord| projection.position([at.x, at.y]);
        let ring = |ring: &LineString| ring.coords().skip(1).map(position).collect();
        let rings = |polygon: &Polygon| rings(polygon).map(ring).collect();
        Self {
            probability,
            polygons: polygons.iter().map(rings).collect(),
        }
    }

    /// For a face, the probability inside it. For a contour, its level.
    pub fn probability(&self) -> f64 {
        self.probability
    }

    /// The area, which on the sphere is in square metres. It takes linear time.
    pub fn area(&self) -> f64 {
        let rings = self.polygons.iter().flatten();
        rings.fold(0.0, |sum, ring| sum + ring_area(ring)).max(0.0)
    }

    /// The polygons, of which there may be none. Each is an anticlockwise shell and then its
    /// clockwise holes. No ring repeats its first corner. On the sphere the edges are great circles.
    pub fn polygons(&self) -> &[Vec<Vec<P>>] {
        &self.polygons
    }
}

impl From<&Zone<Point<2>>> for MultiPolygon {
    fn from(zone: &Zone<Point<2>>) -> Self {
        let ring = |ring: &Vec<Point<2>>| ring.iter().map(|at| at.to_array()).collect();
        let polygon = |rings: &Vec<Vec<Point<2>>>| {
            Polygon::new(ring(&rings[0]), rings[1..].iter().map(ring).collect())
        };
        zone.polygons.iter().map(polygon).collect()
    }
}

impl From<Zone<Point<2>>> for MultiPolygon {
    fn from(zone: Zone<Point<2>>) -> Self {
        Self::from(&zone)
    }
}

/// The least and the greatest coordinates of some points, or the origin if there are none.
pub(crate) fn bounds(points: impl Iterator<Item = [f64; 2]> + Clone) -> [[f64; 2]; 2] {
    let along = |axis: usize| points.clone().map(move |at| at[axis]);
    [f64::min, f64::max].map(|pick| [0, 1].map(|axis| along(axis).reduce(pick).unwrap_or(0.0)))
}

/// A window with room to spare round a box, however thin or small that is.
pub(crate) fn window([min, max]: [[f64; 2]; 2]) -> Result<Canvas, DiagramError> {
    let extent = (max[0] - min[0]).max(max[1] - min[1]);
    let sizes = min.into_iter().chain(max).map(f64::abs);
    let size = sizes.fold(0.0, f64::max);
    // A side must be 1e-12 of the coordinates and 1e4 of the least number, even if it is clamped.
    let room = (extent / 16.0).max(1e-11 * size).max(1e5 * SMALLEST);
    Canvas::new(
        min.map(|at| clamp_to_valid(at - room)),
        max.map(|at| clamp_to_valid(at + room)),
    )
}
