//! Splitting cells until a short list is good enough for every query in each.
//!
//! An expected distance is convex. So in a cell it is at most the interpolation of its values at the
//! corners, and at least the mirror image of that through its value at the centre. Both bounds are
//! linear on each axis, so what holds between them at the corners holds throughout.
//!
//! Each cell picks k *leaders*. A candidate that is nowhere better than all of them is dropped for
//! good. One that is nowhere better by more than 1 + epsilon is left off this cell's list.

use std::collections::HashMap;

use geom_core::internal::Norm;

use super::field::{Cell, Corners, Field, Place};
use super::sieve::{SLACK, Sketch, sieve};

/// About what a cell takes in the finished diagram, with what it needs on the way there.
const CELL_BYTES: usize = 150;

/// The most bytes have been used. This is how many.
pub(super) struct Overflow(pub(super) usize);

pub(super) struct Refiner<'a> {
    /// The expected distance of the object in a slot from a place.
    pub(super) measure: &'a dyn Fn(u32, Place) -> f64,
    /// By slot.
    pub(super) sketches: Vec<Sketch>,
    pub(super) norm: Norm,
    pub(super) k: usize,
    /// The longest list that a cell settles for.
    pub(super) room: usize,
    pub(super) epsilon: f64,
    pub(super) max_bytes: usize,
    /// The bytes of the cells and lists so far, and of the fields on the way down.
    pub(super) bytes: usize,
    /// The number of each list. The slots of a list are in order.
    pub(super) lists: HashMap<Vec<u32>, u32>,
    /// The cells whose list is not their parent's, each with that list.
    pub(super) cells: Vec<(Cell, u32)>,
}

/// A candidate in one cell.
#[derive(Clone, Copy)]
struct Runner {
    candidate: usize,
    centre: f64,
    /// The value at the centre, less a little if it led the parent. Leaders that stay the same make
    /// lists that stay the same, and only a change of list takes a node.
    rank: f64,
}

impl Refiner<'_> {
    /// Settles each child of a field's cell, whose first so many candidates are its `leaders`.
    /// Returns their commonest list, unless one is `given`,
    /// and keeps the children that have another.
    pub(super) fn split(
        &mut self,
        mut field: Field,
        leaders: usize,
        given: Option<u32>,
    ) -> Result<u32, Overflow> {
        let (cell, bytes) = (field.cell, field.bytes());
        self.spend(bytes)?;
        let lists = (0..cell.corners()).map(|child| self.settle(&mut field, child, leaders));
        let lists: Vec<u32> = lists.collect::<Result<_, _>>()?;
        let count = |list: &&u32| lists.iter().filter(|other| other == list).count();
        let common = given
            .or(lists.iter().max_by_key(count).copied())
            .unwrap_or(0);
        for (child, &list) in lists
            .iter()
            .enumerate()
            .filter(|(_, list)| **list != common)
        {
            self.spend(CELL_BYTES)?;
            self.cells.push((cell.child(child), list));
        }
        self.bytes -= bytes;
        Ok(common)
    }

    /// The list of a child, or if it must be split, the commonest in it.
    fn settle(&mut self, field: &mut Field, child: usize, former: usize) -> Result<u32, Overflow> {
        let cell = field.cell.child(child);
        let runners = self.ranked(field, &cell, former);
        let (mut kept, mut list) = (Field::new(cell, Vec::new()), Vec::new());
        let mut ceiling = Corners::default();
        for leader in &runners[..self.k] {
            let corners = field.corners(leader.candidate, child, self.measure);
            ceiling =
                std::array::from_fn(|corner| ceiling[corner].max(corners[corner] * (1.0 + SLACK)));
            kept.push(field.slots[leader.candidate], leader.centre, &corners);
        }
        let radius = self
            .norm
            .length((0..cell.dimensions).map(|_| 0.5 * cell.side()));
        let out_of_reach = (ceiling.into_iter().fold(0.0, f64::max) + radius) * (1.0 + SLACK);
        for runner in runners[self.k..]
            .iter()
            .filter(|runner| runner.centre < out_of_reach)
        {
            let corners = field.corners(runner.candidate, child, self.measure);
            let floor = |corner: usize| {
                2.0 * runner.centre * (1.0 - SLACK)
                    - corners[cell.corners() - 1 - corner] * (1.0 + SLACK)
            };
            let can_lead_by = |factor: f64| {
                (0..cell.corners()).any(|corner| floor(corner) * factor < ceiling[corner])
            };
            if can_lead_by(1.0) {
                kept.push(field.slots[runner.candidate], runner.centre, &corners);
                list.extend(
                    can_lead_by(1.0 + self.epsilon).then_some(field.slots[runner.candidate]),
                );
            }
        }
        drop(runners);
        list.extend(&kept.slots[..self.k]);
        // A cell that cannot be split holds a few floats, and keeps its long list.
        if list.len() > self.room && cell.can_split() {
            drop(list);
            return self.split(kept, self.k, None);
        }
        self.number(list)
    }

    /// The candidates, with the leaders first.
    fn ranked(&self, field: &Field, cell: &Cell, former: usize) -> Vec<Runner> {
        let place = cell.centre();
        let runner = |candidate: usize| {
            let centre = (self.measure)(field.slots[candidate], place);
            let favour = if candidate < former {
                1.0 + 0.25 * self.epsilon
            } else {
                1.0
            };
            Runner {
                candidate,
                centre,
                rank: centre / favour,
            }
        };
        let survivors = sieve(&self.sketches, &field.slots, cell, self.norm, self.k);
        let mut runners: Vec<Runner> = survivors.into_iter().map(runner).collect();
        runners.select_nth_unstable_by(self.k - 1, |a, b| {
            a.rank
                .total_cmp(&b.rank)
                .then(a.candidate.cmp(&b.candidate))
        });
        runners
    }

    pub(super) fn number(&mut self, mut list: Vec<u32>) -> Result<u32, Overflow> {
        list.sort_unstable();
        if let Some(&number) = self.lists.get(&list) {
            return Ok(number);
        }
        self.spend(64 + 2 * size_of_val(&list[..]))?;
        list.shrink_to_fit();
        self.lists.insert(list, self.lists.len() as u32);
        Ok(self.lists.len() as u32 - 1)
    }

    fn spend(&mut self, bytes: usize) -> Result<(), Overflow> {
        self.bytes += bytes;
        if self.bytes > self.max_bytes {
            Err(Overflow(self.bytes))
        } else {
            Ok(())
        }
    }
}
