//! The balls of all the points, for one k and one norm, and the structures that search them.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use geom_core::Position;
use geom_core::internal::CheckedMetric;
use numeric_core::simd::SimdLevel;
use spatial_index::internal::{BuildBudget, Reaches, Tree, parallel_map};

use crate::ReverseError;
use crate::ball::{Ball, reach};
use crate::cells::Cells;
use crate::nearest::Finder;
use crate::sites::Sites;

/// The most neighbouring points that a thread takes at a time.
const RUN: usize = 1024;

/// All that decides what the balls are, and how they are found.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Recipe {
    /// The rank of the point on the rim, from 1. A point that is its own neighbour is counted.
    pub(crate) rank: usize,
    /// Never squared.
    pub(crate) ruler: CheckedMetric,
    pub(crate) is_scan: bool,
}

#[derive(Debug)]
pub(crate) struct Balls<P> {
    pub(crate) recipe: Recipe,
    /// By the slot of the centre.
    pub(crate) all: Vec<Ball<P>>,
    pub(crate) ledger: BuildBudget,
    reaches: OnceLock<Reaches>,
    cells: Mutex<Option<Attempt<P>>>,
}

/// The limit on memory under which a quadtree was tried, and what came of it.
type Attempt<P> = (u64, Result<Arc<Cells<P>>, ReverseError>);

impl<P: Position> Balls<P> {
    /// The balls round the points of a `tree`.
    ///
    /// There must be at least `rank` neighbours, and few enough for their slots to fit 32 bits.
    pub(crate) fn new(
        tree: &Tree<P>,
        neighbours: &Sites<P>,
        recipe: Recipe,
        path: SimdLevel,
    ) -> Self {
        let Recipe { rank, ruler, .. } = recipe;
        let path = (!recipe.is_scan).then_some(path);
        let ball = |finder: &mut Finder<'_, P>, slot: usize| {
            let (centre, mut passed) = (tree.point(slot), 0);
            let is_rim = |&(_, site): &(P, usize)| {
                passed += neighbours.copies(site);
                passed >= rank
            };
            let (rim, site) = finder.find(&centre).find(is_rim).unwrap_or((centre, slot));
            Ball {
                centre,
                reach: reach(ruler.norm, &centre, &rim),
                first: tree.label(slot) as u32,
                rim: site as u32,
            }
        };
        let run_size = (tree.len() / 64).clamp(1, RUN);
        let run = |number: usize| -> Vec<_> {
            let mut finder = Finder::new(&neighbours.tree, ruler, rank, path);
            let slots = number * run_size..tree.len().min((number + 1) * run_size);
            slots.map(|slot| ball(&mut finder, slot)).collect()
        };
        Self {
            recipe,
            all: parallel_map(tree.len().div_ceil(run_size), &run).concat(),
            ledger: BuildBudget::default(),
            reaches: OnceLock::new(),
            cells: Mutex::new(None),
        }
    }

    /// The radii of round balls that hold these, for the `tree` of their centres.
    #[inline]
    pub(crate) fn reaches(&self, tree: &Tree<P>) -> &Reaches {
        self.reaches.get_or_init(|| {
            let scale = self.recipe.ruler.norm.widening(P::AXES) * P::UNIT;
            tree.reaches(|slot| self.all[slot].reach * scale)
        })
    }

    /// Sets `slots` to those of the `list` whose balls may hold the query, with no branch to guess.
    #[inline]
    pub(crate) fn sift(&self, query: &P, list: &[u32], slots: &mut Vec<u32>) {
        slots.resize(list.len(), 0);
        let (norm, mut count) = (self.recipe.ruler.norm, 0);
        for &slot in list {
            slots[count] = slot;
            count += usize::from(self.all[slot as usize].may_hold(norm, query));
        }
        slots.truncate(count);
    }

    /// The quadtree, unless it takes more than `limit` bytes.
    pub(crate) fn cells(&self, limit: u64) -> Result<Arc<Cells<P>>, ReverseError> {
        let mut kept = self.cells.lock().unwrap_or_else(PoisonError::into_inner);
        kept.take_if(|(tried, outcome)| outcome.is_err() && *tried != limit);
        let build = || Cells::new(&self.all, self.recipe.ruler.norm, limit).map(Arc::new);
        let cells = kept.get_or_insert_with(|| (limit, build())).1.clone()?;
        cells.check_size(limit)?;
        Ok(cells)
    }

    /// Whether each rim has the rank that it should, and the quadtree, if any, is sound.
    pub(crate) fn is_consistent(&self, tree: &Tree<P>, neighbours: &Sites<P>) -> bool {
        let Recipe { rank, ruler, .. } = self.recipe;
        let is_sound = |(slot, ball): (usize, &Ball<P>)| {
            let rim = neighbours.tree.point(ball.rim as usize);
            let (mut inside, mut held) = (0, 0);
            for site in 0..neighbours.tree.len() {
                let side = ruler.compare(&ball.centre, &neighbours.tree.point(site), &rim);
                inside += usize::from(side.is_lt()) * neighbours.copies(site);
                held += usize::from(side.is_le()) * neighbours.copies(site);
            }
            ball.centre == tree.point(slot)
                && ball.may_hold(ruler.norm, &rim)
                && (inside + 1..=held).contains(&rank)
        };
        let cells = self.cells.lock().unwrap_or_else(PoisonError::into_inner);
        self.all.len() == tree.len()
            && self.all.iter().enumerate().all(is_sound)
            && (cells.iter().flat_map(|attempt| &attempt.1))
                .all(|cells| cells.is_consistent(&self.all, ruler.norm))
    }
}
