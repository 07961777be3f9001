//! A column of points as three columns of coordinates, for tables that hold nothing but points.

use super::cell::cell_value;
use super::source::DecodedRow;
use crate::Result;
use crate::diagnostic::{CauseResult, ErrorCause, RowLocation};
use crate::geometry::{Geometry, GeometryShape};

/// Where the points are, and where their coordinates go.
pub(super) struct PointColumn {
    pub(super) column: usize,
    pub(super) label: String,
    pub(super) first_axis: usize,
}

impl PointColumn {
    pub(super) fn split(&self, row: &mut DecodedRow, location: RowLocation) -> Result<()> {
        let coordinates = coordinates(row.cell(self.column))
            .map_err(|cause| location.locate(cause).in_column(&self.label))?;
        for (column, value) in (self.first_axis..).zip(coordinates.into_iter().flatten()) {
            row.set_text(column, ryu::Buffer::new().format(value));
        }
        Ok(())
    }
}

fn coordinates(cell: &[u8]) -> CauseResult<[Option<f64>; 3]> {
    let geometry = cell_value(cell)?.map(Geometry::parse).transpose()?;
    match geometry.and_then(|geometry| geometry.shape) {
        None => Ok([None; 3]),
        Some(GeometryShape::Point(at, z)) => Ok([Some(at.x), Some(at.y), z]),
        Some(GeometryShape::Polygons(_)) => Err(ErrorCause::unsupported(
            "a polygon",
            "each vertex must be a point",
        )),
    }
}
