//! The balls of all the points, for one k and one norm, and the structures that search them.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use geom_core::Position;
use geom_core::internal::CheckedMetric;
use numeric_core::simd::SimdLevel;
use spatial_index::internal::{BuildBudget, Reaches, Tree, parallel_map};

use crate::ReverseError;
use crate::ball::{NeighbourBall, reach};
use crate::distinct::DistinctPoints;
use crate::nearest::NeighbourFinder;
use crate::quadtree::BallQuadtree;

/// The most neighbouring points that a thread takes at a time.
const RUN: usize = 1024;

/// All that decides what the balls are, and how they are found.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct BallSetKey {
    /// The rank of the point on the rim, from 1. A point that is its own neighbour is counted.
    pub(crate) rank: usize,
    /// Never squared.
    pub(crate) metric: CheckedMetric,
    pub(crate) is_scan: bool,
}

#[derive(Debug)]
pub(crate) struct BallSet<P> {
    pub(crate) key: BallSetKey,
    /// By the slot of the centre.
    pub(crate) all: Vec<NeighbourBall<P>>,
    pub(crate) budget: BuildBudget,
    reaches: OnceLock<Reaches>,
    quadtree: Mutex<Option<QuadtreeAttempt<P>>>,
}

/// The limit on memory under which a quadtree was tried, and what came of it.
type QuadtreeAttempt<P> = (u64, Result<Arc<BallQuadtree<P>>, ReverseError>);

impl<P: Position> BallSet<P> {
    /// The balls round the points of a `tree`.
    ///
    /// There must be at least `rank` neighbours, and few enough for their slots to fit 32 bits.
    pub(crate) fn new(
        tree: &Tree<P>,
        neighbours: &DistinctPoints<P>,
        key: BallSetKey,
        simd_level: SimdLevel,
    ) -> Self {
        let BallSetKey { rank, metric, .. } = key;
        let simd_level = (!key.is_scan).then_some(simd_level);
        let ball = |finder: &mut NeighbourFinder<'_, P>, slot: usize| {
            let (centre, mut passed) = (tree.point(slot), 0);
            let is_rim = |&(_, site): &(P, usize)| {
                passed += neighbours.copies(site);
                passed >= rank
            };
            let (rim, site) = finder.find(&centre).find(is_rim).unwrap_or((centre, slot));
            NeighbourBall {
                centre,
                reach: reach(metric.norm, &centre, &rim),
                first: tree.label(slot) as u32,
                rim: site as u32,
            }
        };
        let run_size = (tree.len() / 64).clamp(1, RUN);
        let run = |number: usize| -> Vec<_> {
            let mut finder = NeighbourFinder::new(&neighbours.tree, metric, rank, simd_level);
            let slots = number * run_size..tree.len().min((number + 1) * run_size);
            slots.map(|slot| ball(&mut finder, slot)).collect()
        };
        Self {
            key,
            all: parallel_map(tree.len().div_ceil(run_size), &run).concat(),
            budget: BuildBudget::default(),
            reaches: OnceLock::new(),
            quadtree: Mutex::new(None),
        }
    }

    /// The radii of round balls that hold these, for the `tree` of their centres.
    #[inline]
    pub(crate) fn reaches(&self, tree: &Tree<P>) -> &Reaches {
        self.reaches.get_or_init(|| {
            let scale = self.key.metric.norm.widening(P::AXES) * P::UNIT;
            tree.reaches(|slot| self.all[slot].reach * scale)
        })
    }

    /// Sets `slots` to those of the `list` whose balls may hold the query, with no branch to guess.
    #[inline]
    pub(crate) fn filter(&self, query: &P, list: &[u32], slots: &mut Vec<u32>) {
        slots.resize(list.len(), 0);
        let (norm, mut count) = (self.key.metric.norm, 0);
        for &slot in list {
            slots[count] = slot;
            count += usize::from(self.all[slot as usize].may_hold(norm, query));
        }
        slots.truncate(count);
    }

    /// The quadtree, unless it takes more than `limit` bytes.
    pub(crate) fn quadtree(&self, limit: u64) -> Result<Arc<BallQuadtree<P>>, ReverseError> {
        let mut kept = self.quadtree.lock().unwrap_or_else(PoisonError::into_inner);
        kept.take_if(|(tried, outcome)| outcome.is_err() && *tried != limit);
        let build = || BallQuadtree::new(&self.all, self.key.metric.norm, limit).map(Arc::new);
        let quadtree = kept.get_or_insert_with(|| (limit, build())).1.clone()?;
        quadtree.check_size(limit)?;
        Ok(quadtree)
    }

    /// Whether each rim has the rank that it should, and the quadtree, if any, is sound.
    pub(crate) fn is_consistent(&self, tree: &Tree<P>, neighbours: &DistinctPoints<P>) -> bool {
        let BallSetKey { rank, metric, .. } = self.key;
        let is_sound = |(slot, ball): (usize, &NeighbourBall<P>)| {
            let rim = neighbours.tree.point(ball.rim as usize);
            let (mut inside, mut held) = (0, 0);
            for site in 0..neighbours.tree.len() {
                let side = metric.compare(&ball.centre, &neighbours.tree.point(site), &rim);
                inside += usize::from(side.is_lt()) * neighbours.copies(site);
                held += usize::from(side.is_le()) * neighbours.copies(site);
            }
            ball.centre == tree.point(slot)
                && ball.may_hold(metric.norm, &rim)
                && (inside + 1..=held).contains(&rank)
        };
        let quadtree = self.quadtree.lock().unwrap_or_else(PoisonError::into_inner);
        self.all.len() == tree.len()
            && self.all.iter().enumerate().all(is_sound)
            && (quadtree.iter().flat_map(|attempt| &attempt.1))
                .all(|quadtree| quadtree.is_consistent(&self.all, metric.norm))
    }
}
