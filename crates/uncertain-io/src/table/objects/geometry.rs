//! Where a row's geometry says that its object is: at some coordinates, or anywhere in some polygons.

use geo_types::{Coord, MultiPolygon};
use geom_core::valid_number;
use uncertain_models::Uncertain;

use super::statistics::RowStatistics;
use crate::crs::GEOGRAPHIC_SRIDS;
use crate::diagnostic::{CauseResult, ErrorCause, cause};
use crate::geometry::{Geometry, GeometryShape};
use crate::option::OptionName;
use crate::table::layout::TableLayout;
use crate::table::records::{Records, cell_value};
use crate::{Space, TablePosition};

pub(crate) enum RowGeometry<P> {
    /// The centre of whatever spread the row has.
    Centre([f64; 3]),
    /// Polygons, and the corners of the box around their vertices.
    Region(Uncertain<P>, [[f64; 3]; 2]),
}

impl<P: TablePosition> RowGeometry<P> {
    /// The place in this geometry `column` of the current row, unless it has none.
    pub(crate) fn read(
        row: &Records,
        column: usize,
        layout: &TableLayout,
        statistics: &mut RowStatistics,
    ) -> CauseResult<Option<Self>> {
        let Some(text) = cell_value(row.cell(column))? else {
            return Ok(None);
        };
        let geometry = Geometry::parse(text)?;
        if let Some(srid) = geometry.srid {
            let first = *statistics.srid.get_or_insert(srid);
            check_srid(srid, first, layout.axes.space)?;
        }
        let Some(shape) = geometry.shape else {
            return Ok(None);
        };
        if geometry.has_z {
            statistics.unused_z.add(row.line);
        }
        Ok(Some(match shape {
            GeometryShape::Point(point, _) => Self::Centre(checked(point, layout)?),
            GeometryShape::Polygons(polygons) => {
                let corners = corners(&polygons, layout)?;
                let region =
                    P::region(polygons).ok_or(ErrorCause::WrongSpace(layout.axes.space))?;
                Self::Region(region.map_err(ErrorCause::Model)?, corners)
            }
        }))
    }
}

/// The space is fixed before any row is read, so a row can only agree with it or be refused.
fn check_srid(srid: u32, first: u32, space: Space) -> CauseResult<()> {
    if srid != first {
        Err(cause!(
            Value,
            "the SRID is {srid}, but an earlier row's is {first}; put all the rows in one system"
        ))
    } else if space == Space::Plane && GEOGRAPHIC_SRIDS.contains(&srid) {
        let option = OptionName::new("geographic");
        Err(cause!(
            Value,
            "SRID {srid} is longitude and latitude; pass {}",
            option
        ))
    } else {
        Ok(())
    }
}

fn checked(vertex: Coord, layout: &TableLayout) -> CauseResult<[f64; 3]> {
    let roles = layout.axes.roles();
    let check =
        |axis: usize, value| roles[axis].check(valid_number(value).map_err(ErrorCause::Number)?);
    Ok([check(0, vertex.x)?, check(1, vertex.y)?, 0.0])
}

/// Checks every vertex, and gives the least and the greatest of their coordinates.
fn corners(polygons: &MultiPolygon, layout: &TableLayout) -> CauseResult<[[f64; 3]; 2]> {
    let (mut least, mut greatest) = ([f64::INFINITY; 3], [f64::NEG_INFINITY; 3]);
    for polygon in polygons {
        let rings = polygon.interiors().iter().chain([polygon.exterior()]);
        for &vertex in rings.flatten() {
            for (axis, value) in checked(vertex, layout)?.into_iter().enumerate() {
                least[axis] = least[axis].min(value);
                greatest[axis] = greatest[axis].max(value);
            }
        }
    }
    Ok([least, greatest])
}
