//! Numbering lists, and finding the list that goes with each face of a grid graph.

use std::collections::{HashMap, VecDeque};
use std::hash::Hash;
use std::sync::Arc;

use super::grid_graph::{GridGraph, keep_odd};
use super::snap::twice_area;
use crate::arrangement::NONE;
use crate::{Canvas, DiagramError};

/// A face whose mean width is below this many steps of the grid is made by rounding.
const SLIVER: f64 = 4.0;

/// Gives equal lists equal numbers, from 0.
#[derive(Clone, Debug, Default)]
pub struct ListInterner<T> {
    numbers: HashMap<Arc<[T]>, u32>,
    lists: Vec<Arc<[T]>>,
    items: usize,
}

impl<T: Copy + Eq + Hash> ListInterner<T> {
    /// The number of a list.
    pub fn number(&mut self, list: &[T]) -> u32 {
        if let Some(&number) = self.numbers.get(list) {
            return number;
        }
        let (number, list) = (self.lists.len() as u32, Arc::<[T]>::from(list));
        self.items += list.len();
        self.numbers.insert(Arc::clone(&list), number);
        self.lists.push(list);
        number
    }

    /// The list with a number.
    #[inline]
    pub fn get(&self, number: u32) -> &[T] {
        &self.lists[number as usize]
    }

    /// All the lists, by number.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[T]> {
        self.lists.iter().map(|list| &list[..])
    }

    /// About how much of the heap they take.
    pub fn bytes(&self) -> usize {
        64 * self.lists.len() + self.items * size_of::<T>()
    }
}

/// What becomes of the owners of a face: some of them, or `None` to join a neighbour.
pub(super) type Keep<'a> = &'a dyn Fn(&[u32]) -> Option<&[u32]>;

/// The number of each face's list, and the lists. The outside has no number.
pub(super) fn label(
    grid: &GridGraph,
    keep: Keep<'_>,
    canvas: &Canvas,
) -> Result<(Vec<u32>, ListInterner<u32>), DiagramError> {
    let (graph, mut around) = (&grid.graph, Vec::from_iter(grid.graph.halves()));
    around.sort_unstable_by_key(|&half| graph.face(half));
    // Every face has an edge, so these are by face.
    let faces = Vec::from_iter(around.chunk_by(|&a, &b| graph.face(a) == graph.face(b)));
    let (mut owners, mut sets, mut set) =
        (vec![NONE; faces.len()], ListInterner::default(), Vec::new());
    owners[0] = sets.number(&[]);
    flood(grid, &faces, &mut owners, |from, half| {
        set.clear();
        set.extend(sets.get(from));
        set.extend(grid.owners(half as usize / 2));
        keep_odd(&mut set);
        let number = sets.number(&set);
        canvas.check(3.0 * sets.bytes() as f64)?;
        Ok(Some(number))
    })?;
    let mut lists = ListInterner::default();
    let number = |set| keep(set).map_or(NONE, |kept| lists.number(kept));
    let kept: Vec<u32> = sets.iter().map(number).collect();
    let label = |(face, halves): (usize, &&[u32])| match face == 0 || is_sliver(grid, halves) {
        true => NONE,
        false => kept[owners[face] as usize],
    };
    let mut labels: Vec<u32> = faces.iter().enumerate().map(label).collect();
    flood(grid, &faces, &mut labels, |from, half| {
        Ok((graph.face(half ^ 1) > 0).then_some(from))
    })?;
    Ok((labels, lists))
}

/// Spreads values from the faces that have them. A half-edge takes its face's value `across`.
fn flood(
    grid: &GridGraph,
    faces: &[&[u32]],
    values: &mut [u32],
    mut across: impl FnMut(u32, u32) -> Result<Option<u32>, DiagramError>,
) -> Result<(), DiagramError> {
    let mut queue = VecDeque::from_iter((0..faces.len()).filter(|&face| values[face] != NONE));
    while let Some(face) = queue.pop_front() {
        for &half in faces[face] {
            let other = grid.graph.face(half ^ 1) as usize;
            if values[other] == NONE
                && let Some(value) = across(values[face], half)?
            {
                values[other] = value;
                queue.push_back(other);
            }
        }
    }
    Ok(())
}

fn is_sliver(grid: &GridGraph, halves: &[u32]) -> bool {
    let (mut twice, mut perimeter) = (0, 0.0);
    for &half in halves {
        let (a, b) = (grid.start(half), grid.start(half ^ 1));
        twice += twice_area((&a, &b));
        perimeter += ((b[0] - a[0]) as f64).hypot((b[1] - a[1]) as f64);
    }
    (twice as f64) < SLIVER * perimeter
}
