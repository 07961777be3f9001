//! Why a question about a terrain's files was not answered.

use contour_tree::TerrainError;
use uncertain_io::ReadError;

use super::TerrainQuestion;
use crate::join::wording::short;

/// Why a question about a terrain's files was not answered. A `place` is a file, with the line and id or
/// the cell if there is one, in words.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum TerrainFault {
    /// A file that the question needs was not given.
    #[error("`{question}` needs {what}")]
    #[non_exhaustive]
    Missing {
        /// What is lacking.
        what: &'static str,
        /// The question asked.
        question: TerrainQuestion,
    },
    /// Two options cannot be used together.
    #[error("{first} cannot be used with {second}: {reason}")]
    #[non_exhaustive]
    Conflict {
        /// The flag of one.
        first: &'static str,
        /// The flag of the other.
        second: &'static str,
        /// Why not.
        reason: &'static str,
    },
    /// An option serves only rasters, or only tables, and the terrain is the other.
    #[error("{file} is a {}, and {option} applies only to a {}", kind(*is_raster), kind(!is_raster))]
    #[non_exhaustive]
    WrongKind {
        /// The option's flag.
        option: &'static str,
        /// The name of the terrain.
        file: String,
        /// Whether that is a raster.
        is_raster: bool,
    },
    /// The sigma of a raster is not a number, and cannot be read as a raster.
    #[error("--sigma must be a number or a raster on the terrain's grid: {0}")]
    SigmaFile(ReadError),
    /// A cell with a height has a negative sigma, or none.
    #[error("{place}: the sigma is {}, under a cell that has a height; give it one of 0 or more", if sigma.is_nan() { "NODATA".into() } else { short(*sigma) })]
    #[non_exhaustive]
    Sigma {
        /// The first such cell.
        place: String,
        /// Its sigma, which is NaN if it has none.
        sigma: f64,
    },
    /// A member does not fit the ensemble.
    #[error("{place}: {fault}")]
    #[non_exhaustive]
    Member {
        /// The first such.
        place: String,
        /// What is wrong with it, in words.
        fault: String,
    },
    /// The vertices or the triangles make no terrain.
    #[error("{place}: {fault}")]
    #[non_exhaustive]
    Shape {
        /// Where that shows.
        place: String,
        /// What is wrong there, in words.
        fault: String,
    },
    /// The pairs are in longitude and latitude, and the terrain is not.
    #[error(
        "{pairs} is in longitude and latitude, but {terrain} is not; give x1,y1,x2,y2 on its map grid, or if it is in degrees pass --geographic"
    )]
    #[non_exhaustive]
    Degrees {
        /// The name of the pairs.
        pairs: String,
        /// The name of the terrain.
        terrain: String,
    },
    /// A point of a pair is outside the terrain, or in a hole.
    #[error("{place}: the point ({}, {}) is not on the terrain, {}", point[0], point[1], whereabouts(*is_within_bounds, bounds))]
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
    #[error("{}", .0.to_string().replace("raise epsilon", "pass a larger --epsilon"))]
    Refused(TerrainError),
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
