//! Whether a method fits a join, and which index has it.

use geom_core::{Metric, Position};
use spatial_index::internal::{RankingTask, SupportKind, check_method};
use spatial_index::{Method, MethodError};
use uncertain_models::internal::{is_discrete, valid_metric};
use uncertain_models::{Query, UncertainSet};

use super::{JoinError, JoinOptions, Question};

/// Refuses a method that cannot say who may be nearest, or how likely, to queries that `are_points`
/// or are not. No index of those knows the others' methods.
pub(super) fn check_chances<P: Position>(
    options: &JoinOptions,
    are_points: bool,
) -> Result<(), MethodError> {
    let is_probable = options.question == Question::Probable;
    check_method(options.method, |method| match method {
        Method::Auto | Method::Scan | Method::Tree => None,
        Method::MonteCarlo if is_probable => None,
        Method::UvIndex if !P::FLAT => Some("needs flat coordinates, not places on a sphere"),
        Method::UvIndex if P::DIMENSIONS != 2 => Some("works in two dimensions"),
        Method::UvIndex if options.metric != Metric::L2 => Some("needs the metric l2"),
        Method::UvIndex => (!are_points).then_some("needs certain queries"),
        _ if is_probable => Some("does not find probabilities"),
        _ => Some("does not find the possible neighbours"),
    })
}

/// The same for a block of queries, if the question is one of those.
pub(super) fn check_queries<P: Position>(
    queries: &UncertainSet<P>,
    options: &JoinOptions,
) -> Result<(), MethodError> {
    match options.question {
        Question::Probable | Question::Possible | Question::Track => {
            check_chances::<P>(options, are_points(queries))
        }
        _ => Ok(()),
    }
}

/// Refuses a method that cannot answer a question about the hull.
pub(super) fn check_hull<P: Position>(
    method: Method,
    question: Question,
) -> Result<(), MethodError> {
    let is_depth = question == Question::HullDepth;
    check_method(method, |method| match method {
        Method::Auto | Method::Scan => None,
        _ if is_depth => Some("does not find the depth of a place"),
        Method::Depth if P::DIMENSIONS != 2 => Some("works in two dimensions"),
        Method::Depth | Method::MonteCarlo => None,
        _ => Some("does not find the chance of being in the hull"),
    })
}

/// Whether each has one place, though it may be absent.
pub(super) fn are_points<P: Position>(queries: &UncertainSet<P>) -> bool {
    queries.is_certain() || queries.iter().all(|query| query.spread().is_none())
}

/// Refuses a method that cannot rank this data against these queries, whichever index has it.
pub(super) fn check_ranking<P: Position>(
    data: &UncertainSet<P>,
    queries: &UncertainSet<P>,
    options: &JoinOptions,
) -> Result<(), JoinError> {
    let task = RankingTask {
        ruler: valid_metric::<P>(options.metric)?,
        data: extent(data),
        query: extent(queries),
        farthest: options.question == Question::Farthest,
        approximate: options.epsilon.is_some(),
    };
    Ok(task.check::<P>(options.method, &[])?)
}

fn extent<P: Position>(set: &UncertainSet<P>) -> SupportKind {
    if set.is_certain() {
        SupportKind::Point
    } else if is_discrete(set) {
        SupportKind::Sites
    } else {
        SupportKind::Shapes
    }
}

/// Whether to rank by the index of certain points.
///
/// Where both indexes have the method, they give the same answer to any query about such data, so
/// the first block of queries can speak for the rest. For certain queries the other is faster, even
/// on a line.
pub(super) fn is_aggregate<P: Position>(
    data: &UncertainSet<P>,
    queries: &UncertainSet<P>,
    method: Method,
) -> bool {
    match method {
        Method::Power | Method::Envelope => false,
        Method::Skyline | Method::Quadtree => data.is_certain(),
        _ => data.is_certain() && !queries.is_certain(),
    }
}
