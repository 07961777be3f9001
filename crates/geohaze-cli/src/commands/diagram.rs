//! `diagram`.

use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::{ArgMatches, Args, Command, arg};
use geohaze::io::OutputFormat;
use geohaze::io::option::{OptionDeclaration, SetOption};
use geohaze::tables::{DiagramKind, DiagramOptions, diagram};

use crate::arguments::{Data, Work, named};
use crate::failure::Failure;
use crate::output::Destination;
use crate::spelling::id;
use crate::{flags, help, work};

pub(super) fn command() -> Command {
    let value =
        |kind: &DiagramKind| PossibleValue::new(kind.to_string()).help(help::diagram_kind(*kind));
    let kinds = PossibleValuesParser::new(DiagramKind::ALL.iter().map(value));
    let kind = arg!(kind: <KIND> "What the regions mean").value_parser(kinds);
    let declared = |kind: &DiagramKind| DiagramOptions::new(*kind).declarations();
    let declared: Vec<_> = DiagramKind::ALL.iter().map(declared).collect();
    let family = flags::used_by(DiagramKind::ALL.iter().copied());
    let flags = flags::of_question(&declared[0], &family).map(|flag| {
        let is_own = |option: &&OptionDeclaration| *flag.get_id() == id(option.name);
        let uses: Vec<_> = declared.iter().flatten().filter(is_own).collect();
        match uses.iter().all(|option| *option == uses[0]) {
            true => flag,
            false => flag.hide(false).help(help_by_kind(&uses)),
        }
    });
    Work::augment_args(Data::add_to(help::command("diagram").arg(kind)).args(flags))
}

/// The help of an option, given how each kind has it.
fn help_by_kind(uses: &[&OptionDeclaration]) -> String {
    let mut groups: Vec<(String, Vec<String>)> = Vec::new();
    for (kind, option) in DiagramKind::ALL
        .iter()
        .zip(uses)
        .filter(|(_, option)| option.applies)
    {
        let help = flags::help(option);
        match groups.iter_mut().find(|group| group.0 == help) {
            Some(group) => group.1.push(kind.to_string()),
            None => groups.push((help, vec![kind.to_string()])),
        }
    }
    let line = |(help, kinds): (String, Vec<String>)| format!("For {}: {help}", kinds.join(", "));
    groups.into_iter().map(line).collect::<Vec<_>>().join("\n")
}

pub(super) fn run(matches: &ArgMatches) -> Result<(), Failure> {
    let kind = matches.get_one::<String>("kind").map_or("", String::as_str);
    let options = flags::read(DiagramOptions::new(named(DiagramKind::ALL, kind)?), matches)?;
    let (data, work) = (Data::new(matches)?, Work::new(matches)?);
    let destination = Destination::open(&work, OutputFormat::GeoJson, &[&data.path])?;
    let table = data.open()?;
    work::write_rows(destination, &work, |sink, console| {
        diagram(table, &options, sink, console)
    })
}
