//! One tree that stands for all (Zhang, "Geometric Computing over Uncertain Data", 6.4.1.1).

use crate::{ContourTree, IntoPosition, Point, Result, Terrain};

/// The contour tree of the terrain in which every height is the middle of its range.
///
/// No height is more than half a range from there, so no distance is more than a whole one from its
/// distance here. That needs no sampling, and holds however the heights depend on one another.
#[derive(Clone, Debug)]
pub struct RepresentativeTree<'a> {
    terrain: &'a Terrain,
    tree: ContourTree,
}

impl Terrain {
    /// The tree of the [`mid_heights`](Self::mid_heights), at the cost of one [`ContourTree`].
    pub fn representative(&self) -> RepresentativeTree<'_> {
        RepresentativeTree {
            terrain: self,
            tree: ContourTree::of_world(self.mesh(), &self.mid_heights()),
        }
    }
}

impl RepresentativeTree<'_> {
    /// The tree itself.
    pub fn tree(&self) -> &ContourTree {
        &self.tree
    }

    /// An estimate of the expected distance between two points, in O(log n) time. On different islands there
    /// is none.
    ///
    /// # Errors
    ///
    /// If a point is not valid, or not on the terrain.
    pub fn expected_distance<T>(&self, first: T, second: T) -> Result<Option<f64>>
    where
        T: IntoPosition<Position = Point<2>>,
    {
        self.tree.distance(first, second)
    }

    /// The most that an estimate is off, which is the terrain's [`range`](Terrain::range). Delta matters only
    /// to Gaussians.
    ///
    /// # Errors
    ///
    /// If delta is not between 0 and 1.
    pub fn error(&self, delta: f64) -> Result<f64> {
        self.terrain.range(delta)
    }
}
