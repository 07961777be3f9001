//! The probability that each object is nearest, by counting in sampled worlds (Zhang, "Geometric
//! Computing over Uncertain Data", section 4.4.1).

mod searcher;

use geom_core::Position;
use geom_core::internal::checkpoint;
use numeric_core::simd::SimdLevel;
pub use searcher::SampledSearcher;
use spatial_index::internal::{Tree, parallel_map};
use uncertain_models::internal::{Sampler, SamplingGuarantee, generator};
use uncertain_models::{SampledOptions, Sampling, UncertainSet};

use crate::ProbabilisticError;

/// Estimates the probability that each uncertain point is the nearest to a query.
///
/// A *world* is one draw of every object, and an object's probability is the share of the worlds in
/// which it is nearest. Ties share a world evenly, and an uncertain query is drawn again in each.
/// Except with a probability of delta, every estimate is within epsilon.
///
/// With s worlds of n objects, the index takes O(s n) space and O(s n log nk) time to build, for k
/// components each, on the current rayon pool. A query usually costs O(s log n), whatever the
/// shapes and the metric, and O(s n) when all objects tie. [`ProbableIndex`](crate::ProbableIndex)
/// is smaller and more exact, and usually faster. Queries take the same options, but have no use
/// for their tolerance.
///
/// ```
/// use probabilistic_nn::{SampledIndex, SampledOptions, Uncertain, UncertainSet};
///
/// let objects = UncertainSet::from_iter([
///     Uncertain::disk([0.0, 0.0], 3.0)?,
///     Uncertain::point([1.5, 0.0])?,
/// ]);
/// let index = SampledIndex::new(&objects, &SampledOptions::new().epsilon(0.05).delta(1e-6))?;
/// assert_eq!(index.sampling().worlds, 3041);
/// assert!((index.query([0.0, 0.0])?[0].probability - 0.75).abs() < 0.05);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct SampledIndex<P> {
    len: usize,
    /// Labelled with the objects' places in the input. If all are certain, the worlds share one.
    trees: Vec<Tree<P>>,
    worlds: usize,
    guarantee: SamplingGuarantee,
    simd_level: SimdLevel,
}

impl<P: Position> SampledIndex<P> {
    /// Samples as many worlds as the options call for.
    ///
    /// # Errors
    ///
    /// If epsilon or delta is not between 0 and 1, or the worlds would be
    /// [too large](ProbabilisticError::TooLarge). That is known before any is sampled.
    pub fn new(
        objects: &UncertainSet<P>,
        options: &SampledOptions,
    ) -> Result<Self, ProbabilisticError> {
        let guarantee = SamplingGuarantee::new(options)?;
        let worlds = guarantee.worlds(objects.len(), P::AXES);
        let trees = if objects.is_certain() { 1.0 } else { worlds };
        // Even a world that shares its tree is charged for, since every query has to visit it.
        let bytes = trees * Tree::<P>::bytes_for(objects.len()) as f64
            + worlds * size_of::<Tree<P>>() as f64;
        if !guarantee.has_room_for(bytes) {
            let (worlds, bytes, limit) = (worlds as u64, bytes as u64, guarantee.max_memory);
            return Err(ProbabilisticError::TooLarge {
                worlds,
                bytes,
                limit,
            });
        }
        let objects: Vec<Sampler<P>> = objects.iter().map(Sampler::new).collect();
        let world = |number: usize| {
            checkpoint();
            let mut rng = generator(guarantee.seed, 1 + number as u64);
            let draw =
                |(label, object): (usize, &Sampler<P>)| Some((object.sample(&mut rng)?, label));
            Tree::new(objects.iter().enumerate().filter_map(draw).collect())
        };
        Ok(Self {
            len: objects.len(),
            trees: parallel_map(trees as usize, &world),
            worlds: worlds as usize,
            guarantee,
            simd_level: SimdLevel::active(),
        })
    }

    /// How the worlds were drawn, and what they guarantee.
    pub fn sampling(&self) -> Sampling {
        self.guarantee.sampling(self.worlds as u64)
    }
}
