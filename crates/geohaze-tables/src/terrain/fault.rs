//! Why a question about a terrain's files was not answered.

use contour_tree::TerrainError;
use contour_tree::internal::MAX_WORLDS;
use uncertain_io::option::{Message, OptionName};
use uncertain_io::{ReadError, message};

use super::question::TerrainQuestion;
use crate::error::field;
use crate::format::short;
use crate::options::names;

/// Why a question about a terrain's files was not answered. A `place` is a file, with the line and id or
/// the cell if there is one, in words.
#[derive(Debug, thiserror::Error)]
#[error("{}", self.message())]
#[non_exhaustive]
pub enum TerrainFault {
    /// A file that the question needs was not given.
    #[non_exhaustive]
    Missing {
        /// What is lacking.
        what: &'static str,
        /// The question asked.
        question: TerrainQuestion,
        /// The refusal, with the identity of any option.
        message: Message,
    },
    /// Two options cannot be used together.
    #[non_exhaustive]
    Conflict {
        /// One, as the command line spells it.
        first: &'static str,
        /// The other, likewise.
        second: &'static str,
        /// Why not.
        reason: &'static str,
        /// The refusal, with the identity of any option.
        message: Message,
    },
    /// An option serves only rasters, or only tables, and the terrain is the other.
    #[non_exhaustive]
    WrongKind {
        /// The option, as the command line spells it.
        option: &'static str,
        /// The name of the terrain.
        file: String,
        /// Whether that is a raster.
        is_raster: bool,
        /// The refusal, with the identity of any option.
        message: Message,
    },
    /// The sigma of a raster is not a number, and cannot be read as a raster.
    SigmaFile(ReadError),
    /// A cell with a height has a negative sigma, or none.
    #[non_exhaustive]
    Sigma {
        /// The first such cell.
        place: String,
        /// Its sigma, which is NaN if it has none.
        sigma: f64,
    },
    /// A member does not fit the ensemble.
    #[non_exhaustive]
    Member {
        /// The first such.
        place: String,
        /// What is wrong with it, in words.
        fault: String,
        /// The refusal, with the identity of any option.
        message: Message,
    },
    /// The vertices or the triangles make no terrain.
    #[non_exhaustive]
    Shape {
        /// Where that shows.
        place: String,
        /// What is wrong there, in words.
        fault: String,
    },
    /// The pairs are in longitude and latitude, and the terrain is not.
    #[non_exhaustive]
    Degrees {
        /// The name of the pairs.
        pairs: String,
        /// The name of the terrain.
        terrain: String,
    },
    /// A point of a pair is outside the terrain, or in a hole.
    #[non_exhaustive]
    OffTerrain {
        /// The first such pair.
        place: String,
        /// The point.
        point: [f64; 2],
        /// The least x and y of the vertices, and the greatest.
        bounds: [f64; 4],
        /// Whether the point is in that box.
        is_within_bounds: bool,
    },
    /// The library refused for another reason.
    Refused(TerrainError),
}

impl TerrainFault {
    /// What the error says, for a front end to spell the options in its own way.
    pub fn message(&self) -> Message {
        match self {
            Self::Missing { message, .. }
            | Self::Conflict { message, .. }
            | Self::WrongKind { message, .. }
            | Self::Member { message, .. } => message.clone(),
            Self::SigmaFile(error) => message!(
                "{} must be a number or a raster on the terrain's grid: {}",
                names::sigma,
                error.message()
            ),
            Self::Sigma { place, sigma } => message!(
                "{place}: the sigma is {}, under a cell that has a height; give it one of 0 or more",
                if sigma.is_nan() {
                    "NODATA".into()
                } else {
                    short(*sigma)
                }
            ),
            Self::Shape { place, fault } => message!("{place}: {fault}"),
            Self::Degrees { pairs, terrain } => message!(
                "{pairs} is in longitude and latitude, but {terrain} is not; give x1,y1,x2,y2 on its map grid, or if it is in degrees pass {}",
                names::geographic
            ),
            Self::OffTerrain {
                place,
                point: [x, y],
                bounds,
                is_within_bounds,
            } => message!(
                "{place}: the point ({x}, {y}) is not on the terrain, {}",
                whereabouts(*is_within_bounds, bounds)
            ),
            Self::Refused(TerrainError::TooManyWorlds { needed, .. }) => message!(
                "that needs {needed:.1e} sampled terrains, and the most is {MAX_WORLDS:e}: pass a larger {}",
                names::epsilon
            ),
            Self::Refused(error) => error.to_string().into(),
        }
    }

    pub(super) fn missing(what: Message, question: TerrainQuestion) -> Self {
        Self::Missing {
            what: field::interned(&what),
            question,
            message: message!("`{question}` needs {}", what),
        }
    }

    pub(crate) fn conflict(first: OptionName, second: OptionName, reason: &'static str) -> Self {
        Self::Conflict {
            first: field::interned(&first.into()),
            second: field::interned(&second.into()),
            reason,
            message: message!("{} cannot be used with {}: {reason}", first, second),
        }
    }

    pub(super) fn wrong_kind(option: Message, file: &str, is_raster: bool) -> Self {
        let [own, other] = [is_raster, !is_raster].map(kind);
        Self::WrongKind {
            option: field::interned(&option),
            file: file.to_owned(),
            is_raster,
            message: message!(
                "{file} is a {own}, and {} applies only to a {other}",
                option
            ),
        }
    }

    pub(super) fn member(place: impl Into<String>, fault: impl Into<Message>) -> Self {
        let (place, fault) = (place.into(), fault.into());
        Self::Member {
            fault: field::text(&fault),
            message: message!("{place}: {}", fault),
            place,
        }
    }
}

pub(super) fn kind(is_raster: bool) -> &'static str {
    if is_raster { "raster" } else { "table" }
}

fn whereabouts(is_within_bounds: bool, bounds: &[f64; 4]) -> String {
    let [x0, y0, x1, y1] = bounds.map(short);
    match is_within_bounds {
        true => "but in a hole or past its edge; move it among vertices that have heights".into(),
        false => format!("whose vertices have x from {x0} to {x1} and y from {y0} to {y1}"),
    }
}
