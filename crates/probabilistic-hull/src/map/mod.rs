//! The probability map of discrete objects, after section 5.4.1 of Zhang, "Geometric Computing over
//! Uncertain Data".
//!
//! The thesis arranges whole lines. Here only those pieces of them are arranged that may be on the
//! boundary of the hull, since the probability changes nowhere else.

mod modular;
mod pieces;
mod planar;
mod sites;
mod size;

use std::marker::PhantomData;

use geo_types::MultiPolygon;
pub(crate) use modular::ROUNDING;
pub(crate) use planar::PlanarMap;
use sites::MapSites;
pub(crate) use size::VERTEX_BYTES;

use crate::vector::homogeneous;
use crate::{HullError, HullIndex, HullOptions, IntoPosition, Position, Result, Zone};

/// The probability of being in the hull, for every point of the plane or the sphere at once.
///
/// ```
/// use probabilistic_hull::{HullIndex, HullOptions, Uncertain, UncertainSet};
///
/// let corners = [[0.0, 0.0], [2.0, 0.0], [2.0, 2.0], [0.0, 2.0]];
/// let objects = corners.map(|at| Uncertain::discrete([(at, 0.5)]).unwrap());
/// let map = HullIndex::new(&UncertainSet::from_iter(objects))?.map(&HullOptions::new())?;
/// assert_eq!(map.zones().len(), 4);
/// assert_eq!(map.query([1.0, 0.5])?, 3.0 / 16.0); // in a face
/// assert_eq!(map.query([0.5, 0.5])?, 5.0 / 16.0); // on a diagonal
/// assert_eq!(map.query([1.0, 1.0])?, 7.0 / 16.0); // on both
/// # Ok::<(), probabilistic_hull::HullError>(())
/// ```
#[derive(Clone, Debug)]
pub struct ProbabilityMap<P> {
    planar: PlanarMap,
    position: PhantomData<P>,
}

impl<P: Position> HullIndex<P> {
    /// The probability map of discrete objects. Its values are good to 1e-12, and are 0 exactly
    /// where the hull can never be. Of the options, only the limit on memory applies.
    ///
    /// For n sites and v vertices it takes O(n³ + v log n) time and O(n² + v) space. If every object
    /// may be absent, v is about n⁴/35, and at worst n⁴/24, for sites in convex position. Objects
    /// that surely exist make it smaller, and sites within the hull of certain points do not count.
    ///
    /// # Errors
    ///
    /// If the objects are not in two dimensions or not discrete, or the map would take more memory
    /// than is allowed, which by default is from about 90 sites.
    pub fn map(&self, options: &HullOptions) -> Result<ProbabilityMap<P>> {
        if const { P::DIMENSIONS != 2 } {
            return Err(HullError::not_planar::<P>("a probability map"));
        }
        Ok(ProbabilityMap {
            planar: self.planar_map(options.memory_limit())?,
            position: PhantomData,
        })
    }

    /// The map of objects in two dimensions, unless it would take more than `limit` bytes.
    pub(crate) fn planar_map(&self, limit: u64) -> Result<PlanarMap> {
        if !self.objects.is_discrete() {
            return Err(HullError::MapOfShapes);
        }
        let sites = MapSites::new(&self.objects, &self.planar.projection);
        PlanarMap::new(&self.planar, sites, limit)
    }
}

impl<P: Position> ProbabilityMap<P> {
    /// The probability that the query is in the hull, whether it is in a face, on an edge or at a vertex.
    ///
    /// It takes O(log² n) time. The first query builds a search tree, in O(v log n) time for v
    /// vertices. In the plane the query is located exactly. On the sphere it is first rounded, so one
    /// within nanometres of an edge may get the value on either side.
    ///
    /// # Errors
    ///
    /// If the query is not a valid position.
    pub fn query(&self, query: impl IntoPosition<Position = P>) -> Result<f64> {
        let query = homogeneous(&query.into_position()?);
        Ok(self.planar.probability(query))
    }

    /// The faces whose probability is above 0, as valid polygons that share their corners. Two
    /// neighbours may have the same probability, and the edge between them has more.
    ///
    /// They are drawn anew on each call, in O(v log n) time for v vertices.
    pub fn zones(&self) -> Vec<Zone<P>> {
        let zone = |(probability, polygons): &(f64, MultiPolygon)| {
            Zone::new(*probability, polygons, &self.planar.projection)
        };
        self.planar.faces().iter().map(zone).collect()
    }
}
