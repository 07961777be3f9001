//! Queries about pairs of points in the contour tree of an uncertain terrain.

mod plan;
mod query;
mod representative;
mod stored;

pub use query::{PairAnswer, PairAnswers, PairOptions};
pub use representative::RepresentativeTree;
pub use stored::SampledTrees;

use self::plan::{PairPlan, PairSums, locate_all};
use crate::mesh::Barycentric;
use crate::worlds::{ProgressFn, TerrainWorlds};
use crate::{ContourTree, IntoPosition, Point, Result, Terrain};

impl Terrain {
    /// Answers pairs of points from the trees of sampled worlds, and keeps one tree a thread.
    ///
    /// There are 2 ln(12 / delta) / epsilon² worlds, which by default is 27,404. Each costs a
    /// [`ContourTree`], and O(log n) for each pair. A certain terrain is one world, and an ensemble is its
    /// members. To ask again later, keep [`SampledTrees`].
    ///
    /// ```
    /// use contour_tree::{Mesh, PairOptions, Terrain};
    ///
    /// // A ridge with two peaks, and a pass that is 1 lower, give or take.
    /// let mesh = Mesh::raster([3, 2], [0.0, 1.0], [1.0, 1.0], |_| true)?;
    /// let terrain = Terrain::gaussian(mesh, vec![9.0, 8.0, 9.0, 0.0, 0.0, 0.0], 0.5)?;
    /// let peaks = [[0.0, 1.0], [2.0, 1.0]];
    /// let answers = terrain.compare_pairs(&[peaks], &PairOptions::new().at_least(1.0))?;
    /// assert!((0.6..0.7).contains(&answers.pairs()[0].at_least.unwrap()));
    /// # Ok::<(), contour_tree::TerrainError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If an option is outside its range, or a point is not on the terrain.
    pub fn compare_pairs<T: IntoPosition<Position = Point<2>> + Copy>(
        &self,
        pairs: &[[T; 2]],
        options: &PairOptions,
    ) -> Result<PairAnswers> {
        self.pairs(pairs, options, |_, _| {})
    }

    /// [`compare_pairs`](Self::compare_pairs), with reports of progress: any thread may call `progress`
    /// with the number of worlds done and the total.
    ///
    /// # Errors
    ///
    /// As for [`compare_pairs`](Self::compare_pairs).
    pub fn pairs<T: IntoPosition<Position = Point<2>> + Copy>(
        &self,
        pairs: &[[T; 2]],
        options: &PairOptions,
        progress: impl Fn(u64, u64) + Sync,
    ) -> Result<PairAnswers> {
        let (plan, worlds) = PairPlan::new(self, options)?;
        let locations = locate_all(self.mesh(), pairs)?;
        Ok(self.count_pairs(&plan, &worlds, &locations, &progress))
    }

    fn count_pairs(
        &self,
        plan: &PairPlan,
        worlds: &TerrainWorlds,
        locations: &[Option<[Barycentric; 2]>],
        progress: ProgressFn,
    ) -> PairAnswers {
        let fresh = || vec![PairSums::default(); locations.len()];
        let count = |all_sums: &mut Vec<PairSums>, heights: &[f64]| {
            let tree = ContourTree::of_world(self.mesh(), heights);
            for (sums, locations) in all_sums.iter_mut().zip(locations) {
                if let Some(locations) = locations {
                    *sums = sums.plus(plan.count(&tree, locations));
                }
            }
        };
        let is_needed = locations.iter().any(Option::is_some);
        let parts = is_needed.then(|| worlds.run(fresh, count, progress));
        let total = |pair: usize| {
            let own = parts.iter().flatten().map(|part| part[pair]);
            plan.answer(own.fold(PairSums::default(), PairSums::plus))
        };
        PairAnswers {
            pairs: (0..locations.len()).map(total).collect(),
            sampling: worlds.sampling,
        }
    }
}
