//! Why a question about tables was not answered.

mod causes;
pub(crate) mod field;
mod message;

use std::{fmt, io};

use aggregate_nn::AggregateError;
use expected_nn::ExpectedError;
use geom_core::{DiagramError, GeomError};
use probabilistic_hull::HullError;
use probabilistic_nn::ProbabilisticError;
use reverse_nn::ReverseError;
use spatial_index::MethodError;
use uncertain_io::option::Message;
use uncertain_io::{Cell, ReadError, Space, Unit, message};
use uncertain_models::ModelError;
use uncertain_plot::PlotError;
use uv_diagram::UvError;

use crate::format::id_text;
use crate::terrain::fault::TerrainFault;

/// Why a question about tables was not answered.
///
/// Its [`message`](Self::message) keeps the identity of each option that it names.
#[derive(Debug, thiserror::Error)]
#[error("{}", self.message())]
#[non_exhaustive]
pub enum JoinError {
    /// A table is not valid.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// The sink refused a row.
    Write(io::Error),
    /// The data and the queries lie in different spaces.
    #[non_exhaustive]
    Spaces {
        /// The space of the data.
        data: Space,
        /// The space of the queries.
        queries: Space,
    },
    /// The data and the queries state different units for their coordinates.
    #[non_exhaustive]
    Units {
        /// The unit of the data.
        data: Unit,
        /// The unit of the queries.
        queries: Unit,
    },
    /// Two files state different projected reference systems.
    #[non_exhaustive]
    Systems {
        /// The names of the files.
        files: [String; 2],
        /// The EPSG code of each.
        codes: [u32; 2],
    },
    /// The rivals lie in another space than the data and the queries.
    #[non_exhaustive]
    RivalSpace {
        /// The space of the data and the queries.
        others: Space,
        /// The space of the rivals.
        rivals: Space,
    },
    /// The rivals state another unit for their coordinates than the data or the queries.
    #[non_exhaustive]
    RivalUnits {
        /// The unit of the data or the queries.
        others: Unit,
        /// The unit of the rivals.
        rivals: Unit,
    },
    /// A query given by its coordinates has too few or too many.
    #[non_exhaustive]
    Coordinates {
        /// The space of the data.
        data: Space,
        /// The number of coordinates given.
        found: usize,
    },
    /// A query given by its coordinates is not a valid position.
    Position(GeomError),
    /// A column to be kept is in neither table.
    #[non_exhaustive]
    NoColumn {
        /// The name asked for.
        name: String,
    },
    /// A column to be kept is only in the data, and the rows are about no one object.
    #[non_exhaustive]
    NoQueryColumn {
        /// The name asked for.
        name: String,
    },
    /// An option was set that the question, or its method, has no use for.
    #[non_exhaustive]
    Idle {
        /// The option, as the command line spells it.
        option: &'static str,
        /// What was asked, likewise.
        to: String,
        /// The refusal, which begins with the option's identity.
        message: Message,
    },
    /// An option is outside its range, or the metric does not suit the space.
    Option(#[from] ModelError),
    /// The method does not fit, or its structure would take too much memory.
    Method(#[from] MethodError),
    /// The probabilities of a query could not be computed to the tolerance.
    #[non_exhaustive]
    Unresolved {
        /// The id of the query.
        query: String,
        /// The tolerance that was missed.
        tolerance: f64,
    },
    /// The sampled worlds would take more memory than is allowed.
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
    Hull(HullError),
    /// No set holds beta of an object that is less likely than that to exist. This is the first such.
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
    #[non_exhaustive]
    TooFine {
        /// What was asked for.
        given: f64,
        /// The finest that is possible.
        least: f64,
    },
    /// An option was set without the one that it serves.
    #[non_exhaustive]
    IdleWithout {
        /// The option, as the command line spells it.
        option: &'static str,
        /// The one that it needs, likewise.
        needs: &'static str,
        /// The refusal, with the identities of both.
        message: Message,
    },
    /// The threshold diagram was given no threshold.
    NoThreshold,
    /// The data cannot be drawn, as it lies on a line or in three dimensions.
    #[non_exhaustive]
    NotTwoDimensional {
        /// The space of the data.
        space: Space,
    },
    /// The window is empty, inverted or out of range.
    #[non_exhaustive]
    Bounds {
        /// The window given.
        bounds: [f64; 4],
        /// The rule that it breaks.
        rule: &'static str,
    },
    /// The window covers too much of the sphere for one projection.
    #[non_exhaustive]
    TooWide {
        /// The angle from its centre to its edge.
        degrees: f64,
        /// The angle allowed.
        limit: f64,
    },
    /// The diagram depends on an object that is too far round the sphere for the projection.
    #[non_exhaustive]
    TooFar {
        /// The angle from the centre to the object.
        degrees: f64,
        /// The angle allowed.
        limit: f64,
    },
    /// A shape is no longer valid in the plane of the window.
    Projection(ModelError),
    /// A diagram was refused.
    Diagram(#[from] DiagramError),
    /// A question about a terrain was refused.
    #[error(transparent)]
    Terrain(#[from] TerrainFault),
    /// A picture could not be made.
    #[error(transparent)]
    Plot(#[from] PlotError),
}

impl JoinError {
    /// The refusal of an option, or an input, that a question has no use for.
    pub(crate) fn inapplicable(option: impl Into<Message>, question: impl fmt::Display) -> Self {
        Self::inapplicable_to(option.into(), message!("`{question}`"))
    }

    pub(crate) fn inapplicable_to(option: Message, to: Message) -> Self {
        Self::Idle {
            option: field::interned(&option),
            to: field::text(&to),
            message: message!("{} does not apply to {}", option, to),
        }
    }

    pub(crate) fn only_with(option: impl Into<Message>, needs: impl Into<Message>) -> Self {
        let (option, needs) = (option.into(), needs.into());
        Self::IdleWithout {
            option: field::interned(&option),
            needs: field::interned(&needs),
            message: message!("{} applies only with {}", option, needs),
        }
    }

    /// Replaces a query's place in its batch, which means nothing to the user, by its `id`.
    pub(crate) fn naming_query<'a>(self, id: impl FnOnce(usize) -> Option<Cell<'a>>) -> Self {
        match self {
            Self::Probabilistic(ProbabilisticError::Unresolved {
                query, tolerance, ..
            }) => Self::Unresolved {
                query: id_text(id(query)).into_owned(),
                tolerance,
            },
            error => error,
        }
    }
}
