//! The arguments that several commands share. The doc comments are their help.

use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ArgMatches, Args, Command, FromArgMatches, value_parser};
use geohaze::io::option::SetOption;
use geohaze::io::{InputFile, OutputFormat, ReadError, ReadOptions, Table};

use crate::failure::Failure;
use crate::flags;

/// The table of objects, and how to read it.
#[derive(Debug)]
pub(crate) struct Data {
    pub(crate) path: PathBuf,
    pub(crate) options: ReadOptions,
}

impl Data {
    pub(crate) fn add_to(command: Command) -> Command {
        let path = clap::arg!(path: <DATA> "The objects, as CSV, GeoJSON, JSON, Parquet or .haze; - is standard input");
        let declared = ReadOptions::new().declarations();
        let flags = declared
            .iter()
            .map(|option| flags::flag(option).help_heading("Reading DATA"));
        (command
            .arg(path.value_parser(value_parser!(PathBuf)))
            .args(flags))
        .mut_arg("projected", |flag| flag.conflicts_with("geographic"))
    }

    pub(crate) fn new(matches: &ArgMatches) -> Result<Self, Failure> {
        Ok(Self {
            path: matches.get_one("path").cloned().unwrap_or_default(),
            options: flags::read(ReadOptions::new(), matches)?,
        })
    }

    pub(crate) fn open(&self) -> Result<Table, Failure> {
        Table::open(&self.path, &self.options).map_err(|error| self.not_a_table(error))
    }

    pub(crate) fn not_a_table(&self, error: ReadError) -> Failure {
        match self.is_raster_file() {
            true => {
                Failure::Refused("DATA is a raster, which only `terrain` and `inspect` read".into())
            }
            false => error.into(),
        }
    }

    /// A pipe is not opened, as that would use up what it holds.
    pub(crate) fn is_raster_file(&self) -> bool {
        self.path.is_file() && InputFile::open(&self.path).is_ok_and(|file| file.is_raster())
    }
}

/// Whether more than one of the paths is standard input.
pub(crate) fn share_standard_input(paths: &[&Path]) -> bool {
    paths.iter().filter(|&&path| path == Path::new("-")).count() > 1
}

#[derive(Debug, Args)]
pub(crate) struct Verbosity {
    /// Show no notes, warnings or progress
    #[arg(short, long)]
    pub(crate) quiet: bool,
}

#[derive(Debug, Args)]
pub(crate) struct Work {
    /// The number of threads [default: one a core]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=4096))]
    pub(crate) threads: Option<u16>,
    /// Report the seconds spent reading, building, querying and writing
    #[arg(long)]
    pub(crate) timing: bool,
    #[command(flatten)]
    pub(crate) verbosity: Verbosity,
    /// Write to this file, which is replaced only on success
    #[arg(
        short = 'o',
        long = "output",
        value_name = "FILE",
        help_heading = "Output"
    )]
    pub(crate) file: Option<PathBuf>,
    /// Write this format, even to a terminal [default: by the extension; else geojson for regions, csv for the rest]
    #[arg(long, help_heading = "Output", value_parser = PossibleValuesParser::new(OutputFormat::NAMES).try_map(|name| name.parse::<OutputFormat>()))]
    pub(crate) format: Option<OutputFormat>,
    /// Write text as it is, even where a spreadsheet would run it as a formula
    #[arg(long, help_heading = "Output")]
    pub(crate) raw_text: bool,
    /// The file of `--plot`, which is one of the question's options.
    #[arg(skip)]
    pub(crate) plot: Option<PathBuf>,
}

impl Work {
    pub(crate) fn new(matches: &ArgMatches) -> Result<Self, Failure> {
        let plot = matches.get_one("plot").cloned();
        Ok(Self {
            plot,
            ..Self::from_arg_matches(matches)?
        })
    }
}

/// The name and the arguments of the subcommand, which clap requires.
pub(crate) fn subcommand(matches: &ArgMatches) -> Result<(&str, &ArgMatches), Failure> {
    (matches.subcommand()).ok_or_else(|| Failure::Usage("a command is needed".into()))
}

/// The one of these that has this name, as clap has checked that one does.
pub(crate) fn named<T: Copy + ToString>(all: &[T], name: &str) -> Result<T, Failure> {
    let found = all.iter().copied().find(|own| own.to_string() == name);
    found.ok_or_else(|| Failure::Usage(format!("there is no `{name}`")))
}
