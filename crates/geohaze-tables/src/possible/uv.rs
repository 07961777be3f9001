//! The UV-index, which looks up certain queries in the plane. It also gives their probabilities.

use geom_core::internal::in_plane;
use geom_core::{Metric, Position};
use uncertain_models::UncertainSet;
use uv_diagram::{UvIndex, UvOptions, UvQueryOptions};

use crate::engine::{Answers, Engine, QueryBatch, Request, batch_of};
use crate::error::JoinError;
use crate::options::{Settings, forward};
use crate::question::Question;
use crate::window::Drawable;

/// The default tolerance of a probability. The index must know it as it is built.
const DEFAULT_TOLERANCE: f64 = 1e-6;

/// Why the index cannot serve, if it cannot.
pub(crate) fn objection<P: Position>(metric: Metric, are_points: bool) -> Option<&'static str> {
    match () {
        () if !P::FLAT => Some("needs flat coordinates, not places on a sphere"),
        () if P::DIMENSIONS != 2 => Some("works in two dimensions"),
        () if metric != Metric::L2 => Some("needs the metric l2"),
        () => (!are_points).then_some("needs certain queries"),
    }
}

pub(crate) fn options(request: &Request<'_>) -> UvOptions {
    let (settings, options) = (request.settings, UvOptions::new());
    let options = match request.question {
        Question::Probable => {
            options.for_tolerance(settings.tolerance.unwrap_or(DEFAULT_TOLERANCE))
        }
        _ => options.truncate(settings.truncation()),
    };
    forward!(settings => options; split_threshold, node_budget, max_memory)
}

pub(crate) fn query_options(settings: &Settings) -> UvQueryOptions {
    forward!(settings => UvQueryOptions::new(); k, within, tolerance, min_probability)
}

pub(crate) fn build<P: Position>(
    objects: &UncertainSet<P>,
    options: &UvOptions,
) -> Result<UvIndex, JoinError> {
    Ok(UvIndex::new(Drawable::of(objects)?.flat()?, options)?)
}

impl<P: Position> Engine<P> for UvIndex {
    /// Each query has been checked to have one place.
    fn answer(
        &self,
        queries: QueryBatch<'_, P>,
        excluded: Option<&[usize]>,
        request: &Request<'_>,
    ) -> Result<Answers, JoinError> {
        let points: Vec<_> = queries.centroids().iter().map(in_plane).collect();
        answer(self, &points, excluded, request)
    }
}

fn answer(
    index: &UvIndex,
    points: &[[f64; 2]],
    excluded: Option<&[usize]>,
    request: &Request<'_>,
) -> Result<Answers, JoinError> {
    let options = &query_options(request.settings);
    if request.question == Question::Probable {
        let hits = match excluded {
            Some(excluded) => index.probability_batch_excluding(points, excluded, options)?,
            None => index.probability_batch(points, options)?,
        };
        return Ok(Answers::of_hits(&hits, |hit| (hit.object, hit.probability)));
    }
    let hits = batch_of(index, points, excluded, options)?;
    Ok(Answers::of_objects(&hits, |hit| hit.object))
}
