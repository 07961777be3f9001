//! `inspect`.

use std::io::{self, BufRead, Cursor, Write};
use std::path::Path;

use clap::{Arg, ArgMatches, Args, Command};
use geohaze::io::option::SetOption;
use geohaze::io::{InputFile, Raster, RasterOptions};
use geohaze::tables::{Observer, raster_summary};

use crate::arguments::{Data, Verbosity};
use crate::console::Console;
use crate::failure::Failure;
use crate::{flags, help};

pub(super) fn command() -> Command {
    let path = |path: Arg| path.help("A table or a raster; - is standard input");
    let command = Data::add_to(help::command("inspect")).mut_arg("path", path);
    Verbosity::augment_args(
        command.args(RasterOptions::new().declarations().iter().map(flags::flag)),
    )
}

pub(super) fn run(matches: &ArgMatches) -> Result<(), Failure> {
    let data = Data::new(matches)?;
    let mut options = flags::read(RasterOptions::new(), matches)?;
    let mut console = Console::new(matches.get_flag("quiet"));
    let (summary, notices) = if !is_raster(&data) {
        if options != RasterOptions::new() {
            return Err(Failure::Refused(
                "--band and --max-cells apply only to a raster".into(),
            ));
        }
        let mut table = data.open()?;
        (table.summarise()?, table.take_notices())
    } else if data.options.describes_columns() {
        return Err(Failure::Refused(
            "DATA is a raster, which has no columns for flags to read".into(),
        ));
    } else {
        if matches.get_flag("geographic") || matches.get_flag("projected") {
            options = options.geographic(matches.get_flag("geographic"));
        }
        let file = InputFile::open_with(&data.path, &data.options.file_options())?;
        let mut raster = Raster::from_file(file, &options)?;
        (raster_summary(&raster), raster.take_notices())
    };
    notices.iter().for_each(|notice| console.notice(notice));
    drop(console);
    write!(io::stdout(), "{summary}").map_err(Failure::writing)
}

/// None of standard input is used up.
fn is_raster(data: &Data) -> bool {
    if data.path != Path::new("-") {
        return data.is_raster_file();
    }
    let head = io::stdin().lock().fill_buf().unwrap_or_default().to_vec();
    InputFile::from_reader("", Cursor::new(head)).is_ok_and(|file| file.is_raster())
}
