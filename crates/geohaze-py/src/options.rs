//! From keywords to the facade's options. Whether a value is in range, or applies, is for that to say.

use geohaze::Method;
use geohaze::io::{Decimal, FileOptions, RadiusLaw, ReadOptions, Role};
use geohaze::join::internal::names::{metric, missing};
use geohaze::join::{
    DiagramKind, DiagramOptions, HullSummary, HullSummaryOptions, JoinOptions, Question,
};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::failure::Failure;
use crate::keywords::{Keywords, choose, set_if_given};

pub(crate) fn for_reading(given: &Bound<'_, PyDict>) -> PyResult<ReadOptions> {
    let (mut keywords, mut options) = (Keywords::new(given)?, ReadOptions::new());
    let of_terrains = [Role::Low, Role::High];
    for role in Role::ALL
        .into_iter()
        .filter(|role| !of_terrains.contains(role))
    {
        if keywords.is_text(role.name())? {
            options = options.column(
                role,
                keywords.take::<String>(role.name())?.unwrap_or_default(),
            );
        } else if let Some(value) = keywords.take(role.name())? {
            options = options.constant(role, value);
        }
    }
    let laws = [
        ("uniform", RadiusLaw::Uniform),
        ("inverse-distance", RadiusLaw::InverseDistance),
    ];
    set_if_given!(
        options,
        keywords: units by str::parse, confidence, shape by |text| choose(text, &laws),
        missing by missing, geographic, projected
    );
    options = options.group(keywords.take::<Vec<String>>("group")?.unwrap_or_default());
    let marks = [("point", Decimal::Point), ("comma", Decimal::Comma)];
    let mut file = FileOptions::new();
    set_if_given!(
        file,
        keywords: encoding by str::parse, decimal by |text| choose(text, &marks), max_unpacked
    );
    keywords.finish()?;
    Ok(options.file(file))
}

pub(crate) fn question(name: &str) -> PyResult<Question> {
    use Question::*;
    let all = [
        Probable,
        Nearest,
        Possible,
        Farthest,
        Reverse,
        Track,
        HullProbability,
        HullDepth,
    ];
    Ok(choose(name, &all.map(|own| (own, own))).map_err(Failure::value)?)
}

pub(crate) fn for_join(name: &str, given: &Bound<'_, PyDict>) -> PyResult<JoinOptions> {
    let (mut keywords, mut options) = (Keywords::new(given)?, JoinOptions::new(question(name)?));
    let methods = Method::ALL.map(|own| (own, own));
    set_if_given!(
        options,
        keywords: k, within, metric by metric, method by |text| choose(text, &methods), tolerance,
        min_probability, truncate, epsilon, delta, seed, all_queries, max_memory, max_steps,
        split_threshold, node_budget, bounds
    );
    keywords.finish().map(|()| options)
}

pub(crate) fn for_diagram(kind: &str, given: &Bound<'_, PyDict>) -> PyResult<DiagramOptions> {
    use DiagramKind::*;
    let all = [
        Expected,
        Uv,
        Guaranteed,
        MostLikely,
        Threshold,
        Partitions,
        Reverse,
        Probabilities,
    ];
    let kind = choose(kind, &all.map(|own| (own, own))).map_err(Failure::value)?;
    let (mut keywords, mut options) = (Keywords::new(given)?, DiagramOptions::new(kind));
    set_if_given!(
        options,
        keywords: bounds, resolution, k, metric by metric, epsilon, min_probability, tolerance,
        truncate, max_memory
    );
    keywords.finish().map(|()| options)
}

/// The `levels` of a beta-hull are its one beta.
pub(crate) fn for_hull(
    (name, levels): (&str, Vec<f64>),
    given: &Bound<'_, PyDict>,
) -> PyResult<HullSummaryOptions> {
    let all = [
        (
            "beta",
            HullSummary::Beta(levels.first().copied().unwrap_or(0.0)),
        ),
        ("map", HullSummary::Map),
        ("contours", HullSummary::Contours(levels.clone())),
        ("depth", HullSummary::DepthRegions(levels)),
        ("area", HullSummary::Area),
    ];
    let summary = choose(name, &all).map_err(Failure::value)?;
    let (mut keywords, mut options) = (Keywords::new(given)?, HullSummaryOptions::new(summary));
    set_if_given!(
        options,
        keywords: tolerance, resolution, epsilon, delta, seed, max_memory, bounds
    );
    keywords.finish().map(|()| options)
}
