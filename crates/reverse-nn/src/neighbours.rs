//! All nearest neighbours: the k nearest others of every point.

use geom_core::Position;
use geom_core::internal::CheckedMetric;
use spatial_index::internal::{BoundedHeap, answer_batch};
use spatial_index::{Batch, Method};

use crate::distinct::DistinctPoints;
use crate::nearest::NeighbourFinder;
use crate::{ReverseError, ReverseHit, ReverseIndex, ReverseOptions};

impl<P: Position> ReverseIndex<P> {
    /// For each point, in input order, its `k` nearest other points, or its `k` nearest rivals.
    ///
    /// They come nearest first, and in input order at equal distances. There are fewer if the set
    /// or the cut-off allows no more. Every method but the scan searches the tree, on the current
    /// rayon pool. That usually costs O(log n + k log k) a point, and O(n) for one that is about
    /// equally far from all its neighbours.
    ///
    /// # Errors
    ///
    /// If an option is outside its range, or the metric or the method does not apply.
    pub fn nearest_neighbours(
        &self,
        options: &ReverseOptions,
    ) -> Result<Batch<ReverseHit>, ReverseError> {
        let ((metric, within), sites) = (options.check::<P>()?, self.neighbours());
        let simd_level = (options.method != Method::Scan).then_some(self.simd_level);
        let count = self.rank(options.k).max(1);
        let lister = NeighbourLister {
            finder: NeighbourFinder::new(&sites.tree, metric, count, simd_level),
            sites,
            metric,
            within,
            list: BoundedHeap::new(options.k),
            hits: Vec::new(),
        };
        answer_batch(
            &lister,
            &self.points.slots(),
            None,
            |&slot| Ok(self.points.tree.point(slot)),
            |lister, point, own, _| Ok(lister.list(point, self.rivals.is_none().then_some(own))),
        )
    }
}

#[derive(Clone)]
struct NeighbourLister<'a, P> {
    finder: NeighbourFinder<'a, P>,
    sites: &'a DistinctPoints<P>,
    metric: CheckedMetric,
    within: f64,
    list: BoundedHeap<(P, usize)>,
    hits: Vec<ReverseHit>,
}

impl<P: Position> NeighbourLister<'_, P> {
    /// Sites that tie may hold points whose places interleave, so the points are ranked afresh.
    fn list(&mut self, point: &P, own: Option<usize>) -> &[ReverseHit] {
        let (metric, tree, duplicates) = (self.metric, &self.sites.tree, &self.sites.duplicates);
        let order =
            |a: &(P, usize), b: &(P, usize)| metric.compare(point, &a.0, &b.0).then(a.1.cmp(&b.1));
        let is_near = |&(site, _): &(P, usize)| metric.is_within(point, site, self.within);
        for (site, slot) in self.finder.find(point).filter(is_near) {
            for member in duplicates.members(tree.label(slot), own) {
                if !self.list.offer((site, member), order) {
                    break;
                }
            }
        }
        let hit = |(site, object)| ReverseHit {
            object,
            distance: metric.between(point, &site).value(),
        };
        self.hits.clear();
        self.hits.extend(self.list.drain(order).map(hit));
        &self.hits
    }
}
