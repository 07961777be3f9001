//! Boxes with sides parallel to the axes.

use crate::Point;
use crate::corners::Corners;
use crate::position::Embedding;

/// A closed box with sides parallel to the axes. It holds at least one point.
///
/// ```
/// use geom_core::{Point, internal::BoundingBox};
///
/// let bounds = BoundingBox::around([Point::new([3.0, 0.0])?, Point::new([1.0, 2.0])?]);
/// assert_eq!(bounds.map(|bounds| bounds.min().to_array()), Some([1.0, 0.0]));
/// # Ok::<(), geom_core::GeomError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BoundingBox<const D: usize> {
    min: Point<D>,
    max: Point<D>,
}

impl<const D: usize> BoundingBox<D> {
    /// The smallest box that holds all the points, or `None` if there are none.
    pub fn around(points: impl IntoIterator<Item = Point<D>>) -> Option<Self> {
        let corners = Corners::around(points)?;
        Some(Self {
            min: corners.min,
            max: corners.max,
        })
    }

    /// The corner with the smallest coordinates.
    pub fn min(&self) -> Point<D> {
        self.min
    }

    /// The corner with the largest coordinates.
    pub fn max(&self) -> Point<D> {
        self.max
    }

    /// Whether the point is inside the box or on its boundary.
    pub fn contains(&self, point: &Point<D>) -> bool {
        let range = |axis: usize| self.min.axes()[axis]..=self.max.axes()[axis];
        (0..D).all(|axis| range(axis).contains(&point.axes()[axis]))
    }
}

impl From<BoundingBox<2>> for geo_types::Rect {
    fn from(bounds: BoundingBox<2>) -> Self {
        Self::new(bounds.min.to_array(), bounds.max.to_array())
    }
}
