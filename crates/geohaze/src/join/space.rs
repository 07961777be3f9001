//! The space that data and queries share. A third coordinate counts only if both sides have it, and
//! any other difference is refused.

use uncertain_io::{Notice, Space, Table};

use super::queries::Source;
use super::{JoinError, Observer, Queries};

pub(super) fn shared(
    data: &Table,
    queries: &Queries,
    observer: &mut dyn Observer,
) -> Result<Space, JoinError> {
    let of_queries = match &queries.0 {
        Source::Table(table) => table.space(),
        Source::At(points) => of_points(data.space(), points)?,
        Source::Themselves => data.space(),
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
    match (&queries.0, data.unit()) {
        (Source::Table(table), Some(data)) => match table.unit() {
            Some(queries) if queries != data => Err(JoinError::Units { data, queries }),
            _ => Ok(space),
        },
        _ => Ok(space),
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
