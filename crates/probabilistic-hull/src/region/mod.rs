//! Convex regions that stand for the hull: depth regions and beta-hulls.
//!
//! In any direction, call an object's *level* the farthest line that has a given mass of it on or beyond
//! it. A depth region is what is behind the level of all the objects together, in every direction. A
//! point is outside the beta-hull just when some open half-plane with the point on its edge holds beta of
//! every object (Zhang, "Geometric Computing over Uncertain Data", 5.6). So the beta-hull is what is
//! behind the farthest of the objects' own levels, each for just over the mass that it can spare.

mod shapes;

use uncertain_models::internal::ValidRange;

use self::shapes::left_of_highest;
use crate::level::{WeightedSite, region_of};
use crate::parts::{HullPart, UNIT_MASS, by_owner};
use crate::planar::PlanarIndex;
use crate::{Hull, HullError, HullIndex, HullOptions, Point, Position, Result};

/// Masses within this fraction count as equal, so that seven tenths make 0.7. Each probability was
/// rounded when it was read, and perhaps again when it was normalised, by half an epsilon.
const SLACK: f64 = 16.0 * f64::EPSILON;

/// Some parts, and the mass that their level needs.
type PartGroup<'a> = (&'a [HullPart], u128);

impl<P: Position> HullIndex<P> {
    /// The intersection of all the convex sets that hold a mass of at least `beta` of every object.
    ///
    /// At 1 it is the hull of everywhere that any object can be. It shrinks with beta, and may end as a
    /// segment, a point or nothing. Among sites it is exact but for the rounding of its corners. With n
    /// sites, and k at most in an object, that usually takes O(n log n) time, and O(n k log² n) at worst,
    /// on rings of sites. Among continuous shapes it is a polygon of tangents, to the resolution.
    ///
    /// ```
    /// use probabilistic_hull::{Hull, HullIndex, HullOptions, Uncertain, UncertainSet};
    ///
    /// let corners = [[0.0, 0.0], [2.0, 0.0], [2.0, 2.0], [0.0, 2.0]];
    /// let object = Uncertain::discrete(corners.map(|corner| (corner, 0.25)))?;
    /// let index = HullIndex::new(&UncertainSet::from_iter([object]))?;
    /// assert_eq!(index.beta_hull(1.0, &HullOptions::new())?.area(), 4.0);
    ///
    /// // Any three corners hold the centre, and nothing else is in all such triangles.
    /// let Hull::Point(centre) = index.beta_hull(0.75, &HullOptions::new())? else { panic!() };
    /// assert_eq!(centre.to_array(), [1.0, 1.0]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If beta is not in (0, 1], is more than some object's probability of existing, or is all of a Gaussian.
    /// If the objects are not in two dimensions, or the resolution is outside its range.
    pub fn beta_hull(&self, beta: f64, options: &HullOptions) -> Result<Hull<P>> {
        if const { P::DIMENSIONS != 2 } {
            return Err(HullError::not_planar::<P>("a beta-hull"));
        }
        let beta = ValidRange::Share.check("beta", beta)?;
        for object in 0..self.objects.len() {
            let probability = self.objects.view(object).existence();
            if beta > probability * (1.0 + SLACK) || probability == 0.0 {
                return Err(HullError::Beta {
                    beta,
                    object,
                    probability,
                });
            }
        }
        Ok(self.unproject(&self.planar.beta_hull(beta, options)?))
    }

    /// The points whose [depth](Self::depth) is at least this: a convex region, which may be a segment, a
    /// point or nothing.
    ///
    /// Among sites it is exact but for the rounding of its corners. That usually takes O(n log n) time for
    /// n sites, and at worst O(log² n) for each line through two sites that has the depth beyond it.
    /// Among continuous shapes it is a polygon of tangents, to the resolution.
    ///
    /// # Errors
    ///
    /// If the depth is not above zero, the objects are not in two dimensions, or the resolution is
    /// outside its range.
    pub fn depth_region(&self, depth: f64, options: &HullOptions) -> Result<Hull<P>> {
        if const { P::DIMENSIONS != 2 } {
            return Err(HullError::not_planar::<P>("a depth region"));
        }
        Ok(self.unproject(&self.planar.depth_region(depth, options)?))
    }

    fn unproject(&self, region: &Hull<Point<2>>) -> Hull<P> {
        let position = |at: &Point<2>| self.planar.projection.position(at.to_array());
        let mut corners: Vec<P> = region.corners().iter().map(position).collect();
        corners.dedup();
        Hull::from_corners(corners)
    }
}

impl PlanarIndex {
    /// Every object exists with a probability of `beta` at least.
    fn beta_hull(&self, beta: f64, options: &HullOptions) -> Result<Hull<Point<2>>> {
        let held = (beta * (1.0 - SLACK) * UNIT_MASS as f64) as u128;
        let group = |parts| (parts, (total(parts) + 1).saturating_sub(held.max(1)).max(1));
        let groups: Vec<PartGroup> = by_owner(&self.parts).map(group).collect();
        // The tail of a Gaussian is only followed so far, and the slack must be no great part of it.
        let is_unbounded = |&(parts, need): &PartGroup| {
            (need as f64) < 1e-12 * total(parts) as f64 && parts.iter().any(HullPart::is_unbounded)
        };
        if groups.iter().any(is_unbounded) {
            return Err(HullError::Unfit(HullError::UNBOUNDED_BETA_HULL));
        }
        self.region(&groups, options)
    }

    fn depth_region(&self, depth: f64, options: &HullOptions) -> Result<Hull<Point<2>>> {
        let need = ValidRange::Positive.check("depth", depth)? * (1.0 - SLACK) * UNIT_MASS as f64;
        let group = (&self.parts[..], (need as u128).max(1));
        let groups = (group.1 <= total(&self.parts)).then_some(group);
        self.region(groups.as_slice(), options)
    }

    /// What is behind the farthest level of the groups.
    fn region(&self, groups: &[PartGroup], options: &HullOptions) -> Result<Hull<Point<2>>> {
        let resolution = options.checked_resolution()?;
        if groups.is_empty() {
            return Ok(Hull::Empty);
        } else if self.shapes == 0 {
            return Ok(self.region_of_sites(groups));
        }
        let window @ [low, high] = self.window();
        let size = (high - low).length();
        // A bisection to 1/256 of the resolution must stay well above the rounding of its numbers.
        let least = (1e-9 * size).max(1e-12 * low.length().max(high.length()));
        let resolution = resolution.unwrap_or(least.max(1e-4 * size));
        if resolution < least {
            return Err(HullError::TooFine { resolution, least });
        }
        let group = |&(parts, need)| (parts, need as f64 / UNIT_MASS as f64);
        let groups: Vec<(&[HullPart], f64)> = groups.iter().map(group).collect();
        let resolution = resolution.min(size.max(least));
        Ok(left_of_highest(
            &self.projection,
            &groups,
            window,
            resolution,
        ))
    }

    fn region_of_sites(&self, groups: &[PartGroup]) -> Hull<Point<2>> {
        let project = |part: &HullPart| self.projection.project(part.centre).unwrap_or_default();
        let site = |part: &HullPart| (project(part), part.mass);
        let sites: Vec<WeightedSite> = self.parts.iter().map(site).collect();
        let mut rest = &sites[..];
        let group = |&(parts, need): &PartGroup| Some((rest.split_off(..parts.len())?, need));
        region_of(&groups.iter().filter_map(group).collect::<Vec<_>>())
    }
}

fn total(parts: &[HullPart]) -> u128 {
    parts.iter().map(|part| u128::from(part.mass)).sum()
}
