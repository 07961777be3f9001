//! Regions as well-known binary, in two dimensions, the least significant byte first.

use geo_types::{Coord, LineString};
use geom_core::internal::rings;

use crate::Cell;

const POINT: u32 = 1;
const LINESTRING: u32 = 2;
const POLYGON: u32 = 3;
const MULTILINESTRING: u32 = 5;
const MULTIPOLYGON: u32 = 6;

/// Appends a cell, if it is a geometry.
pub fn push_wkb(bytes: &mut Vec<u8>, geometry: Cell<'_>) {
    match geometry {
        Cell::Point(at) => {
            header(bytes, POINT);
            vertex(bytes, at);
        }
        Cell::Lines(lines) => {
            header(bytes, MULTILINESTRING);
            count(bytes, lines.0.len());
            for line in lines {
                header(bytes, LINESTRING);
                vertices(bytes, line);
            }
        }
        Cell::Polygons(polygons) => {
            header(bytes, MULTIPOLYGON);
            count(bytes, polygons.0.len());
            for polygon in polygons {
                header(bytes, POLYGON);
                count(bytes, 1 + polygon.interiors().len());
                rings(polygon).for_each(|ring| vertices(bytes, ring));
            }
        }
        _ => {}
    }
}

fn header(bytes: &mut Vec<u8>, kind: u32) {
    bytes.push(1);
    bytes.extend(kind.to_le_bytes());
}

fn count(bytes: &mut Vec<u8>, count: usize) {
    bytes.extend((count as u32).to_le_bytes());
}

fn vertices(bytes: &mut Vec<u8>, line: &LineString) {
    count(bytes, line.0.len());
    line.coords().for_each(|&at| vertex(bytes, at));
}

fn vertex(bytes: &mut Vec<u8>, Coord { x, y }: Coord) {
    bytes.extend([x, y].map(f64::to_le_bytes).as_flattened());
}
