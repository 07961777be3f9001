//! One part of a mixture.

use geom_core::Position;
use geom_core::internal::Xy;

use crate::Shape;
use crate::shape::to_ellipse_axes;

/// One part of an [`Uncertain`](crate::Uncertain) point: a shape, where it is, and its chance.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Component<P> {
    pub(crate) centre: P,
    pub(crate) shape: Shape,
    pub(crate) probability: f64,
}

impl<P: Position> Component<P> {
    /// The centre of the shape.
    #[inline]
    pub fn centre(&self) -> P {
        self.centre
    }

    /// The distribution about the centre.
    #[inline]
    pub fn shape(&self) -> &Shape {
        &self.shape
    }

    /// The chance that the object exists and is drawn from this part.
    #[inline]
    pub fn probability(&self) -> f64 {
        self.probability
    }
}

/// Puts back together a component that was stored by column.
#[inline]
pub fn component<P>(centre: P, shape: Shape, probability: f64) -> Component<P> {
    Component {
        centre,
        shape,
        probability,
    }
}

/// Where a query lies, seen from the centre of a shape. Shapes know nothing else of the space.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sight {
    pub(crate) dimensions: usize,
    pub(crate) distance: f64,
    /// For an ellipse, the sizes of the cosine and sine of the angle from its long axis. For a box
    /// or a polygon, the unit vector to the query.
    pub(crate) direction: [f64; 2],
}

impl Sight {
    #[inline]
    pub(crate) fn new<P: Position>(centre: &P, shape: &Shape, query: &P, distance: f64) -> Self {
        let direction = match *shape {
            Shape::Ellipse { orientation, .. } => {
                to_ellipse_axes(centre.direction_to(query), orientation).map(f64::abs)
            }
            Shape::Rectangle { .. } | Shape::Polygon(_) => centre.direction_to(query),
            _ => [1.0, 0.0],
        };
        Self {
            dimensions: P::DIMENSIONS,
            distance,
            direction,
        }
    }

    /// The first three coordinates of `to`, seen from `from` in flat space.
    pub(crate) fn steps<P: Position>(from: &P, to: &P) -> [f64; 3] {
        std::array::from_fn(|axis| to.axes().get(axis).map_or(0.0, |at| at - from.axes()[axis]))
    }

    /// The centre of a box or a polygon, seen from the query.
    pub(crate) fn to_centre(self) -> Xy {
        -Xy::from(self.offset())
    }

    /// The query's coordinates along and across the long axis.
    #[inline]
    pub(crate) fn offset(&self) -> [f64; 2] {
        self.direction.map(|part| part * self.distance)
    }
}
