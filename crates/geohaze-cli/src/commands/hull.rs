//! `hull`. Each of its commands takes `--beta` and `--levels`, so that it can say why one does not apply.

use clap::{ArgMatches, Args, Command, FromArgMatches};
use geohaze::io::OutputFormat;
use geohaze::io::option::{OptionDeclaration, SetOption};
use geohaze::tables::HullSummary::{self, Area, Beta, Contours, DepthRegions, Map};
use geohaze::tables::Question::{HullDepth, HullProbability};
use geohaze::tables::{HullSummaryOptions, JoinOptions, hull_summary};

use super::join;
use crate::arguments::{Data, Work, subcommand};
use crate::failure::Failure;
use crate::output::Destination;
use crate::{flags, help, work};

#[derive(Debug, Args)]
struct Levels {
    /// The share of every object that a convex set must hold: above 0 and at most 1
    #[arg(long, value_name = "B", allow_hyphen_values = true, hide = true)]
    beta: Option<f64>,
    /// Draw where the probability is at least each of these; large or continuous input needs this
    #[arg(long, value_name = "P,...", value_parser = |text: &str| text.trim().parse::<f64>(), value_delimiter = ',', allow_hyphen_values = true, hide = true)]
    levels: Vec<f64>,
}

pub(super) fn command() -> Command {
    let of = |summary| HullSummaryOptions::new(summary).declarations();
    let summaries = [Beta(1.0), Map, Contours(Vec::new()), Area];
    let family = [flags::used_by([HullProbability]), flags::used_by(summaries)].concat();
    let probability = JoinOptions::new(HullProbability).declarations();
    let depth = either(
        JoinOptions::new(HullDepth).declarations(),
        of(DepthRegions(Vec::new())),
    );
    let depth =
        Levels::augment_args(join::command_with(HullDepth, &depth, &family)).mut_args(|flag| {
            match flag.get_id().as_str() {
                "levels" => (flag.hide(false).group("source").value_name("D,..."))
                    .help("In place of queries, draw where the depth is at least each of these"),
                id if id.starts_with("query-") || id.starts_with("rival") => {
                    flag.conflicts_with("levels")
                }
                _ => flag,
            }
        });
    let summary = |name: &str, options: Vec<_>| {
        let command = Levels::augment_args(Data::add_to(help::command(name)));
        Work::augment_args(command.args(flags::of_question(&options, &family)))
    };
    let commands = [
        Levels::augment_args(join::command_with(HullProbability, &probability, &family)),
        depth,
        summary("hull beta", of(Beta(1.0))).mut_arg("beta", |flag| flag.hide(false).required(true)),
        summary("hull map", either(of(Map), of(Contours(Vec::new()))))
            .mut_arg("levels", |flag| flag.hide(false)),
        summary("hull area", of(Area)),
    ];
    (help::command("hull").subcommands(commands))
        .subcommand_required(true)
        .arg_required_else_help(true)
}

/// The options of a command that asks one of two questions.
fn either(first: Vec<OptionDeclaration>, second: Vec<OptionDeclaration>) -> Vec<OptionDeclaration> {
    let choose =
        |(first, second): (OptionDeclaration, _)| if first.applies { first } else { second };
    first.into_iter().zip(second).map(choose).collect()
}

pub(super) fn run(matches: &ArgMatches) -> Result<(), Failure> {
    let (name, matches) = subcommand(matches)?;
    let Levels { beta, levels } = Levels::from_arg_matches(matches)?;
    let refuse = |flag| {
        Err(Failure::Refused(format!(
            "{flag} does not apply to `hull {name}`"
        )))
    };
    match (name, beta, levels.is_empty()) {
        ("probability", None, true) => join::run(HullProbability, matches),
        ("depth", None, true) => join::run(HullDepth, matches),
        ("depth", None, false) => summarise(DepthRegions(levels), matches),
        ("beta", Some(beta), true) => summarise(Beta(beta), matches),
        ("map", None, true) => summarise(Map, matches),
        ("map", None, false) => summarise(Contours(levels), matches),
        ("area", None, true) => summarise(Area, matches),
        ("beta", ..) | (_, None, _) => refuse("--levels"),
        _ => refuse("--beta"),
    }
}

fn summarise(summary: HullSummary, matches: &ArgMatches) -> Result<(), Failure> {
    let usually = if summary == Area {
        OutputFormat::Csv
    } else {
        OutputFormat::GeoJson
    };
    let options = flags::read(HullSummaryOptions::new(summary), matches)?;
    let (data, work) = (Data::new(matches)?, Work::new(matches)?);
    let destination = Destination::open(&work, usually, &[&data.path])?;
    let table = data.open()?;
    work::write_rows(destination, &work, |sink, console| {
        hull_summary(table, &options, sink, console)
    })
}
