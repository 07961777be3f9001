//! The commands that ask a question for each query.

use std::path::PathBuf;

use clap::{ArgGroup, ArgMatches, Args, Command, FromArgMatches};
use geohaze::io::option::{OptionDeclaration, OptionName, SetOption};
use geohaze::io::{OutputFormat, ReadOptions, Table};
use geohaze::tables::{JoinOptions, Queries, Question, join};

use crate::arguments::{Data, Work, share_standard_input};
use crate::failure::Failure;
use crate::output::Destination;
use crate::{flags, help, work};

#[derive(Debug, Args)]
#[command(group = ArgGroup::new("source").required(true).args(["queries", "at", "self"]))]
struct QueryArguments {
    /// The places to ask about, in the same form as DATA; they too may be uncertain
    queries: Option<PathBuf>,
    /// Ask about this place, longitude first; may be repeated
    #[arg(long, value_name = "X,Y", value_parser = coordinates, allow_hyphen_values = true)]
    at: Vec<Coordinates>,
    /// Ask about every object, leaving itself out
    #[arg(id = "self", long = "self")]
    themselves: bool,
    /// Compete with these places, not with the other objects: DATA are customers, and these the shops they have now
    #[arg(long, value_name = "FILE")]
    rivals: Option<PathBuf>,
}

/// An alias, so that clap takes it for one value.
type Coordinates = Vec<f64>;

fn coordinates(text: &str) -> Result<Coordinates, String> {
    let number =
        |text: &str| (text.trim().parse()).map_err(|_| format!("{text:?} is not a number"));
    text.split(',').map(number).collect()
}

pub(super) fn command(question: Question) -> Command {
    let family = flags::used_by(Question::ALL.iter().copied());
    command_with(
        question,
        &JoinOptions::new(question).declarations(),
        &family,
    )
}

/// The command of a question, with these options, of which it offers those that its `family` uses.
pub(super) fn command_with(
    question: Question,
    options: &[OptionDeclaration],
    family: &[OptionName],
) -> Command {
    let own_flags = |options: ReadOptions| {
        let declared = options.declarations().into_iter();
        (declared.filter(|option| !option.is_shared)).map(|option| flags::flag(&option).hide(true))
    };
    let query_flags =
        own_flags(ReadOptions::for_queries()).map(|flag| flag.conflicts_with_all(["at", "self"]));
    let rival_flags = own_flags(ReadOptions::for_rivals()).map(|flag| flag.requires("rivals"));
    let command = QueryArguments::augment_args(Data::add_to(help::command(&question.to_string())));
    let command = Work::augment_args(command.args(flags::of_question(options, family)));
    let command = command.args(query_flags).args(rival_flags);
    command.mut_args(|flag| match (flag.get_id().as_str(), question) {
        ("rivals", _) => flag.hide(question != Question::Reverse),
        ("self", Question::Track) => flag.hide(true),
        ("queries", Question::Track) => {
            (flag.value_name("PATH")).help("The positions to visit, in the order of their rows")
        }
        _ => flag,
    })
}

pub(super) fn run(question: Question, matches: &ArgMatches) -> Result<(), Failure> {
    let options = flags::read(JoinOptions::new(question), matches)?;
    let (data, work) = (Data::new(matches)?, Work::new(matches)?);
    let QueryArguments {
        queries,
        at,
        themselves,
        rivals,
    } = QueryArguments::from_arg_matches(matches)?;
    let query_options = flags::read(ReadOptions::for_queries(), matches)?;
    let rival_options = flags::read(ReadOptions::for_rivals(), matches)?;

    let paths = [Some(&*data.path), queries.as_deref(), rivals.as_deref()];
    let paths: Vec<_> = paths.into_iter().flatten().collect();
    if share_standard_input(&paths) {
        let cause = "only one input can be standard input; to join it with itself, use --self";
        return Err(Failure::Usage(cause.into()));
    }
    let destination = Destination::open(&work, OutputFormat::Csv, &paths)?;
    let (table, mut queries) = match &queries {
        Some(path) => Table::open_pair((&data.path, &data.options), (path, &query_options))
            .map(|(table, queries)| (table, Queries::table(queries)))
            .map_err(|error| data.not_a_table(error))?,
        None if themselves => (data.open()?, Queries::themselves()),
        None => (data.open()?, Queries::at(at)),
    };
    if let Some(path) = &rivals {
        queries = queries.rivals(Table::open(path, &rival_options)?);
    }
    work::write_rows(destination, &work, |sink, console| {
        join(table, queries, &options, sink, console)
    })
}
