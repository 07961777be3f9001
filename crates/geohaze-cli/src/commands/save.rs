//! `save`.

use std::io;
use std::path::PathBuf;

use clap::{ArgMatches, Args, Command, FromArgMatches};
use geohaze::io::{OutputError, OutputFile, SaveError, SaveOptions};
use geohaze::tables::Observer;

use crate::arguments::{Data, Verbosity};
use crate::console::Console;
use crate::failure::Failure;
use crate::help;

#[derive(Debug, Args)]
struct SaveArguments {
    /// The file to write, which is replaced only on success
    #[arg(short = 'o', long = "output", value_name = "FILE.haze")]
    file: PathBuf,
    /// Save the search trees too, so that nearest, farthest, probable and possible start sooner
    #[arg(long)]
    index: bool,
    /// Save these columns too, for --keep to find later
    #[arg(long, value_name = "COL,...", value_delimiter = ',')]
    keep: Vec<String>,
    #[command(flatten)]
    verbosity: Verbosity,
}

pub(super) fn command() -> Command {
    SaveArguments::augment_args(Data::add_to(help::command("save")))
}

pub(super) fn run(matches: &ArgMatches) -> Result<(), Failure> {
    let (data, arguments) = (
        Data::new(matches)?,
        SaveArguments::from_arg_matches(matches)?,
    );
    let path = &arguments.file;
    let (mut file, mut table) = (OutputFile::create(path, &[&data.path])?, data.open()?);
    for column in &arguments.keep {
        table.keep_required(column)?;
    }
    let written = table.write(&mut file, &SaveOptions::new().index(arguments.index));
    let mut console = Console::new(arguments.verbosity.quiet);
    (table.take_notices().iter()).for_each(|notice| console.notice(notice));
    match written {
        Ok(_) => Ok(file.commit()?),
        Err(SaveError::Read(error)) => Err(error.into()),
        Err(SaveError::Write(error)) => Err(OutputError::io(path, error).into()),
        Err(other) => Err(OutputError::io(path, io::Error::other(other)).into()),
    }
}
