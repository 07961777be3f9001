//! The index that draws each kind of diagram.

use expected_nn::{ExpectedIndex, ExpectedOptions};
use geom_core::{Canvas, Diagram, Point};
use probabilistic_nn::{ProbableIndex, ProbableOptions};
use reverse_nn::{ReverseIndex, ReverseOptions};
use uncertain_models::UncertainSet;
use uv_diagram::{UvDiagram, UvOptions};

use super::kind::DiagramKind;
use crate::DiagramOptions;
use crate::error::JoinError;
use crate::observer::{Timing, timed};
use crate::options::{Settings, forward};
use crate::position::centroids;
use crate::window::{CONVERSION_SHARE, RESOLUTION, Window};

/// The canvas, and how far an edge may stray as it is converted to degrees.
pub(super) fn canvas(
    window: &Window,
    settings: &Settings,
    distance_unit: f64,
) -> Result<(Canvas, f64), JoinError> {
    let cover = window.cover();
    let canvas = Canvas::new(cover.min(), cover.max())?;
    let canvas = forward!(settings => canvas; max_memory);
    let usual = RESOLUTION * cover.width().hypot(cover.height());
    match (window, settings.resolution) {
        (Window::Flat(_), None) => Ok((canvas, 0.0)),
        (Window::Flat(_), Some(given)) => Ok((canvas.resolution(given)?, 0.0)),
        (Window::Spherical(_), given) => {
            let whole = given.map_or(usual, |given| given * distance_unit);
            // A number that is no length is passed as it is, so that the refusal repeats it.
            let own = given.filter(|&given| given <= 0.0);
            let canvas = canvas.resolution(own.unwrap_or((1.0 - CONVERSION_SHARE) * whole))?;
            Ok((canvas, CONVERSION_SHARE * whole.min(usual)))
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
    let (kind, settings) = (options.question, &options.settings);
    Ok(match kind {
        Expected => {
            let own = forward!(settings => ExpectedOptions::new(); metric, k, epsilon);
            let index = timed(build, || ExpectedIndex::new(objects));
            timed(query, || index.diagram(canvas, &own))?
        }
        Uv | Guaranteed | Partitions => {
            let own = UvOptions::new().truncate(settings.truncation());
            let index = timed(build, || UvDiagram::new(objects, &own))?;
            timed(query, || match kind {
                Uv => index.cells(canvas),
                Guaranteed => index.guaranteed(canvas),
                _ => index.partitions(canvas).map(|found| found.into_diagram()),
            })?
        }
        MostLikely | Threshold | Probabilities => {
            let own =
                forward!(settings => ProbableOptions::new(); metric, tolerance, min_probability);
            let index = timed(build, || ProbableIndex::new(objects));
            timed(query, || match kind {
                MostLikely => index.most_likely_diagram(canvas, &own),
                Threshold => index.threshold_diagram(canvas, &own),
                _ => index.probability_diagram(canvas, &own),
            })?
        }
        Reverse => {
            let own = forward!(settings => ReverseOptions::new(); metric, k);
            let index = timed(build, || ReverseIndex::new(centroids(objects)));
            timed(query, || index.diagram(canvas, &own))?
        }
    })
}
