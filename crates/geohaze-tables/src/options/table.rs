//! Every option of every question: its name, type, range, default and help, and where it applies.
//!
//! The methods of [`Options`], their validation, the command line's flags and Python's keywords all
//! follow from this table. An index applies its own default, and a test holds the two together.

use contour_tree::VertexKind;
use geom_core::Metric;
use spatial_index::Method;
use uncertain_io::internal::parse::{COUNT, NAMES, NUMBER, Parsed, SIZE, SWITCH};
use uncertain_io::option::{OptionName, OptionType, OptionValue};
use uncertain_models::ModelError;
use uncertain_models::internal::ValidRange;

use super::declare::declare_options;
use super::topic::Topic::{self, *};
use super::types::{BOUNDS, INTEGER, METHOD, METRIC, SEED, Setting, VERTEX_KIND};
use crate::diagram::kind::DiagramKind::{
    self, Expected, Guaranteed, MostLikely, Partitions, Probabilities, Threshold, Uv,
};
use crate::hull::summary::HullSummary::*;
use crate::question::Question::*;
use crate::terrain::question::TerrainQuestion::*;
use Condition::*;

/// A question and its options. An option that the question or the method has no use for is an error
/// when they are used, and so is a value that is out of range.
///
/// Each option lists the questions that take it: `Join` is a [`Question`](crate::Question), `Diagram` a
/// [`DiagramKind`], `Hull` a [`HullSummary`](crate::HullSummary) and `Terrain` a
/// [`TerrainQuestion`](crate::TerrainQuestion). A condition may follow. `Sampled` needs
/// [`Method::MonteCarlo`], `Exact` any other method, `UvIndex` [`Method::UvIndex`], and `Plotted`
/// [`plot`](Self::plot). Lengths are in the data's [unit](uncertain_io::Table::unit): metres on the Earth, and arcseconds on the sky.
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Options<Q> {
    pub(crate) question: Q,
    pub(crate) settings: Settings,
}

/// An option of any type.
pub(super) struct Entry {
    pub(super) name: OptionName,
    pub(super) value_type: OptionType,
    pub(super) placeholder: &'static str,
    pub(super) is_set: fn(&Settings) -> bool,
    pub(super) set: fn(&mut Settings, &OptionValue) -> Parsed<()>,
    pub(super) check_range: fn(&Settings) -> Result<(), ModelError>,
    pub(super) usage: fn(&Topic) -> Option<Usage>,
}

/// What an option means for one question.
pub(super) struct Usage {
    pub(super) condition: Option<Condition>,
    pub(super) help: &'static str,
    pub(super) default: Option<&'static str>,
}

/// What the settings must be for an option to apply.
#[derive(Clone, Copy)]
pub(super) enum Condition {
    /// The method is Monte Carlo.
    Sampled,
    /// It is not.
    Exact,
    /// The method is the UV-index.
    UvIndex,
    /// The method is either of those.
    SampledOrUvIndex,
    /// A picture is wanted.
    Plotted,
    /// Pairs are measured in sampled terrains, and not on the tree of the mid-heights.
    NotMidHeight,
    /// None, and the declared range is not checked either.
    AnyValue,
    /// The option does not have a value that this function gives, in words.
    Except(fn(&Settings) -> Option<String>),
}

/// Every method but Monte Carlo.
const NOT_MONTE_CARLO: Condition = Except(|settings| method_if(settings, true));
/// Monte Carlo alone.
const MONTE_CARLO: Condition = Except(|settings| method_if(settings, false));
/// The Euclidean metric alone.
const L2: Condition = Except(|settings| Some(settings.metric?.to_string()));
/// Every kind of vertex but a regular one.
const CRITICAL_KINDS: Condition =
    Except(|settings| (settings.only? == VertexKind::Regular).then(|| "regular".into()));

fn method_if(settings: &Settings, is_sampled: bool) -> Option<String> {
    let method = settings.method?;
    ((method == Method::MonteCarlo) == is_sampled).then(|| method.to_string())
}

