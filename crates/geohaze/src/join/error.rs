//! Why a join could not be done.

use std::{fmt, io};

use aggregate_nn::AggregateError;
use expected_nn::ExpectedError;
use geom_core::{DiagramError, GeomError};
use probabilistic_hull::HullError;
use probabilistic_nn::ProbabilisticError;
use reverse_nn::ReverseError;
use spatial_index::MethodError;
use uncertain_io::internal::quote_id;
use uncertain_io::{Cell, ReadError, Space, Unit};
use uncertain_models::ModelError;
use uncertain_plot::PlotError;
use uv_diagram::UvError;

use super::TerrainFault;
use super::wording::{
    coordinates, flattening, for_diagram, for_hull, in_flags, short, size, space_fix,
    under_its_flag,
};

/// Why a [`join`](super::join()), a [`diagram`](super::diagram()), a
/// [summary of the hull](super::hull_summary()) or a study of a [`terrain`](super::terrain()) could not be done.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum JoinError {
    /// A table is not valid.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// The sink refused a row.
    #[error("the results cannot be written: {0}")]
    Write(io::Error),
    /// The data and the queries lie in different spaces.
    #[error("the data lies {data} but the queries lie {queries}; {}", space_fix(*data, *queries))]
    #[non_exhaustive]
    Spaces {
        /// The space of the data.
        data: Space,
        /// The space of the queries.
        queries: Space,
    },
    /// The data and the queries state different units for their coordinates.
    #[error(
        "the data's coordinates are in {data} but the queries' are in {queries}; convert one of the files"
    )]
    #[non_exhaustive]
    Units {
        /// The unit of the data.
        data: Unit,
        /// The unit of the queries.
        queries: Unit,
    },
    /// Two files state different projected reference systems.
    #[error(
        "{} is in EPSG:{} but {} is in EPSG:{}; reproject one of them, or pass --projected if their coordinates agree",
        files[0], codes[0], files[1], codes[1]
    )]
    #[non_exhaustive]
    Systems {
        /// The names of the files.
        files: [String; 2],
        /// The EPSG code of each.
        codes: [u32; 2],
    },
    /// The rivals lie in another space than the data and the queries.
    #[error("the data lies {others} but the rivals lie {rivals}; {}", space_fix(*others, *rivals))]
    #[non_exhaustive]
    RivalSpace {
        /// The space of the data and the queries.
        others: Space,
        /// The space of the rivals.
        rivals: Space,
    },
    /// The rivals state another unit for their coordinates than the data or the queries.
    #[error(
        "the rivals' coordinates are in {rivals} but the others are in {others}; convert one of the files"
    )]
    #[non_exhaustive]
    RivalUnits {
        /// The unit of the data or the queries.
        others: Unit,
        /// The unit of the rivals.
        rivals: Unit,
    },
    /// A query given by its coordinates has too few or too many.
    #[error("the data lies {data}, so --at needs {} and not {found}", coordinates(*data))]
    #[non_exhaustive]
    Coordinates {
        /// The space of the data.
        data: Space,
        /// The number of coordinates given.
        found: usize,
    },
    /// A query given by its coordinates is not a valid position.
    #[error("--at: {0}")]
    Position(GeomError),
    /// A column to be kept is in neither table.
    #[error("--keep names {name:?}, but no input has that column")]
    #[non_exhaustive]
    NoColumn {
        /// The name asked for.
        name: String,
    },
    /// A column to be kept is only in the data, and the rows are about no one object.
    #[error(
        "--keep names {name:?}, which only the data has; a row about the hull carries only its query's columns"
    )]
    #[non_exhaustive]
    NoQueryColumn {
        /// The name asked for.
        name: String,
    },
    /// An option was set that the question, or its method, has no use for.
    #[error("{option} does not apply to {to}")]
    #[non_exhaustive]
    Idle {
        /// The option's flag.
        option: &'static str,
        /// What was asked, in words.
        to: String,
    },
    /// An option is outside its range, or the metric does not suit the space.
    #[error("{}", under_its_flag(.0))]
    Option(#[from] ModelError),
    /// The method does not fit, or its structure would take too much memory.
    #[error("{}", in_flags(.0))]
    Method(#[from] MethodError),
    /// The probabilities of a query could not be computed to the tolerance.
    #[error(
        "query {}: its probabilities did not reach the tolerance {tolerance:e} within the limit on work; pass a larger --tolerance, or --method monte-carlo",
        quote_id(query)
    )]
    #[non_exhaustive]
    Unresolved {
        /// The id of the query.
        query: String,
        /// The tolerance that was missed.
        tolerance: f64,
    },
    /// The sampled worlds would take more memory than is allowed.
    #[error(
        "{worlds} sampled worlds would take about {}, and the limit is {}; pass a larger --epsilon or --max-memory, or leave out --method for exact answers in little memory",
        size(*bytes),
        size(*limit)
    )]
    #[non_exhaustive]
    TooLarge {
        /// The number of worlds that the guarantee needs.
        worlds: u64,
        /// An estimate of their size.
        bytes: u64,
        /// The size allowed.
        limit: u64,
    },
    /// A query by expected distance was refused.
    #[error(transparent)]
    Expected(ExpectedError),
    /// A query among certain points was refused.
    #[error(transparent)]
    Aggregate(AggregateError),
    /// A query by probability was refused.
    #[error(transparent)]
    Probabilistic(ProbabilisticError),
    /// A reverse query was refused.
    #[error(transparent)]
    Reverse(ReverseError),
    /// A query of the UV-diagram or its index was refused.
    #[error(transparent)]
    Uv(UvError),
    /// A question about the hull was refused.
    #[error("{}", for_hull(.0))]
    Hull(HullError),
    /// No set holds beta of an object that is less likely than that to exist. This is the first such.
    #[error(
        "--beta is {beta:?}, but object {} exists with a probability of only {}, so no region holds that much of it; pass a smaller --beta, or leave the object out",
        quote_id(object),
        short(*probability)
    )]
    #[non_exhaustive]
    Beta {
        /// What was asked for.
        beta: f64,
        /// The id of the object.
        object: String,
        /// Its total probability.
        probability: f64,
    },
    /// A region of the hull was to be drawn more finely than its coordinates allow.
    #[error("--resolution is {given:?}, but for these objects it must be above {least:.1e}")]
    #[non_exhaustive]
    TooFine {
        /// What was asked for.
        given: f64,
        /// The finest that is possible.
        least: f64,
    },
    /// An option was set without the one that it serves.
    #[error("{option} applies only with {needs}")]
    #[non_exhaustive]
    IdleWithout {
        /// The option's flag.
        option: &'static str,
        /// The flag that it needs.
        needs: &'static str,
    },
    /// The threshold diagram was given no threshold.
    #[error(
        "`diagram threshold` needs --min-probability, the chance that a cell's object must reach"
    )]
    NoThreshold,
    /// The data cannot be drawn, as it lies on a line or in three dimensions.
    #[error("the data lies {space}, and diagrams and pictures need two dimensions; {}", flattening(*space))]
    #[non_exhaustive]
    NotTwoDimensional {
        /// The space of the data.
        space: Space,
    },
    /// The window is empty, inverted or out of range.
    #[error("--bounds is {}: {rule}", bounds.map(short).join(","))]
    #[non_exhaustive]
    Bounds {
        /// The window given.
        bounds: [f64; 4],
        /// The rule that it breaks.
        rule: &'static str,
    },
    /// The window covers too much of the sphere for one projection.
    #[error(
        "the window would reach {degrees:.1} degrees from its centre, and one projection serves for {limit}; choose a smaller one with --bounds WEST,SOUTH,EAST,NORTH"
    )]
    #[non_exhaustive]
    TooWide {
        /// The angle from its centre to its edge.
        degrees: f64,
        /// The angle allowed.
        limit: f64,
    },
    /// The diagram depends on an object that is too far round the sphere for the projection.
    #[error(
        "an object {degrees:.1} degrees from the window's centre has a cell in it, and the projection serves for {limit}; choose --bounds nearer to the objects, or leave out the far ones"
    )]
    #[non_exhaustive]
    TooFar {
        /// The angle from the centre to the object.
        degrees: f64,
        /// The angle allowed.
        limit: f64,
    },
    /// A shape is no longer valid in the plane of the window.
    #[error("an object cannot be carried to the projection: {0}")]
    Projection(ModelError),
    /// A diagram was refused.
    #[error("{}", for_diagram(.0))]
    Diagram(#[from] DiagramError),
    /// A question about a terrain was refused.
    #[error(transparent)]
    Terrain(#[from] TerrainFault),
    /// A picture could not be made.
    #[error(transparent)]
    Plot(#[from] PlotError),
}

impl JoinError {
    pub(super) fn idle(option: &'static str, question: impl fmt::Display) -> Self {
        let to = format!("`{question}`");
        Self::Idle { option, to }
    }

    /// Replaces a query's place in its batch, which means nothing to the user, by its `id`.
    pub(super) fn naming_query<'a>(self, id: impl FnOnce(usize) -> Option<Cell<'a>>) -> Self {
        let Self::Probabilistic(ProbabilisticError::Unresolved {
            query, tolerance, ..
        }) = self
        else {
            return self;
        };
        let query = match id(query) {
            Some(Cell::Text(name)) => name.to_owned(),
            Some(Cell::Count(row)) => row.to_string(),
            _ => return self,
        };
        Self::Unresolved { query, tolerance }
    }
}
