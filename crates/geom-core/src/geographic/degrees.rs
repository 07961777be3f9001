//! Regions of a plane or of the sphere, taken back to longitude and latitude and cut to the box.
//!
//! An edge is halved until its parts are straight enough in degrees. That depends on nothing but
//! its two ends, so cells that share an edge share the new corners too. Corners are put on one grid
//! for the whole globe, where clipping is in whole numbers and always gives valid polygons.

use geo_types::{Coord, LineString, MultiPolygon, Polygon};
use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay::{IntOverlayOptions, Overlay, ShapeType};
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::i_float::int::point::IntPoint;

use crate::rings::rings;
use crate::xy::{Xy, xy};
use crate::{EARTH_RADIUS, GeomError, SpherePoint};

/// The steps in a degree. Each is 0.1 micrometres, and every point of the grid is an exact `f64`.
const DEGREE: i64 = 1 << 40;
const TURN: i64 = 360 * DEGREE;

/// Only an edge that passes through a pole, or all but does, is halved this often.
const MOST_HALVINGS: u32 = 48;
/// No edge is followed more closely than this many metres, which is a few steps of the grid.
const FINEST: f64 = 1e-6;

pub(super) type GridPoint = IntPoint<i64>;

/// West, south, east and north of the whole map.
pub(super) const WORLD: [f64; 4] = [-180.0, -90.0, 180.0, 90.0];

/// A surface on which the edges of a region are straight.
pub(super) trait EdgeSurface {
    type At: Copy;

    fn place(&self, at: Self::At) -> SpherePoint;

    /// The point that is this share of the way along an edge.
    fn along(&self, ends: [Self::At; 2], share: f64) -> Self::At;

    /// The metres from a point to a place nearby.
    fn gap(&self, at: Self::At, place: SpherePoint) -> f64;
}

/// The area in square metres of a region whose edges are straight in degrees.
pub fn area_on_sphere(region: &MultiPolygon) -> f64 {
    let rings = region.iter().flat_map(rings);
    EARTH_RADIUS.powi(2) * rings.map(solid_angle).sum::<f64>().max(0.0)
}

/// The place at a longitude, of any size, and a latitude.
pub(super) fn place(Xy { x, y }: Xy) -> Result<SpherePoint, GeomError> {
    SpherePoint::from_lon_lat(x % 360.0, y.clamp(-90.0, 90.0))
}

/// The part in a box of the region that is to the left of these closed lines.
pub(super) fn clip_to_box(
    lines: impl Iterator<Item = Vec<GridPoint>>,
    sides: [f64; 4],
) -> MultiPolygon {
    let options = IntOverlayOptions {
        ogc: true,
        ..IntOverlayOptions::keep_all_points()
    };
    let mut overlay = Overlay::<i64>::new_custom(0, options, Default::default());
    for line in lines {
        add_each_turn(&mut overlay, &closed(line));
    }
    let [west, south, east, north] = sides.map(steps);
    let halves = [(west, east.min(TURN / 2)), (-TURN / 2, east - TURN)];
    for (west, east) in halves.into_iter().filter(|(west, east)| west < east) {
        let corners = [(west, south), (east, south), (east, north), (west, north)];
        overlay.add_contour(&corners.map(|(x, y)| GridPoint::new(x, y)), ShapeType::Clip);
    }
    let shapes = overlay.overlay(OverlayRule::Intersect, FillRule::Positive);
    shapes.iter().filter_map(|shape| polygon(shape)).collect()
}

/// A line on the grid, with longitudes that run on past 180 and never jump.
pub(super) fn grid_line<S: EdgeSurface>(
    surface: &S,
    points: impl Iterator<Item = S::At>,
    tolerance: f64,
) -> Vec<GridPoint> {
    let corners: Vec<_> = points.map(|at| corner(surface, at)).collect();
    let mut nodes = Vec::from_iter(corners.first().map(|corner| corner.1));
    for ends in corners.windows(2) {
        let (ends, tolerance) = ([ends[0], ends[1]], tolerance.max(FINEST));
        follow(surface, ends, tolerance, MOST_HALVINGS, &mut nodes);
    }
    nodes
}

/// The ring of a line that ends where it began. One that goes round the axis is closed along the
/// top or the bottom of the map, whichever leaves it the smaller part of the sphere.
fn closed(mut nodes: Vec<GridPoint>) -> Vec<GridPoint> {
    if let [first, .., last] = nodes[..]
        && first.x != last.x
    {
        let area = solid_angle_to_equator(&nodes) * degrees(last.x - first.x);
        let pole = if area > 0.0 { TURN / 4 } else { -TURN / 4 };
        nodes.extend([GridPoint::new(last.x, pole), GridPoint::new(first.x, pole)]);
    } else {
        nodes.pop();
    }
    nodes
}

