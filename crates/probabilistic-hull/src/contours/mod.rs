//! Where the probability of being in the hull reaches chosen levels.
//!
//! A small probability map gives the answer exactly. Otherwise the contours are found in a frame that
//! fits the objects: along rays if some point is all but surely in the hull, and through cells if not.

mod cusps;
mod field;
mod frame;
mod grid;
mod radial;
mod traced;

use geo_types::MultiPolygon;
use traced::{threshold, traced};
use uncertain_models::internal::ValidRange;

use crate::map::{PlanarMap, ROUNDING, VERTEX_BYTES};
use crate::planar::{PlanarIndex, PlanarSearcher};
use crate::{HullError, HullIndex, HullOptions, Position, Result, Zone};

/// A map with more vertices than this takes longer than tracing does.
const MAX_VERTICES: u64 = 200_000;

impl<P: Position> HullIndex<P> {
    /// For each level, in the order given, where the probability of being in the hull is at least that.
    /// A zone may be empty, and may have dents, holes and several parts. Higher ones lie in lower ones.
    ///
    /// A probability reaches a level if it is within its own error of it: 1e-12 among sites, and the
    /// tolerance among shapes. So level 1 is where the hull is that sure to be.
    ///
    /// - Up to about 50 sites, the zones are exact, and cost a [`map`](Self::map).
    /// - If a point in the middle is in the hull to within the tolerance, as in most large input,
    ///   each zone is one star-shaped polygon, and no point elsewhere passes the level by more than
    ///   the tolerance. A level takes a few thousand queries.
    /// - Otherwise a level takes tens of thousands. A part is found if it holds a disk of 1/40 of
    ///   the objects' extent, one of the 1,024 likeliest centres, or a peak that climbing finds.
    ///
    /// In the last two cases each edge is checked against the resolution at its thirds, and the
    /// queries grow with the square root of the fineness, or with the number of corners among sites.
    /// They run on the current rayon pool, and the zones do not depend on its size.
    ///
    /// ```
    /// use probabilistic_hull::{HullIndex, HullOptions, Uncertain, UncertainSet};
    ///
    /// let disks = [[0.0, 0.0], [10.0, 0.0], [0.0, 10.0]].map(|at| Uncertain::disk(at, 1.0).unwrap());
    /// let index = HullIndex::new(&UncertainSet::from_iter(disks))?;
    /// let zones = index.contours(&[0.05, 0.95], &HullOptions::new().resolution(0.05))?;
    /// assert!(zones[0].area() > 50.0 && zones[1].area() < 50.0);
    /// # Ok::<(), probabilistic_hull::HullError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the objects are not in two dimensions, a level is not above 0 and at most 1, an option is
    /// out of range, or the zones would take more memory than is allowed.
    pub fn contours(&self, levels: &[f64], options: &HullOptions) -> Result<Vec<Zone<P>>> {
        if const { P::DIMENSIONS != 2 } {
            return Err(HullError::not_planar::<P>("a contour"));
        }
        let map = |limit| self.planar_map(limit);
        let regions = regions(&self.planar, levels, options, &map)?;
        let zone = |(&level, region)| Zone::new(level, region, &self.planar.projection);
        Ok(levels.iter().zip(&regions).map(zone).collect())
    }
}

/// The region of each level in the plane of projection. `map` makes a map within so many bytes.
fn regions(
    index: &PlanarIndex,
    levels: &[f64],
    options: &HullOptions,
    map: &dyn Fn(u64) -> Result<PlanarMap>,
) -> Result<Vec<MultiPolygon>> {
    let valid = |&level: &f64| ValidRange::Share.check("level", level);
    let mut falling: Vec<f64> = levels.iter().map(valid).collect::<Result<_, _>>()?;
    falling.sort_by(|a, b| b.total_cmp(a));
    falling.dedup();
    options.checked_resolution()?;
    PlanarSearcher::new(index, options)?;

    let regions = match map(options.memory_limit().min(MAX_VERTICES * VERTEX_BYTES)) {
        Ok(map) => {
            let above = |&level: &f64| map.above(threshold(level, ROUNDING));
            falling.iter().map(above).collect()
        }
        Err(HullError::MapOfShapes | HullError::MapTooLarge { .. }) => {
            traced(index, &falling, options)?
        }
        Err(error) => return Err(error),
    };
    let region = |&level: &f64| regions[falling.partition_point(|&other| other > level)].clone();
    Ok(levels.iter().map(region).collect())
}
