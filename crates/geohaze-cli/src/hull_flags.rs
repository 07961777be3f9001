//! The arguments of `hull`. Each of its commands takes all the flags, so that it can say why one does
//! not apply, and its help shows only its own.

use std::fmt::Display;

use clap::{Arg, Args, Subcommand};
use geohaze::join::{HullSummary, HullSummaryOptions, JoinOptions, Question};

use crate::arguments::{Asking, Data, Output, Work};
use crate::failure::Failure;
use crate::help;
use crate::input_flags::{InputFlags, QUERIES};
use crate::question_flags::SAMPLING;
use crate::values::{self, MethodName, set_if_given};

#[derive(Debug, Subcommand)]
pub(crate) enum HullCommand {
    /// The chance that each query is in the hull
    #[command(override_usage = help::usage("hull probability"), after_help = help::HULL_PROBABILITY, mut_args = for_probability)]
    Probability(HullJoin),
    /// The least probability mass in a half-plane that holds each query; or the regions of given depths
    #[command(override_usage = "geohaze hull depth <DATA> <QUERIES|--at X,Y|--self|--levels D,...> [OPTIONS]", after_help = help::HULL_DEPTH, mut_args = for_depth)]
    Depth(HullJoin),
    /// The region common to all convex sets that hold a share of every object
    #[command(override_usage = "geohaze hull beta <DATA> --beta <B> [OPTIONS]", after_help = help::HULL_BETA, mut_args = for_beta)]
    Beta(HullFlags),
    /// The chance of being in the hull, as faces of equal probability or as contours
    #[command(override_usage = "geohaze hull map <DATA> [--levels P,...] [OPTIONS]", after_help = help::HULL_MAP, mut_args = for_map)]
    Map(HullFlags),
    /// The mean and quantiles of the hull's area, from sampled worlds
    #[command(override_usage = "geohaze hull area <DATA> [OPTIONS]", after_help = help::HULL_AREA, mut_args = for_area)]
    Area(HullFlags),
}

#[derive(Debug, Args)]
pub(crate) struct HullJoin {
    #[command(flatten)]
    pub(crate) asking: Asking,
    #[command(flatten)]
    pub(crate) flags: HullFlags,
    #[command(flatten)]
    pub(crate) query_flags: InputFlags<QUERIES>,
}

#[derive(Debug, Args)]
pub(crate) struct HullFlags {
    /// The share of every object that a convex set must hold: above 0 and at most 1
    #[arg(long, value_name = "B", value_parser = values::number, allow_hyphen_values = true)]
    pub(crate) beta: Option<f64>,
    /// Draw where the chance is at least each of these; large or continuous input needs this
    #[arg(long, value_name = "P,...", value_parser = values::number, value_delimiter = ',', allow_hyphen_values = true)]
    pub(crate) levels: Vec<f64>,
    /// scan sweeps round every object, depth round those near the edge, and auto chooses between them; monte-carlo samples worlds
    #[arg(long, default_value = "auto", hide_possible_values = true)]
    method: MethodName,
    /// The absolute error allowed among continuous shapes [default: 1e-6]
    #[arg(long, value_name = "T", value_parser = values::number, allow_hyphen_values = true)]
    tolerance: Option<f64>,
    /// How far a drawn curve may stray: metres on the Earth, arcseconds on the sky [default: 1e-4 of the diagonal]
    #[arg(long, value_name = "R", value_parser = values::number, allow_hyphen_values = true)]
    resolution: Option<f64>,
    /// In three dimensions, refuse an exact answer that would take more steps than this [default: 2e9]
    #[arg(long, value_name = "N", value_parser = values::count, allow_hyphen_values = true)]
    max_steps: Option<u64>,
    /// The absolute error allowed in a probability [default: 0.02]
    #[arg(long, value_name = "E", value_parser = values::number, allow_hyphen_values = true)]
    epsilon: Option<f64>,
    /// The chance allowed that an error is above epsilon [default: 0.05]
    #[arg(long, value_name = "D", value_parser = values::number, allow_hyphen_values = true)]
    delta: Option<f64>,
    /// The seed from which the worlds are drawn [default: 0]
    #[arg(long, value_name = "S", allow_negative_numbers = true)]
    seed: Option<u64>,
    /// Draw enough worlds for the guarantee to hold for all queries at once
    #[arg(long)]
    all_queries: bool,
    /// Refuse work that would take more memory than this, such as 500MB [default: 2GiB]
    #[arg(long, value_name = "SIZE", value_parser = values::size, allow_hyphen_values = true)]
    max_memory: Option<u64>,
    #[command(flatten)]
    pub(crate) work: Work,
    #[command(flatten)]
    pub(crate) data: Data,
    /// The window of --plot; on a sphere WEST,SOUTH,EAST,NORTH [default: the objects with a margin]
    #[arg(long, value_name = "X0,Y0,X1,Y1", value_parser = values::bounds, allow_hyphen_values = true, help_heading = "Output")]
    bounds: Option<[f64; 4]>,
    #[command(flatten)]
    pub(crate) output: Output,
}

