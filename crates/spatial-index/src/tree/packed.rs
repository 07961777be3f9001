//! The tree as an index of certain points.

use std::cmp::Ordering;

use geom_core::Position;
use geom_core::internal::OffsetDistance;
use geom_core::predicates::compare_distances;
use numeric_core::dispatch;
use numeric_core::simd::{Simd, SimdLevel};

use super::{Finger, FoundPoint, Tree, Visitor};
use crate::bounded_heap::BoundedHeap;

/// A static index of points, in flat space or on the sphere.
///
/// It is built in O(n log n) time, on the current rayon pool, and takes about 27 bytes a point in
/// the plane. A query usually costs O(log n) plus the size of its answer. The worst case is O(n),
/// when all the points are about equally far: on a circle round the query, or all the same.
#[derive(Clone, Debug)]
pub struct PackedTree<P> {
    tree: Tree<P>,
    simd_level: SimdLevel,
}

/// A point that a query found.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Neighbour {
    /// Its place in the input, from 0.
    pub index: usize,
    /// Its distance from the query.
    pub distance: f64,
}

impl<P: Position> PackedTree<P> {
    /// Indexes the points.
    pub fn new(points: impl IntoIterator<Item = P>) -> Self {
        Self {
            tree: Tree::new(points.into_iter().zip(0..).collect()),
            simd_level: SimdLevel::active(),
        }
    }

    /// The number of points.
    pub fn len(&self) -> usize {
        self.tree.len()
    }

    /// Whether there are no points.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The `k` nearest points, or all if there are fewer. They come nearest first, by exact
    /// comparison, and in input order at equal distances.
    pub fn nearest(&self, query: &P, k: usize) -> Vec<Neighbour> {
        self.search(query, k, f64::INFINITY)
    }

    /// The points at most `radius` away, ordered as by [`nearest`](Self::nearest). No point is
    /// within a radius that is negative or NaN.
    pub fn within(&self, query: &P, radius: f64) -> Vec<Neighbour> {
        self.search(query, if radius >= 0.0 { usize::MAX } else { 0 }, radius)
    }

    fn search(&self, query: &P, k: usize, radius: f64) -> Vec<Neighbour> {
        if k == 0 {
            return Vec::new();
        }
        let tree = &self.tree;
        let limit = P::chord(radius * (1.0 + P::DISTANCE_SLACK)).powi(2);
        let mut nearest = NearestPoints {
            tree,
            query,
            radius,
            limit,
            list: BoundedHeap::new(k),
        };
        dispatch!(self.simd_level, simd => tree.search_centres(simd, query, &mut Finger::default(), limit, &mut nearest));
        let neighbour = |(point, index): (P, usize)| Neighbour {
            index,
            distance: query.distance(&point),
        };
        nearest.list.drain(order(query)).map(neighbour).collect()
    }
}

struct NearestPoints<'a, P> {
    tree: &'a Tree<P>,
    query: &'a P,
    radius: f64,
    limit: f64,
    list: BoundedHeap<(P, usize)>,
}

impl<S: Simd, P: Position> Visitor<S> for NearestPoints<'_, P> {
    #[inline(always)]
    fn visit(&mut self, _: S, FoundPoint { slot, .. }: FoundPoint) -> f64 {
        let point = self.tree.point(slot);
        if OffsetDistance::is_within(self.query, point, self.radius) {
            self.list
                .offer((point, self.tree.label(slot)), order(self.query));
        }
        self.list
            .last()
            .map_or(self.limit, |(last, _)| self.query.squared_chord(last))
    }
}

fn order<P: Position>(query: &P) -> impl Fn(&(P, usize), &(P, usize)) -> Ordering {
    |a, b| compare_distances(query, &a.0, &b.0).then(a.1.cmp(&b.1))
}
