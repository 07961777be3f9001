//! A geometry object of RFC 7946, section 3.1.

use std::borrow::Cow;

use geo_types::{Coord, LineString};
use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::value::RawValue;

use super::value::{Geometry, GeometryShape};
use crate::diagnostic::{CauseResult, ErrorCause, cause};

const REFUSED: &str = "MultiPoint LineString MultiLineString GeometryCollection";

#[derive(Deserialize)]
struct JsonGeometry<'a> {
    #[serde(borrow, rename = "type")]
    kind: Cow<'a, str>,
    #[serde(borrow)]
    coordinates: Option<&'a RawValue>,
}

/// Two coordinates, and perhaps a height and a measure.
#[derive(Deserialize)]
struct JsonPosition<T>(
    T,
    T,
    #[serde(default)] Option<f64>,
    #[serde(default)]
    #[expect(dead_code, reason = "a measure is passed over")]
    Option<IgnoredAny>,
);

type Rings = Vec<Vec<JsonPosition<f64>>>;

pub(super) fn parse(text: &str) -> CauseResult<Geometry> {
    let object: JsonGeometry<'_> = serde_json::from_str(text)
        .map_err(|_| invalid("it must be an object with one `type` and its `coordinates`"))?;
    let is = |kind: &str| object.kind.eq_ignore_ascii_case(kind);
    if let Some(kind) = REFUSED.split(' ').find(|kind| is(kind)) {
        return Err(ErrorCause::GeometryType(kind));
    }
    let coordinates = (object.coordinates.map(RawValue::get))
        .ok_or_else(|| invalid("it has no `coordinates`"))?;
    if is("Point") {
        point(coordinates)
    } else if is("Polygon") {
        polygons(vec![nested(coordinates)?])
    } else if is("MultiPolygon") {
        polygons(nested(coordinates)?)
    } else {
        Err(invalid("its `type` is not one of GeoJSON's"))
    }
}

fn point(coordinates: &str) -> CauseResult<Geometry> {
    if serde_json::from_str::<[IgnoredAny; 0]>(coordinates).is_ok() {
        return Ok(Geometry::default());
    }
    // Writers put null where a table had no coordinate.
    let JsonPosition::<Option<f64>>(x, y, z, _) = nested(coordinates)?;
    Ok(Geometry {
        shape: x.zip(y).map(|at| GeometryShape::Point(at.into(), z)),
        has_z: z.is_some(),
        srid: None,
    })
}

fn polygons(polygons: Vec<Rings>) -> CauseResult<Geometry> {
    let ring = |ring: &Vec<JsonPosition<f64>>| -> LineString {
        (ring.iter().map(|&JsonPosition(x, y, ..)| Coord { x, y })).collect()
    };
    let rings = (polygons.iter()).map(|rings| rings.iter().map(ring).collect());
    Ok(Geometry {
        shape: GeometryShape::of_rings(rings).map_err(invalid)?,
        has_z: polygons.iter().flatten().flatten().any(|at| at.2.is_some()),
        srid: None,
    })
}

fn nested<'a, T: Deserialize<'a>>(coordinates: &'a str) -> CauseResult<T> {
    serde_json::from_str(coordinates).map_err(|_| {
        invalid("each position must be two to four finite numbers, nested as the `type` asks")
    })
}

fn invalid(cause: &'static str) -> ErrorCause {
    cause!(Value, "the geometry is not valid GeoJSON: {cause}")
}
