//! Why a join could not be done.

use std::io;

use expected_nn::ExpectedError;
use geom_core::GeomError;
use probabilistic_nn::ProbabilisticError;
use uncertain_io::{ReadError, Space, Unit};

use super::Question;

/// Why a [`join`](super::join()) could not be done.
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
    /// An option was set that the question has no use for.
    #[error("{option} does not apply to `{question}`")]
    #[non_exhaustive]
    IdleOption {
        /// The option's flag.
        option: &'static str,
        /// The question asked.
        question: Question,
    },
    /// A query by expected distance was refused.
    #[error(transparent)]
    Expected(#[from] ExpectedError),
    /// A query by probability was refused.
    #[error(transparent)]
    Probabilistic(#[from] ProbabilisticError),
}

fn space_fix(data: Space, queries: Space) -> &'static str {
    use Space::{Earth, Plane, Sky, Volume};
    match (data, queries) {
        (Earth, Plane | Volume) | (Plane | Volume, Earth) => {
            "if x and y are longitude and latitude, pass --geographic; otherwise put both files on one map grid"
        }
        (Earth | Sky, _) | (_, Earth | Sky) => {
            "give both files lon and lat, or both ra and dec (--geographic reads x and y as lon and lat)"
        }
        _ => "give both files the same coordinates",
    }
}

fn coordinates(data: Space) -> &'static str {
    match data {
        Space::Line => "1 number",
        Space::Volume => "2 or 3 numbers",
        _ => "2 numbers",
    }
}
