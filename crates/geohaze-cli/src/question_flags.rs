//! The flags that shape a question. Every command takes them all, so that the library can say why
//! one does not apply, and each command's help shows only its own.

use clap::{Arg, Args};
use geohaze::Metric;
use geohaze::join::{JoinOptions, Question};

use crate::help;
use crate::values::{self, MethodName, set_if_given};

pub(crate) const SAMPLING: &str = "With --method monte-carlo";
const CELLS: &str = "With --method uv-index";

#[derive(Debug, Args)]
pub(crate) struct QuestionFlags {
    /// The most rows a query [default: 1]
    #[arg(short, allow_negative_numbers = true)]
    k: Option<usize>,
    /// Look no farther than this: metres on the Earth, arcseconds on the sky, squared under l2sq
    #[arg(long, value_name = "D", value_parser = values::number, allow_hyphen_values = true)]
    within: Option<f64>,
    /// l2, l1, linf, l2sq or lp:P; on a sphere only l2, which is great-circle distance
    #[arg(long, default_value = "l2", value_parser = values::metric)]
    metric: Metric,
    /// How the answer is found
    #[arg(long, default_value = "auto", hide_possible_values = true)]
    method: MethodName,
    /// The absolute error allowed in a probability [default: 1e-6, or 1e-3 for an integral over the query]
    #[arg(long, value_name = "T", value_parser = values::number, allow_hyphen_values = true)]
    tolerance: Option<f64>,
    /// Leave out rows less likely than this [default: the tolerance]
    #[arg(long, value_name = "P", value_parser = values::number, allow_hyphen_values = true)]
    min_probability: Option<f64>,
    /// Cut Gaussians off at this many sigmas, in both inputs [default: 3]
    #[arg(long, value_name = "SIGMAS", value_parser = values::number, allow_hyphen_values = true)]
    truncate: Option<f64>,
    /// Stop once each rank is within a factor of 1 + E of the true one [default: exact]
    #[arg(long, value_name = "E", value_parser = values::number, allow_hyphen_values = true)]
    epsilon: Option<f64>,
    /// The chance allowed that an error is above epsilon [default: 0.05]
    #[arg(long, value_name = "D", value_parser = values::number, allow_hyphen_values = true, help_heading = SAMPLING)]
    delta: Option<f64>,
    /// The seed from which the worlds are drawn [default: 0]
    #[arg(long, value_name = "S", allow_negative_numbers = true, help_heading = SAMPLING)]
    seed: Option<u64>,
    /// Draw enough worlds for the guarantee to hold for all queries at once
    #[arg(long, help_heading = SAMPLING)]
    all_queries: bool,
    /// The most memory that a method's own structure may take, such as 500MB [default: 2GiB]
    #[arg(long, value_name = "SIZE", value_parser = values::size, allow_hyphen_values = true)]
    max_memory: Option<u64>,
    /// Split a square only if one of its quarters lists less than this share of its objects [default: 0.8]
    #[arg(long, value_name = "SHARE", value_parser = values::number, allow_hyphen_values = true, help_heading = CELLS)]
    split_threshold: Option<f64>,
    /// The most squares that are split [default: the number of objects]
    #[arg(long, value_name = "N", allow_negative_numbers = true, help_heading = CELLS)]
    node_budget: Option<usize>,
    /// The window of --plot; on a sphere WEST,SOUTH,EAST,NORTH [default: the queries and their answers]
    #[arg(long, value_name = "X0,Y0,X1,Y1", value_parser = values::bounds, allow_hyphen_values = true, help_heading = "Output")]
    bounds: Option<[f64; 4]>,
}

impl QuestionFlags {
    pub(crate) fn options(&self, question: Question) -> JoinOptions {
        let mut options = JoinOptions::new(question)
            .method(self.method.into())
            .metric(self.metric)
            .all_queries(self.all_queries);
        set_if_given!(
            options,
            self: k, within, tolerance, min_probability, truncate, epsilon, delta, seed, max_memory,
            split_threshold, node_budget, bounds
        );
        options
    }
}

/// Fits a flag's help to the question.
pub(crate) fn shown_for(question: Question) -> impl FnMut(Arg) -> Arg {
    use Question::{Possible, Probable, Reverse, Track};
    move |flag| {
        match (question, flag.get_id().as_str()) {
        (_, "method") => flag.help(help::methods(question)),
        (Probable, "k") => flag.help("The most rows a query [default: all]"),
        (Probable, "epsilon") => flag
            .help("The absolute error allowed in a probability [default: 0.02]")
            .help_heading(SAMPLING),
        (Probable, "max_memory") => flag.help(
            "The most memory for the sampled worlds [default: 2GiB] or the UV-index, such as 500MB",
        ),
        (Possible | Track, "max_memory") => flag
            .help("Stop splitting at this size, such as 500MB [default: 16MB, and 300 bytes an object]")
            .help_heading(CELLS),
        (Reverse, "k") => {
            flag.help("List objects with the query among their K nearest [default: 1]")
        }
        (Possible | Track, "k") | (Possible | Track | Reverse, "epsilon") => flag.hide(true),
        (Track, "themselves" | "plot" | "bounds") => flag.hide(true),
        (Track, "queries") => flag
            .value_name("PATH")
            .help("The positions to visit, in the order of their rows"),
        (_, "truncate") => flag.hide(!matches!(question, Possible | Track)),
        (_, "split_threshold" | "node_budget") => {
            flag.hide(!matches!(question, Probable | Possible | Track))
        }
        (_, "rivals") => flag.hide(question != Reverse),
        (_, "tolerance" | "min_probability" | "delta" | "seed" | "all_queries") => {
            flag.hide(question != Probable)
        }
        _ => flag,
    }
    }
}
