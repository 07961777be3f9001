//! The reference system that a file states, understood only as far as telling the Earth from a
//! plane, and one plane from another by its code. Nothing is reprojected, and what cannot be told is
//! left to the user.

use serde_json::Value;

use super::identify::{code_in, code_is_in_degrees, prj_is_in_degrees};
use crate::diagnostic::quote;

/// Names of longitude and latitude on WGS 84, NAD83 and NAD27, as their last word.
const OGC_DEGREES: [&str; 5] = ["CRS84", "CRS84H", "CRS83", "CRS27", "WGS84"];

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum VectorCrs {
    Degrees,
    /// A plane, with its name quoted.
    Plane(String),
    /// None is stated, so the plane is assumed, as it is for `x` and `y`.
    Unstated,
    /// Why it is not known.
    Unknown(String),
}

impl VectorCrs {
    /// The system called `name`: a code such as `EPSG:4326`, a URN, a URL or well-known text.
    pub(crate) fn named(name: &str) -> Self {
        let upper = name.trim().to_ascii_uppercase();
        let last = upper.rsplit([':', '/']).next().unwrap_or_default();
        let is_in_degrees = match code_in(name) {
            _ if upper.contains('[') => prj_is_in_degrees(name),
            Some(code) => code_is_in_degrees(code),
            None => OGC_DEGREES.contains(&last).then_some(true),
        };
        Self::new(name, is_in_degrees)
    }

    pub(crate) fn new(name: &str, is_in_degrees: Option<bool>) -> Self {
        let name = quote(name);
        match is_in_degrees {
            Some(true) => Self::Degrees,
            Some(false) => Self::Plane(name),
            None => Self::Unknown(format!("the reference system {name} is not known")),
        }
    }

    /// The system that PROJJSON describes, and on a plane its unit.
    #[cfg(feature = "parquet")]
    pub(crate) fn from_projjson(crs: &Value) -> (Self, Option<crate::Unit>) {
        let crs = horizontal_part(crs);
        let name = crs["name"].as_str().unwrap_or_default();
        let unit = &crs["coordinate_system"]["axis"][0]["unit"];
        let unit = unit.as_str().or(unit["name"].as_str()).unwrap_or_default();
        let unit = unit.to_ascii_lowercase();
        match (crs, crs["type"].as_str().unwrap_or_default()) {
            (Value::Null, _) => (Self::Unstated, None),
            (Value::String(name), _) => (Self::named(name), None),
            (_, "ProjectedCRS" | "DerivedProjectedCRS" | "EngineeringCRS") => {
                // The US survey foot is within two parts in a million of the international one.
                let length = unit.trim_start_matches("us survey ").parse().ok();
                (Self::new(name, Some(false)), length)
            }
            (_, "GeographicCRS" | "GeodeticCRS") if unit.starts_with("degree") => {
                (Self::Degrees, None)
            }
            _ => (Self::new(name, None), None),
        }
    }

    /// The `crs` member of the GeoJSON of 2008, which RFC 7946 dropped.
    pub(crate) fn legacy(crs: &Value) -> Self {
        match legacy_name(crs) {
            Some(name) => Self::named(&name),
            None if crs.is_null() => Self::Unknown("`crs` is null, so no system is known".into()),
            None => Self::new(&crs.to_string(), None),
        }
    }
}

fn legacy_name(crs: &Value) -> Option<String> {
    let properties = &crs["properties"];
    let name = [crs, &properties["name"], &properties["href"]].map(Value::as_str);
    match (name.into_iter().flatten().next(), &properties["code"]) {
        (Some(name), _) => Some(name.into()),
        (_, Value::Null) => None,
        (_, code) => Some(format!("{}:{code}", crs["type"]).replace('"', "")),
    }
}

/// The EPSG code of a system's horizontal part, from its name, PROJJSON, or GeoJSON's old `crs`.
pub(crate) fn epsg_code(crs: &Value) -> Option<u32> {
    let crs = horizontal_part(crs);
    match &crs["id"] {
        Value::Null => code_in(&legacy_name(crs)?),
        id => code_in(&format!("{}:{}", id["authority"], id["code"]).replace('"', "")),
    }
}

/// The horizontal system within PROJJSON that adds a datum shift or a vertical system to it.
fn horizontal_part(crs: &Value) -> &Value {
    match crs["type"].as_str() {
        Some("BoundCRS") => horizontal_part(&crs["source_crs"]),
        Some("CompoundCRS") => horizontal_part(&crs["components"][0]),
        _ => crs,
    }
}
