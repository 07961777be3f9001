//! The questions about a terrain.

use std::fmt;

/// What is asked of a terrain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TerrainQuestion {
    /// The probability that each vertex is a pit, a peak or a pass. Rows are
    /// `id,x,y,minimum,maximum,saddle`, and a raster has those three bands.
    Critical,
    /// How far apart two places are on the contour tree. Rows are
    /// `pair,same_edge,expected_distance,at_least`.
    Pairs,
    /// The contour tree of the mid-heights. Rows are `id,kind,height,upper,lower,WKT`: first the nodes,
    /// then the edges, each with the ids of its ends and the height of the upper.
    Tree,
    /// The probability that each vertex lies in a closed depression. Rows are `id,x,y,probability`, and a
    /// raster has that one band.
    Depressions,
}

impl TerrainQuestion {
    /// Every question. Later releases may have more.
    pub const ALL: &[Self] = &[Self::Critical, Self::Pairs, Self::Tree, Self::Depressions];
}

impl fmt::Display for TerrainQuestion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Critical => "terrain critical",
            Self::Pairs => "terrain pairs",
            Self::Tree => "terrain tree",
            Self::Depressions => "terrain depressions",
        })
    }
}
