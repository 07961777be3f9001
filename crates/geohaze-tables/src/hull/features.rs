//! Regions become rows, in the user's coordinates and units.

use std::any::Any;
use std::io;

use geo::{Coord, LineString, MultiLineString, MultiPolygon};
use geom_core::internal::{arc_in_degrees, in_plane, region_in_degrees, to_multi_polygon};
use geom_core::{Hull, Position, SpherePoint};
use rayon::prelude::*;
use uncertain_io::{Cell, Sink};
use uncertain_models::UncertainSet;
use uncertain_models::internal::diagonal;

use super::regions::HullRegion;
use super::summary::HullSummary;
use crate::columns::GEOMETRY;
use crate::window::{CONVERSION_SHARE, RESOLUTION};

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

/// Shares the `given` resolution between the index and, on a sphere, the conversion to degrees.
pub(super) fn resolutions<P: Position>(
    objects: &UncertainSet<P>,
    given: Option<f64>,
) -> (Option<f64>, f64) {
    if P::FLAT {
        return (given, 0.0);
    }
    let diagonal = diagonal(objects);
    let whole = given.unwrap_or(f64::INFINITY).min(RESOLUTION * diagonal);
    let own = given.map(|given| (1.0 - CONVERSION_SHARE) * given);
    (own, (CONVERSION_SHARE * whole).max(FINEST * diagonal))
}

pub(super) fn write<P: Position>(
    regions: &[HullRegion<P>],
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

fn geometry<P: Position>(region: &HullRegion<P>, stray: f64) -> Geometry {
    if let Some(region) = (region as &dyn Any).downcast_ref::<HullRegion<SpherePoint>>() {
        return match *region {
            HullRegion::Convex(_, Hull::Point(only)) => Geometry::Point(only.lon_lat().into()),
            HullRegion::Convex(_, Hull::Segment(ends)) => {
                Geometry::Lines(arc_in_degrees(ends, stray))
            }
            _ => Geometry::Polygons(region_in_degrees(&region.polygons(), stray)),
        };
    }
    let line = |corners: &[P]| corners.iter().map(in_plane).collect::<LineString>();
    match region {
        HullRegion::Convex(_, Hull::Point(only)) => Geometry::Point(in_plane(only).into()),
        HullRegion::Convex(_, Hull::Segment(ends)) => Geometry::Lines(line(ends).into()),
        _ => Geometry::Polygons(to_multi_polygon(&region.polygons(), line)),
    }
}
