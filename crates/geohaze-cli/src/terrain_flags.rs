//! The arguments of `terrain`. Each of its commands takes all the flags, so that it can say why one does
//! not apply, and its help shows only its own.

use std::path::{Path, PathBuf};

use clap::builder::Resettable;
use clap::{Arg, Args, Subcommand};
use geohaze::io::InputFile;
use geohaze::join::{JoinError, TerrainFault, TerrainFiles, TerrainOptions, TerrainQuestion};

use crate::arguments::{Output, Work};
use crate::dem_flags::DemFlags;
use crate::failure::Failure;
use crate::help;
use crate::values::{self, KindName, set_if_given};

const ERRORS: &str = "Height error";
const SAMPLING: &str = "Sampling";

#[derive(Debug, Subcommand)]
pub(crate) enum TerrainCommand {
    /// The chance that each vertex is a pit, a peak or a pass
    #[command(override_usage = help::terrain_usage("critical", ""), after_help = help::TERRAIN_CRITICAL, mut_args = for_critical)]
    Critical(TerrainFlags),
    /// Whether two places are on one slope, and how much height parts them
    #[command(override_usage = help::terrain_usage("pairs", " <PAIRS>"), after_help = help::TERRAIN_PAIRS, mut_args = for_pairs, allow_missing_positional = true)]
    Pairs {
        /// A table id,x1,y1,x2,y2, or with lon1,lat1,lon2,lat2
        #[arg(index = 2)]
        pairs: PathBuf,
        #[command(flatten)]
        flags: TerrainFlags,
    },
    /// The contour tree of the middle heights, as points and lines
    #[command(override_usage = help::terrain_usage("tree", ""), after_help = help::TERRAIN_TREE, mut_args = for_tree)]
    Tree(TerrainFlags),
    /// The chance that each vertex lies in a closed depression
    #[command(override_usage = help::terrain_usage("depressions", ""), after_help = help::TERRAIN_DEPRESSIONS, mut_args = for_depressions)]
    Depressions(TerrainFlags),
}

#[derive(Debug, Args)]
pub(crate) struct TerrainFlags {
    /// The elevation model: a GeoTIFF, an ESRI ASCII grid or a table id,x,y,z; - is standard input
    #[arg(index = 1, required_unless_present = "members")]
    dem: Option<PathBuf>,
    /// Count only depressions at least this deep, in the unit of the heights [default: 0]
    #[arg(long, value_name = "D", value_parser = values::number, allow_hyphen_values = true)]
    min_depth: Option<f64>,
    /// Give the chance that the distance on the tree is at least this, in the unit of the heights
    #[arg(long, value_name = "L", value_parser = values::number, allow_hyphen_values = true)]
    at_least: Option<f64>,
    /// Measure the distance alone, on the one tree of the middle heights; a note gives its bound
    #[arg(long)]
    mid_height: bool,
    /// Write and draw the chance of this kind alone
    #[arg(long, value_name = "KIND")]
    only: Option<KindName>,
    /// Show no notes, warnings or progress
    #[arg(short, long)]
    pub(crate) quiet: bool,
    #[command(flatten)]
    pub(crate) work: Work,
    /// The standard deviation of the heights: a number, a column, or a raster on the same grid
    #[arg(long, value_name = "S|COL|FILE", allow_negative_numbers = true, help_heading = ERRORS)]
    sigma: Option<String>,
    /// Errors this far apart correlate at 0.37; metres if DEM is in degrees [default: independent]
    #[arg(long, value_name = "LENGTH", value_parser = values::number, allow_hyphen_values = true, help_heading = ERRORS)]
    correlation: Option<f64>,
    /// An ensemble: these files, and no others, are the equally likely outcomes; DEM may then be left out
    #[arg(long, value_name = "FILE", num_args = 1.., help_heading = ERRORS)]
    members: Vec<PathBuf>,
    /// The absolute error allowed in a sampled probability; doubling it takes a quarter of the time [default: 0.02]
    #[arg(long, value_name = "E", value_parser = values::number, allow_hyphen_values = true, help_heading = SAMPLING)]
    epsilon: Option<f64>,
    /// The chance allowed that an error is above its bound [default: 0.05]
    #[arg(long, value_name = "D", value_parser = values::number, allow_hyphen_values = true, help_heading = SAMPLING)]
    delta: Option<f64>,
    /// The seed from which the terrains are drawn [default: 0]
    #[arg(long, value_name = "S", allow_negative_numbers = true, help_heading = SAMPLING)]
    seed: Option<u64>,
    /// Allow a distance an error of E x (itself + 3 ranges of a height), not E x one range, for a quarter of the time
    #[arg(long, help_heading = SAMPLING)]
    relative: bool,
    #[command(flatten)]
    reading: DemFlags,
    #[command(flatten)]
    pub(crate) output: Output,
}

