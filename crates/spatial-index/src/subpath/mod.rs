//! The convex hull of any part of a monotone path.
//!
//! The structure is from Guibas, Hershberger and Snoeyink, "Compact interval trees: a data structure
//! for convex hulls": each hull edge is found at the highest node of an interval tree that it spans.

mod bridges;

use std::ops::{Bound, Range, RangeBounds};

pub(crate) use bridges::Bridges;
use geom_core::internal::{DirectedSegment, turn, valid_count};
use geom_core::{GeomError, Point};

/// Why a path was refused.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum PathError {
    /// The path turns back both in x and in y.
    #[error(
        "the path is not monotone from the vertex at index {0} on: sort it by x and then y, or by y and then x"
    )]
    NotMonotone(usize),
    /// The path is too long.
    #[error(transparent)]
    Size(#[from] GeomError),
}

/// Answers questions about the convex hull of any sub-path of a monotone path, exactly.
///
/// An extreme vertex takes O(log n) time at worst, and a hull of h vertices O(h log n). The space is
/// linear: the path, and about 16 bytes a vertex more. That is because bridges are kept only
/// between blocks of log n vertices, and a query scans up to four blocks. It is built in O(n log n)
/// time.
///
/// ```
/// use spatial_index::{CompactIntervalTree, Point};
///
/// let heights = [0.0, 9.0, 1.0, 2.0, 5.0, 3.0].into_iter().zip(0..);
/// let path = heights.map(|(y, x)| Point::new([f64::from(x), y]));
/// let tree = CompactIntervalTree::new(path.collect::<Result<Vec<_>, _>>()?)?;
/// assert_eq!(tree.extreme(2.., &Point::new([0.0, 1.0])?), Some(4));
/// assert_eq!(tree.hull(2..), [2, 5, 4]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct CompactIntervalTree {
    path: Vec<[f64; 2]>,
    bridges: Bridges,
}

impl CompactIntervalTree {
    /// Takes a path that is sorted by x and then y, or by y and then x, either way up. Vertices may
    /// repeat.
    ///
    /// # Errors
    ///
    /// If it is not so sorted, or has more than 2^29 vertices.
    pub fn new(path: impl IntoIterator<Item = Point<2>>) -> Result<Self, PathError> {
        let path: Vec<[f64; 2]> = path.into_iter().map(Point::to_array).collect();
        valid_count(path.len())?;
        let sorted_up_to = |[east, north]: [f64; 2]| {
            let key = |[x, y]: [f64; 2]| (east * x + north * y, north * x + east * y);
            let turn_back = path.windows(2).position(|pair| key(pair[0]) > key(pair[1]));
            turn_back.map_or(path.len(), |last| last + 1)
        };
        // Of axes that serve equally, the last is taken.
        let axes = [[0.0, -1.0], [-1.0, 0.0], [0.0, 1.0], [1.0, 0.0]];
        let tried = axes.into_iter().map(|axis| (sorted_up_to(axis), axis));
        let (sorted, axis) = tried.max_by_key(|tried| tried.0).unwrap_or_default();
        if sorted < path.len() {
            return Err(PathError::NotMonotone(sorted));
        }
        let bridges = Bridges::new(axis, path.len(), u32::MAX, |place| path[place]);
        Ok(Self { path, bridges })
    }

    /// The index of a vertex that lies farthest in a direction, unless the sub-path is empty.
    /// Indexes past the end of the path are ignored.
    pub fn extreme(&self, indexes: impl RangeBounds<usize>, direction: &Point<2>) -> Option<usize> {
        self.extreme_with_steps(indexes, direction, &mut 0)
    }

    /// As [`extreme`](Self::extreme), adding the comparisons to `steps`.
    #[doc(hidden)]
    pub fn extreme_with_steps(
        &self,
        indexes: impl RangeBounds<usize>,
        direction: &Point<2>,
        steps: &mut usize,
    ) -> Option<usize> {
        let arrow = with_on_its_left(direction.to_array());
        (self.bridges).extreme(self.run(indexes), arrow, |place| self.path[place], steps)
    }

    /// The indexes of the corners of a sub-path's hull, anticlockwise from its first vertex. A hull
    /// that is a segment has two, a point one, and an empty hull none.
    pub fn hull(&self, indexes: impl RangeBounds<usize>) -> Vec<usize> {
        let run = self.run(indexes);
        let (Some(first), Some(last)) = (run.clone().min(), run.clone().max()) else {
            return Vec::new();
        };
        // Each edge is split at the vertex farthest outside it, until none is outside.
        let (mut corners, mut waiting) = (vec![first], vec![first, last]);
        while let (Some(&from), Some(&to)) = (corners.last(), waiting.last()) {
            let back = [self.path[to], self.path[from]];
            let outermost =
                (self.bridges).extreme(run.clone(), back, |place| self.path[place], &mut 0);
            match outermost.filter(|&place| turn(back, [back[0], self.path[place]]).is_gt()) {
                Some(place) => waiting.push(place),
                None => corners.extend(waiting.pop()),
            }
        }
        let is_point = self.path[first] == self.path[last];
        corners.truncate(if is_point { 1 } else { corners.len() - 1 });
        corners
    }

    /// Whether every bridge is an edge of its hull. This takes quadratic time.
    pub fn is_consistent(&self) -> bool {
        self.bridges.is_consistent(|place| self.path[place])
    }

    fn run(&self, indexes: impl RangeBounds<usize>) -> Range<usize> {
        let end = match indexes.end_bound() {
            Bound::Included(last) => last.saturating_add(1),
            Bound::Excluded(&end) => end,
            Bound::Unbounded => usize::MAX,
        };
        let start = match indexes.start_bound() {
            Bound::Included(&first) => first,
            Bound::Excluded(before) => before.saturating_add(1),
            Bound::Unbounded => 0,
        };
        let end = end.min(self.path.len());
        start.min(end)..end
    }
}

/// An arrow that has this direction on its left.
#[inline]
pub(crate) fn with_on_its_left([x, y]: [f64; 2]) -> DirectedSegment {
    [[0.0; 2], [y, -x]]
}
