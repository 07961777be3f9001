//! The columns that a format declares to be geometry, and the choice of the one that is the position.

use crate::ReadOptions;
use crate::Role::{self, Dec, Lat, Lon, Ra, X, Y, Z};
use crate::crs::VectorCrs;
use crate::diagnostic::{CauseResult, cause};
use crate::option::OptionName;
use crate::table::header::{self, ColumnHeader};
use crate::table::options::Assignment;

const COORDINATES: [Role; 7] = [X, Y, Z, Lon, Lat, Ra, Dec];

/// A column that the format itself says is geometry.
#[derive(Clone, Debug)]
pub(super) struct GeometryColumn {
    pub(super) column: usize,
    pub(super) system: VectorCrs,
    /// The system's EPSG code, if the file gives one.
    pub(super) code: Option<u32>,
}

/// The column among the `geometries` that is the position, and whether it is in degrees. That is
/// the first, unless the user has chosen otherwise.
pub(super) fn position_column(
    options: &ReadOptions,
    geometries: &[GeometryColumn],
    headers: &[ColumnHeader],
) -> CauseResult<Option<(usize, bool)>> {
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
        (VectorCrs::Plane(name), true) => Err(cause!(
            Columns,
            "the coordinates are on a plane, in {name}; drop {}, or reproject the file",
            OptionName::new("geographic")
        ))?,
        (VectorCrs::Unknown(why), false) => Err(cause!(
            Columns,
            "{why}; pass {} if the coordinates are on a plane, or {} if they are longitude and latitude",
            OptionName::new("projected"),
            OptionName::new("geographic")
        ))?,
        (VectorCrs::Degrees, _) => true,
        (_, asked) => asked,
    };
    Ok(Some((*column, geographic)))
}