impl HullFlags {
    pub(crate) fn for_queries(&self, question: Question) -> Result<JoinOptions, Failure> {
        let idle = [
            ("--beta", self.beta.is_some()),
            ("--levels", !self.levels.is_empty()),
            ("--resolution", self.resolution.is_some()),
        ];
        refuse(&idle, question)?;
        let mut options = JoinOptions::new(question)
            .method(self.method.into())
            .all_queries(self.all_queries);
        set_if_given!(options, self: tolerance, max_steps, epsilon, delta, seed, max_memory, bounds);
        Ok(options)
    }

    pub(crate) fn for_summary(&self, summary: HullSummary) -> Result<HullSummaryOptions, Failure> {
        let (is_beta, is_area) = (
            matches!(summary, HullSummary::Beta(_)),
            summary == HullSummary::Area,
        );
        let is_own_method = matches!(
            (self.method, is_area),
            (MethodName::Auto, _) | (MethodName::MonteCarlo, true)
        );
        let idle = [
            ("--beta", self.beta.is_some() && !is_beta),
            ("--levels", !self.levels.is_empty() && (is_beta || is_area)),
            ("a choice of --method", !is_own_method),
            ("--max-steps", self.max_steps.is_some()),
            ("--all-queries", self.all_queries),
            ("--keep", !self.output.keep.is_empty()),
        ];
        refuse(&idle, &summary)?;
        let mut options = HullSummaryOptions::new(summary).plot(self.output.plot.is_some());
        set_if_given!(options, self: tolerance, resolution, epsilon, delta, seed, max_memory, bounds);
        Ok(options)
    }
}

/// Refuses the first of these flags that is given. The library has no such option for the `command`.
fn refuse(flags: &[(&'static str, bool)], command: impl Display) -> Result<(), Failure> {
    match flags.iter().find(|(_, is_given)| *is_given) {
        Some((flag, _)) => Err(Failure::Idle(flag, command.to_string())),
        None => Ok(()),
    }
}

fn for_probability(flag: Arg) -> Arg {
    match flag.get_id().as_str() {
        "beta" | "levels" | "resolution" => flag.hide(true),
        "epsilon" | "delta" | "seed" | "all_queries" | "max_memory" => flag.help_heading(SAMPLING),
        _ => flag,
    }
}

fn for_depth(flag: Arg) -> Arg {
    match flag.get_id().as_str() {
        "levels" => (flag.group("source").value_name("D,..."))
            .help("In place of queries, draw where the depth is at least each of these"),
        "beta" | "method" | "epsilon" | "delta" | "seed" | "all_queries" | "max_memory" => {
            flag.hide(true)
        }
        id if id.starts_with("query-") => flag.conflicts_with("levels"),
        _ => flag,
    }
}

fn for_beta(flag: Arg) -> Arg {
    match flag.get_id().as_str() {
        "beta" => flag.required(true),
        "levels" | "tolerance" | "max_memory" => flag.hide(true),
        _ => for_map(flag),
    }
}

fn for_map(flag: Arg) -> Arg {
    match flag.get_id().as_str() {
        "epsilon" | "delta" | "seed" => flag.hide(true),
        _ => without_queries(flag),
    }
}

fn for_area(flag: Arg) -> Arg {
    match flag.get_id().as_str() {
        "epsilon" => flag
            .help("How far a quantile's true share may be from the one asked for [default: 0.02]"),
        "levels" | "tolerance" | "resolution" | "plot" | "bounds" => flag.hide(true),
        _ => without_queries(flag),
    }
}

fn without_queries(flag: Arg) -> Arg {
    match flag.get_id().as_str() {
        "beta" | "method" | "max_steps" | "all_queries" | "keep" | "raw_text" => flag.hide(true),
        _ => flag,
    }
}
