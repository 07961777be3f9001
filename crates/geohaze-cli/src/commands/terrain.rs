//! `terrain`.

use std::path::{Path, PathBuf};

use clap::builder::Resettable;
use clap::{ArgMatches, Args, Command, FromArgMatches, arg, value_parser};
use geohaze::io::option::SetOption;
use geohaze::io::{FileOptions, InputFile, OutputFormat};
use geohaze::tables::TerrainQuestion::{self, Critical, Depressions, Pairs, Tree};
use geohaze::tables::{
    JoinError, TerrainFault, TerrainFiles, TerrainOptions, terrain, terrain_raster,
};

use crate::arguments::{Work, named, share_standard_input, subcommand};
use crate::failure::Failure;
use crate::output::{Destination, RasterDestination};
use crate::{flags, help, work};

const READING: &str = "Reading DEM";

#[derive(Debug, Args)]
struct TerrainInputs {
    /// The elevation model: a GeoTIFF, an ESRI ASCII grid or a table id,x,y,z; - is standard input
    #[arg(index = 1, required_unless_present = "members")]
    dem: Option<PathBuf>,
    /// The standard deviation of the heights: a number, a column, or a raster on the same grid
    #[arg(long, value_name = "S|COL|FILE", allow_negative_numbers = true)]
    sigma: Option<String>,
    /// An ensemble: these files, and no others, are the equally likely outcomes; DEM may then be left out
    #[arg(long, value_name = "FILE", num_args = 1..)]
    members: Vec<PathBuf>,
    /// Read x and y as longitude and latitude
    #[arg(long, help_heading = READING)]
    geographic: bool,
    /// Read a raster or GeoJSON as a map grid, even if it looks like degrees
    #[arg(long, conflicts_with = "geographic", help_heading = READING)]
    projected: bool,
    /// A table a,b,c of the ids at each triangle's corners [default: the Delaunay triangulation]
    #[arg(long, value_name = "FILE", help_heading = READING)]
    triangles: Option<PathBuf>,
}

pub(super) fn command() -> Command {
    let commands = TerrainQuestion::ALL.iter().copied().map(command_of);
    (help::command("terrain").subcommands(commands))
        .subcommand_required(true)
        .arg_required_else_help(true)
}

fn command_of(question: TerrainQuestion) -> Command {
    let reading = [
        TerrainFiles::new().declarations(),
        FileOptions::new().declarations(),
    ]
    .concat();
    let family = flags::used_by(TerrainQuestion::ALL.iter().copied());
    let options = TerrainOptions::new(question).declarations();
    let command = TerrainInputs::augment_args(help::command(&question.to_string()));
    let command = Work::augment_args(command.args(flags::of_question(&options, &family))).args(
        reading
            .iter()
            .map(|option| flags::flag(option).help_heading(READING)),
    );
    match question {
        Pairs => {
            let pairs = arg!(pairs: <PAIRS> "A table id,x1,y1,x2,y2, or with lon1,lat1,lon2,lat2");
            // If one file is given, clap cannot tell which is missing.
            (command.mut_arg("dem", |dem| dem.required_unless_present(Resettable::Reset)))
                .arg(pairs.index(2).value_parser(value_parser!(PathBuf)))
                .allow_missing_positional(true)
        }
        Critical | Depressions => command.mut_arg("file", |flag| {
            flag.help("Write to this file: a raster if it ends in .tif or .asc, and otherwise CSV")
        }),
        _ => command,
    }
}

pub(super) fn run(matches: &ArgMatches) -> Result<(), Failure> {
    let (name, matches) = subcommand(matches)?;
    let question = named(TerrainQuestion::ALL, &format!("terrain {name}"))?;
    let (options, work) = (
        flags::read(TerrainOptions::new(question), matches)?,
        Work::new(matches)?,
    );
    let files = flags::read(TerrainFiles::new(), matches)?;
    let saved = flags::read(FileOptions::new(), matches)?;
    let inputs = TerrainInputs::from_arg_matches(matches)?;
    let pairs = matches
        .try_get_one::<PathBuf>("pairs")
        .ok()
        .flatten()
        .map(PathBuf::as_path);
    let paths = inputs.paths(pairs)?;

    let has_three_bands = question == Critical && !matches.contains_id("only");
    if let Some(file) = RasterDestination::open(&work, has_three_bands, &paths)? {
        return work::run(&work, |console| {
            console.show_share();
            let raster = terrain_raster(inputs.open(files, pairs, saved)?, &options, console)?;
            work::save(raster.timing(), || file.commit(&raster, console))
        });
    }
    let usually = if question == Tree {
        OutputFormat::GeoJson
    } else {
        OutputFormat::Csv
    };
    let destination = Destination::open(&work, usually, &paths)?;
    let files = inputs.open(files, pairs, saved)?;
    work::write_rows(destination, &work, |sink, console| {
        console.show_share();
        terrain(files, &options, sink, console)
    })
}

impl TerrainInputs {
    /// Every file that may be read.
    fn paths<'a>(&'a self, pairs: Option<&'a Path>) -> Result<Vec<&'a Path>, Failure> {
        let named = self.dem.iter().chain(&self.members).chain(&self.triangles);
        let sigma = self.sigma.as_deref().map(Path::new);
        let paths: Vec<_> = named
            .map(PathBuf::as_path)
            .chain(sigma)
            .chain(pairs)
            .collect();
        if share_standard_input(&paths) {
            return Err(Failure::Usage(
                "only one input can be standard input".into(),
            ));
        } else if self.dem.is_none() && self.members.is_empty() {
            let cause = "`terrain pairs` needs two files, DEM and PAIRS, or PAIRS and --members";
            return Err(Failure::Usage(cause.into()));
        }
        Ok(paths)
    }

    /// Adds the inputs to `files`. The options say how they were all `saved`.
    fn open(
        &self,
        mut files: TerrainFiles,
        pairs: Option<&Path>,
        saved: FileOptions,
    ) -> Result<TerrainFiles, Failure> {
        let open = move |path: &Path| InputFile::open_with(path, &saved);
        if self.geographic || self.projected {
            files = files.geographic(self.geographic);
        }
        if let Some(path) = &self.triangles {
            files = files.triangles(open(path)?);
        }
        let dem = self.dem.as_deref().map(&open).transpose()?;
        let is_raster = dem.as_ref().is_some_and(InputFile::is_raster);
        if let Some(dem) = dem {
            files = files.dem(dem);
        }
        if let Some(path) = pairs {
            files = files.pairs(open(path)?);
        }
        match self.sigma.as_deref() {
            Some(path) if is_raster && path != "none" && path.trim().parse::<f64>().is_err() => {
                let file = open(Path::new(path)).map_err(TerrainFault::SigmaFile);
                files = files.sigmas(file.map_err(JoinError::from)?);
            }
            Some(sigma) => files = files.sigma(sigma),
            None => {}
        }
        if !self.members.is_empty() {
            files = files.members(
                self.members
                    .clone()
                    .into_iter()
                    .map(move |path| open(&path)),
            );
        }
        Ok(files)
    }
}
