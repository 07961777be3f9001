//! Regions become rows, in the user's coordinates and units.

use std::any::Any;
use std::io;

use geo::{Coord, LineString, MultiLineString, MultiPolygon};
use geom_core::internal::{BoundingBox, in_plane};
use geom_core::{Hull, Position, SpherePoint};
use rayon::prelude::*;
use uncertain_io::{Cell, Sink};
use uncertain_models::UncertainSet;
use uncertain_models::internal::{object, reach};

use super::{HullSummary, Region};
use crate::join::rows::GEOMETRY;
use crate::join::window::{RESOLUTION, WAY_BACK, polygons, unrolled_arc, unrolled_region};

/// No great circle is followed more closely than this share of the diagonal, which keeps an edge to
/// tens of thousands of corners.
const FINEST: f64 = 1e-9;

/// The regions that are in degrees at one time.
const CHUNK: usize = 4096;

enum Geometry {
    Point(Coord),
    Lines(MultiLineString),
    Polygons(MultiPolygon),
}

/// Shares the `given` resolution between the index and, on a sphere, the way back to degrees.
pub(super) fn resolutions<P: Position>(
    objects: &UncertainSet<P>,
    given: Option<f64>,
) -> (Option<f64>, f64) {
    if P::FLAT {
        return (given, 0.0);
    }
    let diagonal = diagonal(objects);
    let whole = given.unwrap_or(f64::INFINITY).min(RESOLUTION * diagonal);
    let own = given.map(|given| (1.0 - WAY_BACK) * given);
    (own, (WAY_BACK * whole).max(FINEST * diagonal))
}

/// That of the box round the centres, or of the largest shape if it is longer.
fn diagonal<P: Position>(objects: &UncertainSet<P>) -> f64 {
    let parts = || (0..objects.len()).flat_map(|index| object(objects, index).components());
    let bounds = BoundingBox::around(parts().map(|part| part.centre().ambient()));
    let sides = bounds
        .iter()
        .flat_map(|bounds| (0..P::AXES).map(|axis| bounds.extent(axis)));
    let sizes = parts().map(|part| 2.0 * reach(part.shape(), 1.0));
    sizes.fold(P::UNIT * sides.fold(0.0, f64::hypot), f64::max)
}

pub(super) fn write<P: Position>(
    regions: &[Region<P>],
    summary: &HullSummary,
    (stray, distance_unit): (f64, f64),
    sink: &mut dyn Sink,
) -> io::Result<()> {
    let name = match summary {
        HullSummary::Beta(_) => "beta",
        HullSummary::DepthRegions(_) => "depth",
        _ => "probability",
    };
    sink.header(&[name, "area", GEOMETRY])?;
    for chunk in regions.chunks(CHUNK) {
        let drawn = chunk.par_iter().map(|region| geometry(region, stray));
        for (region, geometry) in chunk.iter().zip(drawn.collect::<Vec<_>>()) {
            let cell = match &geometry {
                Geometry::Point(at) => Cell::Point(*at),
                Geometry::Lines(lines) => Cell::Lines(lines),
                // A face that is thinner than the grid of degrees is gone.
                Geometry::Polygons(none) if none.0.is_empty() && *summary == HullSummary::Map => {
                    continue;
                }
                Geometry::Polygons(polygons) => Cell::Polygons(polygons),
            };
            let area = region.area() / distance_unit.powi(2);
            sink.row(&[Cell::Number(region.level()), Cell::Number(area), cell])?;
        }
    }
    sink.finish()
}

fn geometry<P: Position>(region: &Region<P>, stray: f64) -> Geometry {
    if let Some(region) = (region as &dyn Any).downcast_ref::<Region<SpherePoint>>() {
        return match *region {
            Region::Convex(_, Hull::Point(only)) => Geometry::Point(only.lon_lat().into()),
            Region::Convex(_, Hull::Segment(ends)) => Geometry::Lines(unrolled_arc(ends, stray)),
            _ => Geometry::Polygons(unrolled_region(&region.polygons(), stray)),
        };
    }
    let line = |corners: &[P]| corners.iter().map(in_plane).collect::<LineString>();
    match region {
        Region::Convex(_, Hull::Point(only)) => Geometry::Point(in_plane(only).into()),
        Region::Convex(_, Hull::Segment(ends)) => Geometry::Lines(line(ends).into()),
        _ => Geometry::Polygons(polygons(&region.polygons(), line)),
    }
}
