//! The objects that can be nearest.

pub(crate) mod uv;

use geom_core::Position;
use probabilistic_nn::{PossibleIndex, PossibleOptions};
use spatial_index::{Method, MethodError};

use crate::engine::{Answers, Engine, QueryBatch, Request, batch};
use crate::error::JoinError;
use crate::options::forward;
use crate::question::Question;

/// Refuses a method that cannot say which objects may be nearest, or how likely they are to be, to
/// queries that `are_points` or are not. No index of those knows the others' methods.
pub(crate) fn check_method<P: Position>(
    request: &Request<'_>,
    are_points: bool,
) -> Result<(), MethodError> {
    let (is_probable, settings) = (request.question == Question::Probable, request.settings);
    spatial_index::internal::check_method(settings.method(), |method| match method {
        Method::Auto | Method::Scan | Method::Tree => None,
        Method::MonteCarlo if is_probable => None,
        Method::UvIndex => uv::objection::<P>(settings.metric(), are_points),
        _ if is_probable => Some("does not find probabilities"),
        _ => Some("does not find the possible neighbours"),
    })
}

impl<P: Position> Engine<P> for PossibleIndex<P> {
    fn answer(
        &self,
        queries: QueryBatch<'_, P>,
        excluded: Option<&[usize]>,
        request: &Request<'_>,
    ) -> Result<Answers, JoinError> {
        let settings = request.scaled_settings();
        let options = PossibleOptions::new().truncate(settings.truncation());
        let options = forward!(settings => options; within, metric, method);
        let hits = batch(self, queries, excluded, &options)?;
        Ok(Answers::of_objects(&hits, |hit| hit.object))
    }
}
