//! The probability that each object is nearest.

use geom_core::Position;
use probabilistic_nn::{ProbableHit, ProbableIndex, ProbableOptions, SampledIndex};
use uncertain_io::{Notice, message};
use uncertain_models::Uncertain;

use crate::engine::{Answers, Engine, QueryBatch, Request, batch};
use crate::error::JoinError;
use crate::notices;
use crate::options::{forward, names};

fn options(request: &Request<'_>) -> ProbableOptions {
    let settings = request.scaled_settings();
    forward!(settings => ProbableOptions::new(); k, within, metric, method, tolerance, min_probability)
}

fn read(hit: &ProbableHit) -> (usize, f64) {
    (hit.object, hit.probability)
}

impl<P: Position> Engine<P> for ProbableIndex<P> {
    fn answer(
        &self,
        queries: QueryBatch<'_, P>,
        excluded: Option<&[usize]>,
        request: &Request<'_>,
    ) -> Result<Answers, JoinError> {
        let hits = batch(self, queries, excluded, &options(request))?;
        Ok(Answers::of_hits(&hits, read))
    }

    fn accuracy(&self, queries: &[Uncertain<P>], request: &Request<'_>) -> Option<Notice> {
        let (first, searcher) = (queries.first()?, self.searcher(&options(request)).ok()?);
        let usual = searcher.tolerance(first.centroid());
        let mut tolerances = queries.iter().map(|query| searcher.tolerance(query));
        let looser = tolerances.find(|&tolerance| tolerance > usual)?;
        Some(Notice::note(message!(
            "some probabilities are integrals over the query, and are computed to {looser:e} rather than {usual:e}; {} changes this",
            names::tolerance
        )))
    }
}

impl<P: Position> Engine<P> for SampledIndex<P> {
    fn answer(
        &self,
        queries: QueryBatch<'_, P>,
        excluded: Option<&[usize]>,
        request: &Request<'_>,
    ) -> Result<Answers, JoinError> {
        let hits = batch(self, queries, excluded, &options(request))?;
        Ok(Answers::of_hits(&hits, read))
    }

    fn accuracy(&self, _: &[Uncertain<P>], _: &Request<'_>) -> Option<Notice> {
        Some(notices::sampling(self.sampling()))
    }
}
