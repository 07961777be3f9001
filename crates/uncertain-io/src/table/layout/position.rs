//! Which columns hold the position, and so which space the table is in.
//!
//! Columns that the user names decide. Otherwise longitude and latitude come first, then the sky,
//! then `x` with `y`, then a geometry column, and last `x` alone.

use super::columns::ColumnMatcher;
use super::field::NumericField;
use crate::diagnostic::error::ErrorCause;
use crate::table::header;
use crate::table::role::Role;
use crate::{ReadError, Space, Unit, message};

const EARTH: &[Role] = &[Role::Lon, Role::Lat];
const SKY: &[Role] = &[Role::Ra, Role::Dec];
const CARTESIAN: &[Role] = &[Role::X, Role::Y, Role::Z];
const GEOMETRY: &[Role] = &[Role::Wkt];
const FAMILIES: [&[Role]; 4] = [EARTH, SKY, CARTESIAN, GEOMETRY];

#[derive(Clone, Debug)]
pub(crate) struct PositionFields {
    pub(crate) space: Space,
    /// One for each coordinate, or the one geometry column.
    pub(crate) fields: Vec<NumericField>,
    /// The unit in which distances are stated, if it is known.
    pub(crate) unit: Option<Unit>,
}

impl PositionFields {
    pub(super) fn find(columns: &ColumnMatcher) -> Result<Self, ReadError> {
        let mut fields = fields(columns, family(columns)?)?;
        if fields.iter().all(|field| field.column().is_none()) {
            let option = columns.options.role_option(fields[0].role);
            let message = message!(
                "{} takes the name of a column; a number would put every row in one place",
                option
            );
            return Err(ErrorCause::columns(message).into());
        }
        match fields[0].role {
            Role::Lon => Self::on_sphere(Space::Earth, Unit::Metre, fields),
            Role::Ra => Self::on_sphere(Space::Sky, Unit::Arcsecond, fields),
            Role::Wkt => Ok(Self::of_geometry(fields, columns.options.geographic)),
            _ if columns.options.geographic => {
                fields = vec![
                    NumericField {
                        role: Role::Lon,
                        ..fields[0].clone()
                    },
                    NumericField {
                        role: Role::Lat,
                        ..columns.field_beside(Role::Y, &fields[0])?
                    },
                ];
                Self::on_sphere(Space::Earth, Unit::Metre, fields)
            }
            _ => Self::cartesian(fields),
        }
    }

    /// The geometry column, if the positions are in one.
    pub(crate) fn geometry(&self) -> Option<usize> {
        let field = self.fields.first().filter(|field| field.role == Role::Wkt);
        field?.column()
    }

    /// What each coordinate is.
    pub(crate) fn roles(&self) -> &'static [Role] {
        match self.space {
            Space::Line => &CARTESIAN[..1],
            Space::Plane => &CARTESIAN[..2],
            Space::Volume => CARTESIAN,
            Space::Earth => EARTH,
            Space::Sky => SKY,
        }
    }

    fn of_geometry(fields: Vec<NumericField>, is_geographic: bool) -> Self {
        let (space, unit) = if is_geographic {
            (Space::Earth, Some(Unit::Metre))
        } else {
            (Space::Plane, fields[0].unit)
        };
        Self {
            space,
            fields,
            unit,
        }
    }

    fn on_sphere(
        space: Space,
        unit: Unit,
        mut fields: Vec<NumericField>,
    ) -> Result<Self, ReadError> {
        for field in &mut fields {
            field.express_in(Unit::Degree, "a position on a sphere")?;
            if field.role == Role::Ra && header::ends_in_hours(field.label.text()) {
                return Err(ErrorCause::Unsupported {
                    what: "a right ascension whose header ends in hours",
                    fix: "give it in degrees, or head the column `ra` and write each like 12h30m or 12:30:15",
                }.in_column(field.label.clone()));
            }
        }
        Ok(Self {
            space,
            fields,
            unit: Some(unit),
        })
    }

    fn cartesian(mut fields: Vec<NumericField>) -> Result<Self, ReadError> {
        let unit = fields.iter().take(2).find_map(|field| field.unit);
        if let Some(unit) = unit {
            for field in &mut fields {
                field.express_in(unit, "the other coordinates")?;
            }
        }
        let space = [Space::Line, Space::Plane, Space::Volume][fields.len() - 1];
        Ok(Self {
            space,
            fields,
            unit,
        })
    }
}

fn family(columns: &ColumnMatcher) -> Result<&'static [Role], ErrorCause> {
    if let Some(given) = columns.given_family(&FAMILIES)? {
        return Ok(FAMILIES[given]);
    }
    let has = |role: &Role| columns.has(*role);
    let whole = [EARTH, SKY].into_iter().find(|roles| roles.iter().all(has));
    let geometry = || {
        let has_plane = CARTESIAN[..2]
            .iter()
            .all(|&role| columns.has_in_any_unit(role));
        (has(&Role::Wkt) && !has_plane).then_some(GEOMETRY)
    };
    let partial = || {
        [CARTESIAN, EARTH]
            .into_iter()
            .find(|roles| roles[..2].iter().any(has))
    };
    whole
        .or_else(geometry)
        .or_else(partial)
        .ok_or_else(|| no_position(columns))
}

/// The fields of a family, of which there is at least one.
fn fields(columns: &ColumnMatcher, roles: &[Role]) -> Result<Vec<NumericField>, ReadError> {
    let mut present = Vec::new();
    for &role in roles {
        present.extend(columns.field(role)?);
    }
    let last = present.last().ok_or_else(|| no_position(columns))?;
    let mut needed = roles.len();
    if roles == CARTESIAN {
        // A line or a plane is whole without the later axes, unless one is there in disguise.
        roles
            .iter()
            .try_for_each(|&role| columns.refuse_unknown_unit(role))?;
        needed = roles.iter().take_while(|&&role| role != last.role).count() + 1;
    }
    roles[..needed]
        .iter()
        .map(|&role| Ok(columns.field_beside(role, last)?))
        .collect()
}

fn no_position(columns: &ColumnMatcher) -> ErrorCause {
    let [x, y, lon, lat, wkt] = [Role::X, Role::Y, Role::Lon, Role::Lat, Role::Wkt]
        .map(|role| columns.options.role_option(role));
    ErrorCause::columns(message!(
        "no position among the columns {}; the header needs x and y, lon and lat, ra and dec, or WKT. Name other columns with {} and {}, {} and {}, or {}",
        header::list(columns.headers),
        x,
        y,
        lon,
        lat,
        wkt
    ))
}
