//! The options as Python's type annotations have them. `_keywords.py` is generated from these.

use geohaze::io::ReadOptions;
use geohaze::io::option::{OptionType, SetOption};
use geohaze::tables::{AnyQuestion, DiagramKind, HullSummary, Options, Question, TerrainQuestion};
use pyo3::prelude::*;

use crate::keywords::keywords;

/// A longer list of choices, as that of the methods, is annotated as text.
const MOST_LITERALS: usize = 4;

/// The name and the annotation of each keyword that applies.
type Annotations = Vec<(&'static str, String)>;

/// The keywords of a table, and those of each question, by its name.
#[pyfunction]
pub(crate) fn declarations() -> Vec<(String, Annotations)> {
    use HullSummary::*;
    let summaries = [
        Beta(1.0),
        Map,
        Contours(Vec::new()),
        DepthRegions(Vec::new()),
        Area,
    ];
    let table = ("table".to_owned(), annotations(&ReadOptions::new()));
    let questions = (of_all("", Question::ALL).chain(of_all("diagram ", DiagramKind::ALL)))
        .chain(of_all("", &summaries))
        .chain(of_all("", TerrainQuestion::ALL));
    [table].into_iter().chain(questions).collect()
}

fn of_all<Q: AnyQuestion + Clone + ToString>(
    prefix: &str,
    questions: &[Q],
) -> impl Iterator<Item = (String, Annotations)> {
    questions.iter().map(move |question| {
        let options = Options::new(question.clone());
        (
            prefix.to_owned() + &question.to_string(),
            annotations(&options),
        )
    })
}

fn annotations(options: &impl SetOption) -> Annotations {
    let annotation = |value_type| match value_type {
        OptionType::Switch => "bool".to_owned(),
        OptionType::Integer => "int".to_owned(),
        OptionType::Number => "float".to_owned(),
        OptionType::Numbers => "Sequence[float]".to_owned(),
        OptionType::Names => "str | Sequence[str] | ArrayLike".to_owned(),
        OptionType::Column => "str | float | ArrayLike".to_owned(),
        OptionType::Choice(words) if words.len() <= MOST_LITERALS => format!("Literal{words:?}"),
        OptionType::ChoiceOrNumber(words) => format!("Literal{words:?} | float"),
        _ => "str".to_owned(),
    };
    let used = keywords(options)
        .into_iter()
        .filter(|option| option.applies);
    used.map(|option| (option.name.name, annotation(option.value_type)))
        .collect()
}
