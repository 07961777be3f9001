//! Why a question about the hull was not answered.

use geom_core::internal::format_bytes;
use geom_core::{DiagramError, GeomError, Position};
use spatial_index::{BatchError, MethodError};
use uncertain_models::ModelError;

/// Why a question about the hull was not answered.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum HullError {
    /// The query is not a valid position.
    #[error("invalid query: {0}")]
    Query(#[from] GeomError),
    /// An option is outside its range.
    #[error(transparent)]
    Option(#[from] ModelError),
    /// The queries of a batch cannot be answered as given.
    #[error(transparent)]
    Batch(#[from] BatchError),
    /// The method needs another index, or answers another question.
    #[error(transparent)]
    Method(#[from] MethodError),
    /// On the sphere, only what lies within a hemisphere has a convex hull.
    #[error(
        "the objects and their spreads do not fit inside one hemisphere, so their hull could be the whole sphere: keep one region at a time"
    )]
    TooWide,
    /// The answer is a region or an area, and the objects are not in two dimensions.
    #[error("{what} needs two dimensions, and the objects are in {dimensions}")]
    #[non_exhaustive]
    Dimensions {
        /// What was asked for, in words.
        what: &'static str,
        /// The dimension of the objects.
        dimensions: usize,
    },
    /// No exact method applies to this input, but sampling does.
    #[error("{cause}: use the sampled method, monte-carlo")]
    #[non_exhaustive]
    NeedsSampling {
        /// What stands in the way, in words.
        cause: &'static str,
    },
    /// No method applies to this input.
    #[error("{0}")]
    Unfit(&'static str),
    /// An exact answer in three dimensions or more would take too long.
    #[error(
        "an exact answer for {sites} sites in {dimensions} dimensions would take about {steps:.1e} steps, and the limit is {limit:.1e}: allow more steps, or for a probability use the sampled method, monte-carlo"
    )]
    #[non_exhaustive]
    TooSlow {
        /// The number of sites.
        sites: usize,
        /// Their dimension.
        dimensions: usize,
        /// An estimate of the work.
        steps: u64,
        /// The work that is allowed.
        limit: u64,
    },
    /// The sampled worlds would take more memory than is allowed.
    #[error(
        "{worlds} sampled worlds would take about {}, and the limit is {}: allow a larger epsilon or more memory",
        format_bytes(*bytes),
        format_bytes(*limit)
    )]
    #[non_exhaustive]
    TooLarge {
        /// The number of worlds that epsilon and delta call for.
        worlds: u64,
        /// An estimate of their size.
        bytes: u64,
        /// The size that is allowed.
        limit: u64,
    },
    /// The probability map would take more memory than is allowed.
    #[error(
        "the probability map of {sites} sites would take about {}, and the limit is {}: allow more memory, or draw contours at chosen levels",
        format_bytes(*bytes),
        format_bytes(*limit)
    )]
    #[non_exhaustive]
    MapTooLarge {
        /// The number of distinct sites.
        sites: usize,
        /// An estimate of its size.
        bytes: u64,
        /// The size that is allowed.
        limit: u64,
    },
    /// The probability map was asked of objects that are not all discrete.
    #[error(
        "among continuous shapes the probability has no flat faces to map: draw contours at chosen levels"
    )]
    MapOfShapes,
    /// No set holds beta of an object that is less likely than that to exist. This is the first such.
    #[error(
        "beta is {beta}, but the object at index {object} exists with a probability of only {probability}"
    )]
    #[non_exhaustive]
    Beta {
        /// What was asked for.
        beta: f64,
        /// The object's place in the input, from 0.
        object: usize,
        /// Its total probability.
        probability: f64,
    },
    /// A region was to be drawn more finely than its coordinates allow.
    #[error(
        "the resolution {resolution} is too fine for these objects: it must be at least {least:.2e}"
    )]
    #[non_exhaustive]
    TooFine {
        /// What was asked for.
        resolution: f64,
        /// The finest that is possible.
        least: f64,
    },
    /// A map or a contour was not drawn.
    #[error(transparent)]
    Diagram(#[from] DiagramError),
}

impl HullError {
    /// What [`Unfit`](Self::Unfit) holds when a depth is asked of shapes in three dimensions or more.
    #[doc(hidden)]
    pub const SHAPES_IN_SPACE: &str =
        "in three dimensions and more, exact answers need discrete objects";

    /// What [`Unfit`](Self::Unfit) holds when beta is the whole of a Gaussian.
    #[doc(hidden)]
    pub const UNBOUNDED_BETA_HULL: &str = "no bounded set holds the whole of a Gaussian, so the beta-hull has no edge: choose a smaller beta";

    /// The refusal of a region or an area in any other number of dimensions than two.
    pub(crate) fn not_planar<P: Position>(what: &'static str) -> Self {
        let dimensions = P::DIMENSIONS;
        Self::Dimensions { what, dimensions }
    }
}
