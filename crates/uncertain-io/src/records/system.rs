//! The reference system that a file states, understood only as far as telling the Earth from a
//! plane, and one plane from another by its code. Nothing is reprojected, and what cannot be told is
//! left to the user.

use serde_json::Value;

use crate::error::Fault;
use crate::layout::header::{self, Header};
use crate::message;
use crate::option::OptionName;
use crate::options::Assignment;
use crate::place::GEOGRAPHIC_SRIDS;
use crate::printable::quote;
use crate::raster::prj_is_in_degrees;
use crate::{ReadOptions, Role};

const COORDINATES: [Role; 7] = {
    use Role::*;
    [X, Y, Z, Lon, Lat, Ra, Dec]
};

/// Names of longitude and latitude on WGS 84, NAD83 and NAD27, as their last word.
const OGC_DEGREES: [&str; 5] = ["CRS84", "CRS84H", "CRS83", "CRS27", "WGS84"];

#[derive(Clone, Debug, PartialEq)]
pub(super) enum System {
    Degrees,
    /// A plane, with its name quoted.
    Plane(String),
    /// None is stated, so the plane is assumed, as it is for `x` and `y`.
    Unstated,
    /// Why it is not known.
    Unknown(String),
}

impl System {
    /// The system called `name`: a code such as `EPSG:4326`, a URN, a URL or well-known text.
    pub(super) fn named(name: &str) -> Self {
        let upper = name.trim().to_ascii_uppercase();
        let last = upper.rsplit([':', '/']).next().unwrap_or_default();
        let is_in_degrees = match code_in(name) {
            _ if upper.contains('[') => prj_is_in_degrees(name),
            Some(code) => code_is_in_degrees(code),
            None => OGC_DEGREES.contains(&last).then_some(true),
        };
        Self::new(name, is_in_degrees)
    }

    pub(super) fn new(name: &str, is_in_degrees: Option<bool>) -> Self {
        let name = quote(name);
        match is_in_degrees {
            Some(true) => Self::Degrees,
            Some(false) => Self::Plane(name),
            None => Self::Unknown(format!("the reference system {name} is not known")),
        }
    }

    /// The `crs` member of the GeoJSON of 2008, which RFC 7946 dropped.
    pub(super) fn legacy(crs: &Value) -> Self {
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
pub(super) fn code_of(crs: &Value) -> Option<u32> {
    match (crs["type"].as_str(), &crs["id"]) {
        (Some("BoundCRS"), _) => code_of(&crs["source_crs"]),
        (Some("CompoundCRS"), _) => code_of(&crs["components"][0]),
        (_, Value::Null) => code_in(&legacy_name(crs)?),
        (_, id) => code_in(&format!("{}:{}", id["authority"], id["code"]).replace('"', "")),
    }
}

fn code_in(name: &str) -> Option<u32> {
    let (authority, last) = name.trim().rsplit_once([':', '/'])?;
    let is_epsg = authority.to_ascii_uppercase().contains("EPSG");
    last.parse().ok().filter(|_| is_epsg)
}

/// What the EPSG's numbering tells. Map grids fill these ranges, and elsewhere the kinds are mixed.
fn code_is_in_degrees(code: u32) -> Option<bool> {
    match code {
        2000..=3799 | 3857 | 21000..=32766 => Some(false),
        _ => GEOGRAPHIC_SRIDS.contains(&code).then_some(true),
    }
}

/// A column that the format itself says is geometry.
#[derive(Clone, Debug)]
pub(super) struct GeometryColumn {
    pub(super) column: usize,
    pub(super) system: System,
    /// The system's EPSG code, if the file gives one.
    pub(super) code: Option<u32>,
}

/// The column among the `geometries` that is the position, and whether it is in degrees. That is
/// the first, unless the user has chosen otherwise.
pub(super) fn choose(
    options: &ReadOptions,
    geometries: &[GeometryColumn],
    headers: &[Header],
) -> Result<Option<(usize, bool)>, Fault> {
    let named = |role: &Role| match options.assigned.get(role)? {
        Assignment::Text(name) if name.eq_ignore_ascii_case("none") => None,
        assignment => Some(assignment),
    };
    let chosen = match options.assigned.get(&Role::Wkt) {
        _ if COORDINATES.iter().any(|role| named(role).is_some()) => None,
        Some(Assignment::Text(name)) => {
            let column = header::find(headers, name, options.role_option(Role::Wkt))?;
            geometries.iter().find(|own| Some(own.column) == column)
        }
        Some(Assignment::Constant(_)) => None,
        None => geometries.first(),
    };
    let Some(GeometryColumn { column, system, .. }) = chosen else {
        return Ok(None);
    };
    let geographic = match (system, options.geographic) {
        _ if options.projected => false,
        (System::Plane(name), true) => Err(Fault::columns(message!(
            "the coordinates are on a plane, in {name}; drop {}, or reproject the file",
            OptionName::new("geographic")
        )))?,
        (System::Unknown(why), false) => Err(Fault::columns(message!(
            "{why}; pass {} if the coordinates are on a plane, or {} if they are longitude and latitude",
            OptionName::new("projected"),
            OptionName::new("geographic")
        )))?,
        (System::Degrees, _) => true,
        (_, asked) => asked,
    };
    Ok(Some((*column, geographic)))
}
