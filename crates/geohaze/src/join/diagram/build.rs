//! The index that draws each kind of diagram.

use expected_nn::{ExpectedIndex, ExpectedOptions};
use geom_core::{Canvas, Diagram, Point};
use probabilistic_nn::{ProbableIndex, ProbableOptions};
use reverse_nn::{ReverseIndex, ReverseOptions};
use uncertain_models::UncertainSet;
use uv_diagram::{UvDiagram, UvOptions};

use super::{DiagramKind, DiagramOptions};
use crate::join::engine::{centroids, set};
use crate::join::report::timed;
use crate::join::window::{RESOLUTION, WAY_BACK, Window};
use crate::join::{JoinError, Timing};

/// The canvas, and how far an edge may stray on its way back to degrees.
pub(super) fn canvas(
    window: &Window,
    options: &DiagramOptions,
    distance_unit: f64,
) -> Result<(Canvas, f64), JoinError> {
    let cover = window.cover();
    let canvas = Canvas::new(cover.min(), cover.max())?;
    let canvas = set(canvas, options.max_memory, Canvas::max_memory);
    let usual = RESOLUTION * cover.width().hypot(cover.height());
    match (window, options.resolution) {
        (Window::Flat(_), None) => Ok((canvas, 0.0)),
        (Window::Flat(_), Some(given)) => Ok((canvas.resolution(given)?, 0.0)),
        (Window::Round(_), given) => {
            let whole = given.map_or(usual, |given| given * distance_unit);
            // A number that is no length is passed as it is, so that the refusal repeats it.
            let own = given.filter(|&given| given <= 0.0);
            let canvas = canvas.resolution(own.unwrap_or((1.0 - WAY_BACK) * whole))?;
            Ok((canvas, WAY_BACK * whole.min(usual)))
        }
    }
}

pub(super) fn diagram(
    objects: &UncertainSet<Point<2>>,
    canvas: &Canvas,
    options: &DiagramOptions,
    timing: &mut Timing,
) -> Result<Diagram, JoinError> {
    use DiagramKind::*;
    let Timing { build, query, .. } = timing;
    Ok(match options.kind {
        Expected => {
            let own = ExpectedOptions::new().metric(options.metric);
            let own = set(own, options.k, ExpectedOptions::k);
            let own = set(own, options.epsilon, ExpectedOptions::epsilon);
            let index = timed(build, || ExpectedIndex::new(objects));
            timed(query, || index.diagram(canvas, &own))?
        }
        Uv | Guaranteed | Partitions => {
            let own = set(UvOptions::new(), options.truncation(), UvOptions::truncate);
            let index = timed(build, || UvDiagram::new(objects, &own))?;
            timed(query, || match options.kind {
                Uv => index.cells(canvas),
                Guaranteed => index.guaranteed(canvas),
                _ => index.partitions(canvas).map(|found| found.into_diagram()),
            })?
        }
        MostLikely | Threshold | Probabilities => {
            let own = ProbableOptions::new().metric(options.metric);
            let own = set(own, options.tolerance, ProbableOptions::tolerance);
            let own = set(
                own,
                options.min_probability,
                ProbableOptions::min_probability,
            );
            let index = timed(build, || ProbableIndex::new(objects));
            timed(query, || match options.kind {
                MostLikely => index.most_likely_diagram(canvas, &own),
                Threshold => index.threshold_diagram(canvas, &own),
                _ => index.probability_diagram(canvas, &own),
            })?
        }
        Reverse => {
            let own = ReverseOptions::new().metric(options.metric);
            let own = set(own, options.k, ReverseOptions::k);
            let index = timed(build, || ReverseIndex::new(centroids(objects)));
            timed(query, || index.diagram(canvas, &own))?
        }
    })
}
