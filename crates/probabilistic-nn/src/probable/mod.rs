//! The probability that each object is nearest.

mod at_point;
mod bisectors;
mod cubature;
mod diagram;
mod options;
mod searcher;

use geom_core::Position;
pub use options::ProbableOptions;
pub use searcher::ProbableSearcher;
use uncertain_models::UncertainSet;

use crate::components::ComponentTree;

/// An object that may be the nearest.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct ProbableHit {
    /// Its place in the input, from 0.
    pub object: usize,
    /// The probability that it is the nearest, to within the tolerance.
    pub probability: f64,
}

/// Sorts hits most likely first, and keeps `k`.
pub(crate) fn keep_likeliest(hits: &mut Vec<ProbableHit>, k: usize) {
    hits.sort_unstable_by(|a, b| {
        (b.probability.total_cmp(&a.probability)).then(a.object.cmp(&b.object))
    });
    hits.truncate(k);
}

/// Gives the probability that each uncertain point is the nearest to a query.
///
/// Objects are independent. Those at exactly the same distance share the win evenly, so the
/// probabilities add up to the probability that any object exists. Hits come most likely first, and
/// in input order at equal probabilities. A shape smaller than 1e-19 of its distance from the query
/// is taken to be that large, and rounding may add 1e-16 to the error for each distinct object that
/// can be nearest.
///
/// The index owns a copy of the objects, and keeps identical ones once. It takes linear space and
/// O(n log n) time to build, on the current rayon pool. A query costs O(log n) plus the work on the
/// m components that begin before some object has all but surely been reached: O(m log m) for
/// sites, and O(m²) at worst, for sites or thin ellipses among overlapping shapes. Usually m is a
/// few dozen. It is n when every object covers the query. Under a metric other than L2, each
/// shape's law is tabulated first, which takes from a tenth of a millisecond for L1 and L-infinity
/// to tens of them for Lp.
///
/// # Uncertain queries
///
/// A discrete query costs one certain query for each site. Among certain points in the plane or on
/// the sphere, under L2 and with no `within`, any other query's probabilities are its masses in their
/// Voronoi cells, in O(log n + m log m) for the m points near it. Otherwise they are an integral
/// over the query, which takes hundreds to tens of thousands of certain queries at 1e-3.
///
/// ```
/// use probabilistic_nn::{ProbableIndex, Uncertain, UncertainSet};
///
/// let clinics = UncertainSet::from_iter([
///     Uncertain::point([0.0, 0.0])?,
///     Uncertain::point([4.0, 0.0])?,
/// ]);
/// let village = Uncertain::rectangle([1.0, 3.0], 4.0, 1.0)?;
/// let hits = ProbableIndex::new(&clinics).query(&village)?;
/// assert_eq!((hits[0].probability, hits[1].probability), (0.75, 0.25));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct ProbableIndex<P> {
    len: usize,
    components: ComponentTree<P>,
}

impl<P: Position> ProbableIndex<P> {
    /// Indexes the objects.
    pub fn new(objects: &UncertainSet<P>) -> Self {
        Self {
            len: objects.len(),
            components: ComponentTree::new(objects),
        }
    }

    /// Makes it work as would an index of so many objects, of which these are some.
    #[doc(hidden)]
    #[must_use]
    pub fn as_part_of(mut self, objects: usize, are_certain: bool, are_discrete: bool) -> Self {
        self.components.count = self.components.count.max(objects);
        self.components.certain &= are_certain;
        self.components.discrete &= are_discrete;
        self
    }
}
