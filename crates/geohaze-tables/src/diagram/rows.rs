//! Faces become rows.

use std::borrow::Cow;
use std::io;

use geo::MultiPolygon;
use geom_core::internal::area_on_sphere;
use geom_core::{Diagram, Face};
use rayon::prelude::*;
use uncertain_io::{Cell, Objects, Sink, TablePosition};

use super::kind::DiagramKind;
use crate::DiagramOptions;
use crate::columns::{Columns, GEOMETRY};
use crate::format::id_text;
use crate::window::Window;

/// A face in the user's coordinates and units.
pub(super) struct FaceRow<'a> {
    pub(super) face: &'a Face,
    polygons: Cow<'a, MultiPolygon>,
    area: f64,
}

/// Whether a face has a list of objects, and not just one.
fn has_lists(options: &DiagramOptions) -> bool {
    use DiagramKind::{Partitions, Probabilities, Reverse};
    matches!(options.question, Partitions | Reverse | Probabilities) || options.settings.k.is_some()
}

/// The columns before any are kept. The last goes after those that are.
pub(super) fn names(options: &DiagramOptions) -> &'static [&'static str] {
    match options.question {
        DiagramKind::Probabilities => &["ids", "probabilities", "area", GEOMETRY],
        _ if has_lists(options) => &["ids", "area", GEOMETRY],
        _ => &["id", "area", GEOMETRY],
    }
}

/// The faces that are in the window.
pub(super) fn regions<'a>(
    diagram: &'a Diagram,
    window: &Window,
    stray: f64,
    distance_unit: f64,
) -> Vec<FaceRow<'a>> {
    let region = |face: &'a Face| {
        let (area, polygons) = match window {
            Window::Flat(_) => (face.area(), Cow::Borrowed(face.polygons())),
            Window::Spherical(sphere) => {
                let polygons = sphere.to_degrees(face.polygons(), stray);
                (
                    area_on_sphere(&polygons) / distance_unit.powi(2),
                    Cow::Owned(polygons),
                )
            }
        };
        (!polygons.0.is_empty()).then_some(FaceRow {
            face,
            polygons,
            area,
        })
    };
    diagram.faces().par_iter().filter_map(region).collect()
}

pub(super) fn write<P: TablePosition>(
    regions: &[FaceRow<'_>],
    data: &Objects<P>,
    options: &DiagramOptions,
    columns: &Columns,
    sink: &mut dyn Sink,
) -> io::Result<()> {
    let mut header = columns.header();
    header[names(options).len() - 1..].rotate_left(1);
    sink.header(&header)?;
    for region in regions {
        let objects = || region.face.objects().iter().copied();
        let ids: Vec<_> = objects().map(|object| id_text(data.id(object))).collect();
        let ids: Vec<_> = ids.iter().map(|id| Cell::Text(id)).collect();
        let probabilities = region.face.probabilities().iter().copied();
        let probabilities: Vec<_> = probabilities.map(Cell::Number).collect();
        let kept = |column| {
            objects()
                .filter_map(|object| data.kept(object, column))
                .collect()
        };
        let kept: Vec<Vec<_>> = (0..columns.kept.len()).map(kept).collect();

        let mut cells = vec![one_or_all(&ids, options)];
        cells.extend(
            (options.question == DiagramKind::Probabilities).then_some(Cell::List(&probabilities)),
        );
        cells.push(Cell::Number(region.area));
        cells.extend(kept.iter().map(|cells| one_or_all(cells, options)));
        cells.push(Cell::Polygons(&region.polygons));
        sink.row(&cells)?;
    }
    sink.finish()
}

fn one_or_all<'a>(cells: &'a [Cell<'a>], options: &DiagramOptions) -> Cell<'a> {
    match cells {
        [only] if !has_lists(options) => *only,
        all => Cell::List(all),
    }
}
