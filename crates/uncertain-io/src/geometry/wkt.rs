//! A cell of well-known text (WKT), as a point or as polygons.
//!
//! The `wkt` crate parses it. That parser recurses into collections, stops at the end of the first
//! geometry whatever follows, and knows nothing of the extended form that PostGIS writes. So the
//! type is checked first, which leaves nothing that nests, and the rest is dealt with here.

use std::borrow::Cow;

use geo_types::Coord;
use wkt::Wkt;
use wkt::types::Dimension;

use super::value::{Geometry, GeometryShape};
use crate::diagnostic::{CauseResult, ErrorCause, cause, quote};

const READ: [&str; 3] = ["POINT", "POLYGON", "MULTIPOLYGON"];

/// The types of ISO 13249-3 that say nothing clear about where one thing is.
const REFUSED: &str = "LINESTRING LINEARRING MULTIPOINT MULTILINESTRING GEOMETRYCOLLECTION \
    CIRCULARSTRING COMPOUNDCURVE CURVEPOLYGON MULTICURVE MULTISURFACE POLYHEDRALSURFACE TIN TRIANGLE";

pub(super) fn parse(cell: &str) -> CauseResult<Geometry> {
    let invalid = |why: &str| cause!(Value, "{} is not valid WKT: {why}", quote(cell));
    let (srid, text) = split_srid(cell).ok_or_else(|| invalid("the SRID is not a number"))?;
    let kind = kind(text)?.ok_or_else(|| invalid("it does not start with a type"))?;
    check_brackets(text).map_err(invalid)?;
    let parsed: Wkt = tagged(text, kind).parse().map_err(|_| {
        invalid("each vertex must be the same count of numbers, with spaces between them")
    })?;
    Ok(Geometry {
        srid,
        has_z: matches!(parsed.dimension(), Dimension::XYZ | Dimension::XYZM),
        shape: shape(&parsed).map_err(invalid)?,
    })
}

/// Takes off a prefix such as `SRID=4326;`. Zero stands for no system.
fn split_srid(text: &str) -> Option<(Option<u32>, &str)> {
    match text.split_at_checked("SRID=".len()) {
        Some((prefix, rest)) if prefix.eq_ignore_ascii_case("SRID=") => {
            let (number, rest) = rest.split_once(';')?;
            let srid = Some(number.trim().parse().ok()?).filter(|&srid| srid != 0);
            Some((srid, rest.trim_start()))
        }
        _ => Some((None, text)),
    }
}

/// The type that `text` starts with, if it starts with one.
fn kind(text: &str) -> CauseResult<Option<&'static str>> {
    let mut words = text.split(|letter: char| !letter.is_ascii_alphabetic());
    let word = words.next().unwrap_or_default().to_ascii_uppercase();
    let is_word = |kind: &&str| matches!(word.strip_prefix(kind), Some("" | "Z" | "M" | "ZM"));
    if let Some(kind) = REFUSED.split_whitespace().find(is_word) {
        return Err(ErrorCause::GeometryType(kind));
    }
    Ok(READ.into_iter().find(is_word))
}

/// Checks that the text ends where its first bracket closes.
fn check_brackets(text: &str) -> Result<(), &'static str> {
    const TRAILING: &str = "text follows the end of the geometry";
    let Some(open) = text.find('(') else {
        let last = text.split_whitespace().next_back().unwrap_or_default();
        let is_empty = last.eq_ignore_ascii_case("EMPTY");
        return is_empty.then_some(()).ok_or("it has no brackets");
    };
    if text[..open].to_ascii_uppercase().contains("EMPTY") {
        return Err(TRAILING);
    }
    let mut depth = 0;
    for place in memchr::memchr2_iter(b'(', b')', &text.as_bytes()[open..]).map(|at| open + at) {
        let opens = text.as_bytes()[place] == b'(';
        depth += if opens { 1 } else { -1 };
        if depth == 0 {
            return (place + 1 == text.len()).then_some(()).ok_or(TRAILING);
        }
    }
    Err("a bracket is not closed. Has the cell been cut short?")
}

/// The text with the `Z` or `ZM` that the extended form leaves out.
fn tagged<'a>(text: &'a str, kind: &str) -> Cow<'a, str> {
    let body = text[kind.len()..].trim_start();
    let first_vertex = body.split([',', ')']).next().unwrap_or_default();
    let numbers = first_vertex.rsplit('(').next().unwrap_or_default();
    match (body.starts_with('('), numbers.split_whitespace().count()) {
        (true, 3) => format!("{kind} Z {body}").into(),
        (true, 4) => format!("{kind} ZM {body}").into(),
        _ => text.into(),
    }
}

fn shape(parsed: &Wkt) -> Result<Option<GeometryShape>, &'static str> {
    let polygons = match parsed {
        Wkt::Point(point) => {
            return Ok(point.coord().map(|at| GeometryShape::Point(flat(at), at.z)));
        }
        Wkt::Polygon(polygon) => std::slice::from_ref(polygon),
        Wkt::MultiPolygon(polygons) => polygons.polygons(),
        _ => return Err("it is not a point or a polygon"),
    };
    let ring = |ring: &wkt::types::LineString| ring.coords().iter().map(flat).collect();
    GeometryShape::of_rings(
        (polygons.iter()).map(|polygon| polygon.rings().iter().map(ring).collect()),
    )
}

fn flat(vertex: &wkt::types::Coord) -> Coord {
    (vertex.x, vertex.y).into()
}
