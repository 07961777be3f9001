//! How many worlds a pair of points needs, and the sums over them.
//!
//! Moving no height by more than h moves the highest and the lowest contour between two points by no more
//! than h (Zhang, "Geometric Computing over Uncertain Data", 6.4.1.1). So if each height keeps to a range
//! of Δ, their distance keeps to one of 2Δ. By Hoeffding's inequality, the worlds that bring a
//! probability within ε then bring the mean distance within 2εΔ, and four times as many bring it within
//! εΔ. That meets the bounds of 6.4.1.2 and 6.4.1.3, for every pair, with O(1/ε²) worlds where those take
//! 1/ε³ and 1/ε⁴.

use geom_core::internal::SMALLEST;
use uncertain_models::internal::{SamplingGuarantee, ValidRange};

use super::query::{PairAnswer, PairOptions};
use crate::mesh::Barycentric;
use crate::worlds::TerrainWorlds;
use crate::{ContourTree, IntoPosition, Mesh, Point, Result, Terrain, TerrainError};

/// Three numbers a pair, each with half of its share of delta. The other half is for Gaussians that leave
/// their range.
const EVENTS: usize = 6;

/// The numbers in a question: two points and a distance.
const AXES: usize = 5;

/// The options, checked, and what follows from them for one terrain.
#[derive(Clone, Copy, Debug)]
pub(super) struct PairPlan {
    pub(super) guarantee: SamplingGuarantee,
    pub(super) at_least: Option<f64>,
    distance_error: f64,
    /// A power of two, 2^-80 of the heights. Whole numbers of it add up alike in any order.
    unit: f64,
}

/// The sums for one pair.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct PairSums {
    worlds: u64,
    shared: u64,
    far: u64,
    distance: u128,
}

impl PairPlan {
    pub(super) fn new<'a>(
        terrain: &'a Terrain,
        options: &PairOptions,
    ) -> Result<(Self, TerrainWorlds<'a>)> {
        let guarantee = SamplingGuarantee::new(&options.sampled)?;
        let valid = |length| ValidRange::Length.check("at_least", length);
        let range = terrain.range(guarantee.delta)?;
        let ranges = if options.relative { 2.0 } else { 1.0 };
        let needed = guarantee.worlds(EVENTS, AXES) * 4.0 / (ranges * ranges);
        let worlds = TerrainWorlds::new(terrain, &guarantee, needed)?;
        let sizes = terrain.mid_heights().into_iter().map(f64::abs);
        let size = sizes.fold(SMALLEST, f64::max);
        let error = ranges * guarantee.epsilon * range;
        let plan = Self {
            guarantee,
            at_least: options.at_least.map(valid).transpose()?,
            distance_error: worlds.sampling.map_or(0.0, |_| error),
            unit: libm::scalbn(1.0, libm::ilogb(size + range) - 80),
        };
        Ok((plan, worlds))
    }

    /// The sums of one world.
    pub(super) fn count(&self, tree: &ContourTree, locations: &[Barycentric; 2]) -> PairSums {
        let (is_shared, distance) = tree.compare(locations);
        PairSums {
            worlds: 1,
            shared: is_shared.into(),
            far: self.at_least.is_some_and(|least| distance >= least).into(),
            distance: (distance / self.unit) as u128,
        }
    }

    /// A pair on different islands is counted in no world.
    pub(super) fn answer(&self, sums: PairSums) -> PairAnswer {
        let mean = |sum: f64| (sums.worlds > 0).then(|| sum / sums.worlds as f64);
        let expected_distance = mean(sums.distance as f64 * self.unit);
        PairAnswer {
            same_edge: mean(sums.shared as f64).unwrap_or(0.0),
            expected_distance,
            distance_error: expected_distance.map(|_| self.distance_error),
            at_least: self.at_least.and(mean(sums.far as f64)),
        }
    }
}

impl PairSums {
    pub(super) fn plus(self, other: Self) -> Self {
        Self {
            worlds: self.worlds + other.worlds,
            shared: self.shared + other.shared,
            far: self.far + other.far,
            distance: self.distance + other.distance,
        }
    }
}

/// Each pair, unless its points are on different islands.
pub(super) fn locate_all<T: IntoPosition<Position = Point<2>> + Copy>(
    mesh: &Mesh,
    pairs: &[[T; 2]],
) -> Result<Vec<Option<[Barycentric; 2]>>> {
    let locate = |(pair, &[first, second]): (usize, &[T; 2])| {
        mesh.locate_pair(first, second)
            .map_err(|error| match error {
                TerrainError::OffTerrain { point } => TerrainError::Pair { pair, point },
                TerrainError::Query(cause) => TerrainError::InvalidPair { pair, cause },
                other => other,
            })
    };
    pairs.iter().enumerate().map(locate).collect()
}
