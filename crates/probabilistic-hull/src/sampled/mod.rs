//! The probability of being in the hull, by counting in sampled worlds (Zhang, "Geometric Computing over
//! Uncertain Data", section 5.4.2).

mod hulls;
pub(crate) mod layers;
pub(crate) mod plane;
mod polytope;
mod quickhull;
mod sampler;
mod searcher;
mod slabs;
mod world;

use geom_core::Position;
use hulls::SampledHulls;
pub(crate) use sampler::check_room;
pub use searcher::SampledHullSearcher;
use spatial_index::QueryIndex;
use uncertain_models::internal::SamplingGuarantee;
use uncertain_models::{Query, SampledOptions, Sampling, UncertainSet};

use crate::HullError;
use crate::searcher::single_hits;

/// Estimates the probability that a query is in the hull, for any shapes in any dimension.
///
/// A *world* is one draw of every object, and the estimate is the share of the worlds whose closed
/// hull holds the query, which is decided exactly. An uncertain query is drawn again in each. Except
/// with a probability of delta, the estimate is within epsilon.
///
/// With s worlds of n objects, whose hulls have h corners:
///
/// | dimensions | space | a query |
/// |---|---|---|
/// | 1, 2 and the sphere | O(s h) | O(s + log h), or O(s log h) if it is uncertain |
/// | 3 | O(s h) | O(s log h) |
/// | 4 and more, and flat worlds in 3 | O(s n) | s linear programs, usually of O(n) each |
///
/// The build runs on the current rayon pool. It usually takes O(n log n) a world at most, and O(n²)
/// at worst, in three dimensions with nearly every object a corner. A linear program is slowest,
/// with no polynomial bound on its pivots, when the query is within rounding error of the boundary.
///
/// ```
/// use probabilistic_hull::{SampledHullIndex, SampledOptions, Uncertain, UncertainSet};
///
/// let cloud = Uncertain::gaussian([0.0, 0.0, 0.0], 1.0)?;
/// let objects = UncertainSet::from_iter(vec![cloud; 6]);
/// let index = SampledHullIndex::new(&objects, &SampledOptions::new().delta(1e-6))?;
/// // By Wendel's theorem, six such points surround their centre half of the time.
/// assert!((index.query([0.0, 0.0, 0.0])? - 0.5).abs() < index.sampling().epsilon);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct SampledHullIndex<P> {
    hulls: SampledHulls<P>,
    objects: usize,
}

impl<P: Position> SampledHullIndex<P> {
    /// Samples as many worlds as the options call for.
    ///
    /// # Errors
    ///
    /// If epsilon or delta is not between 0 and 1, the objects are
    /// [wider than a hemisphere](HullError::TooWide), or the worlds would be
    /// [too large](HullError::TooLarge). That is estimated from the first eight.
    pub fn new(objects: &UncertainSet<P>, options: &SampledOptions) -> Result<Self, HullError> {
        Ok(Self {
            hulls: SampledHulls::new(objects, SamplingGuarantee::new(options)?)?,
            objects: objects.len(),
        })
    }

    /// The number of objects.
    pub fn len(&self) -> usize {
        self.objects
    }

    /// Whether there are no objects.
    pub fn is_empty(&self) -> bool {
        self.objects == 0
    }

    /// How the worlds were drawn, and what they guarantee.
    pub fn sampling(&self) -> Sampling {
        self.hulls.sampling()
    }

    /// The share of the worlds whose hull holds the query.
    ///
    /// # Errors
    ///
    /// If the query is not a valid position.
    pub fn query(&self, query: impl Query<Position = P>) -> Result<f64, HullError> {
        self.searcher().query(query)
    }

    /// A searcher, which keeps its scratch space from one query to the next.
    pub fn searcher(&self) -> SampledHullSearcher<'_, P> {
        SampledHullSearcher::new(&self.hulls)
    }

    /// Answers many queries on the current rayon pool.
    ///
    /// # Errors
    ///
    /// If a query is not a valid position.
    pub fn batch<Q: Query<Position = P> + Sync>(
        &self,
        queries: &[Q],
    ) -> Result<Vec<f64>, HullError> {
        Ok(single_hits(&QueryIndex::batch(self, queries, &())?))
    }

    /// A [`batch`](Self::batch) in which query i is answered as if object `excluded[i]` were not
    /// there.
    ///
    /// # Errors
    ///
    /// As for a batch, and if the two lists differ in length.
    pub fn batch_excluding<Q: Query<Position = P> + Sync>(
        &self,
        queries: &[Q],
        excluded: &[usize],
    ) -> Result<Vec<f64>, HullError> {
        let batch = QueryIndex::batch_excluding(self, queries, excluded, &())?;
        Ok(single_hits(&batch))
    }
}
