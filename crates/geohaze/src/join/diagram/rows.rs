//! Faces become rows.

use std::borrow::Cow;
use std::io;

use geo::MultiPolygon;
use geom_core::{Diagram, Face};
use rayon::prelude::*;
use uncertain_io::{Cell, Objects, Sink, TablePosition};

use super::{DiagramKind, DiagramOptions};
use crate::join::columns::Columns;
use crate::join::rows::{GEOMETRY, text};
use crate::join::window::{Globe, Window};

/// A face in the user's coordinates and units.
pub(super) struct Region<'a> {
    pub(super) face: &'a Face,
    polygons: Cow<'a, MultiPolygon>,
    area: f64,
}

/// The columns before any are kept. The last goes after those that are.
pub(super) fn names(options: &DiagramOptions) -> &'static [&'static str] {
    match options.kind {
        DiagramKind::Probabilities => &["ids", "probabilities", "area", GEOMETRY],
        _ if options.has_lists() => &["ids", "area", GEOMETRY],
        _ => &["id", "area", GEOMETRY],
    }
}

/// The faces that are in the window.
pub(super) fn regions<'a>(
    diagram: &'a Diagram,
    window: &Window,
    stray: f64,
    distance_unit: f64,
) -> Vec<Region<'a>> {
    let region = |face: &'a Face| {
        let (area, polygons) = match window {
            Window::Flat(_) => (face.area(), Cow::Borrowed(face.polygons())),
            Window::Round(globe) => {
                let polygons = globe.unrolled(face.polygons(), stray);
                (
                    Globe::area(&polygons) / distance_unit.powi(2),
                    Cow::Owned(polygons),
                )
            }
        };
        (!polygons.0.is_empty()).then_some(Region {
            face,
            polygons,
            area,
        })
    };
    diagram.faces().par_iter().filter_map(region).collect()
}

pub(super) fn write<P: TablePosition>(
    regions: &[Region<'_>],
    data: &Objects<P>,
    options: &DiagramOptions,
    columns: &Columns,
    sink: &mut dyn Sink,
) -> io::Result<()> {
    let mut header: Vec<_> = columns.names.iter().map(String::as_str).collect();
    header[names(options).len() - 1..].rotate_left(1);
    sink.header(&header)?;
    for region in regions {
        let objects = || region.face.objects().iter().copied();
        let ids: Vec<_> = objects().map(|object| text(data.id(object))).collect();
        let ids: Vec<_> = ids.iter().map(|id| Cell::Text(id)).collect();
        let chances = region.face.probabilities().iter().copied();
        let chances: Vec<_> = chances.map(Cell::Number).collect();
        let kept = |column| {
            objects()
                .filter_map(|object| data.kept(object, column))
                .collect()
        };
        let kept: Vec<Vec<_>> = (0..columns.kept.len()).map(kept).collect();

        let mut cells = vec![one_or_all(&ids, options)];
        cells.extend((options.kind == DiagramKind::Probabilities).then_some(Cell::List(&chances)));
        cells.push(Cell::Number(region.area));
        cells.extend(kept.iter().map(|cells| one_or_all(cells, options)));
        cells.push(Cell::Polygons(&region.polygons));
        sink.row(&cells)?;
    }
    sink.finish()
}

fn one_or_all<'a>(cells: &'a [Cell<'a>], options: &DiagramOptions) -> Cell<'a> {
    match cells {
        [only] if !options.has_lists() => *only,
        all => Cell::List(all),
    }
}
