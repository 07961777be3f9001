//! Where a point of the terrain is in the tree.
//!
//! A path down from the point to a pit, and one up to a peak, together cross each level once. So they are
//! a rising path in the tree, and the point is where that has its height.

use super::paths::{DOWN, UP};
use super::{ContourTree, TreeEdge};
use crate::classify::is_higher;
use crate::mesh::Barycentric;
use crate::{IntoPosition, Point, Result};

/// A point of the tree.
#[derive(Clone, Copy, Debug)]
struct TreePoint {
    /// The node on whose edge to its parent it lies.
    edge: u32,
    /// The end of that edge that it is at, if any.
    node: Option<u32>,
    height: f64,
}

impl ContourTree {
    /// The edge whose contours pass through a point, in O(log n) time once its triangle is
    /// [found](crate::Mesh::contains). At a pass, it is one of the edges that go up.
    ///
    /// # Errors
    ///
    /// If the point is not valid, or not on the terrain.
    pub fn edge_at(&self, point: impl IntoPosition<Position = Point<2>>) -> Result<TreeEdge> {
        let edge = self.place(&self.mesh.locate(point)?).edge;
        Ok(self.edge(self.ends(edge).unwrap_or([edge; 2])))
    }

    /// Whether two points lie on one edge, in O(log n) time. A node lies on all its edges.
    ///
    /// # Errors
    ///
    /// If a point is not valid, or not on the terrain.
    pub fn share_edge<T>(&self, first: T, second: T) -> Result<bool>
    where
        T: IntoPosition<Position = Point<2>>,
    {
        let locations = self.mesh.locate_pair(first, second)?;
        Ok(locations.is_some_and(|locations| self.compare(&locations).0))
    }

    /// The difference between the highest and the lowest contour on the way through the tree from one point
    /// to another, in O(log n) time. No route between them keeps to a narrower range of heights, even if it
    /// may pass round the edge of the terrain or of a hole. On different islands there is none.
    ///
    /// # Errors
    ///
    /// If a point is not valid, or not on the terrain.
    pub fn distance<T>(&self, first: T, second: T) -> Result<Option<f64>>
    where
        T: IntoPosition<Position = Point<2>>,
    {
        let locations = self.mesh.locate_pair(first, second)?;
        Ok(locations.map(|locations| self.compare(&locations).1))
    }

    /// Whether two points of one island share an edge, and their distance.
    pub(crate) fn compare(&self, locations: &[Barycentric; 2]) -> (bool, f64) {
        let [a, b] = locations.each_ref().map(|location| self.place(location));
        let (low, high) = (a.height.min(b.height), a.height.max(b.height));
        if a.edge == b.edge {
            return (true, high - low);
        }
        let is_end_of =
            |node: u32, edge: u32| edge == node || self.forest.parent(edge) == Some(node);
        let is_shared = match (a.node, b.node) {
            (Some(a), Some(b)) => is_end_of(a, b) || is_end_of(b, a),
            (Some(node), None) => is_end_of(node, b.edge),
            (None, Some(node)) => is_end_of(node, a.edge),
            (None, None) => false,
        };
        let range = self.forest.range_between([a.edge, b.edge]);
        let [lowest, highest] = range.map(|node| self.paths.height(node));
        (is_shared, high.max(highest) - low.min(lowest))
    }

    /// Equal heights are told apart as if each vertex were raised by its number times a tiny length.
    fn place(&self, location: &Barycentric) -> TreePoint {
        let keys = location.corners.map(|corner| self.paths.key(corner));
        let extreme = |is_top: bool| {
            let better = |a, b| if is_higher(b, a) == is_top { b } else { a };
            keys.into_iter().fold(keys[0], better)
        };
        let (bottom, top) = (extreme(false), extreme(true));
        let real = |(height, vertex): (f64, u32), shift: f64| (height, f64::from(vertex) + shift);
        let mut key = (
            location.mean(keys.map(|key| key.0)),
            location.mean(location.corners.map(f64::from)),
        );
        // Rounding must not take a point between corners to one of them, or past it.
        if bottom != top && key <= real(bottom, 0.0) {
            key = real(bottom, 0.5);
        } else if bottom != top && key >= real(top, 0.0) {
            key = real(top, -0.5);
        }
        let vertices = &self.paths.vertices;
        let level =
            vertices.partition_point(|&vertex| real(self.paths.key(vertex), 0.0) <= key) as u32;
        let ends = [self.paths.end(bottom.1, DOWN), self.paths.end(top.1, UP)];
        TreePoint {
            edge: self.forest.crossing(ends, level.min(ends[UP])),
            node: Some(level - 1).filter(|&node| bottom == top && vertices[node as usize] == top.1),
            height: key.0,
        }
    }
}
