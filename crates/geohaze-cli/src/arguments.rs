//! The commands and their options, as clap reads them. The doc comments are the help.

use std::path::PathBuf;

use clap::{ArgGroup, Args, Parser, Subcommand, value_parser};

use crate::help;
use crate::input_flags::InputFlags;
use crate::values::{self, Coordinates, FormatName, MethodName, MetricName};

/// Nearest neighbours among things whose position is known only roughly
#[derive(Debug, Parser)]
#[command(name = "geohaze", version, after_help = help::MAIN, max_term_width = 110)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// The chance that each object is nearest
    #[command(override_usage = help::usage("probable"), after_help = help::PROBABLE)]
    Probable {
        /// The most rows a query [default: all]
        #[arg(short, allow_negative_numbers = true)]
        k: Option<usize>,
        /// The absolute error allowed in a probability [default: 1e-6]
        #[arg(long, value_name = "T", value_parser = values::tolerance, allow_hyphen_values = true)]
        tolerance: Option<f64>,
        /// Leave out rows less likely than this [default: the tolerance]
        #[arg(long, value_name = "P", value_parser = values::probability, allow_hyphen_values = true)]
        min_probability: Option<f64>,
        #[command(flatten)]
        join: Join,
    },
    /// The objects of least expected distance
    #[command(override_usage = help::usage("nearest"), after_help = help::NEAREST)]
    Nearest {
        /// The most rows a query [default: 1]
        #[arg(short, allow_negative_numbers = true)]
        k: Option<usize>,
        #[command(flatten)]
        join: Join,
    },
    /// The objects that can be nearest
    #[command(override_usage = help::usage("possible"), after_help = help::POSSIBLE)]
    Possible {
        /// Cut Gaussians off at this many sigmas [default: 3]
        #[arg(long, value_name = "SIGMAS", value_parser = values::positive, allow_hyphen_values = true)]
        truncate: Option<f64>,
        #[command(flatten)]
        join: Join,
    },
    /// How a file is read: columns, model, units, counts and bounds
    #[command(after_help = help::INSPECT)]
    Inspect(Data),
}

/// What every command takes.
#[derive(Debug, Args)]
pub(crate) struct Data {
    /// The objects, as comma- or tab-separated text; - is standard input
    #[arg(value_name = "DATA", index = 1)]
    pub(crate) path: PathBuf,
    /// Read x and y as longitude and latitude, in every input
    #[arg(long)]
    pub(crate) geographic: bool,
    /// Show no notes, warnings or progress
    #[arg(short, long)]
    pub(crate) quiet: bool,
    #[command(flatten)]
    pub(crate) flags: InputFlags<false>,
}

/// What every command with queries takes.
#[derive(Debug, Args)]
#[command(group = ArgGroup::new("source").required(true).args(["queries", "at", "themselves"]))]
pub(crate) struct Join {
    /// The places to ask about, in the same form as DATA
    #[arg(index = 2)]
    pub(crate) queries: Option<PathBuf>,
    /// Ask about this place, longitude first; may be repeated
    #[arg(long, value_name = "X,Y", value_parser = values::coordinates, allow_hyphen_values = true)]
    pub(crate) at: Vec<Coordinates>,
    /// Ask about every object, leaving itself out
    #[arg(long = "self")]
    pub(crate) themselves: bool,
    /// Look no farther than this: metres on the Earth, arcseconds on the sky
    #[arg(long, value_name = "D", value_parser = values::length, allow_hyphen_values = true)]
    pub(crate) within: Option<f64>,
    /// How distance is measured; on a sphere, l2 is great-circle distance
    #[arg(long, default_value = "l2")]
    pub(crate) metric: MetricName,
    /// Search a tree, or scan every object as a check
    #[arg(long, default_value = "auto")]
    pub(crate) method: MethodName,
    /// The number of threads [default: one a core]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=4096))]
    pub(crate) threads: Option<u16>,
    /// Report the seconds spent reading, building, querying and writing
    #[arg(long)]
    pub(crate) timing: bool,
    #[command(flatten)]
    pub(crate) data: Data,
    #[command(flatten)]
    pub(crate) query_flags: InputFlags<true>,
    #[command(flatten)]
    pub(crate) output: Output,
}

/// Where results go, and in what form.
#[derive(Debug, Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct Output {
    /// Write to this file, which is replaced only on success
    #[arg(short = 'o', long = "output", value_name = "FILE")]
    pub(crate) file: Option<PathBuf>,
    /// Write this format, even to a terminal
    #[arg(long)]
    pub(crate) format: Option<FormatName>,
    /// Carry these columns of either input into the output
    #[arg(long, value_name = "COL,...", value_delimiter = ',')]
    pub(crate) keep: Vec<String>,
    /// Write text as it is, even where a spreadsheet would run it as a formula
    #[arg(long)]
    pub(crate) raw_text: bool,
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;

    #[test]
    fn every_example_in_the_help_is_a_valid_command() {
        let cli = Cli::command();
        for command in cli.get_subcommands().chain([&cli]) {
            let help = command.get_after_help().unwrap().to_string();
            let examples: Vec<_> = help
                .lines()
                .filter(|line| line.starts_with("  geohaze "))
                .collect();
            assert!(!examples.is_empty());
            for example in examples {
                assert!(
                    Cli::try_parse_from(example.split_whitespace()).is_ok(),
                    "{example}"
                );
            }
        }
    }
}
