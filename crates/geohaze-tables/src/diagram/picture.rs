//! The picture of a diagram.

use geom_core::{Diagram, Face, Point};
use uncertain_models::{Uncertain, UncertainSet};
use uncertain_plot::Picture;

use super::kind::DiagramKind;
use crate::error::JoinError;
use crate::format::id_text;
use crate::picture::{Caption, Ids};
use crate::position::centroids;
use crate::window::Window;

/// The kind of a diagram, its k, and its threshold.
type Subject = (DiagramKind, usize, f64);

pub(super) fn draw(
    (caption, window): (&Caption, &Window),
    subject: Subject,
    diagram: &Diagram,
    (objects, id): (&UncertainSet<Point<2>>, Ids<'_>),
) -> Result<Picture, JoinError> {
    let picture = caption.picture(window, title(subject))?;
    let picture = with_faces(picture, subject, diagram.faces());
    let picture = if subject.0 == DiagramKind::Reverse && !objects.is_certain() {
        let points = centroids(objects).map(Uncertain::from).collect();
        picture.objects("object, at its centroid", &points)
    } else {
        picture.objects("object", objects)
    };
    let names = centroids(objects).enumerate();
    Ok(picture.labels(names.map(|(object, at)| (at, id_text(id(object))))))
}

fn title((kind, k, threshold): Subject) -> String {
    use DiagramKind::*;
    match (kind, k) {
        (Expected, 1) => "Which object is nearest on average?".into(),
        (Expected, _) => format!("Which {k} objects are nearest on average?"),
        (Uv, _) => "Where can each object be the nearest?".into(),
        (Guaranteed, _) => "Where is one object sure to be the nearest?".into(),
        (MostLikely, _) => "Which object is most likely to be the nearest?".into(),
        (Threshold, _) => {
            format!("Where is an object nearest with a chance of {threshold} or more?")
        }
        (Partitions, _) => "How many objects can be the nearest?".into(),
        (Reverse, 1) => "How many would have a new point as their nearest?".into(),
        (Reverse, _) => format!("How many would have a new point among their {k} nearest?"),
        (Probabilities, _) => "How sure is the likeliest nearest object?".into(),
    }
}

fn with_faces(picture: Picture, (kind, k, threshold): Subject, faces: &[Face]) -> Picture {
    use DiagramKind::*;
    let cells = faces.iter().map(|face| match *face.objects() {
        [only] => (face.polygons(), Some(only)),
        _ => (face.polygons(), None),
    });
    let value = |face: &Face| match kind {
        Probabilities => face.probabilities().iter().copied().fold(0.0, f64::max),
        _ => face.objects().len() as f64,
    };
    let values: Vec<_> = (faces.iter().map(|face| (face.polygons(), value(face)))).collect();
    match kind {
        Expected if k != 1 => picture.cells(&format!("cell of one set of {k}"), cells),
        Expected | MostLikely => picture.cells("cell of one object", cells),
        Uv => picture.overlapping_cells("cell of one object; cells overlap", cells),
        Guaranteed => (picture.cells("cell of one object", cells)).remark("White: none is sure"),
        Threshold if threshold > 0.5 => {
            (picture.cells("cell of one object", cells)).remark("White: none is that likely")
        }
        Threshold => (picture.overlapping_cells("cell of one object; cells may overlap", cells))
            .remark("White: none is that likely"),
        Partitions => picture.shaded("Objects that can be nearest", values),
        Reverse => picture.shaded("Objects that a new point wins", values),
        Probabilities => picture.shaded("Greatest chance of being nearest", values),
    }
}
