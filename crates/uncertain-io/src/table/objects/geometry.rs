//! Where a row's geometry says that its object is: at some coordinates, or anywhere in some polygons.

use geo_types::{Coord, MultiPolygon};
use geom_core::valid_number;
use uncertain_models::Uncertain;

use super::labels;
use super::statistics::RowStatistics;
use crate::crs::epsg::GEOGRAPHIC_SRIDS;
use crate::diagnostic::error::ErrorCause;
use crate::geometry::value::{Geometry, GeometryShape};
use crate::option::OptionName;
use crate::table::layout::TableLayout;
use crate::table::records::cell::cell_value;
use crate::table::records::cursor::Records;
use crate::{ReadError, Space, TablePosition, message};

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
    ) -> Result<Option<Self>, ReadError> {
        Self::from_geometry(row, column, layout, statistics).map_err(|cause| {
            let error = layout.axes.fields[0].locate(cause, row.line);
            match labels::name(layout, row) {
                Some(name) => error.of_object(&name),
                None => error,
            }
        })
    }

    fn from_geometry(
        row: &Records,
        column: usize,
        layout: &TableLayout,
        statistics: &mut RowStatistics,
    ) -> Result<Option<Self>, ErrorCause> {
        let Some(text) = cell_value(row.cell(column))? else {
            return Ok(None);
        };
        let geometry = Geometry::parse(text)?;
        if let Some(srid) = geometry.srid {
            check_srid(
                srid,
                *statistics.srid.get_or_insert(srid),
                layout.axes.space,
            )?;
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
fn check_srid(srid: u32, first: u32, space: Space) -> Result<(), ErrorCause> {
    if srid != first {
        Err(ErrorCause::TwoSrids { srid, first })
    } else if space == Space::Plane && GEOGRAPHIC_SRIDS.contains(&srid) {
        Err(ErrorCause::value(message!(
            "SRID {srid} is longitude and latitude; pass {}",
            OptionName::new("geographic")
        )))
    } else {
        Ok(())
    }
}

fn checked(vertex: Coord, layout: &TableLayout) -> Result<[f64; 3], ErrorCause> {
    let roles = layout.axes.roles();
    let check =
        |axis: usize, value| roles[axis].check(valid_number(value).map_err(ErrorCause::Number)?);
    Ok([check(0, vertex.x)?, check(1, vertex.y)?, 0.0])
}

/// Checks every vertex, and gives the least and the greatest of their coordinates.
fn corners(polygons: &MultiPolygon, layout: &TableLayout) -> Result<[[f64; 3]; 2], ErrorCause> {
    let (mut least, mut greatest) = ([f64::INFINITY; 3], [f64::NEG_INFINITY; 3]);
    for polygon in polygons {
        for &vertex in polygon
            .interiors()
            .iter()
            .chain([polygon.exterior()])
            .flatten()
        {
            for (axis, value) in checked(vertex, layout)?.into_iter().enumerate() {
                least[axis] = least[axis].min(value);
                greatest[axis] = greatest[axis].max(value);
            }
        }
    }
    Ok([least, greatest])
}
