//! The commands and their options, as clap reads them. The doc comments are the help.

use std::path::PathBuf;

use clap::{ArgGroup, Args, Parser, Subcommand, value_parser};
use geohaze::join::Question;

use crate::diagram_flags::DiagramFlags;
use crate::help;
use crate::hull_flags::HullCommand;
use crate::input_flags::{DATA, InputFlags, QUERIES, RIVALS};
use crate::question_flags::{QuestionFlags, shown_for};
use crate::terrain_flags::TerrainCommand;
use crate::values::{self, Coordinates, FormatName};

/// Nearest neighbours, convex hulls and terrains of things whose position is known only roughly
#[derive(Debug, Parser)]
#[command(name = "geohaze", version, after_help = help::MAIN, max_term_width = 110)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// The chance that each object is nearest
    #[command(override_usage = help::usage("probable"), after_help = help::PROBABLE, mut_args = shown_for(Question::Probable))]
    Probable(Join),
    /// The objects of least expected distance
    #[command(override_usage = help::usage("nearest"), after_help = help::NEAREST, mut_args = shown_for(Question::Nearest))]
    Nearest(Join),
    /// The objects of greatest expected distance
    #[command(override_usage = help::usage("farthest"), after_help = help::FARTHEST, mut_args = shown_for(Question::Farthest))]
    Farthest(Join),
    /// The objects that can be nearest
    #[command(override_usage = help::usage("possible"), after_help = help::POSSIBLE, mut_args = shown_for(Question::Possible))]
    Possible(Join),
    /// The objects that would have the query as their nearest neighbour
    #[command(override_usage = help::usage("reverse"), after_help = help::REVERSE, mut_args = shown_for(Question::Reverse))]
    Reverse(Join),
    /// The objects that enter and leave the possible set along a path
    #[command(override_usage = "geohaze track <DATA> <PATH|--at X,Y...> [OPTIONS]", after_help = help::TRACK, mut_args = shown_for(Question::Track))]
    Track(Join),
    /// A map of the answers, as polygons
    #[command(override_usage = "geohaze diagram <KIND> <DATA> [OPTIONS]", after_help = help::DIAGRAM, mut_arg("path", |path| path.index(2)))]
    Diagram(Box<DiagramFlags>),
    /// The convex hull of the objects: who is inside it, its shape and its area
    #[command(subcommand, after_help = help::HULL)]
    Hull(Box<HullCommand>),
    /// An elevation model with a height error: which pits, peaks and passes are real
    #[command(subcommand, after_help = help::TERRAIN)]
    Terrain(Box<TerrainCommand>),
    /// Save the objects as a .haze file, which loads quickly and needs no flags
    #[command(after_help = help::SAVE)]
    Save(Save),
    /// Print a script that completes commands and options in a shell
    #[command(after_help = help::COMPLETIONS)]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// How a file is read: columns, model, units, counts and bounds
    #[command(after_help = help::INSPECT, mut_arg("path", |path| path.help("A table or a raster; - is standard input")))]
    Inspect {
        #[command(flatten)]
        data: Data,
        /// The band of a raster to read, from 1
        #[arg(long, value_name = "N")]
        band: Option<usize>,
    },
}

/// What every command takes.
#[derive(Debug, Args)]
pub(crate) struct Data {
    /// The objects, as CSV, GeoJSON, JSON, Parquet or .haze; - is standard input
    #[arg(value_name = "DATA", index = 1)]
    pub(crate) path: PathBuf,
    /// Read x and y, or WKT, as longitude and latitude, in every input
    #[arg(long)]
    pub(crate) geographic: bool,
    /// Read the geometry of GeoJSON or GeoParquet as coordinates on a plane, in every input
    #[arg(long, conflicts_with = "geographic")]
    pub(crate) projected: bool,
    /// Show no notes, warnings or progress
    #[arg(short, long)]
    pub(crate) quiet: bool,
    #[command(flatten)]
    pub(crate) flags: InputFlags<DATA>,
}

/// What every command with queries takes.
#[derive(Debug, Args)]
#[command(group = ArgGroup::new("source").required(true).args(["queries", "at", "themselves"]))]
pub(crate) struct Asking {
    /// The places to ask about, in the same form as DATA; they too may be uncertain
    #[arg(index = 2)]
    pub(crate) queries: Option<PathBuf>,
    /// Ask about this place, longitude first; may be repeated
    #[arg(long, value_name = "X,Y", value_parser = values::coordinates, allow_hyphen_values = true)]
    pub(crate) at: Vec<Coordinates>,
    /// Ask about every object, leaving itself out
    #[arg(long = "self")]
    pub(crate) themselves: bool,
}

/// What every command about neighbours takes.
#[derive(Debug, Args)]
pub(crate) struct Join {
    #[command(flatten)]
    pub(crate) asking: Asking,
    /// Compete with these places, not with the other objects: DATA are customers, and these the shops they have now
    #[arg(long, value_name = "FILE")]
    pub(crate) rivals: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) question: QuestionFlags,
    #[command(flatten)]
    pub(crate) work: Work,
    #[command(flatten)]
    pub(crate) data: Data,
    #[command(flatten)]
    pub(crate) query_flags: InputFlags<QUERIES>,
    #[command(flatten)]
    pub(crate) rival_flags: InputFlags<RIVALS>,
    #[command(flatten)]
    pub(crate) output: Output,
}

/// What `save` takes.
#[derive(Debug, Args)]
pub(crate) struct Save {
    /// The file to write, which is replaced only on success
    #[arg(short = 'o', long = "output", value_name = "FILE.haze")]
    pub(crate) file: PathBuf,
    /// Save the search trees too, so that nearest, farthest, probable and possible start sooner
    #[arg(long)]
    pub(crate) index: bool,
    /// Save these columns too, for --keep to find later
    #[arg(long, value_name = "COL,...", value_delimiter = ',')]
    pub(crate) keep: Vec<String>,
    #[command(flatten)]
    pub(crate) data: Data,
}

/// How the work is done.
#[derive(Debug, Args)]
pub(crate) struct Work {
    /// The number of threads [default: one a core]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=4096))]
    pub(crate) threads: Option<u16>,
    /// Report the seconds spent reading, building, querying and writing
    #[arg(long)]
    pub(crate) timing: bool,
}

/// Where results go, and in what form.
#[derive(Debug, Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct Output {
    /// Write to this file, which is replaced only on success
    #[arg(short = 'o', long = "output", value_name = "FILE")]
    pub(crate) file: Option<PathBuf>,
    /// Write this format, even to a terminal [default: by the extension; else geojson for regions, csv for the rest]
    #[arg(long)]
    pub(crate) format: Option<FormatName>,
    /// Draw a picture too, as .svg or .png
    #[arg(long, value_name = "FILE")]
    pub(crate) plot: Option<PathBuf>,
    /// Carry these input columns into the output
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
        let inner = cli
            .get_subcommands()
            .flat_map(|outer| outer.get_subcommands());
        for command in cli.get_subcommands().chain(inner).chain([&cli]) {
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
