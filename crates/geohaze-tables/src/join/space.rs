//! The space that data and queries share. A third coordinate counts only if both sides have it, and
//! any other difference is refused.

use uncertain_io::internal::projected_epsg_code;
use uncertain_io::{Notice, Space, Table, Unit};

use super::queries::{Queries, QuerySource};
use crate::error::JoinError;
use crate::observer::Observer;

/// The space in which [`join`](crate::join()) would read these two tables.
///
/// # Errors
/// If they lie in different spaces, or state different units or systems.
pub fn shared_space(data: &Table, queries: Table) -> Result<Space, JoinError> {
    settle(data, &Queries::table(queries), &mut ())
}

pub(super) fn settle(
    data: &Table,
    queries: &Queries,
    observer: &mut dyn Observer,
) -> Result<Space, JoinError> {
    let of_queries = match &queries.source {
        QuerySource::Table(table) => table.space(),
        QuerySource::At(points) => of_points(data.space(), points)?,
        QuerySource::Themselves => data.space(),
    };
    let space = match (data.space(), of_queries) {
        (data, queries) if data == queries => data,
        (Space::Volume, Space::Plane) | (Space::Plane, Space::Volume) => {
            observer.notice(&Notice::note(
                "z is ignored, as it counts only if both the data and the queries have it",
            ));
            Space::Plane
        }
        (data, queries) => return Err(JoinError::Spaces { data, queries }),
    };
    let query_table = match &queries.source {
        QuerySource::Table(table) => Some(&**table),
        _ => None,
    };
    one_system(
        [Some(data), query_table, queries.rivals.as_deref()]
            .into_iter()
            .flatten(),
    )?;
    let unit = query_table.and_then(Table::unit);
    match (data.unit(), unit, &queries.rivals) {
        (Some(data), Some(queries), _) if queries != data => {
            Err(JoinError::Units { data, queries })
        }
        (own, _, Some(rivals)) => with_rivals((space, own.or(unit)), rivals, observer),
        _ => Ok(space),
    }
}

/// Nothing is reprojected, so the tables that name their plane must name the same one.
fn one_system<'a>(tables: impl Iterator<Item = &'a Table>) -> Result<(), JoinError> {
    let mut stated = tables.filter_map(|table| Some((table.name(), projected_epsg_code(table)?)));
    let first = stated.next();
    match first.and_then(|first| Some([first, stated.find(|own| own.1 != first.1)?])) {
        Some(both) => Err(JoinError::Systems {
            files: both.map(|(name, _)| name.to_owned()),
            codes: both.map(|(_, code)| code),
        }),
        None => Ok(()),
    }
}

/// The same rules hold between the `rivals` and what the other two have settled.
fn with_rivals(
    (others, unit): (Space, Option<Unit>),
    table: &Table,
    observer: &mut dyn Observer,
) -> Result<Space, JoinError> {
    if let Some((others, rivals)) = unit.zip(table.unit()).filter(|(a, b)| a != b) {
        return Err(JoinError::RivalUnits { others, rivals });
    }
    match (others, table.space()) {
        (others, rivals) if others == rivals => Ok(others),
        (Space::Volume, Space::Plane) | (Space::Plane, Space::Volume) => {
            observer.notice(&Notice::note(
                "z is ignored, as it counts only if the rivals and the other inputs all have it",
            ));
            Ok(Space::Plane)
        }
        (others, rivals) => Err(JoinError::RivalSpace { others, rivals }),
    }
}

/// Bare coordinates lie in the space of the data, with or without its z.
fn of_points(data: Space, points: &[Vec<f64>]) -> Result<Space, JoinError> {
    let mut space = None;
    for point in points {
        let own = match (data, point.len()) {
            (Space::Line, 1) | (Space::Earth | Space::Sky, 2) => data,
            (Space::Plane | Space::Volume, 2) => Space::Plane,
            (Space::Plane | Space::Volume, 3) => Space::Volume,
            (_, found) => return Err(JoinError::Coordinates { data, found }),
        };
        if space != Some(Space::Plane) {
            space = Some(own);
        }
    }
    Ok(space.unwrap_or(data))
}
