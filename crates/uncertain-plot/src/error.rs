//! Why a picture could not be made.

/// Why a picture could not be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PlotError {
    /// The window has no area, or a corner that is not a valid number.
    #[error("the window of a picture must have a width and a height, and valid corners")]
    Window,
    /// A list does not have one value for each vertex of the terrain.
    #[error("{found} values were given for the {expected} vertices of the terrain")]
    #[non_exhaustive]
    Length {
        /// The length of the list.
        found: usize,
        /// The number of vertices.
        expected: usize,
    },
    /// The triangle at this place in the list has a corner that is not a vertex.
    #[error("triangle {0} has a corner that is not among the vertices")]
    Corner(usize),
    /// There are this many fields of probabilities, which is none or more than can be told apart.
    #[error("a picture shows 1 to 3 fields of probabilities, not {0}")]
    Fields(usize),
    /// The pixels could not be encoded.
    #[error("the PNG cannot be encoded: {0}")]
    Png(String),
}
