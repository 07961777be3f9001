//! The range tree, and segment dragging on it.

mod drag;
mod dragger;
mod hulls;
mod layers;
mod rank_space;
mod removed;

pub use dragger::{Heading, SegmentDragger};
use geom_core::{GeomError, Point};
pub use hulls::RangeHulls;
use layers::CanonicalSubset;
pub use layers::RankRectangle;
pub use rank_space::{Axes, RankPoint};
pub use removed::RemovedPoints;

/// Counts, lists and finds the extreme of the points in a rectangle, exactly.
///
/// A rectangle is closed, has its sides along the axes, and is given by two opposite corners. Its
/// points are the union of O(log n) canonical subsets, and each of those is a sub-path of a
/// [`CompactIntervalTree`](crate::CompactIntervalTree).
///
/// It takes O(n log n) space, which for a million points is 250 bytes each, and O(n log² n) time to
/// build. The bounds on the queries hold for any input.
///
/// ```
/// use spatial_index::{Point, RangeTree};
///
/// let points = [[1.0, 1.0], [2.0, 5.0], [4.0, 2.0], [9.0, 9.0]].map(Point::new);
/// let tree = RangeTree::new(points.into_iter().collect::<Result<Vec<_>, _>>()?)?;
/// let rectangle = [Point::new([0.0, 0.0])?, Point::new([5.0, 5.0])?];
/// assert_eq!(tree.count(&rectangle), 3);
/// assert_eq!(tree.extreme(&rectangle, &Point::new([1.0, 1.0])?), Some(1));
/// # Ok::<(), geom_core::GeomError>(())
/// ```
#[derive(Clone, Debug)]
pub struct RangeTree(RangeHulls);

impl RangeTree {
    /// Indexes the points. They are then known by their places in the input, from 0.
    ///
    /// # Errors
    ///
    /// If there are more than 2^29.
    pub fn new(points: impl IntoIterator<Item = Point<2>>) -> Result<Self, GeomError> {
        RangeHulls::new(Axes::Upright, &points.into_iter().collect::<Vec<_>>()).map(Self)
    }

    /// The number of points.
    pub fn len(&self) -> usize {
        self.0.space.len()
    }

    /// Whether there are no points.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of points in a rectangle, in O(log n) time.
    pub fn count(&self, rectangle: &[Point<2>; 2]) -> usize {
        self.count_with_steps(rectangle, &mut 0)
    }

    /// The points in a rectangle, in no particular order, in O(log n) time and O(1) more for each.
    pub fn report(&self, rectangle: &[Point<2>; 2]) -> Vec<usize> {
        let (space, mut found) = (&self.0.space, Vec::new());
        self.for_each_subset(rectangle, &mut 0, |subset| {
            let rows = &space.layers.levels()[subset.level][subset.places];
            found.extend(rows.iter().map(|&row| space.label(row as usize)));
        });
        found
    }

    /// A point of a rectangle that lies farthest in a direction, if it has any, in O(log² n) time.
    pub fn extreme(&self, rectangle: &[Point<2>; 2], direction: &Point<2>) -> Option<usize> {
        self.extreme_with_steps(rectangle, direction, &mut 0)
    }

    /// As [`count`](Self::count), adding the nodes that it visits to `steps`.
    #[doc(hidden)]
    pub fn count_with_steps(&self, rectangle: &[Point<2>; 2], steps: &mut usize) -> usize {
        let mut count = 0;
        self.for_each_subset(rectangle, steps, |subset| count += subset.places.len());
        count
    }

    /// As [`extreme`](Self::extreme), adding the nodes and the comparisons to `steps`.
    #[doc(hidden)]
    pub fn extreme_with_steps(
        &self,
        rectangle: &[Point<2>; 2],
        direction: &Point<2>,
        steps: &mut usize,
    ) -> Option<usize> {
        let window = self.window(rectangle);
        let [_, row] = self.0.extreme(&window, direction.to_array(), steps)?;
        Some(self.0.space.label(row))
    }

    /// Whether every node lists its points in order, and every bridge is an edge of its hull. This
    /// takes quadratic time.
    pub fn is_consistent(&self) -> bool {
        self.0.is_consistent()
    }

    fn for_each_subset(
        &self,
        rectangle: &[Point<2>; 2],
        steps: &mut usize,
        mut visit: impl FnMut(CanonicalSubset),
    ) {
        let layers = &self.0.space.layers;
        layers.find(&self.window(rectangle), false, steps, |subset, _| {
            visit(subset);
            None::<()>
        });
    }

    fn window(&self, rectangle: &[Point<2>; 2]) -> RankRectangle {
        self.0.space.window(rank_space::sides(rectangle))
    }
}
