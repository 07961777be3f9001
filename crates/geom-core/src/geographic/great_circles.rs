//! Regions and arcs whose edges are great circles, in longitude and latitude.

use geo_types::{Coord, LineString, MultiLineString, MultiPolygon, Polygon};

use super::degrees::{EdgeSurface, WORLD, clip_to_box, degrees, grid_line};
use crate::rings::ring_edges;
use crate::{EARTH_RADIUS, Position, SpherePoint};

/// A great circle is drawn in steps of at most this many radians. At an angle a from the centre of
/// the projection it curves by about a, so a step is off by about a / 80000: a hundredth of a pixel
/// in a window that wide.
const STEP: f64 = 0.01;

struct GreatCircles;

impl EdgeSurface for GreatCircles {
    type At = SpherePoint;

    fn place(&self, at: SpherePoint) -> SpherePoint {
        at
    }

    fn along(&self, ends: [SpherePoint; 2], share: f64) -> SpherePoint {
        along(ends, share)
    }

    fn gap(&self, at: SpherePoint, place: SpherePoint) -> f64 {
        at.distance(&place)
    }
}

/// The position that is this share of the shortest way from one end to the other.
fn along<P: Position>([from, to]: [P; 2], share: f64) -> P {
    let step = from.offset_to(&to) * share;
    from.displaced([step.x, step.y, 0.0])
}

/// Polygons within a hemisphere, each an anticlockwise shell and its clockwise holes, split at the
/// antimeridian. No edge strays by more than about `tolerance` metres.
pub fn region_in_degrees(polygons: &[Vec<Vec<SpherePoint>>], tolerance: f64) -> MultiPolygon {
    let line = |ring: &Vec<SpherePoint>| {
        let closed = ring.iter().chain(ring.first()).copied();
        grid_line(&GreatCircles, closed, tolerance)
    };
    clip_to_box(polygons.iter().flatten().map(line), WORLD)
}

/// An arc of a great circle in degrees, split at the antimeridian.
pub fn arc_in_degrees(ends: [SpherePoint; 2], tolerance: f64) -> MultiLineString {
    let nodes = grid_line(&GreatCircles, ends.into_iter(), tolerance);
    let corner = |x, y| Coord::from([x, y].map(degrees));
    let corners: Vec<_> = nodes.iter().map(|node| corner(node.x, node.y)).collect();
    let pieces = [0.0, -360.0, 360.0].map(|turn| on_map(&corners, turn));
    let pieces = pieces.into_iter().filter(|piece| piece.0.len() > 1);
    // An arc along the antimeridian is on both edges of the map.
    let is_on_edge = corners.iter().all(|at| at.x.abs() == 180.0);
    pieces.take(if is_on_edge { 1 } else { 2 }).collect()
}

/// The part of a line that is on the map once it is moved east by `turn`. Longitude only rises or
/// only falls along an arc, so that is one piece.
fn on_map(corners: &[Coord], turn: f64) -> LineString {
    let mut piece = Vec::new();
    for ends in corners.windows(2) {
        let [from, to] = [ends[0], ends[1]].map(|at| at + Coord { x: turn, y: 0.0 });
        if from.x.min(to.x) <= 180.0 && from.x.max(to.x) >= -180.0 {
            let y_at = |x: f64| from.y + (to.y - from.y) * (x - from.x) / (to.x - from.x);
            piece.extend([from, to].map(|end| match end.x.clamp(-180.0, 180.0) {
                x if x == end.x => end,
                x => Coord { x, y: y_at(x) },
            }));
        }
    }
    piece.dedup();
    piece.into()
}

/// Polygons, each a shell and its holes, with every ring as `line` draws it.
pub fn to_multi_polygon<P>(
    polygons: &[Vec<Vec<P>>],
    line: impl Fn(&[P]) -> LineString,
) -> MultiPolygon {
    let polygon = |rings: &Vec<Vec<P>>| {
        let mut lines = rings.iter().map(|ring| line(ring));
        Some(Polygon::new(lines.next()?, lines.collect()))
    };
    polygons.iter().filter_map(polygon).collect()
}

/// The corners of a ring, with more along its edges if those are great circles.
pub fn densify_ring<P: Position>(ring: &[P]) -> impl Iterator<Item = P> {
    ring_edges(ring).flat_map(|(&from, &to)| {
        let length = if P::FLAT { 0.0 } else { from.distance(&to) };
        let steps = (length / EARTH_RADIUS / STEP).ceil();
        let inner = (1..steps as usize).map(move |step| along([from, to], step as f64 / steps));
        [from].into_iter().chain(inner)
    })
}
