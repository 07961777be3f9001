//! The objects that would have the query among their nearest. Anything uncertain is taken at its centroid.

use geom_core::Position;
use reverse_nn::{ReverseIndex, ReverseOptions};

use crate::engine::{Answers, Engine, QueryBatch, Request, batch_of};
use crate::error::JoinError;
use crate::options::forward;

impl<P: Position> Engine<P> for ReverseIndex<P> {
    fn answer(
        &self,
        queries: QueryBatch<'_, P>,
        excluded: Option<&[usize]>,
        request: &Request<'_>,
    ) -> Result<Answers, JoinError> {
        let (settings, unit) = (request.scaled_settings(), request.distance_unit);
        let options =
            forward!(settings => ReverseOptions::new(); k, within, metric, method, max_memory);
        let hits = batch_of(self, &queries.centroids(), excluded, &options)?;
        Ok(Answers::of_hits(&hits, |hit| {
            (hit.object, hit.distance / unit)
        }))
    }
}
