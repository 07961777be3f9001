//! The lower envelope of planes, which for weighted points is the power diagram.

mod cascade;
mod chains;
mod sample_hierarchy;
mod vertical_ray;

pub use cascade::FractionalCascade;
use chains::SeparatingChains;
pub use sample_hierarchy::SampleHierarchy;
pub use vertical_ray::VerticalRay;

use crate::triangulation::mesh_of;
use crate::{GeomError, Point, Surface};

/// Says which of some [planes](crate::Plane) is lowest over a point, or which of some [weighted
/// points](crate::WeightedPoint) has the least power there. The answer is exact.
///
/// A query takes O(log n) time at worst. It takes about 220 bytes for each surface that is lowest
/// somewhere, and is built from the [`RegularTriangulation`](crate::RegularTriangulation) in
/// O(n log n) more time.
///
/// ```
/// use geom_core::{LowerEnvelope, Plane, Point};
///
/// let planes = [Plane::new(1.0, 0.0, 0.0)?, Plane::new(-1.0, 0.0, 0.0)?, Plane::new(0.0, 0.0, -2.0)?];
/// let envelope = LowerEnvelope::new(planes)?;
/// assert_eq!(envelope.lowest(&Point::new([1.0, 7.0])?), Some(2));
/// assert_eq!(envelope.lowest(&Point::new([3.0, 7.0])?), Some(1));
/// # Ok::<(), geom_core::GeomError>(())
/// ```
#[derive(Clone, Debug)]
pub struct LowerEnvelope(SeparatingChains);

impl LowerEnvelope {
    /// The envelope of these surfaces.
    ///
    /// # Errors
    ///
    /// If there are more than 2^29.
    pub fn new<S: Surface>(surfaces: impl IntoIterator<Item = S>) -> Result<Self, GeomError> {
        Ok(Self(SeparatingChains::new(&mesh_of(surfaces)?)))
    }

    /// The place in the input of the lowest surface over a point, unless there are none. Where
    /// several are equally low, it is one of them.
    #[inline]
    pub fn lowest(&self, point: &Point<2>) -> Option<usize> {
        self.lowest_with_steps(point, &mut 0)
    }

    /// As [`lowest`](Self::lowest), adding the comparisons to `steps`.
    #[doc(hidden)]
    pub fn lowest_with_steps(&self, point: &Point<2>, steps: &mut usize) -> Option<usize> {
        Some(self.0.locate(point.to_array(), steps)?.cell.1 as usize)
    }

    /// Whether the cells are in order, and the search can pass each level in a few steps.
    pub fn is_consistent(&self) -> bool {
        self.0.is_consistent()
    }
}
