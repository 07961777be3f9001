//! Where a row's geometry says that its object is: at some coordinates, or anywhere in some polygons.

use geo_types::{Coord, MultiPolygon};
use geom_core::valid_number;
use uncertain_models::Uncertain;

use crate::census::Census;
use crate::error::{Fault, ReadError};
use crate::geometry::{Figure, Geometry};
use crate::layout::{Layout, cell_value};
use crate::message;
use crate::option::OptionName;
use crate::records::Records;
use crate::{Space, TablePosition, names};

/// The usual reference systems whose coordinates are longitude and latitude: WGS 84 in two and
/// three dimensions, then the datums of Europe, the Americas, Asia and Oceania.
pub(crate) const GEOGRAPHIC_SRIDS: [u32; 13] = [
    4326, 4979, 4258, 4267, 4269, 4617, 4674, 4490, 4612, 6668, 4283, 7844, 4167,
];

pub(crate) enum Place<P> {
    /// The centre of whatever spread the row has.
    Centre([f64; 3]),
    /// Polygons, and the corners of the box around their vertices.
    Region(Uncertain<P>, [[f64; 3]; 2]),
}

impl<P: TablePosition> Place<P> {
    /// The place in this geometry `column` of the current row, unless it has none.
    pub(crate) fn read(
        row: &Records,
        column: usize,
        layout: &Layout,
        census: &mut Census,
    ) -> Result<Option<Self>, ReadError> {
        Self::from_geometry(row, column, layout, census).map_err(|fault| {
            let error = layout.axes.fields[0].blame(fault, row.line);
            match names::name(layout, row) {
                Some(name) => error.of_object(&name),
                None => error,
            }
        })
    }

    fn from_geometry(
        row: &Records,
        column: usize,
        layout: &Layout,
        census: &mut Census,
    ) -> Result<Option<Self>, Fault> {
        let Some(text) = cell_value(row.cell(column))? else {
            return Ok(None);
        };
        let geometry = Geometry::parse(text)?;
        if let Some(srid) = geometry.srid {
            check_srid(srid, *census.srid.get_or_insert(srid), layout.axes.space)?;
        }
        let Some(figure) = geometry.figure else {
            return Ok(None);
        };
        if geometry.has_z {
            census.unused_z.add(row.line);
        }
        Ok(Some(match figure {
            Figure::Point(point, _) => Self::Centre(checked(point, layout)?),
            Figure::Polygons(polygons) => {
                let corners = corners(&polygons, layout)?;
                let region = P::region(polygons).ok_or(Fault::WrongSpace(layout.axes.space))?;
                Self::Region(region.map_err(Fault::Model)?, corners)
            }
        }))
    }
}

/// The space is settled before any row is read, so a row can only agree with it or be refused.
fn check_srid(srid: u32, first: u32, space: Space) -> Result<(), Fault> {
    if srid != first {
        Err(Fault::TwoSrids { srid, first })
    } else if space == Space::Plane && GEOGRAPHIC_SRIDS.contains(&srid) {
        Err(Fault::value(message!(
            "SRID {srid} is longitude and latitude; pass {}",
            OptionName::new("geographic")
        )))
    } else {
        Ok(())
    }
}

fn checked(vertex: Coord, layout: &Layout) -> Result<[f64; 3], Fault> {
    let roles = layout.axes.roles();
    let check = |axis: usize, value| roles[axis].check(valid_number(value).map_err(Fault::Number)?);
    Ok([check(0, vertex.x)?, check(1, vertex.y)?, 0.0])
}

/// Checks every vertex, and gives the least and the greatest of their coordinates.
fn corners(polygons: &MultiPolygon, layout: &Layout) -> Result<[[f64; 3]; 2], Fault> {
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
