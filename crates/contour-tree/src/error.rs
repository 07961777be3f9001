//! Why a terrain was not made, or a question about it not answered.

use geom_core::GeomError;
use geom_core::internal::format_bytes;
use uncertain_models::ModelError;

/// The most worlds that are sampled. So many take minutes on the smallest terrain, and can still be
/// counted in 32 bits.
pub const MAX_WORLDS: f64 = 1e9;

/// Why a terrain was not made, or a question about it not answered. Vertices and triangles are named
/// by their places in the input, from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum TerrainError {
    /// An option is outside its range.
    #[error(transparent)]
    Option(#[from] ModelError),
    /// A vertex has a coordinate or a height that is not a valid number.
    #[error("vertex {vertex}: {cause}")]
    #[non_exhaustive]
    Vertex {
        /// The first such.
        vertex: usize,
        /// What is wrong with it.
        cause: GeomError,
    },
    /// The cells of a raster have no size, or lie beyond the valid numbers or within their rounding.
    #[error("the raster's cells must have a size above zero, and distinct valid coordinates")]
    Cells,
    /// There is no triangle.
    #[error("a terrain needs three points that are not on one line, and {}", too_few(*vertices))]
    #[non_exhaustive]
    OnOneLine {
        /// The number of vertices.
        vertices: usize,
    },
    /// There are too many vertices or triangles to number.
    #[error("a terrain can have no more than 2^29 vertices or triangles")]
    TooMany,
    /// Two vertices have one position.
    #[error("vertices {first} and {second} are at the same place")]
    #[non_exhaustive]
    Duplicate {
        /// The earlier.
        first: usize,
        /// The later.
        second: usize,
    },
    /// A given triangle is not one.
    #[error("triangle {triangle} {fault}")]
    #[non_exhaustive]
    Triangle {
        /// The first such.
        triangle: usize,
        /// What is wrong with it, in words.
        fault: &'static str,
    },
    /// The given triangles do not make one surface over a vertex.
    #[error("vertex {vertex} {fault}")]
    #[non_exhaustive]
    Surface {
        /// A vertex where that shows.
        vertex: usize,
        /// What is wrong there, in words.
        fault: &'static str,
    },
    /// There is not one height for each vertex.
    #[error("there are {heights} heights for {vertices} vertices")]
    #[non_exhaustive]
    Count {
        /// The number of vertices, counting every cell of a raster.
        vertices: usize,
        /// The number of heights.
        heights: usize,
    },
    /// There is not one standard deviation for each vertex.
    #[error("there are {sigmas} sigmas for {vertices} vertices")]
    #[non_exhaustive]
    SigmaCount {
        /// The number of vertices, counting every cell of a raster.
        vertices: usize,
        /// The number of standard deviations.
        sigmas: usize,
    },
    /// The standard deviation of a vertex is negative, or is not a valid number.
    #[error("vertex {vertex}: {cause}")]
    #[non_exhaustive]
    Sigma {
        /// The first such.
        vertex: usize,
        /// What is wrong with it.
        cause: ModelError,
    },
    /// Numbers describe no distribution of a height.
    #[error("invalid height: {0}")]
    Height(ModelError),
    /// A range of heights ends below its start.
    #[error("invalid height: low is {low:?}, which is above high, {high:?}")]
    #[non_exhaustive]
    Reversed {
        /// What was given as its low end.
        low: f64,
        /// What was given as its high end.
        high: f64,
    },
    /// A member of an ensemble does not have a valid height for each vertex.
    #[error("member {member}: {cause}")]
    #[non_exhaustive]
    Member {
        /// The first such, from 0.
        member: usize,
        /// What is wrong with it.
        cause: Box<TerrainError>,
    },
    /// An ensemble is empty.
    #[error("an ensemble needs at least one member")]
    NoMembers,
    /// An ensemble was given a correlation length.
    #[error("members cannot be given a correlation length: each is already a whole terrain")]
    CorrelatedMembers,
    /// The guarantee needs more sampled terrains than can be drawn.
    #[error(
        "that needs {needed:.1e} sampled terrains, and the most is {most:e}: raise epsilon",
        most = MAX_WORLDS
    )]
    #[non_exhaustive]
    TooManyWorlds {
        /// How many.
        needed: f64,
    },
    /// A query is not a valid position.
    #[error("invalid query: {0}")]
    Query(#[from] GeomError),
    /// A query is outside the terrain, or in a hole.
    #[error("the point ({}, {}) is not on the terrain", point[0], point[1])]
    #[non_exhaustive]
    OffTerrain {
        /// Its coordinates.
        point: [f64; 2],
    },
    /// A point of a pair is outside the terrain, or in a hole. This is the first such.
    #[error("the point ({}, {}) of the pair at index {pair} is not on the terrain", point[0], point[1])]
    #[non_exhaustive]
    Pair {
        /// The pair's place in the input.
        pair: usize,
        /// The point's coordinates.
        point: [f64; 2],
    },
    /// A point of a pair is not a valid position. This is the first such.
    #[error("invalid point in the pair at index {pair}: {cause}")]
    #[non_exhaustive]
    InvalidPair {
        /// The pair's place in the input.
        pair: usize,
        /// What is wrong with the point.
        cause: GeomError,
    },
    /// The stored trees would take more memory than is allowed.
    #[error(
        "the trees of {worlds} worlds would take about {}, and the limit is {}: allow a larger epsilon or more memory, or give all the pairs at once, which keeps no tree",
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
}

fn too_few(vertices: usize) -> String {
    match vertices {
        0 => "there are none".into(),
        1 => "there is only one".into(),
        _ => format!("all {vertices} are on one"),
    }
}
