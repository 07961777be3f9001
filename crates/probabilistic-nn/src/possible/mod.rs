//! The objects whose probability of being nearest is above zero.

mod at_point;
mod margin;
mod options;
mod searcher;
mod subdivision;

use geom_core::Position;
pub use options::PossibleOptions;
pub use searcher::PossibleSearcher;
use uncertain_models::UncertainSet;

use crate::components::ComponentTree;

/// An object that can be the nearest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct PossibleHit {
    /// Its place in the input, from 0.
    pub object: usize,
}

/// Lists the uncertain points whose probability of being nearest to a query is above zero.
///
/// Hits come in input order. From a certain or discrete query in flat space, the list is exact,
/// ties included, for sites under any metric but Lp, and for disks and boxes under L2. Other edges
/// are placed to rounding error.
///
/// For a query with a shape, among certain points under L2 and with no `within`, the list is of the
/// Voronoi cells that meet its inside, to rounding error. Otherwise each object listed has been seen
/// to be possible from a point inside the query. That search is bounded, and may miss an object that
/// is possible only from a sliver of it, squeezed among rivals at very different scales.
///
/// The index owns a copy of the objects, and keeps identical ones once. It takes linear space and
/// O(n log n) time to build, on the current rayon pool. A query usually costs O(log n + m log m),
/// where m counts the components of the objects in the answer. An object that may be absent rules
/// out no other, so if all may be absent, every answer holds them all.
///
/// ```
/// use probabilistic_nn::{PossibleIndex, Uncertain, UncertainSet};
///
/// let objects = UncertainSet::from_iter([
///     Uncertain::disk([2.0, 0.0], 1.0)?,
///     Uncertain::disk([0.0, 4.0], 1.5)?,
///     Uncertain::disk([-5.0, 0.0], 2.0)?, // Only its rim is as near as the first's far side.
/// ]);
/// let hits = PossibleIndex::new(&objects).query([0.0, 0.0])?;
/// assert_eq!(hits.iter().map(|hit| hit.object).collect::<Vec<_>>(), [0, 1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct PossibleIndex<P> {
    components: ComponentTree<P>,
    /// For each object, its number of components if it surely exists, and otherwise 0. Empty if
    /// that is 1 for all.
    sure_parts: Vec<usize>,
    bounded: bool,
}

impl<P: Position> PossibleIndex<P> {
    /// Indexes the objects.
    pub fn new(objects: &UncertainSet<P>) -> Self {
        let views = (0..objects.len()).map(|index| objects.view(index));
        let parts = views.map(|view| match view.existence() == 1.0 {
            true => view.components().len(),
            false => 0,
        });
        let simple = parts.clone().all(|parts| parts == 1);
        Self {
            components: ComponentTree::new(objects),
            sure_parts: if simple { Vec::new() } else { parts.collect() },
            bounded: objects.is_bounded(),
        }
    }

    /// An object's number of components if it surely exists, and otherwise 0.
    #[inline]
    fn sure_parts(&self, object: usize) -> usize {
        self.sure_parts.get(object).copied().unwrap_or(1)
    }
}
