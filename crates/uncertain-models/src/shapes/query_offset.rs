//! The position of a query relative to a shape, which is all that a shape knows of its space.

use geom_core::Position;
use geom_core::internal::Xy;

/// Stands in for a length of zero in a divisor. It is far below any other length, yet the square of
/// a length over it is finite.
pub(crate) const TINY: f64 = 1e-90;

/// The distance and direction of a query from the centre of a shape.
#[derive(Clone, Copy, Debug)]
pub(crate) struct QueryOffset {
    pub(crate) dimensions: usize,
    pub(crate) distance: f64,
    /// For an ellipse, the sizes of the cosine and sine of the angle from its long axis. For a box
    /// or a polygon, the unit vector to the query.
    pub(crate) direction: [f64; 2],
}

impl QueryOffset {
    /// The centre of a box or a polygon, seen from the query.
    #[inline]
    pub(crate) fn to_centre(self) -> Xy {
        -Xy::from(self.offset())
    }

    /// The query's coordinates along and across the long axis.
    #[inline]
    pub(crate) fn offset(&self) -> [f64; 2] {
        self.direction.map(|part| part * self.distance)
    }
}

/// The first three coordinates of `to`, seen from `from` in flat space.
pub(crate) fn axis_offsets<P: Position>(from: &P, to: &P) -> [f64; 3] {
    std::array::from_fn(|axis| to.axes().get(axis).map_or(0.0, |at| at - from.axes()[axis]))
}
