//! The structures with guarantees, each built when it is first wanted.

use std::sync::OnceLock;

use geom_core::internal::{Embedding, Norm};
use geom_core::{GeomError, Point, Position};
use spatial_index::internal::{Axes, BuildBudget, RangeHulls, Tree, check_size, too_many};
use spatial_index::{CompressedQuadtree, Method, MethodError};

/// What the range tree costs to build for each point, in nodes that the packed tree could open.
const RANGE_TREE_PRICE: usize = 24;

/// The bytes a point of a quadtree, apart from its coordinates: two nodes, and the build's copies.
const QUADTREE_BYTES: f64 = 80.0;

/// Their items are the slots of the index's tree.
#[derive(Clone, Debug)]
pub(crate) struct AggregateStructures<P> {
    /// For L1, and for L-infinity.
    ranges: [(OnceLock<Result<RangeHulls, GeomError>>, BuildBudget); 2],
    quadtree: OnceLock<Result<CompressedQuadtree<P>, GeomError>>,
}

impl<P: Position> AggregateStructures<P> {
    pub(crate) fn new() -> Self {
        Self {
            ranges: Default::default(),
            quadtree: OnceLock::new(),
        }
    }

    /// The range tree for a norm of the plane.
    pub(crate) fn ranges(
        &self,
        tree: &Tree<P>,
        norm: Norm,
        max_memory: u64,
    ) -> Result<&RangeHulls, MethodError> {
        let bytes = RangeHulls::bytes_for(tree.len());
        check_size(Method::Skyline, bytes, max_memory)?;
        let axes = Axes::for_norm(norm);
        let point = |slot: usize| Point::from_axes(|axis| tree.point(slot).axes()[axis]);
        let build = || RangeHulls::new(axes, &(0..tree.len()).map(point).collect::<Vec<_>>());
        let built = self.ranges[axes as usize].0.get_or_init(build);
        built.as_ref().map_err(|_| too_many(Method::Skyline))
    }

    /// The same, if it has been built.
    pub(crate) fn built_ranges(&self, norm: Norm) -> Option<&RangeHulls> {
        let (built, _) = &self.ranges[Axes::for_norm(norm) as usize];
        built.get()?.as_ref().ok()
    }

    /// Notes steps that the range tree would have saved, and builds it once they pay for it. If it
    /// is too large, the packed tree goes on answering.
    pub(crate) fn charge_waste(&self, tree: &Tree<P>, norm: Norm, waste: usize, max_memory: u64) {
        let (_, budget) = &self.ranges[Axes::for_norm(norm) as usize];
        if budget.charge(waste, RANGE_TREE_PRICE * tree.len()) {
            _ = self.ranges(tree, norm, max_memory);
        }
    }

    pub(crate) fn quadtree(
        &self,
        tree: &Tree<P>,
        max_memory: u64,
    ) -> Result<&CompressedQuadtree<P>, MethodError> {
        let bytes = tree.len() as f64 * (QUADTREE_BYTES + 4.0 * size_of::<P>() as f64);
        check_size(Method::Quadtree, bytes, max_memory)?;
        let points = (0..tree.len()).map(|slot| tree.point(slot));
        let built = (self.quadtree).get_or_init(|| CompressedQuadtree::from_points(points));
        built.as_ref().map_err(|_| too_many(Method::Quadtree))
    }
}
