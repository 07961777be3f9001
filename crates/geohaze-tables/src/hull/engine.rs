//! The probability of being in the hull, and the depth. A query has one value, with no object.

use geom_core::Position;
use probabilistic_hull::{HullIndex, HullOptions, SampledHullIndex};
use spatial_index::{Method, MethodError};
use uncertain_io::Notice;
use uncertain_models::{Shape, Uncertain};

use crate::engine::{Answers, Engine, QueryBatch, Request};
use crate::error::JoinError;
use crate::notices;
use crate::options::forward;
use crate::question::Question;

/// Refuses a method that cannot answer a question about the hull.
pub(crate) fn check_method<P: Position>(request: &Request<'_>) -> Result<(), MethodError> {
    let is_depth = request.question == Question::HullDepth;
    spatial_index::internal::check_method(request.settings.method(), |method| match method {
        Method::Auto | Method::Scan => None,
        _ if is_depth => Some("does not find the depth of a place"),
        Method::Depth if P::DIMENSIONS != 2 => Some("works in two dimensions"),
        Method::Depth | Method::MonteCarlo => None,
        _ => Some("does not find the probability of being in the hull"),
    })
}

/// One value for each query of either kind, by the method without exclusions or the one with them.
macro_rules! values {
    ($index:ident.$all:ident | $excluding:ident, $queries:ident, $excluded:ident $(, $options:ident)?) => {
        match ($queries, $excluded) {
            (QueryBatch::Certain(own), None) => $index.$all(own $(, $options)?),
            (QueryBatch::Uncertain(own), None) => $index.$all(own $(, $options)?),
            (QueryBatch::Certain(own), Some(without)) => $index.$excluding(own, without $(, $options)?),
            (QueryBatch::Uncertain(own), Some(without)) => $index.$excluding(own, without $(, $options)?),
        }
    };
}

impl<P: Position> Engine<P> for HullIndex<P> {
    fn answer(
        &self,
        queries: QueryBatch<'_, P>,
        excluded: Option<&[usize]>,
        request: &Request<'_>,
    ) -> Result<Answers, JoinError> {
        let discrete: Vec<_>;
        let queries = match queries {
            QueryBatch::Uncertain(queries) if queries.iter().any(has_shape) => {
                discrete = queries.iter().map(without_shapes).collect();
                QueryBatch::Uncertain(&discrete)
            }
            queries => queries,
        };
        let options =
            &forward!(request.settings => HullOptions::new(); method, tolerance, max_steps);
        let values = match request.question {
            Question::HullDepth => values!(
                self.depth_batch | depth_batch_excluding,
                queries,
                excluded,
                options
            ),
            _ => values!(self.batch | batch_excluding, queries, excluded, options),
        };
        Ok(Answers::of_values(values?))
    }
}

impl<P: Position> Engine<P> for SampledHullIndex<P> {
    fn answer(
        &self,
        queries: QueryBatch<'_, P>,
        excluded: Option<&[usize]>,
        _: &Request<'_>,
    ) -> Result<Answers, JoinError> {
        Ok(Answers::of_values(values!(
            self.batch | batch_excluding,
            queries,
            excluded
        )?))
    }

    fn accuracy(&self, _: &[Uncertain<P>], _: &Request<'_>) -> Option<Notice> {
        Some(notices::sampling(self.sampling()))
    }
}

fn has_shape<P: Position>(query: &Uncertain<P>) -> bool {
    (query.components().iter()).any(|part| *part.shape() != Shape::Point)
}

/// The query itself if it is discrete, and otherwise its centroid.
fn without_shapes<P: Position>(query: &Uncertain<P>) -> Uncertain<P> {
    match has_shape(query) {
        true => query.centroid().into(),
        false => query.clone(),
    }
}
