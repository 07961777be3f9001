//! Splitting cells until a short list is good enough for every query in each.
//!
//! An expected distance is convex. So in a cell it is at most the interpolation of its values at the
//! corners, and at least the mirror image of that through its value at the centre. Both bounds are
//! linear on each axis, so what holds between them at the corners holds throughout.
//!
//! Each cell picks the k *best* candidates at its centre. A candidate that is nowhere better than
//! all of them is dropped for good. One that is nowhere better by more than 1 + epsilon is left off
//! this cell's list.

use std::collections::HashMap;

use geom_core::internal::Norm;

use super::cell::{CandidateValues, Coordinates, CornerValues, DyadicCell};
use super::centroid_filter::{CentroidBound, SLACK, filter_by_centroid};

/// About what a cell takes in the finished diagram, with what it needs on the way there.
const CELL_BYTES: usize = 150;

/// The most bytes have been used. This is how many.
pub(super) struct MemoryExceeded(pub(super) usize);

pub(super) struct Refiner<'a> {
    /// The expected distance of the object in a slot from a place.
    pub(super) measure: &'a dyn Fn(u32, Coordinates) -> f64,
    /// By slot.
    pub(super) centroid_bounds: Vec<CentroidBound>,
    pub(super) norm: Norm,
    pub(super) k: usize,
    /// The longest list that a cell settles for.
    pub(super) max_list: usize,
    pub(super) epsilon: f64,
    pub(super) max_bytes: usize,
    /// The bytes of the cells and lists so far, and of the candidates' values on the way down.
    pub(super) bytes: usize,
    /// The number of each list. The slots of a list are in order.
    pub(super) lists: HashMap<Vec<u32>, u32>,
    /// The cells whose list is not their parent's, each with that list.
    pub(super) cells: Vec<(DyadicCell, u32)>,
}

/// A candidate in one cell.
#[derive(Clone, Copy)]
struct RankedCandidate {
    candidate: usize,
    centre: f64,
    /// The value at the centre, less a little if it was among the best in the parent. That keeps
    /// lists the same from cell to cell, and only a change of list takes a node.
    rank: f64,
}

impl Refiner<'_> {
    /// Finds the list of each child of a cell, whose first so many candidates are its `best`.
    /// Returns their commonest list, unless one is `given`, and keeps the children that have
    /// another.
    pub(super) fn split(
        &mut self,
        mut values: CandidateValues,
        best: usize,
        given: Option<u32>,
    ) -> Result<u32, MemoryExceeded> {
        let (cell, bytes) = (values.cell, values.bytes());
        self.spend(bytes)?;
        let lists = (0..cell.corners()).map(|child| self.child_list(&mut values, child, best));
        let lists: Vec<u32> = lists.collect::<Result<_, _>>()?;
        let count = |list: &&u32| lists.iter().filter(|other| other == list).count();
        let commonest = lists.iter().max_by_key(count).copied();
        let common = given.or(commonest).unwrap_or(0);
        for child in (0..lists.len()).filter(|&child| lists[child] != common) {
            self.spend(CELL_BYTES)?;
            self.cells.push((cell.child(child), lists[child]));
        }
        self.bytes -= bytes;
        Ok(common)
    }

    /// The list of a child, or if it must be split, the commonest in it.
    fn child_list(
        &mut self,
        values: &mut CandidateValues,
        child: usize,
        former: usize,
    ) -> Result<u32, MemoryExceeded> {
        let cell = values.cell.child(child);
        let candidates = self.ranked(values, &cell, former);
        let (mut kept, mut list) = (CandidateValues::new(cell, Vec::new()), Vec::new());
        let mut upper_bounds = CornerValues::default();
        for best in &candidates[..self.k] {
            let corners = values.corners(best.candidate, child, self.measure);
            upper_bounds = std::array::from_fn(|corner| {
                upper_bounds[corner].max(corners[corner] * (1.0 + SLACK))
            });
            kept.push(values.slots[best.candidate], best.centre, &corners);
        }
        let radius = (self.norm).length((0..cell.dimensions).map(|_| 0.5 * cell.side()));
        let out_of_reach = (upper_bounds.into_iter().fold(0.0, f64::max) + radius) * (1.0 + SLACK);
        let is_in_reach = |ranked: &&RankedCandidate| ranked.centre < out_of_reach;
        for ranked in candidates[self.k..].iter().filter(is_in_reach) {
            let corners = values.corners(ranked.candidate, child, self.measure);
            let floor = |corner: usize| {
                2.0 * ranked.centre * (1.0 - SLACK)
                    - corners[cell.corners() - 1 - corner] * (1.0 + SLACK)
            };
            let can_win_by = |factor: f64| {
                (0..cell.corners()).any(|corner| floor(corner) * factor < upper_bounds[corner])
            };
            if can_win_by(1.0) {
                let slot = values.slots[ranked.candidate];
                kept.push(slot, ranked.centre, &corners);
                list.extend(can_win_by(1.0 + self.epsilon).then_some(slot));
            }
        }
        drop(candidates);
        list.extend(&kept.slots[..self.k]);
        // A cell that cannot be split holds a few floats, and keeps its long list.
        if list.len() > self.max_list && cell.can_split() {
            drop(list);
            return self.split(kept, self.k, None);
        }
        self.number(list)
    }

    /// The candidates, with the k best first.
    fn ranked(
        &self,
        values: &CandidateValues,
        cell: &DyadicCell,
        former: usize,
    ) -> Vec<RankedCandidate> {
        let place = cell.centre();
        let ranked = |candidate: usize| {
            let centre = (self.measure)(values.slots[candidate], place);
            let favour = 1.0 + 0.25 * self.epsilon;
            let rank = centre / if candidate < former { favour } else { 1.0 };
            RankedCandidate {
                candidate,
                centre,
                rank,
            }
        };
        let (bounds, slots) = (&self.centroid_bounds, &values.slots);
        let survivors = filter_by_centroid(bounds, slots, cell, self.norm, self.k);
        let mut candidates: Vec<RankedCandidate> = survivors.into_iter().map(ranked).collect();
        candidates.select_nth_unstable_by(self.k - 1, |a, b| {
            (a.rank.total_cmp(&b.rank)).then(a.candidate.cmp(&b.candidate))
        });
        candidates
    }

    pub(super) fn number(&mut self, mut list: Vec<u32>) -> Result<u32, MemoryExceeded> {
        list.sort_unstable();
        if let Some(&number) = self.lists.get(&list) {
            return Ok(number);
        }
        self.spend(64 + 2 * size_of_val(&list[..]))?;
        list.shrink_to_fit();
        self.lists.insert(list, self.lists.len() as u32);
        Ok(self.lists.len() as u32 - 1)
    }

    fn spend(&mut self, bytes: usize) -> Result<(), MemoryExceeded> {
        self.bytes += bytes;
        let fits = self.bytes <= self.max_bytes;
        fits.then_some(()).ok_or(MemoryExceeded(self.bytes))
    }
}
