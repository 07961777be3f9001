//! Segment dragging among points that come and go.
//!
//! The points are in a few static range trees, each at least twice as large as the next. A new
//! point merges the smallest into one. That is the logarithmic method of Bentley and Saxe.

use geom_core::{GeomError, Point};

use super::rank_space::{Axes, RankSpace, sides};
use super::removed::RemovedPoints;

/// The way that a segment is dragged. It is square to that way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Heading {
    /// Towards less x.
    Left,
    /// Towards greater x.
    Right,
    /// Towards less y.
    Down,
    /// Towards greater y.
    Up,
}

/// Finds the first point that a horizontal or vertical segment meets when it is dragged.
///
/// Points are known by their number: those given at first count from 0, and each new one takes the
/// next. It takes O(n log n) space and time to build. A drag takes O(log² n) time at worst, and
/// O(log n) if nothing has been inserted; skipping removed points costs up to five more steps a node.
/// A removal takes O(log n), and an insertion O(log² n) on average over all of them.
///
/// ```
/// use spatial_index::{Heading, Point, SegmentDragger};
///
/// let mut points = SegmentDragger::new([Point::new([1.0, 5.0])?, Point::new([9.0, 1.0])?])?;
/// let floor = [Point::new([0.0, 0.0])?, Point::new([4.0, 0.0])?];
/// assert_eq!(points.drag(&floor, Heading::Up), Some(0));
///
/// let lower = points.insert(Point::new([4.0, 2.0])?)?;
/// assert_eq!(points.drag(&floor, Heading::Up), Some(lower));
/// points.remove(lower);
/// assert_eq!(points.drag(&floor, Heading::Up), Some(0));
/// # Ok::<(), geom_core::GeomError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct SegmentDragger {
    /// From the oldest points to the newest.
    parts: Vec<StaticPart>,
    /// The number that the next point gets.
    next: usize,
    len: usize,
}

#[derive(Clone, Debug)]
struct StaticPart {
    space: RankSpace,
    removed: RemovedPoints,
    /// In order of number, which is that of the rank space's labels: each point's number and row.
    members: Vec<(usize, usize)>,
}

impl SegmentDragger {
    /// Starts with these points.
    ///
    /// # Errors
    ///
    /// If there are more than 2^29.
    pub fn new(points: impl IntoIterator<Item = Point<2>>) -> Result<Self, GeomError> {
        let points: Vec<_> = points.into_iter().enumerate().collect();
        Ok(Self {
            parts: vec![StaticPart::new(&points)?],
            next: points.len(),
            len: points.len(),
        })
    }

    /// The number of points.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no points.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Adds a point, and returns its number.
    ///
    /// # Errors
    ///
    /// If that would make more than 2^29 in one part. Nothing is changed then.
    pub fn insert(&mut self, point: Point<2>) -> Result<usize, GeomError> {
        let (mut kept, mut size) = (self.parts.len(), 1);
        while kept > 0 && self.parts[kept - 1].members.len() < 2 * size {
            kept -= 1;
            size += self.parts[kept].members.len();
        }
        let merged = self.parts[kept..].iter().flat_map(StaticPart::points);
        let part = StaticPart::new(&merged.chain([(self.next, point)]).collect::<Vec<_>>())?;
        self.parts.truncate(kept);
        self.parts.push(part);
        (self.next, self.len) = (self.next + 1, self.len + 1);
        Ok(self.next - 1)
    }

    /// Takes out the point with this number, and says whether there was one.
    pub fn remove(&mut self, number: usize) -> bool {
        let was_there = self.parts.iter_mut().any(|part| {
            let place = part.members.binary_search_by_key(&number, |own| own.0);
            place.is_ok_and(|place| part.space.remove(part.members[place].1, &mut part.removed))
        });
        self.len -= usize::from(was_there);
        was_there
    }

    /// The number of the first point that a segment meets, or of one that it meets at the same time.
    /// The segment is closed, and meets a point that lies on it at once. A slanted one is dragged as
    /// the box round it.
    pub fn drag(&self, segment: &[Point<2>; 2], heading: Heading) -> Option<usize> {
        self.drag_with_steps(segment, heading, &mut 0)
    }

    /// As [`drag`](Self::drag), adding the nodes and words that it reads to `steps`.
    #[doc(hidden)]
    pub fn drag_with_steps(
        &self,
        segment: &[Point<2>; 2],
        heading: Heading,
        steps: &mut usize,
    ) -> Option<usize> {
        let axis = usize::from(matches!(heading, Heading::Down | Heading::Up));
        let backwards = matches!(heading, Heading::Left | Heading::Down);
        let mut sides = sides(segment);
        let sign = if backwards { -1.0 } else { 1.0 };
        sides[axis][usize::from(!backwards)] = sign * f64::INFINITY;
        let first_in = |part: &StaticPart| {
            let (space, removed, members) = (&part.space, &part.removed, &part.members);
            let [_, row] = space.drag(&space.window(sides), axis, backwards, removed, steps)?;
            Some((sign * space.points[row][axis], members[space.label(row)].0))
        };
        let firsts = self.parts.iter().filter_map(first_in);
        Some(firsts.min_by(|a, b| a.0.total_cmp(&b.0))?.1)
    }

    /// Whether the parts are sound, shrink by halves, and hold as many points as they should.
    pub fn is_consistent(&self) -> bool {
        let parts = self.parts.iter();
        let members = parts.clone().map(|part| &part.members);
        parts.clone().all(|part| part.space.is_consistent())
            && members.clone().is_sorted_by(|a, b| a.len() >= 2 * b.len())
            && parts.flat_map(StaticPart::points).count() == self.len
            && members.flatten().is_sorted_by(|a, b| a.0 < b.0)
    }
}

impl StaticPart {
    fn new(numbered: &[(usize, Point<2>)]) -> Result<Self, GeomError> {
        let points: Vec<_> = numbered.iter().map(|point| point.1).collect();
        let space = RankSpace::new(Axes::Upright, &points)?;
        let mut members: Vec<_> = numbered.iter().map(|point| (point.0, 0)).collect();
        (0..space.len()).for_each(|row| members[space.label(row)].1 = row);
        Ok(Self {
            space,
            removed: RemovedPoints::default(),
            members,
        })
    }

    /// The points that are still there, with their numbers.
    fn points(&self) -> impl Iterator<Item = (usize, Point<2>)> {
        let level = self.space.layers.root(0..0).level;
        let find = move |row: usize| self.removed.end_of(level, &(row..row + 1), false, &mut 0);
        let members = self.members.iter().filter(move |own| find(own.1).is_some());
        members
            .filter_map(|&(number, row)| Some((number, Point::new(self.space.points[row]).ok()?)))
    }
}
