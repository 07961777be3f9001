//! The sites nearest to a point, in their exact order under any norm.
//!
//! The tree knows only straight lines, so it is searched as far as the round ball that holds the
//! norm's own.

use std::cmp::Ordering;

use geom_core::Position;
use geom_core::internal::{CheckedMetric, Norm};
use numeric_core::dispatch;
use numeric_core::simd::{Simd, SimdLevel};
use spatial_index::internal::{BoundedHeap, Finger, FoundPoint, Tree, Visitor};

use crate::ball::reach;

/// Finds the nearest sites to one point after another, fastest if each is near the last.
#[derive(Clone, Debug)]
pub(crate) struct NeighbourFinder<'a, P> {
    tree: &'a Tree<P>,
    metric: CheckedMetric,
    stretch: f64,
    /// `None` for a scan.
    simd_level: Option<SimdLevel>,
    finger: Finger,
    list: BoundedHeap<(P, usize)>,
}

impl<'a, P: Position> NeighbourFinder<'a, P> {
    /// A finder of the `count` nearest sites, which scans if it is given no `simd_level`.
    pub(crate) fn new(
        tree: &'a Tree<P>,
        metric: CheckedMetric,
        count: usize,
        simd_level: Option<SimdLevel>,
    ) -> Self {
        Self {
            tree,
            metric,
            stretch: metric.norm.widening(P::AXES),
            simd_level,
            finger: Finger::default(),
            list: BoundedHeap::new(count),
        }
    }

    /// The sites and their slots, nearest first, and in input order at equal distances.
    #[inline]
    pub(crate) fn find<'s>(&'s mut self, query: &'s P) -> impl Iterator<Item = (P, usize)> + 's {
        self.search(query);
        self.list.drain(order(self.tree, self.metric, query))
    }

    fn search(&mut self, query: &P) {
        let (tree, simd_level, mut finger) = (self.tree, self.simd_level, self.finger);
        let mut search = NeighbourVisitor {
            finder: self,
            query,
            limit: f64::INFINITY,
        };
        match simd_level {
            Some(simd_level) => {
                dispatch!(simd_level, simd => tree.search_centres(simd, query, &mut finger, f64::INFINITY, &mut search));
            }
            None => (0..tree.len()).for_each(|slot| search.offer(slot)),
        }
        self.finger = finger;
    }
}

struct NeighbourVisitor<'s, 'a, P> {
    finder: &'s mut NeighbourFinder<'a, P>,
    query: &'s P,
    /// The squared chord beyond which no site can enter the list.
    limit: f64,
}

impl<P: Position> NeighbourVisitor<'_, '_, P> {
    #[inline(always)]
    fn offer(&mut self, slot: usize) {
        let (finder, query) = (&mut *self.finder, self.query);
        let order = order(finder.tree, finder.metric, query);
        if finder.list.offer((finder.tree.point(slot), slot), order)
            && let Some((last, _)) = finder.list.last()
        {
            self.limit = match finder.metric.norm {
                Norm::L2 => query.squared_chord(last),
                norm => (reach(norm, query, last) * finder.stretch).powi(2),
            };
        }
    }
}

impl<S: Simd, P: Position> Visitor<S> for NeighbourVisitor<'_, '_, P> {
    #[inline(always)]
    fn visit(&mut self, _: S, FoundPoint { slot, .. }: FoundPoint) -> f64 {
        self.offer(slot);
        self.limit
    }
}

#[inline(always)]
fn order<P: Position>(
    tree: &Tree<P>,
    metric: CheckedMetric,
    query: &P,
) -> impl Fn(&(P, usize), &(P, usize)) -> Ordering {
    move |a, b| {
        let by_input = || tree.label(a.1).cmp(&tree.label(b.1));
        metric.compare(query, &a.0, &b.0).then_with(by_input)
    }
}