impl TerrainFlags {
    pub(crate) fn options(&self, question: TerrainQuestion) -> Result<TerrainOptions, Failure> {
        if !self.output.keep.is_empty() {
            return Err(Failure::Idle("--keep", question.to_string()));
        }
        let mut options = TerrainOptions::new(question)
            .mid_height(self.mid_height)
            .relative(self.relative)
            .plot(self.output.plot.is_some());
        set_if_given!(options, self: correlation, min_depth, at_least, epsilon, delta, seed);
        Ok(match self.only {
            Some(kind) => options.only(kind.into()),
            None => options,
        })
    }

    /// Every file that may be read.
    pub(crate) fn paths<'a>(&'a self, pairs: Option<&'a Path>) -> Result<Vec<&'a Path>, Failure> {
        let named = self
            .dem
            .iter()
            .chain(&self.members)
            .chain(&self.reading.triangles);
        let sigma = self.sigma.as_deref().map(Path::new);
        let paths: Vec<_> = named
            .map(PathBuf::as_path)
            .chain(sigma)
            .chain(pairs)
            .collect();
        if paths.iter().filter(|&&path| path == Path::new("-")).count() > 1 {
            return Err(Failure::Usage("only one input can be standard input"));
        } else if self.dem.is_none() && self.members.is_empty() {
            return Err(Failure::Usage(
                "`terrain pairs` needs two files, DEM and PAIRS, or PAIRS and --members",
            ));
        }
        Ok(paths)
    }

    pub(crate) fn files(&self, pairs: Option<&Path>) -> Result<TerrainFiles, Failure> {
        let (mut files, open) = (self.reading.files()?, self.reading.opener());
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

    /// Whether the results have the three kinds of critical point.
    pub(crate) fn has_three_bands(&self, question: TerrainQuestion) -> bool {
        question == TerrainQuestion::Critical && self.only.is_none()
    }
}

fn for_critical(flag: Arg) -> Arg {
    match flag.get_id().as_str() {
        "min_depth" => flag.hide(true),
        "only" => flag,
        "epsilon" | "delta" | "seed" => flag.help_heading("Sampling, with --correlation"),
        _ => for_depressions(flag),
    }
}

fn for_pairs(flag: Arg) -> Arg {
    match flag.get_id().as_str() {
        "min_depth" | "only" | "plot" | "keep" => flag.hide(true),
        // If one file is given, clap cannot tell which is missing.
        "dem" => flag.required_unless_present(Resettable::Reset),
        _ => flag,
    }
}

fn for_tree(flag: Arg) -> Arg {
    match flag.get_id().as_str() {
        "min_depth" => flag.help("Drop the peaks and pits that stand out by less than this height"),
        "correlation" | "epsilon" | "delta" | "seed" => flag.hide(true),
        "file" => flag,
        _ => for_depressions(flag),
    }
}

fn for_depressions(flag: Arg) -> Arg {
    match flag.get_id().as_str() {
        "at_least" | "mid_height" | "relative" | "only" | "keep" => flag.hide(true),
        "file" => {
            flag.help("Write to this file: a raster if it ends in .tif or .asc, and otherwise CSV")
        }
        _ => flag,
    }
}
