//! The contour trees of sampled worlds, kept for questions that come later.

use rayon::prelude::*;
use uncertain_models::internal::ValidRange;

use super::plan::{PairPlan, PairSums, locate_all};
use super::query::{PairAnswer, PairAnswers, PairOptions};
use crate::mesh::Barycentric;
use crate::worlds::ProgressFn;
use crate::{ContourTree, IntoPosition, Mesh, Point, Result, Sampling, Terrain, TerrainError};

/// The contour trees of sampled worlds (Zhang, "Geometric Computing over Uncertain Data", 6.3).
///
/// They give the same answers as [`Terrain::compare_pairs`] with the same options. Each takes 16 to 32
/// bytes a vertex, and a query takes O(log n) time in each.
///
/// ```
/// use contour_tree::{Mesh, PairOptions, SampledOptions, SampledTrees, Terrain};
///
/// let mesh = Mesh::raster([3, 2], [0.0, 1.0], [1.0, 1.0], |_| true)?;
/// let terrain = Terrain::gaussian(mesh, vec![10.0, 20.0, 30.0, 0.0, 0.0, 0.0], 0.5)?;
/// let options = PairOptions::new().sampled(SampledOptions::new().epsilon(0.1));
/// let trees = SampledTrees::build(&terrain, &options)?;
/// assert_eq!(trees.query([0.5, 1.0], [1.5, 1.0])?.same_edge, 1.0);
/// assert_eq!(trees.chance_of_at_least([0.5, 1.0], [1.5, 1.0], 20.0)?, Some(0.0));
/// # Ok::<(), contour_tree::TerrainError>(())
/// ```
#[derive(Clone, Debug)]
pub struct SampledTrees {
    mesh: Mesh,
    trees: Vec<ContourTree>,
    plan: PairPlan,
    sampling: Option<Sampling>,
}

impl SampledTrees {
    /// Draws the worlds and builds their trees, on the current rayon pool.
    ///
    /// # Errors
    ///
    /// If an option is outside its range, or by the size of the first tree they would take more memory than
    /// is allowed.
    pub fn build(terrain: &Terrain, options: &PairOptions) -> Result<Self> {
        Self::sample(terrain, options, &|_, _| {})
    }

    /// [`build`](Self::build), with reports of progress: any thread may call `progress` with the number of
    /// worlds done and the total.
    ///
    /// # Errors
    ///
    /// As for [`build`](Self::build).
    pub fn new(
        terrain: &Terrain,
        options: &PairOptions,
        progress: impl Fn(u64, u64) + Sync,
    ) -> Result<Self> {
        Self::sample(terrain, options, &progress)
    }

    fn sample(terrain: &Terrain, options: &PairOptions, progress: ProgressFn) -> Result<Self> {
        let ((plan, worlds), mesh) = (PairPlan::new(terrain, options)?, terrain.mesh());
        let first = ContourTree::of_world(mesh, &terrain.sample(plan.guarantee.seed, 0));
        let bytes = worlds.count as f64 * first.bytes() as f64;
        if !plan.guarantee.has_room_for(bytes) {
            return Err(TerrainError::TooLarge {
                worlds: worlds.count,
                bytes: bytes as u64,
                limit: plan.guarantee.max_memory,
            });
        }
        let keep =
            |trees: &mut Vec<_>, heights: &[f64]| trees.push(ContourTree::of_world(mesh, heights));
        let by_thread = worlds.run(Vec::new, keep, progress);
        Ok(Self {
            mesh: mesh.clone(),
            trees: by_thread.into_iter().flatten().collect(),
            plan,
            sampling: worlds.sampling,
        })
    }

    /// How the worlds were drawn, unless the answers are exact.
    pub fn sampling(&self) -> Option<Sampling> {
        self.sampling
    }

    /// The relation of two points in the tree.
    ///
    /// # Errors
    ///
    /// If a point is not valid, or not on the terrain.
    pub fn query<T>(&self, first: T, second: T) -> Result<PairAnswer>
    where
        T: IntoPosition<Position = Point<2>>,
    {
        Ok(self.answer(&self.plan, self.mesh.locate_pair(first, second)?))
    }

    /// The probability that two points are at least this far apart in the tree, whatever the options
    /// asked for. On different islands there is none.
    ///
    /// # Errors
    ///
    /// If a point is not on the terrain, or the distance is negative or not a valid number.
    pub fn chance_of_at_least<T: IntoPosition<Position = Point<2>>>(
        &self,
        first: T,
        second: T,
        distance: f64,
    ) -> Result<Option<f64>> {
        let mut plan = self.plan;
        plan.at_least = Some(ValidRange::Length.check("at_least", distance)?);
        let locations = self.mesh.locate_pair(first, second)?;
        Ok(self.answer(&plan, locations).at_least)
    }

    /// Answers many pairs on the current rayon pool.
    ///
    /// # Errors
    ///
    /// If a point is not valid, or not on the terrain.
    pub fn batch<T>(&self, pairs: &[[T; 2]]) -> Result<PairAnswers>
    where
        T: IntoPosition<Position = Point<2>> + Copy,
    {
        Ok(self.answer_all(locate_all(&self.mesh, pairs)?))
    }

    fn answer_all(&self, locations: Vec<Option<[Barycentric; 2]>>) -> PairAnswers {
        let answer = |locations| self.answer(&self.plan, locations);
        PairAnswers {
            pairs: locations.into_par_iter().map(answer).collect(),
            sampling: self.sampling,
        }
    }

    fn answer(&self, plan: &PairPlan, locations: Option<[Barycentric; 2]>) -> PairAnswer {
        let trees = self.trees.iter();
        let total = |locations| {
            trees.fold(PairSums::default(), |sums, tree| {
                sums.plus(plan.count(tree, &locations))
            })
        };
        plan.answer(locations.map(total).unwrap_or_default())
    }
}
