//! Which index answers a question.

use aggregate_nn::AggregateIndex;
use expected_nn::ExpectedIndex;
use geom_core::Position;
use probabilistic_hull::{HullIndex, SampledHullIndex};
use probabilistic_nn::{PossibleIndex, ProbableIndex, SampledIndex};
use reverse_nn::ReverseIndex;
use spatial_index::Method;
use uncertain_models::{Query, SampledOptions, UncertainSet};
use uv_diagram::UvOptions;

use super::{Engine, Request, SetSummary};
use crate::error::JoinError;
use crate::position::centroids;
use crate::question::Question;
use crate::{hull, nearest, possible};

/// A type of index, with any options that it needs as it is built.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum IndexKind {
    Probable,
    Sampled(SampledOptions),
    Possible,
    Uv(UvOptions),
    Expected,
    Aggregate,
    Reverse,
    Hull,
    SampledHull(SampledOptions),
}

impl IndexKind {
    /// The index for this data and these queries, which `are_points` if each has one place.
    pub(crate) fn choose<P: Position>(
        request: &Request<'_>,
        [data, queries]: [SetSummary; 2],
        are_points: bool,
    ) -> Result<Self, JoinError> {
        use Question::*;
        let (question, settings) = (request.question, request.settings);
        match question {
            Probable | Possible | Track => possible::check_method::<P>(request, are_points)?,
            Nearest | Farthest => nearest::check_method::<P>(request, data, queries)?,
            HullProbability | HullDepth => hull::engine::check_method::<P>(request)?,
            Reverse => {}
        }
        Ok(match (question, settings.method()) {
            (Probable | Possible | Track, Method::UvIndex) => {
                Self::Uv(possible::uv::options(request))
            }
            (Probable, Method::MonteCarlo) => Self::Sampled(settings.sampling()),
            (Probable, _) => Self::Probable,
            (Possible | Track, _) => Self::Possible,
            (Nearest | Farthest, method) if nearest::is_aggregate(method, data, queries) => {
                Self::Aggregate
            }
            (Nearest | Farthest, _) => Self::Expected,
            (Reverse, _) => Self::Reverse,
            (HullProbability, Method::MonteCarlo) => Self::SampledHull(settings.sampling()),
            (HullProbability | HullDepth, _) => Self::Hull,
        })
    }

    /// Indexes the objects, which may be only a part of the `whole`.
    pub(crate) fn build<P: Position>(
        &self,
        objects: &UncertainSet<P>,
        whole: SetSummary,
    ) -> Result<Box<dyn Engine<P>>, JoinError> {
        Ok(match self {
            Self::Probable => Box::new(ProbableIndex::new(objects).as_part_of(
                whole.objects,
                whole.are_certain,
                whole.are_discrete,
            )),
            Self::Sampled(options) => Box::new(SampledIndex::new(objects, options)?),
            Self::Possible => Box::new(PossibleIndex::new(objects)),
            Self::Uv(options) => Box::new(possible::uv::build(objects, options)?),
            Self::Expected => Box::new(ExpectedIndex::new(objects)),
            // These objects are certain, so that each is its own centroid.
            Self::Aggregate => Box::new(AggregateIndex::new(centroids(objects))),
            Self::Reverse => Box::new(ReverseIndex::new(centroids(objects))),
            Self::Hull => Box::new(HullIndex::new(objects)?),
            Self::SampledHull(options) => Box::new(SampledHullIndex::new(objects, options)?),
        })
    }
}

/// Whether each query has one place, though it may be absent.
pub(crate) fn are_points<P: Position>(queries: &UncertainSet<P>) -> bool {
    queries.is_certain() || queries.iter().all(|query| query.spread().is_none())
}
