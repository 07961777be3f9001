//! The probability that each vertex lies in a closed depression.

use uncertain_models::internal::{SamplingGuarantee, ValidRange};

use crate::mesh::with_links;
use crate::tree::count_flooded;
use crate::worlds::{ProgressFn, TerrainWorlds};
use crate::{Result, SampledOptions, Sampling, Terrain};

/// The probability that each vertex lies in a closed depression.
#[derive(Clone, Debug, PartialEq)]
pub struct Depressions {
    probabilities: Vec<f64>,
    sampling: Option<Sampling>,
}

impl Depressions {
    /// The probability for each vertex. A cell with no data has NaN.
    pub fn probabilities(&self) -> &[f64] {
        &self.probabilities
    }

    /// How the worlds were drawn, unless the probabilities are exact.
    pub fn sampling(&self) -> Option<Sampling> {
        self.sampling
    }
}

impl Terrain {
    /// The probability that each vertex lies in a closed depression at least `min_depth` deep.
    ///
    /// Let water fill the terrain until it runs off the edge or into a hole. A depression is one lake, as
    /// deep as its deepest point, and a vertex lies in it if it is strictly below the surface.
    ///
    /// Each probability is within epsilon except with probability delta, and with
    /// [`all_queries`](SampledOptions::all_queries) all are at once. That takes ln(2 / delta) / (2
    /// epsilon²) worlds, which by default is 4,612, and each costs about half a
    /// [`ContourTree`](crate::ContourTree). The memory does not grow with them.
    ///
    /// ```
    /// use contour_tree::{Mesh, SampledOptions, Terrain};
    ///
    /// let mesh = Mesh::raster([3, 3], [0.0, 2.0], [1.0, 1.0], |_| true)?;
    /// let heights = vec![9.0, 5.0, 9.0, 9.0, 3.0, 9.0, 9.0, 9.0, 9.0];
    /// let terrain = Terrain::gaussian(mesh, heights, 0.3)?;
    /// let found = terrain.depression_probabilities(2.0, &SampledOptions::new())?;
    /// assert!((found.probabilities()[4] - 0.5).abs() < 0.02);
    /// # Ok::<(), contour_tree::TerrainError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the depth is negative or not a valid number, or an option is outside its range.
    pub fn depression_probabilities(
        &self,
        min_depth: f64,
        options: &SampledOptions,
    ) -> Result<Depressions> {
        self.count_depressions(min_depth, options, &|_, _| {})
    }

    /// [`depression_probabilities`](Self::depression_probabilities), with reports of progress: any thread
    /// may call `progress` with the number of worlds done and the total.
    ///
    /// # Errors
    ///
    /// As for [`depression_probabilities`](Self::depression_probabilities).
    pub fn depressions(
        &self,
        min_depth: f64,
        options: &SampledOptions,
        progress: impl Fn(u64, u64) + Sync,
    ) -> Result<Depressions> {
        self.count_depressions(min_depth, options, &progress)
    }

    fn count_depressions(
        &self,
        min_depth: f64,
        options: &SampledOptions,
        progress: ProgressFn,
    ) -> Result<Depressions> {
        let min_depth = ValidRange::Length.check("min_depth", min_depth)?;
        let guarantee = SamplingGuarantee::new(options)?;
        let (mesh, count) = (self.mesh(), self.mesh().len());
        let events = if guarantee.all_queries { count } else { 1 };
        let worlds = TerrainWorlds::new(self, &guarantee, guarantee.worlds(events, 0))?;
        let flood = |counts: &mut Vec<u32>, heights: &[f64]| {
            with_links!(mesh, links => count_flooded(links, heights, min_depth, counts));
        };
        let parts = worlds.run(|| vec![0; count], flood, progress);
        Ok(Depressions {
            probabilities: worlds.shares(|vertex| parts.iter().map(|counts| counts[vertex]).sum()),
            sampling: worlds.sampling,
        })
    }
}