/// Roughly the integral of sin(latitude) d(longitude) along a line.
fn solid_angle_to_equator(nodes: &[GridPoint]) -> f64 {
    let strip = |ends: &[GridPoint]| {
        let middle = degrees(ends[0].y + ends[1].y) / 2.0;
        degrees(ends[1].x - ends[0].x).to_radians() * middle.to_radians().sin()
    };
    nodes.windows(2).map(strip).sum()
}

/// A corner, on its surface and on the grid.
type Corner<S> = (<S as EdgeSurface>::At, GridPoint);

fn corner<S: EdgeSurface>(surface: &S, at: S::At) -> Corner<S> {
    let [x, y] = surface.place(at).lon_lat().map(steps);
    (at, GridPoint::new(x, y))
}

/// Adds the corners of an edge, all but its first.
fn follow<S: EdgeSurface>(
    surface: &S,
    ends @ [from, to]: [Corner<S>; 2],
    tolerance: f64,
    halvings: u32,
    nodes: &mut Vec<GridPoint>,
) {
    // The ends are sorted, so both directions round alike.
    let mut sorted = ends;
    sorted.sort_by_key(|(_, node)| (node.x, node.y));
    if halvings > 0 && is_bent(surface, sorted, tolerance) {
        let middle = corner(surface, surface.along(sorted.map(|end| end.0), 0.5));
        follow(surface, [from, middle], tolerance, halvings - 1, nodes);
        follow(surface, [middle, to], tolerance, halvings - 1, nodes);
    } else if let Some(&last) = nodes.last() {
        nodes.push(GridPoint::new(last.x + eastward(from.1, to.1), to.1.y));
    }
}

/// Whether the line in degrees leaves the line on the surface. A curve like an S meets it in the
/// middle, so the thirds are tried.
fn is_bent<S: EdgeSurface>(surface: &S, ends: [Corner<S>; 2], tolerance: f64) -> bool {
    let [from, to] = ends.map(|end| end.1);
    let start = xy(degrees(from.x), degrees(from.y));
    let step = xy(degrees(eastward(from, to)), degrees(to.y - from.y));
    let strays = |share: f64| {
        let straight = surface.along(ends.map(|end| end.0), share);
        place(start + step * share).is_ok_and(|at| surface.gap(straight, at) > tolerance)
    };
    strays(1.0 / 3.0) || strays(2.0 / 3.0)
}

fn steps(degrees: f64) -> i64 {
    (degrees * DEGREE as f64).round() as i64
}

pub(super) fn degrees(steps: i64) -> f64 {
    steps as f64 / DEGREE as f64
}

/// The change of longitude by the shorter way, which is just the opposite in the other direction.
fn eastward(from: GridPoint, to: GridPoint) -> i64 {
    match to.x - from.x {
        step if step.abs() > TURN / 2 => step - TURN * step.signum(),
        step => step,
    }
}

/// Adds a ring at each whole turn east or west at which it meets the map.
fn add_each_turn(overlay: &mut Overlay<i64>, ring: &[GridPoint]) {
    let turns = ring.iter().map(|node| (node.x + TURN / 2).div_euclid(TURN));
    for turn in turns.clone().min().unwrap_or(1)..=turns.max().unwrap_or(0) {
        let moved = |node: &GridPoint| GridPoint::new(node.x - turn * TURN, node.y);
        overlay.add_path_iter(ring.iter().map(moved), ShapeType::Subject);
    }
}

fn polygon(rings: &[Vec<GridPoint>]) -> Option<Polygon> {
    let corner = |node: &GridPoint| Coord::from([node.x, node.y].map(degrees));
    let mut rings = rings.iter().map(|ring| ring.iter().map(corner).collect());
    Some(Polygon::new(rings.next()?, rings.collect()))
}

/// The integral of -sin(latitude) d(longitude) round a ring. The sine of the first latitude is
/// taken off, which changes nothing round a closed ring, so that a small ring keeps its digits.
fn solid_angle(ring: &LineString) -> f64 {
    let base = ring.0.first().map_or(0.0, |corner| corner.y);
    let strip = |edge: geo_types::Line| {
        let rise = ((edge.start.y - base) + (edge.end.y - base)).to_radians() / 2.0;
        let (base, half) = (base.to_radians(), edge.dy().to_radians() / 2.0);
        // The mean of the sine along the edge is that of the middle, times sin(half) / half.
        let loss = match half.abs() {
            ..1e-4 => half * half / 6.0,
            _ => 1.0 - half.sin() / half,
        };
        let above_base = 2.0 * (base + rise / 2.0).cos() * (rise / 2.0).sin();
        -edge.dx().to_radians() * (above_base - loss * (base + rise).sin())
    };
    ring.lines().map(strip).sum()
}
