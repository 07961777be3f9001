//! The UV-index: a quadtree whose leaves list the objects that can be nearest in them.

mod build;
mod leaves;
mod quadtree;
mod searcher;
mod split;
mod tracker;

use std::sync::OnceLock;

use geo_types::Rect;
use geom_core::Point;
pub use leaves::UvSquare;
use numeric_core::simd::SimdLevel;
use quadtree::UvQuadtree;
pub use searcher::{UvChance, UvHit, UvSearcher};
pub use tracker::{UvEvent, UvTracker};
use uncertain_models::UncertainSet;

use crate::circles::CircleSet;
use crate::{UvError, UvOptions};

/// The leaves that list an object, which cover what the indexed square holds of its cell.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct UvExtent {
    /// The box round them.
    pub bounds: Rect,
    /// Their area, which is at least the cell's there. For the cell's own, use
    /// [`UvDiagram::cell`](crate::UvDiagram::cell).
    pub area: f64,
}

/// Lists the objects that can be nearest to a certain query, and gives their probabilities.
///
/// The list is exact for sites, disks and boxes, ties included, and other edges are placed to rounding
/// error. It is the same however the index was built.
///
/// The index covers a square round the objects, and owns a copy of them. On evenly spread data it
/// takes linear space and O(n log n) time to build, and a query goes down O(log n) levels to a list
/// of about a dozen. The worst case is a list of all, when all the objects overlap or may be
/// absent. A query outside the square, or one that leaves an object out, searches a tree instead.
#[derive(Clone, Debug)]
pub struct UvIndex {
    len: usize,
    circles: CircleSet,
    quadtree: UvQuadtree,
    /// By object, once one has been asked for.
    extents: OnceLock<Vec<Option<UvExtent>>>,
    simd_level: SimdLevel,
}

impl UvIndex {
    /// Indexes the objects.
    ///
    /// # Errors
    ///
    /// If an option is outside its range, or there are Gaussians and the options do not end them.
    pub fn new(objects: &UncertainSet<Point<2>>, options: &UvOptions) -> Result<Self, UvError> {
        let circles = CircleSet::new(objects, options)?;
        Ok(Self {
            len: objects.len(),
            quadtree: UvQuadtree::new(&circles, options, SimdLevel::active()),
            circles,
            extents: OnceLock::new(),
            simd_level: SimdLevel::active(),
        })
    }
}
