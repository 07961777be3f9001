//! Which columns hold the position, and so which space the table is in.
//!
//! Columns that the user names decide. Otherwise longitude and latitude come first, then the sky,
//! then `x` with `y`, then a geometry column, and last `x` alone.

use super::columns::ColumnMatcher;
use super::field::NumericField;
use crate::diagnostic::{CauseResult, ErrorCause, cause};
use crate::table::header;
use crate::{Result, Role, Space, Unit, message};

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
    pub(super) fn find(columns: &ColumnMatcher) -> Result<Self> {
        let mut fields = fields(columns, family(columns)?)?;
        if fields.iter().all(|field| field.column().is_none()) {
            let option = columns.options.role_option(fields[0].role);
            return Err(cause!(
                Columns,
                "{} takes the name of a column; a number would put every row in one place",
                option
            )
            .into());
        }
        match fields[0].role {
            Role::Lon => Self::on_sphere(Space::Earth, Unit::Metre, fields),
            Role::Ra => Self::on_sphere(Space::Sky, Unit::Arcsecond, fields),
            Role::Wkt if columns.options.geographic => {
                Ok(Self::new(Space::Earth, Some(Unit::Metre), fields))
            }
            Role::Wkt => Ok(Self::new(Space::Plane, fields[0].unit, fields)),
            _ if columns.options.geographic => {
                fields = vec![
                    fields[0].clone(),
                    columns.field_beside(Role::Y, &fields[0])?,
                ];
                (fields[0].role, fields[1].role) = (Role::Lon, Role::Lat);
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

    pub(super) fn new(space: Space, unit: Option<Unit>, fields: Vec<NumericField>) -> Self {
        Self {
            space,
            unit,
            fields,
        }
    }

    fn on_sphere(space: Space, unit: Unit, mut fields: Vec<NumericField>) -> Result<Self> {
        for field in &mut fields {
            field.express_in(Unit::Degree, "a position on a sphere")?;
            if field.role == Role::Ra && header::ends_in_hours(field.label.text()) {
                let what = "a right ascension whose header ends in hours";
                let fix = "give it in degrees, or head the column `ra` and write each like 12h30m or 12:30:15";
                return Err(ErrorCause::unsupported(what, fix).in_column(field.label.clone()));
            }
        }
        Ok(Self::new(space, Some(unit), fields))
    }

    fn cartesian(mut fields: Vec<NumericField>) -> Result<Self> {
        let unit = fields.iter().take(2).find_map(|field| field.unit);
        if let Some(unit) = unit {
            for field in &mut fields {
                field.express_in(unit, "the other coordinates")?;
            }
        }
        let space = [Space::Line, Space::Plane, Space::Volume][fields.len() - 1];
        Ok(Self::new(space, unit, fields))
    }
}

fn family(columns: &ColumnMatcher) -> CauseResult<&'static [Role]> {
    if let Some(given) = columns.given_family(&FAMILIES)? {
        return Ok(FAMILIES[given]);
    }
    let has = |role: &Role| columns.has(*role);
    let whole = [EARTH, SKY].into_iter().find(|roles| roles.iter().all(has));
    let has_plane = columns.has_in_any_unit(Role::X) && columns.has_in_any_unit(Role::Y);
    let geometry = (has(&Role::Wkt) && !has_plane).then_some(GEOMETRY);
    let has_part = |roles: &&[Role]| roles[..2].iter().any(has);
    let partial = [CARTESIAN, EARTH].into_iter().find(has_part);
    (whole.or(geometry).or(partial)).ok_or_else(|| no_position(columns))
}

/// The fields of a family, of which there is at least one.
fn fields(columns: &ColumnMatcher, roles: &[Role]) -> Result<Vec<NumericField>> {
    let present = columns.fields(roles)?;
    let last = present.last().ok_or_else(|| no_position(columns))?;
    let mut needed = roles.len();
    if roles == CARTESIAN {
        // A line or a plane is whole without the later axes, unless one is there in disguise.
        columns.refuse_unknown_units(roles)?;
        needed = roles.iter().take_while(|&&role| role != last.role).count() + 1;
    }
    let field = |&role| Ok(columns.field_beside(role, last)?);
    roles[..needed].iter().map(field).collect()
}

fn no_position(columns: &ColumnMatcher) -> ErrorCause {
    let option = |role| columns.options.role_option(role);
    let pair = |a, b| message!("{} and {}", option(a), option(b));
    let listed = header::list(columns.headers);
    cause!(
        Columns,
        "no position among the columns {listed}; the header needs x and y, lon and lat, ra and dec, or WKT. Name other columns with {}, {}, or {}",
        pair(Role::X, Role::Y),
        pair(Role::Lon, Role::Lat),
        option(Role::Wkt)
    )
}
