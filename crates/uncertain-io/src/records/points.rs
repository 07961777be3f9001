//! A column of points as three columns of coordinates, for tables that hold nothing but points.

use super::{Cursor, Records, Row, Spot, system};
use crate::error::{Fault, ReadError};
use crate::geometry::{Figure, Geometry};
use crate::layout::cell_value;
use crate::layout::header::Header;
use crate::{ReadOptions, Role};

/// Where the points are, and where their coordinates go.
pub(super) struct Points {
    column: usize,
    label: String,
    first_axis: usize,
}

impl Records {
    /// If the position is the format's own geometry, adds three `headers` for its coordinates, and
    /// returns the options with the first two of them as the position.
    pub(crate) fn split_points(
        &mut self,
        options: &ReadOptions,
        headers: &mut Vec<Header>,
    ) -> Result<Option<ReadOptions>, ReadError> {
        let chosen = system::choose(options, &self.geometries, headers)?;
        let Some((column, geographic)) = chosen else {
            return Ok(None);
        };
        let label = headers[column].text.clone();
        let names = ["x", "y", "z"].map(|axis| format!("{axis} of {label}"));
        let points = Points {
            column,
            label,
            first_axis: headers.len(),
        };
        headers.extend(names.iter().map(|name| Header::new(name)));
        if let Cursor::Other(_, _, own) = &mut self.cursor {
            *own = Some(points);
        }
        let [x, y, _] = names;
        let options = options.clone().column(Role::X, x).column(Role::Y, y);
        Ok(Some(options.geographic(geographic)))
    }
}

impl Points {
    pub(super) fn split(&self, row: &mut Row, spot: Spot) -> Result<(), ReadError> {
        let coordinates = coordinates(row.cell(self.column))
            .map_err(|fault| spot.blame(fault).in_column(&self.label))?;
        for (column, value) in (self.first_axis..).zip(coordinates.into_iter().flatten()) {
            row.set(column, |text| {
                text.extend(ryu::Buffer::new().format(value).bytes())
            });
        }
        Ok(())
    }
}

fn coordinates(cell: &[u8]) -> Result<[Option<f64>; 3], Fault> {
    let geometry = cell_value(cell)?.map(Geometry::parse).transpose()?;
    match geometry.and_then(|geometry| geometry.figure) {
        None => Ok([None; 3]),
        Some(Figure::Point(at, z)) => Ok([Some(at.x), Some(at.y), z]),
        Some(Figure::Polygons(_)) => Err(Fault::Unsupported {
            what: "a polygon",
            fix: "each vertex must be a point",
        }),
    }
}
