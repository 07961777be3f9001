//! Why numbers do not make a distribution.

use geom_core::GeomError;

/// Numbers that describe no distribution, or no question about one.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ModelError {
    /// A position is not valid.
    #[error(transparent)]
    Position(#[from] GeomError),
    /// A parameter is not a [valid number](geom_core::valid_number), or is outside its range.
    #[error("{name} is {value:?}, but must be {expected}")]
    #[non_exhaustive]
    Parameter {
        /// What the parameter is called.
        name: &'static str,
        /// What was given.
        value: f64,
        /// The values allowed, in words.
        expected: &'static str,
    },
    /// The probabilities of one object add up to more than 1.
    #[error("the probabilities add up to {0}, which is more than 1")]
    ProbabilityAboveOne(f64),
    /// The weights cannot be normalised.
    #[error("the weights are all zero")]
    ZeroWeights,
    /// The metric is not one, or does not exist in this space.
    #[error(transparent)]
    Metric(GeomError),
    /// Rings do not make a polygon.
    #[error("invalid polygon: {0}")]
    Polygon(#[from] PolygonError),
    /// The weights of a histogram do not fill its rows.
    #[error("{cells} weights do not fill rows of {columns} cells")]
    #[non_exhaustive]
    Histogram {
        /// The number of weights.
        cells: usize,
        /// The number of cells in a row.
        columns: usize,
    },
    /// A mixture was given no parts.
    #[error("an object needs at least one position")]
    Empty,
    /// The shape does not exist in this number of dimensions.
    #[error("a {shape} does not exist in {dimensions}-dimensional space")]
    #[non_exhaustive]
    Dimensions {
        /// What the shape is called.
        shape: &'static str,
        /// The dimension of its centre.
        dimensions: usize,
    },
}

/// Why rings do not make a polygon.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum PolygonError {
    /// There are no corners.
    #[error("it is empty")]
    Empty,
    /// The rings break a rule of simple features, which the text names.
    #[error("{0}")]
    Rings(String),
    /// The area is lost in the rounding of the corners.
    #[error("it is too thin: it has no area, or is a billion times longer than it is wide")]
    NoArea,
    /// On the sphere, it does not fit the plane at its centre.
    #[error("it reaches more than a quarter turn from its centre")]
    TooWide,
}