declare_options! {
    /// The number of neighbours.
    k: usize = INTEGER as "K" {
        Join(Probable) => "The most rows for a query", default "all";
        Join(Nearest | Farthest) => "The most rows for a query", default "1";
        Join(Reverse) => "List the objects that have the query among this many nearest", default "1";
        Diagram(Expected) => "Give each set of this many nearest objects a cell", default "1";
        Diagram(DiagramKind::Reverse) => "Count the objects that have the place among this many nearest", default "1";
    }

    /// A cut-off. It is squared under [`Metric::SquaredL2`].
    within: f64 = NUMBER as "D" in Length {
        Join(Nearest | Farthest) => "Leave out objects whose expected distance is greater: metres on the Earth, arcseconds on the sky, squared under l2sq";
        Join(Probable | Possible | Reverse | Track) => "Look no farther than this: metres on the Earth, arcseconds on the sky, squared under l2sq";
    }

    /// How distance is measured.
    metric: Metric = METRIC as "METRIC" {
        Join(Probable | Nearest | Farthest | Possible | Reverse | Track)
        | Diagram(Expected | MostLikely | Threshold | Probabilities | DiagramKind::Reverse)
            => "l2, l1, linf, l2sq or lp:P; on a sphere only l2, which is great-circle distance", default "l2";
        Diagram(_) if L2 => "Only l2", default "l2";
    }

    /// How the answer is found. A method that does not fit is refused with the names of those that do.
    method: Method = METHOD as "METHOD" {
        Join(Probable) => "tree searches an index, scan looks at every object as a check, and auto chooses between them; monte-carlo samples worlds; uv-index looks up certain queries in the plane, under l2", default "auto";
        Join(Nearest | Farthest) if NOT_MONTE_CARLO => "tree searches an index, scan looks at every object as a check, and auto chooses. With worst-case bounds, in the plane: power (l2sq), envelope (l1 or linf, discrete objects) and skyline (l1 or linf, certain objects). quadtree approximates the nearest under any Lp, to within epsilon", default "auto";
        Join(Possible | Track) if NOT_MONTE_CARLO => "tree searches an index, scan looks at every object as a check, and auto chooses; uv-index looks up certain queries in the plane, under l2, and is auto's choice for a track there", default "auto";
        Join(Reverse) if NOT_MONTE_CARLO => "tree searches an index, scan looks at every object as a check, and auto chooses; quadtree is exact too, and has a worst-case bound", default "auto";
        Join(HullProbability) => "scan sweeps round every object, depth round those near the edge, and auto chooses between them; monte-carlo samples worlds", default "auto";
        Join(HullDepth) if NOT_MONTE_CARLO => "scan, which sweeps round every object, is the only method", default "auto";
        Hull(Area) if MONTE_CARLO => "monte-carlo is the only method", default "auto";
    }

    /// The error allowed in an answer that is computed, and not sampled.
    tolerance: f64 = NUMBER as "T" in Tolerance {
        Join(Probable) if Exact => "The absolute error allowed in a probability; 1e-3 is the default for an integral over the query", default "1e-6";
        Join(HullProbability | HullDepth) if Exact => "The absolute error allowed among continuous shapes", default "1e-6";
        Hull(Contours(_)) => "The absolute error allowed among continuous shapes", default "1e-6";
        Hull(DepthRegions(_)) if AnyValue => "Ignored, with a warning: the resolution sets the error of a region";
        Diagram(MostLikely | Threshold | Probabilities) => "The absolute error allowed in a probability", default "1e-6";
    }

    /// The least probability that counts.
    min_probability: f64 = NUMBER as "P" in Probability {
        Join(Probable) => "Leave out rows less likely than this", default "the tolerance";
        Diagram(Threshold) => "The probability that a cell's object must reach; it must be given";
    }

    /// Where Gaussians end, for questions that need bounded shapes.
    truncate: f64 = NUMBER as "SIGMAS" in Sigmas {
        Join(Possible | Track) | Diagram(Uv | Guaranteed | Partitions) => "Cut Gaussians off at this many sigmas", default "3";
    }

    /// How finely curves are drawn.
    resolution: f64 = NUMBER as "R" in Positive {
        Diagram(_) if AnyValue => "How far a drawn curve may stray: metres on the Earth, arcseconds on the sky", default "1e-4 of the diagonal";
        Hull(Beta(_) | Map | Contours(_) | DepthRegions(_)) => "How far a drawn curve may stray: metres on the Earth, arcseconds on the sky", default "1e-4 of the diagonal";
    }

    /// Gives Gaussian errors of height at a distance d the correlation exp(-(d / length)²).
    correlation: f64 = NUMBER as "LENGTH" in Positive {
        Terrain(Critical | Pairs | Depressions) => "Errors this far apart correlate at 0.37; in metres if the terrain is in degrees", default "independent";
    }

    /// The least depth that counts, in the unit of the heights.
    min_depth: f64 = NUMBER as "D" in Length {
        Terrain(Depressions) => "Count only depressions at least this deep, in the unit of the heights", default "0";
        Terrain(Tree) => "Drop the peaks and pits that stand out by less than this height", default "0";
    }

    /// The distance of the column `at_least`, which is otherwise empty.
    at_least: f64 = NUMBER as "L" in Length {
        Terrain(Pairs) if NotMidHeight => "Give the probability that the distance on the tree is at least this, in the unit of the heights";
    }

    /// Whether to measure pairs with no sampling. Rows are then `pair,expected_distance`.
    mid_height: bool = SWITCH as "" {
        Terrain(Pairs) => "Measure the distance alone, on the one tree of the middle heights; a note gives its bound";
    }

    /// The one kind of critical point that is wanted.
    only: VertexKind = VERTEX_KIND as "KIND" {
        Terrain(Critical) if CRITICAL_KINDS => "Write and draw the probability of this kind alone", default "all three";
    }

    /// The error allowed in an approximate or a sampled answer.
    epsilon: f64 = NUMBER as "E" in Fraction {
        Join(Nearest | Farthest) | Diagram(Expected) => "Let each distance be off by a factor of 1 + epsilon", default "exact";
        Join(Probable | HullProbability) if Sampled => "The absolute error allowed in a probability", default "0.02";
        Hull(Area) => "How far a quantile's true share of the worlds may be from the one asked for", default "0.02";
        Terrain(Critical) => "The absolute error allowed in a probability, if errors are correlated and so are sampled", default "0.02";
        Terrain(Pairs | Depressions) if NotMidHeight => "The absolute error allowed in a sampled probability; doubling it takes a quarter of the time", default "0.02";
    }

    /// How often a sampled answer may miss its bound.
    delta: f64 = NUMBER as "D" in Fraction {
        Join(Probable | HullProbability) if Sampled => "The probability allowed that an error is above epsilon", default "0.05";
        Hull(Area) | Terrain(Critical | Pairs | Depressions) => "The probability allowed that an error is above its bound", default "0.05";
    }

    /// The seed of the samples. One seed gives the same answer on any number of threads.
    seed: u64 = SEED as "S" {
        Join(Probable | HullProbability) if Sampled => "The seed from which the worlds are drawn", default "0";
        Hull(Area) | Terrain(Critical | Pairs | Depressions) if NotMidHeight => "The seed from which the worlds are drawn", default "0";
    }

    /// Whether the error allowed in a distance [grows with it](contour_tree::PairOptions::relative).
    relative: bool = SWITCH as "" {
        Terrain(Pairs) if NotMidHeight => "Allow a distance an error of epsilon x (itself + 3 ranges of a height), not epsilon x one range, for a quarter of the time";
    }

    /// Whether the guarantee of Monte Carlo is for all queries at once, rather than for each.
    all_queries: bool = SWITCH as "" {
        Join(Probable | HullProbability) if Sampled => "Draw enough worlds for the guarantee to hold for all queries at once";
    }

    /// The most bytes that a structure may take.
    max_memory: u64 = SIZE as "SIZE" {
        Join(Probable) if SampledOrUvIndex => "The most memory for the sampled worlds or the UV-index, such as 500MB", default "2GiB for the worlds";
        Join(HullProbability) if Sampled => "The most memory for the sampled worlds, such as 500MB", default "2GiB";
        Join(Possible | Track) if UvIndex => "Stop splitting at this size, such as 500MB", default "16MB, and 300 bytes an object";
        Join(Nearest | Farthest | Reverse) => "The most memory for a method's own structure, such as 500MB", default "2GiB";
        Diagram(_) | Hull(Map | Contours(_) | Area) => "Refuse work that would take more memory than this, such as 500MB", default "2GiB";
    }

    /// The [most work](probabilistic_hull::HullOptions::max_steps) for one exact answer.
    max_steps: u64 = COUNT as "N" {
        Join(HullProbability | HullDepth) if Exact => "In three dimensions, refuse an exact answer that would take more steps than this", default "2e9";
    }

    /// The [split threshold](uv_diagram::UvOptions::split_threshold) of the UV-index.
    split_threshold: f64 = NUMBER as "SHARE" in Probability {
        Join(Probable | Possible | Track) if UvIndex => "Split a square only if one of its quarters lists less than this share of its objects", default "0.8";
    }

    /// The [node budget](uv_diagram::UvOptions::node_budget) of the UV-index.
    node_budget: usize = INTEGER as "N" {
        Join(Probable | Possible | Track) if UvIndex => "The most squares that are split", default "the number of objects";
    }

    /// Input columns to carry into the rows, from whichever table has them.
    ///
    /// A column keeps its header, unless both tables have it or a result column has that name. It
    /// is then `query_NAME` from the queries and `data_NAME` from the data. Rows about the hull carry
    /// only the queries' columns. Beside a diagram's `ids`, each is a list in the same order.
    keep: Vec<String> = NAMES as "COL,..." {
        Join(_) | Diagram(_) => "Carry these input columns into the output";
    }

    /// Whether to draw a picture too, for [`Observer::picture`](crate::Observer::picture). That of a
    /// join shows the objects, and an even sample of the queries linked to their answers.
    plot: bool = SWITCH as "" {
        Join(Probable | Nearest | Farthest | Possible | Reverse | HullProbability | HullDepth)
        | Diagram(_)
        | Hull(Beta(_) | Map | Contours(_) | DepthRegions(_))
        | Terrain(Critical | Tree | Depressions)
            => "Draw a picture too";
    }

    /// The window, as least x, least y, greatest x and greatest y. On a sphere it is west, south,
    /// east and north in degrees, and crosses the antimeridian if east is below west. The window of
    /// a picture does not change the rows.
    bounds: [f64; 4] = BOUNDS as "X0,Y0,X1,Y1" {
        Diagram(_) => "The window; on a sphere WEST,SOUTH,EAST,NORTH in degrees", default "the objects with a margin";
        Join(Probable | Nearest | Farthest | Possible | Reverse | HullProbability | HullDepth) if Plotted
            => "The window of the picture; on a sphere WEST,SOUTH,EAST,NORTH", default "the queries and their answers";
        Hull(Beta(_) | Map | Contours(_) | DepthRegions(_)) if Plotted
            => "The window of the picture; on a sphere WEST,SOUTH,EAST,NORTH", default "the objects with a margin";
    }
}
