//! How two points of an uncertain terrain stand in its contour tree.

mod options;
mod representative;
mod stored;
mod tally;

use geom_core::{IntoPosition, Point};
pub use options::PairOptions;
pub use representative::RepresentativeTree;
pub use stored::SampledTrees;

use self::tally::{Plan, Tally};
use crate::mesh::Spot;
use crate::worlds::{Progress, Worlds};
use crate::{ContourTree, Mesh, Sampling, Terrain, TerrainError};

/// How two points stand in the contour tree. On different islands they share no edge, and have no distance.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct PairAnswer {
    /// The chance that they [lie on one edge](ContourTree::share_edge).
    pub same_edge: f64,
    /// The mean of their [distance](ContourTree::distance).
    pub expected_distance: Option<f64>,
    /// The most that that is off, except with probability delta. It is zero if nothing was sampled.
    pub distance_error: Option<f64>,
    /// The chance that their distance is at least that of the options, if they have one.
    pub at_least: Option<f64>,
}

/// The answers for some pairs of points.
#[derive(Clone, Debug, PartialEq)]
pub struct PairAnswers {
    pairs: Vec<PairAnswer>,
    sampling: Option<Sampling>,
}

impl PairAnswers {
    /// An answer for each pair, in their order.
    pub fn pairs(&self) -> &[PairAnswer] {
        &self.pairs
    }

    /// How the worlds were drawn, unless the answers are exact.
    pub fn sampling(&self) -> Option<Sampling> {
        self.sampling
    }
}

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
    pub fn compare_pairs<T>(
        &self,
        pairs: &[[T; 2]],
        options: &PairOptions,
    ) -> Result<PairAnswers, TerrainError>
    where
        T: IntoPosition<Position = Point<2>> + Copy,
    {
        self.pairs(pairs, options, |_, _| {})
    }

    /// [`compare_pairs`](Self::compare_pairs), with reports of progress: any thread may call `progress`
    /// with the number of worlds done and the total.
    ///
    /// # Errors
    ///
    /// As for [`compare_pairs`](Self::compare_pairs).
    pub fn pairs<T>(
        &self,
        pairs: &[[T; 2]],
        options: &PairOptions,
        progress: impl Fn(u64, u64) + Sync,
    ) -> Result<PairAnswers, TerrainError>
    where
        T: IntoPosition<Position = Point<2>> + Copy,
    {
        let (plan, worlds) = Plan::new(self, options)?;
        let spots = locate_all(self.mesh(), pairs)?;
        Ok(self.count_pairs(&plan, &worlds, &spots, &progress))
    }

    fn count_pairs(
        &self,
        plan: &Plan,
        worlds: &Worlds,
        spots: &[Option<[Spot; 2]>],
        progress: Progress,
    ) -> PairAnswers {
        let fresh = || vec![Tally::default(); spots.len()];
        let count = |tallies: &mut Vec<Tally>, _: u64, heights: &[f64]| {
            let tree = ContourTree::of_world(self.mesh(), heights);
            for (tally, spots) in tallies.iter_mut().zip(spots) {
                *tally = spots.map_or(*tally, |spots| tally.plus(plan.count(&tree, &spots)));
            }
        };
        let is_needed = spots.iter().any(Option::is_some);
        let parts = if is_needed {
            worlds.run(fresh, count, progress)
        } else {
            Vec::new()
        };
        let total = |pair: usize| {
            parts
                .iter()
                .map(|part| part[pair])
                .fold(Tally::default(), Tally::plus)
        };
        PairAnswers {
            pairs: (0..spots.len())
                .map(|pair| plan.answer(total(pair)))
                .collect(),
            sampling: worlds.sampling(),
        }
    }
}

/// Each pair, unless its points are on different islands.
fn locate_all<T>(mesh: &Mesh, pairs: &[[T; 2]]) -> Result<Vec<Option<[Spot; 2]>>, TerrainError>
where
    T: IntoPosition<Position = Point<2>> + Copy,
{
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
