//! The declarations of the options agree with what the questions do.

use geohaze_tables::io::InputFile;
use geohaze_tables::io::option::{OptionDeclaration, OptionType, OptionValue, SetOption};
use geohaze_tables::{
    AnyQuestion, DiagramKind, HullSummary, Options, TerrainFiles, TerrainQuestion, diagram,
    hull_summary, terrain,
};

use super::*;

const DATA: &str = "id,x,y,sigma\na,0,0,1\nb,5,1,1.5\nc,2,6,0.5\n";
const DEM: &str = "ncols 3\nnrows 3\nxllcorner 0\nyllcorner 0\ncellsize 1\n5 5 5\n5 4 5\n5 5 5\n";

/// The rows and the notices.
type Outcome = Result<(Vec<u8>, String), JoinError>;

fn outcome<T>(ask: impl FnOnce(&mut dyn Sink, &mut Log) -> Result<T, JoinError>) -> Outcome {
    let (mut csv, mut log) = (Vec::new(), Log::default());
    ask(&mut CsvWriter::new(&mut csv), &mut log)?;
    Ok((csv, log.notices))
}

fn with<Q: AnyQuestion + Clone>(
    options: &Options<Q>,
    name: &str,
    value: OptionValue,
) -> Options<Q> {
    let mut options = options.clone();
    options.set_option(name, &value).unwrap();
    options
}

/// A valid value that is not the default.
fn example(option: &OptionDeclaration) -> OptionValue {
    OptionValue::Text(
        match option.value_type {
            OptionType::Switch => return OptionValue::Switch(true),
            OptionType::Integer => "2",
            OptionType::Number => "0.5",
            OptionType::Numbers => "0,0,1,1",
            OptionType::Choice(words) => words[1],
            _ => "l1",
        }
        .into(),
    )
}

/// Every option that is declared not to apply is refused by its identity, and every default that is a
/// number changes nothing. Gives how many defaults there were.
fn check<Q: AnyQuestion + Clone>(
    options: Options<Q>,
    ask: impl Fn(&Options<Q>) -> Outcome,
) -> usize {
    let (usual, mut defaults) = (ask(&options).unwrap(), 0);
    for option in options.declarations() {
        let name = option.name.name;
        if !option.applies {
            let error = ask(&with(&options, name, example(&option))).unwrap_err();
            assert!(matches!(error, JoinError::Idle { .. }), "{name}: {error}");
            assert_eq!(error.message().options().next(), Some(option.name));
            assert!(!error.to_string().contains("--"), "{error}");
        } else if let Some(default) = option.default.filter(|text| text.parse::<f64>().is_ok()) {
            match ask(&with(&options, name, OptionValue::Text(default.into()))) {
                // With `k`, a diagram lists its ids. With a depth, a tree does not suggest one.
                Ok(_) if ["k", "min_depth"].contains(&name) && !usual.0.starts_with(b"query") => {}
                Ok(explicit) => {
                    assert_eq!(explicit.0, usual.0, "{name}");
                    defaults += 1;
                }
                // It needs another method.
                Err(error) => assert!(error.to_string().contains("method("), "{name}: {error}"),
            }
        }
    }
    defaults
}

#[test]
fn the_options_of_a_join_are_as_declared() {
    let ask = |options: &JoinOptions| {
        outcome(|sink, log| join(table(DATA), Queries::at([[2.0, 2.0]]), options, sink, log))
    };
    let exact = Question::ALL
        .iter()
        .map(|&question| JoinOptions::new(question));
    let other = [
        probable().method(Method::MonteCarlo),
        JoinOptions::new(Question::HullProbability).method(Method::MonteCarlo),
        probable().method(Method::UvIndex),
    ];
    let defaults: usize = exact.chain(other).map(|options| check(options, ask)).sum();
    assert!(defaults >= 18, "{defaults}");
}

#[test]
fn the_options_of_the_other_questions_are_as_declared() {
    let mut defaults = 0;
    for kind in [DiagramKind::Expected, DiagramKind::Uv, DiagramKind::Reverse] {
        defaults += check(Options::new(kind).resolution(0.5), |options| {
            outcome(|sink, log| diagram(table(DATA), options, sink, log))
        });
    }
    for summary in [HullSummary::Area, HullSummary::Beta(0.9)] {
        defaults += check(Options::new(summary), |options| {
            outcome(|sink, log| hull_summary(table(DATA), options, sink, log))
        });
    }
    for question in [TerrainQuestion::Depressions, TerrainQuestion::Tree] {
        defaults += check(Options::new(question), |options| {
            let dem = InputFile::from_reader("dem", DEM.as_bytes()).unwrap();
            outcome(|sink, log| {
                terrain(TerrainFiles::new().dem(dem).sigma("1"), options, sink, log)
            })
        });
    }
    assert!(defaults >= 7, "{defaults}");
}

#[test]
fn the_fields_of_a_refusal_keep_their_flags() {
    let error = run(DATA, origin(), &probable().all_queries(true))
        .err()
        .unwrap();
    let JoinError::Idle { option, to, .. } = &error else {
        panic!("{error}");
    };
    assert_eq!(
        [*option, to],
        ["--all-queries", "`probable` without --method monte-carlo"]
    );
    assert_eq!(
        error.to_string(),
        "`all_queries` does not apply to `probable` without `method(monte-carlo)`"
    );
}
