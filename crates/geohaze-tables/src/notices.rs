//! The notes and warnings that several questions share: what their answers assume, and how accurate they are.

use geom_core::Position;
use spatial_index::Method;
use uncertain_io::{Notice, message};
use uncertain_models::{Sampling, Uncertain, UncertainSet};

use crate::engine::Request;
use crate::options::names;
use crate::question::Question;

pub(crate) fn no_objects(file: &str, is_of_hull: bool) -> Notice {
    let result = if is_of_hull {
        "the hull is empty"
    } else {
        "no query has an answer"
    };
    Notice::warning(format!("{file}: there are no objects, so {result}"))
}

/// What a question assumes of its objects.
pub(crate) fn about_data<P: Position>(
    data: &UncertainSet<P>,
    request: &Request<'_>,
) -> Option<Notice> {
    assumption(data, "object", request)
}

/// What it assumes of some queries.
pub(crate) fn about_queries<P: Position>(
    queries: &UncertainSet<P>,
    request: &Request<'_>,
) -> Option<Notice> {
    let sampled = names::method.set_to(Method::MonteCarlo);
    let remedy = match request.question {
        Question::HullProbability if request.settings.method() != Method::MonteCarlo => sampled,
        Question::HullDepth => message!("`hull probability` with {}", sampled),
        _ => return assumption(queries, "query", request),
    };
    (!queries.is_discrete()).then(|| {
        Notice::warning(message!(
            "queries with continuous shapes are taken at their centroids; {} takes in their spread",
            remedy
        ))
    })
}

/// One of the set is called a `noun`.
fn assumption<P: Position>(
    set: &UncertainSet<P>,
    noun: &str,
    request: &Request<'_>,
) -> Option<Notice> {
    match request.question {
        Question::Possible | Question::Track if !set.is_bounded() => {
            Some(truncation(noun, request.settings.truncation()))
        }
        Question::Reverse if !set.is_certain() => Some(centroids()),
        _ => None,
    }
}

pub(crate) fn truncation(noun: &str, sigmas: f64) -> Notice {
    Notice::note(message!(
        "a Gaussian {noun} can be anywhere, so each is cut off at {sigmas} sigmas; {} changes this",
        names::truncate
    ))
}

pub(crate) fn centroids() -> Notice {
    Notice::warning(
        "`reverse` takes uncertain input at its centroids: spreads and probabilities of absence are ignored",
    )
}

/// That some of the queries may be absent, if that matters.
pub(crate) fn absence<P: Position>(queries: &[Uncertain<P>], question: Question) -> Option<Notice> {
    let may_be_absent = queries.iter().any(|query| query.probability() < 1.0);
    (may_be_absent && question != Question::Reverse).then(|| {
        Notice::note(
            "some queries have a probability below 1; their answers are conditional on the query existing",
        )
    })
}

pub(crate) fn sampling(sampling: Sampling) -> Notice {
    let Sampling {
        worlds,
        epsilon,
        delta,
        seed,
        ..
    } = sampling;
    let scope = if sampling.all_queries {
        "for all queries at once".into()
    } else {
        message!(
            "for each query; {} makes it hold for all at once",
            names::all_queries
        )
    };
    Notice::note(message!(
        "sampled {worlds} worlds with seed {seed}: except with probability delta = {delta:?}, every probability is within epsilon = {epsilon:?}. That holds {}",
        scope
    ))
}
