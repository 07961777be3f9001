//! Regions and arcs whose edges are great circles, in longitude and latitude.

use geo::{Coord, LineString, MultiLineString, MultiPolygon, Polygon};
use geom_core::{Position, SpherePoint};

use super::unroll::{Sheet, WORLD, degrees, line, within};

struct GreatCircles;

impl Sheet for GreatCircles {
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
pub(in crate::join) fn along<P: Position>([from, to]: [P; 2], share: f64) -> P {
    let step = from.offset_to(&to) * share;
    from.displaced([step.x, step.y, 0.0])
}

/// Polygons within a hemisphere, each an anticlockwise shell and its clockwise holes, split at the
/// antimeridian. No edge strays by more than about `stray` metres.
pub(in crate::join) fn unrolled_region(
    polygons: &[Vec<Vec<SpherePoint>>],
    stray: f64,
) -> MultiPolygon {
    let rings = polygons.iter().flatten();
    let lines = rings.map(|ring| {
        line(
            &GreatCircles,
            ring.iter().chain(ring.first()).copied(),
            stray,
        )
    });
    within(lines, WORLD)
}

/// The same for one arc.
pub(in crate::join) fn unrolled_arc(ends: [SpherePoint; 2], stray: f64) -> MultiLineString {
    let nodes = line(&GreatCircles, ends.into_iter(), stray);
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
            piece.extend([from, to].map(|end| match end.x.clamp(-180.0, 180.0) {
                x if x == end.x => end,
                x => Coord {
                    x,
                    y: from.y + (to.y - from.y) * (x - from.x) / (to.x - from.x),
                },
            }));
        }
    }
    piece.dedup();
    piece.into()
}

/// Polygons, each a shell and its holes, with every ring as `line` draws it.
pub(in crate::join) fn polygons<P>(
    polygons: &[Vec<Vec<P>>],
    line: impl Fn(&[P]) -> LineString,
) -> MultiPolygon {
    let polygon = |rings: &Vec<Vec<P>>| {
        let mut lines = rings.iter().map(|ring| line(ring));
        Some(Polygon::new(lines.next()?, lines.collect()))
    };
    polygons.iter().filter_map(polygon).collect()
}
