//! The notes and warnings of a join: what its answers assume, and how accurate they are.

use geom_core::Position;
use spatial_index::Method;
use uncertain_io::Notice;
use uncertain_models::internal::is_discrete;
use uncertain_models::{Sampling, Uncertain, UncertainSet};

use super::wording::short;
use super::{JoinOptions, Question};

pub(super) fn no_objects<P: Position>(
    data: &UncertainSet<P>,
    name: &str,
    is_of_hull: bool,
) -> Option<Notice> {
    let result = if is_of_hull {
        "the hull is empty"
    } else {
        "no query has an answer"
    };
    let warning = || Notice::warning(format!("{name}: there are no objects, so {result}"));
    data.is_empty().then(warning)
}

/// That the Gaussians among `objects` are cut off, if they are. One of them is called a `noun`.
pub(super) fn truncation<P: Position>(
    objects: &UncertainSet<P>,
    noun: &str,
    options: &JoinOptions,
) -> Option<Notice> {
    let is_cut = matches!(options.question, Question::Possible | Question::Track);
    (is_cut && !objects.is_bounded()).then(|| cut_off(noun, options.truncation()))
}

pub(super) fn cut_off(noun: &str, sigmas: f64) -> Notice {
    Notice::note(format!(
        "a Gaussian {noun} can be anywhere, so each is cut off at {sigmas} sigmas; --truncate changes this"
    ))
}

pub(super) fn default_window(bounds: [f64; 4]) -> Notice {
    let bounds = bounds.map(short).join(",");
    Notice::note(format!(
        "the window is {bounds}, the objects with a margin; --bounds changes this"
    ))
}

pub(super) fn partial_picture(bounds: [f64; 4]) -> Notice {
    let bounds = bounds.map(short).join(",");
    Notice::warning(format!(
        "the queries and their answers lie too far apart for one picture, so it shows only {bounds}; --bounds changes this"
    ))
}

/// The shares by which the projection stretches the window, and the plane out to the farthest object
/// that has a cell.
pub(super) fn distortion(inside: f64, outside: f64) -> Notice {
    // Two figures, rounded up.
    let percent = |share: f64| {
        let power = (100.0 * share).log10().floor() - 1.0;
        let figures = (100.0 * share / 10_f64.powf(power)).ceil();
        short(format!("{figures}e{power}").parse().unwrap_or(0.0))
    };
    let mut text = format!(
        "drawn in the azimuthal equidistant projection about the window's centre, which lengthens distances in the window by at most {}%",
        percent(inside)
    );
    if outside > inside {
        text += &format!(
            ", and those to objects outside it that have cells by at most {}%",
            percent(outside)
        );
    }
    Notice::note(text)
}

pub(super) fn no_rivals<P: Position>(rivals: &UncertainSet<P>, name: &str) -> Option<Notice> {
    rivals.is_empty().then(|| {
        Notice::warning(format!(
            "{name}: there are no rivals, so every query wins every object"
        ))
    })
}

pub(super) fn centroids<P: Position>(
    objects: &UncertainSet<P>,
    options: &JoinOptions,
) -> Option<Notice> {
    (options.question == Question::Reverse && !objects.is_certain()).then(at_centroids)
}

pub(super) fn at_centroids() -> Notice {
    Notice::warning(
        "`reverse` takes uncertain input at its centroids: spreads and chances of absence are ignored",
    )
}

/// That some of the queries about the hull are taken at their centroids, if they are.
pub(super) fn hull_centroids<P: Position>(
    queries: &UncertainSet<P>,
    options: &JoinOptions,
) -> Option<Notice> {
    let other = match options.question {
        Question::HullProbability if options.method != Method::MonteCarlo => "--method monte-carlo",
        Question::HullDepth => "`hull probability --method monte-carlo`",
        _ => return None,
    };
    (!is_discrete(queries)).then(|| {
        Notice::warning(format!(
            "queries with continuous shapes are taken at their centroids; {other} takes in their spread"
        ))
    })
}

/// What the quadtree promises where it is approximate.
pub(super) fn approximation(options: &JoinOptions) -> Option<Notice> {
    let epsilon = options
        .epsilon
        .filter(|_| options.method == Method::Quadtree)?;
    Some(Notice::note(format!(
        "--method quadtree is approximate: the expected distance in each query's i-th row is within a factor of 1 + {epsilon:?} of the true i-th least"
    )))
}

pub(super) fn absence<P: Position>(
    queries: &[Uncertain<P>],
    options: &JoinOptions,
) -> Option<Notice> {
    let may_be_absent = queries.iter().any(|query| query.probability() < 1.0);
    (may_be_absent && options.question != Question::Reverse).then(|| {
        Notice::note(
            "some queries have a probability below 1; their answers are conditional on the query existing",
        )
    })
}

pub(super) fn looser_tolerance(looser: f64, usual: f64) -> Notice {
    Notice::note(format!(
        "some probabilities are integrals over the query, and are computed to {looser:e} rather than {usual:e}; --tolerance changes this"
    ))
}

pub(super) fn sampling(sampling: Sampling) -> Notice {
    let Sampling {
        worlds,
        epsilon,
        delta,
        seed,
        ..
    } = sampling;
    let scope = if sampling.all_queries {
        "for all queries at once"
    } else {
        "for each query; --all-queries makes it hold for all at once"
    };
    Notice::note(format!(
        "sampled {worlds} worlds with seed {seed}: except with chance delta = {delta:?}, every probability is within epsilon = {epsilon:?}. That holds {scope}"
    ))
}

/// A query with no rows looks like one with no neighbours, when its chances may only be spread thin.
pub(super) fn unanswered(queries: usize, objects: usize, options: &JoinOptions) -> Option<Notice> {
    let rows_were_due = objects > 1 && options.k != Some(0) && options.within.is_none();
    let subject = match queries {
        0 => return None,
        1 => "query has",
        _ => "queries have",
    };
    (rows_were_due && options.question == Question::Probable).then(|| {
        Notice::note(format!(
            "{queries} {subject} no rows, as no object's chance reaches --min-probability, which by default is the tolerance"
        ))
    })
}
