//! One part of a mixture.

use crate::shapes::ellipse::to_ellipse_axes;
use crate::shapes::query_offset::QueryOffset;
use crate::{Position, Shape};

/// One part of an [`Uncertain`](crate::Uncertain) point: a shape, where it is, and its probability.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Component<P> {
    pub(crate) centre: P,
    pub(crate) shape: Shape,
    pub(crate) probability: f64,
}

impl<P> Component<P> {
    #[inline]
    pub(crate) fn new(centre: P, shape: Shape, probability: f64) -> Self {
        Self {
            centre,
            shape,
            probability,
        }
    }
}

impl<P: Position> Component<P> {
    /// A component that is certainly here.
    #[doc(hidden)]
    #[inline]
    pub fn site(centre: P) -> Self {
        Self::new(centre, Shape::Point, 1.0)
    }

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

    /// The probability that the object exists and is drawn from this part.
    #[inline]
    pub fn probability(&self) -> f64 {
        self.probability
    }

    /// The offset of a query that is `distance` from the centre.
    #[inline]
    pub(crate) fn query_offset(&self, query: &P, distance: f64) -> QueryOffset {
        let Self { centre, shape, .. } = self;
        let direction = match *shape {
            Shape::Ellipse { orientation, .. } => {
                to_ellipse_axes(centre.direction_to(query), orientation).map(f64::abs)
            }
            Shape::Rectangle { .. } | Shape::Polygon(_) => centre.direction_to(query),
            _ => [1.0, 0.0],
        };
        QueryOffset {
            dimensions: P::DIMENSIONS,
            distance,
            direction,
        }
    }
}
