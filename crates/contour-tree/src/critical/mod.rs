//! The probability that each vertex is a pit, a peak or a pass, after section 6.2 of Zhang, "Geometric
//! Computing over Uncertain Data".
//!
//! Once a vertex's own height is fixed, its neighbours are higher or lower independently. So each
//! probability is one sum or integral over that height.

mod counted;
mod independent;
mod neighbour;
mod panels;
mod ring;
mod table;
mod trapezoid;

use numeric_core::DoubleDouble;
use uncertain_models::internal::{SamplingGuarantee, round_to_tolerance};

use self::panels::TOLERANCE;
use crate::classify::KINDS;
use crate::mesh::with_links;
use crate::worlds::{ProgressFn, TerrainWorlds};
use crate::{Mesh, Result, SampledOptions, Sampling, Terrain};

/// For each vertex, the probability of each [kind](crate::VertexKind) of critical point, to 12 decimals.
/// A cell with no data has NaN.
#[derive(Clone, Debug)]
pub struct CriticalPoints {
    probabilities: [Vec<f64>; 3],
    expected_nodes: f64,
    expected_edges: f64,
    sampling: Option<Sampling>,
}

impl Terrain {
    /// The probability that each vertex is a minimum, a maximum and a saddle.
    ///
    /// | heights | error | time for a vertex with d neighbours |
    /// |---|---|---|
    /// | certain, or from m members | none | O(m d) |
    /// | discrete, with k values | none | O(k d log k) |
    /// | Gaussian | 1e-6 | O(d), and O(d²) at worst, if the neighbours' sigmas are far below its own |
    /// | any mix, with k ranges each | 1e-6 | O(k d² log kd) |
    /// | correlated | epsilon, in all probabilities at once, except with a probability of delta | O(d log(n / delta) / epsilon²) |
    ///
    /// So only correlated heights use the `options`, and their memory does not grow with the worlds drawn.
    /// The work runs on the current rayon pool, whose size does not change the answer.
    ///
    /// ```
    /// use contour_tree::{Mesh, SampledOptions, Terrain};
    ///
    /// // On a level plain, a cell is as likely to be the highest as each of its six neighbours is.
    /// let mesh = Mesh::raster([3, 3], [0.0, 2.0], [1.0, 1.0], |_| true)?;
    /// let plain = Terrain::gaussian(mesh, vec![50.0; 9], 0.3)?;
    /// let critical = plain.critical_points(&SampledOptions::new())?;
    /// assert!((critical.maximum()[4] - 1.0 / 7.0).abs() < 1e-6);
    /// # Ok::<(), contour_tree::TerrainError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If an option is outside its range, or would need more than a billion worlds.
    pub fn critical_points(&self, options: &SampledOptions) -> Result<CriticalPoints> {
        self.classify_vertices(options, &|_, _| {})
    }

    /// [`critical_points`](Self::critical_points), with reports of progress: any thread may call
    /// `progress` with the amount done and the total.
    ///
    /// # Errors
    ///
    /// As for [`critical_points`](Self::critical_points).
    pub fn critical(
        &self,
        options: &SampledOptions,
        progress: impl Fn(u64, u64) + Sync,
    ) -> Result<CriticalPoints> {
        self.classify_vertices(options, &progress)
    }

    fn classify_vertices(
        &self,
        options: &SampledOptions,
        progress: ProgressFn,
    ) -> Result<CriticalPoints> {
        let guarantee = &SamplingGuarantee::new(options)?;
        let mesh = self.mesh();
        if let Some(heights) = self.independent() {
            let probabilities =
                with_links!(mesh, links => independent::probabilities(links, heights, progress));
            return Ok(CriticalPoints::new(mesh, probabilities, None));
        }
        let needed = guarantee.worlds(KINDS.len() * mesh.len(), 0);
        let worlds = TerrainWorlds::new(self, guarantee, needed)?;
        let probabilities =
            with_links!(mesh, links => counted::probabilities(links, &worlds, progress));
        Ok(CriticalPoints::new(mesh, probabilities, worlds.sampling))
    }
}

impl CriticalPoints {
    fn new(mesh: &Mesh, mut probabilities: [Vec<f64>; 3], sampling: Option<Sampling>) -> Self {
        let mut nodes = DoubleDouble::ZERO;
        // Each sum is too short for its rounding to show.
        for some in probabilities.iter_mut().flat_map(|all| all.chunks_mut(64)) {
            nodes = nodes + some.iter().map(|value| value.max(0.0)).sum::<f64>();
            for probability in some.iter_mut().filter(|probability| !probability.is_nan()) {
                *probability = round_to_tolerance(probability.max(0.0), TOLERANCE);
            }
        }
        let rounded = |count: f64| (count * 1e9).round() / 1e9;
        Self {
            probabilities,
            expected_nodes: rounded(nodes.value()),
            expected_edges: rounded(nodes.value() + mesh.holes() as f64),
            sampling,
        }
    }

    /// The probability of being a pit. It is 0 on the edge of the terrain and of its holes.
    pub fn minimum(&self) -> &[f64] {
        &self.probabilities[0]
    }

    /// The probability of being a peak.
    pub fn maximum(&self) -> &[f64] {
        &self.probabilities[1]
    }

    /// The probability of being a pass, between any number of valleys.
    pub fn saddle(&self) -> &[f64] {
        &self.probabilities[2]
    }

    /// The expected number of nodes in the contour tree, which is the sum of all the probabilities, to 9
    /// decimals.
    pub fn expected_nodes(&self) -> f64 {
        self.expected_nodes
    }

    /// The expected number of its edges, with those that run down to the terrain's edge or to a hole. There
    /// is one for each node and one for each hole.
    pub fn expected_edges(&self) -> f64 {
        self.expected_edges
    }

    /// How the worlds were drawn, if the probabilities come from a sample.
    pub fn sampling(&self) -> Option<Sampling> {
        self.sampling
    }
}
