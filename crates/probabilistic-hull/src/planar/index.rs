//! The parts of the objects, and the depth indexes that are built over them on demand.

use std::sync::OnceLock;

use geom_core::internal::{Xy, valid_count, xy};
use numeric_core::simd::SimdLevel;
use spatial_index::Method;
use spatial_index::internal::BuildBudget;

use crate::HullError;
use crate::depth_index::DepthIndex;
use crate::parts::HullPart;
use crate::projection::{Gnomonic, SIGMAS};

/// The depth index takes about as long to build as this many sweeps.
const SWEEPS_TO_BUILD: usize = 8;

/// With fewer parts than this, a sweep is as quick as looking in the depth index.
const FEW_PARTS: usize = 32;

#[derive(Clone, Debug)]
pub(crate) struct PlanarIndex {
    pub(crate) projection: Gnomonic,
    pub(crate) parts: Vec<HullPart>,
    /// The number of them that are not sites.
    pub(crate) shapes: usize,
    pub(super) dimensions: usize,
    pub(super) simd_level: SimdLevel,
    /// For queries that leave out no object, and for those that leave out one.
    depth_indexes: [OnceLock<Option<DepthIndex>>; 2],
    sweeps: BuildBudget,
}

impl PlanarIndex {
    pub(crate) fn new(
        projection: Gnomonic,
        parts: Vec<HullPart>,
        objects: usize,
        dimensions: usize,
    ) -> Result<Self, HullError> {
        let too_many = HullError::Unfit("a hull can have no more than 2^29 sites and shapes");
        valid_count(parts.len().max(objects)).or(Err(too_many))?;
        Ok(Self {
            projection,
            shapes: parts.iter().filter(|part| part.shape.is_some()).count(),
            parts,
            dimensions,
            simd_level: SimdLevel::active(),
            depth_indexes: Default::default(),
            sweeps: BuildBudget::default(),
        })
    }

    /// Whether so many more queries should go through the depth index. Among shapes the two methods may
    /// differ by the tolerance, so there the choice does not depend on what was asked before.
    #[inline]
    pub(crate) fn choose(&self, method: Method, queries: usize) -> Method {
        let pays = || self.shapes > 0 || self.sweeps.charge(queries, SWEEPS_TO_BUILD);
        match method {
            Method::Auto if self.dimensions != 2 || self.parts.len() < FEW_PARTS => Method::Scan,
            Method::Auto if pays() => Method::Depth,
            _ => method,
        }
    }

    /// The depth index, unless no point is deep enough for one.
    #[inline]
    pub(super) fn depth_index(&self, is_excluding: bool) -> Option<&DepthIndex> {
        let excluded = u128::from(is_excluding);
        let build = || DepthIndex::new(&self.projection, &self.parts, self.window(), excluded);
        let index = &self.depth_indexes[usize::from(is_excluding)];
        index.get_or_init(build).as_ref()
    }

    /// The corners of a box in the plane that holds every part.
    pub(crate) fn window(&self) -> [Xy; 2] {
        let none = [f64::INFINITY, f64::NEG_INFINITY].map(|end| xy(end, end));
        self.parts.iter().fold(none, |[low, high], part| {
            let (Xy { x, y }, radius) = self.projection.disk(part.centre, part.reach(SIGMAS));
            [
                xy(low.x.min(x - radius), low.y.min(y - radius)),
                xy(high.x.max(x + radius), high.y.max(y + radius)),
            ]
        })
    }
}
