//! The objects of least or greatest expected distance.

use aggregate_nn::{AggregateIndex, AggregateOptions};
use expected_nn::{ExpectedIndex, ExpectedOptions};
use geom_core::Position;
use spatial_index::Method;
use spatial_index::internal::{RankingTask, SupportKind};
use uncertain_io::{Notice, message};
use uncertain_models::Uncertain;
use uncertain_models::internal::valid_metric;

use crate::engine::{Answers, Engine, QueryBatch, Request, SetSummary, batch};
use crate::error::JoinError;
use crate::options::{forward, names};
use crate::question::Question;

/// Refuses a method that cannot rank this data against these queries, whichever index has it.
pub(crate) fn check_method<P: Position>(
    request: &Request<'_>,
    data: SetSummary,
    queries: SetSummary,
) -> Result<(), JoinError> {
    let support = |set: SetSummary| match (set.are_certain, set.are_discrete) {
        (true, _) => SupportKind::Point,
        (_, true) => SupportKind::Sites,
        _ => SupportKind::Shapes,
    };
    let task = RankingTask {
        metric: valid_metric::<P>(request.settings.metric())?,
        data: support(data),
        query: support(queries),
        farthest: request.question == Question::Farthest,
        approximate: request.settings.epsilon.is_some(),
    };
    Ok(task.check::<P>(request.settings.method(), &[])?)
}

/// Whether to rank by the index of certain points.
///
/// Where both indexes have the method, they give the same answer to any query about such data, so
/// the first block of queries can decide for the rest. For certain queries the other is faster, even
/// on a line.
pub(crate) fn is_aggregate(method: Method, data: SetSummary, queries: SetSummary) -> bool {
    match method {
        Method::Power | Method::Envelope => false,
        Method::Skyline | Method::Quadtree => data.are_certain,
        _ => data.are_certain && !queries.are_certain,
    }
}

/// The engine of an index whose hits hold their expected distance in `$distance`.
macro_rules! engine {
    ($index:ident, $options:ident, $distance:ident) => {
        impl<P: Position> Engine<P> for $index<P> {
            fn answer(
                &self,
                queries: QueryBatch<'_, P>,
                excluded: Option<&[usize]>,
                request: &Request<'_>,
            ) -> Result<Answers, JoinError> {
                let (settings, unit) = (request.scaled_settings(), request.distance_unit);
                let options = $options::new().farthest(request.question == Question::Farthest);
                let options = forward!(settings => options; k, within, metric, method, epsilon, max_memory);
                let hits = batch(self, queries, excluded, &options)?;
                Ok(Answers::of_hits(&hits, |hit| (hit.object, hit.$distance / unit)))
            }

            fn accuracy(&self, _: &[Uncertain<P>], request: &Request<'_>) -> Option<Notice> {
                approximation(request)
            }
        }
    };
}

engine!(ExpectedIndex, ExpectedOptions, expected_distance);
engine!(AggregateIndex, AggregateOptions, distance);

/// What the quadtree guarantees where it is approximate.
fn approximation(request: &Request<'_>) -> Option<Notice> {
    let (epsilon, method) = (request.settings.epsilon?, request.settings.method());
    (method == Method::Quadtree).then(|| {
        Notice::note(message!(
            "{} is approximate: the expected distance in each query's i-th row is within a factor of 1 + {epsilon:?} of the true i-th least",
            names::method.set_to(method)
        ))
    })
}
