//! The commands. Each file declares its arguments, and runs as calls of the library.

mod diagram;
mod hull;
mod inspect;
mod join;
mod save;
mod terrain;

use std::io::{self, Write};

use clap::{ArgMatches, Command, arg, value_parser};
use clap_complete::Shell;
use geohaze::tables::Question;

use crate::arguments::{named, subcommand};
use crate::failure::Failure;
use crate::help;

/// The questions for each query that are commands by themselves. The others are under `hull`.
fn questions() -> impl Iterator<Item = Question> {
    (Question::ALL.iter().copied()).filter(|question| !question.to_string().contains(' '))
}

/// The program's arguments. Declaring every command takes milliseconds, so if the `first` argument names
/// one, that is the only one.
pub(crate) fn program(first: Option<&str>) -> Command {
    let others: [(_, fn() -> Command); 6] = [
        ("diagram", diagram::command),
        ("hull", hull::command),
        ("terrain", terrain::command),
        ("save", save::command),
        ("completions", completions),
        ("inspect", inspect::command),
    ];
    let names: Vec<_> = questions().map(|question| question.to_string()).collect();
    let is_known = |first: &&str| {
        names.iter().any(|name| name == first) || others.iter().any(|own| own.0 == *first)
    };
    let is_wanted = |name: &str| first.filter(is_known).is_none_or(|first| first == name);
    (help::command("")
        .name("geohaze")
        .version(env!("CARGO_PKG_VERSION")))
    .max_term_width(110)
    .subcommand_required(true)
    .arg_required_else_help(true)
    .subcommands(
        questions()
            .filter(|question| is_wanted(&question.to_string()))
            .map(join::command),
    )
    .subcommands(
        others
            .iter()
            .filter(|own| is_wanted(own.0))
            .map(|own| own.1()),
    )
}

fn completions() -> Command {
    help::command("completions")
        .arg(arg!(shell: <SHELL> "The shell").value_parser(value_parser!(Shell)))
}

pub(crate) fn run(matches: &ArgMatches) -> Result<(), Failure> {
    let (name, matches) = subcommand(matches)?;
    match name {
        "diagram" => diagram::run(matches),
        "hull" => hull::run(matches),
        "terrain" => terrain::run(matches),
        "save" => save::run(matches),
        "inspect" => inspect::run(matches),
        "completions" => complete(matches.get_one("shell").copied().unwrap_or(Shell::Bash)),
        name => join::run(named(Question::ALL, name)?, matches),
    }
}

/// The generator panics if it cannot write, so it writes to memory.
fn complete(shell: Shell) -> Result<(), Failure> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut program(None), "geohaze", &mut script);
    io::stdout().write_all(&script).map_err(Failure::writing)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_example_in_the_help_is_a_valid_command() {
        let cli = program(None);
        cli.clone().debug_assert();
        let inner = (cli.get_subcommands()).flat_map(|outer| outer.get_subcommands());
        for command in cli.get_subcommands().chain(inner).chain([&cli]) {
            let help = command.get_after_help().unwrap().to_string();
            let examples: Vec<_> = (help.lines())
                .filter(|line| line.starts_with("  geohaze "))
                .collect();
            assert!(!examples.is_empty());
            for example in examples {
                let parsed = cli.clone().try_get_matches_from(example.split_whitespace());
                assert!(parsed.is_ok(), "{example}");
            }
        }
    }
}
