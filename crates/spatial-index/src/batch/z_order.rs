//! Ordering points along a Z-order curve, by counting sort on a grid.
//!
//! A crowded cell is sorted again on a grid fitted to its own points, so clusters and outliers
//! are ordered as finely as uniform points are.

use geom_core::Position;
use geom_core::internal::{BoundingBox, Embedding};

/// One pass has at most 2^11 cells, whose write positions then stay in the nearest caches.
const MOST_BITS: usize = 11;

/// So few points are near enough to one another in any order.
const SORTED_SIZE: usize = 12;

/// Exponentially spaced points could need a pass each. The order only affects speed, so stop.
const MOST_PASSES: usize = 6;

/// The place of a query, and its offset in its block.
pub(crate) type PlacedQuery<P> = (P, u32);

/// Sorts the queries, and returns their offsets in the new order.
pub(super) fn sort<P: Position>(queries: &mut [PlacedQuery<P>]) -> Vec<u32> {
    let mut sorter = ZOrderSorter {
        copy: Vec::new(),
        cells: Vec::new(),
        ends: Vec::new(),
    };
    sorter.sort(queries, MOST_PASSES);
    queries.iter().map(|query| query.1).collect()
}

struct ZOrderSorter<P> {
    copy: Vec<PlacedQuery<P>>,
    cells: Vec<u16>,
    /// The cell ends of all the passes under way.
    ends: Vec<u32>,
}

impl<P: Position> ZOrderSorter<P> {
    fn sort(&mut self, items: &mut [PlacedQuery<P>], passes: usize) {
        if items.len() <= SORTED_SIZE || passes == 0 {
            return;
        }
        let Some(grid) = ZOrderGrid::around(items) else {
            return;
        };
        let base = self.ends.len();
        self.distribute(items, &grid);
        let mut start = 0;
        for cell in base..self.ends.len() {
            let end = self.ends[cell] as usize;
            if end - start > SORTED_SIZE {
                self.sort(&mut items[start..end], passes - 1);
            }
            start = end;
        }
        self.ends.truncate(base);
    }

    /// Sorts the items by cell, and pushes the end of each cell.
    fn distribute(&mut self, items: &mut [PlacedQuery<P>], grid: &ZOrderGrid<P>) {
        let base = self.ends.len();
        self.ends.resize(base + grid.cells(), 0);
        let next = &mut self.ends[base..];
        self.cells.clear();
        let cells = items.iter().map(|item| grid.cell(&item.0));
        self.cells.extend(cells);
        for &cell in &self.cells {
            next[usize::from(cell)] += 1;
        }
        let mut total = 0;
        for count in next.iter_mut() {
            total += std::mem::replace(count, total);
        }
        self.copy.clear();
        self.copy.extend_from_slice(items);
        for (&item, &cell) in self.copy.iter().zip(&self.cells) {
            items[next[usize::from(cell)] as usize] = item;
            next[usize::from(cell)] += 1;
        }
    }
}

/// Cubic cells over the first three axes of a box.
struct ZOrderGrid<P: Position> {
    origin: P::Ambient,
    cells_per_unit: f64,
    bits_per_axis: usize,
}

impl<P: Position> ZOrderGrid<P> {
    const AXES: usize = if P::AXES < 3 { P::AXES } else { 3 };

    /// A coordinate's bits, spread out to be interleaved with the others'.
    const SPREAD: [u16; 1 << MOST_BITS] = {
        let (mut table, mut value) = ([0; 1 << MOST_BITS], 1);
        while value < 1 << (MOST_BITS / Self::AXES) {
            table[value] = table[value / 2] << Self::AXES | (value % 2) as u16;
            value += 1;
        }
        table
    };

    /// A grid with a few items to a cell, or `None` if they all coincide.
    fn around(items: &[PlacedQuery<P>]) -> Option<Self> {
        let bounds = BoundingBox::around(items.iter().map(|item| item.0.ambient()))?;
        let extents = (0..Self::AXES).map(|axis| bounds.extent(axis));
        let side = extents.fold(0.0, f64::max);
        let bits_per_axis = ((items.len().ilog2() as usize).min(MOST_BITS) / Self::AXES).max(1);
        // A shade under, so that the far side falls in the last cell.
        let cells_per_unit = f64::from(1 << bits_per_axis) * 0.9999 / side;
        (side > 0.0).then_some(Self {
            origin: bounds.min,
            cells_per_unit,
            bits_per_axis,
        })
    }

    fn cells(&self) -> usize {
        1 << (self.bits_per_axis * Self::AXES)
    }

    #[inline]
    fn cell(&self, point: &P) -> u16 {
        (0..Self::AXES).fold(0, |cell, axis| {
            let steps = (point.axes()[axis] - self.origin.axes()[axis]) * self.cells_per_unit;
            cell << 1 | (&Self::SPREAD)[steps as usize % (1 << MOST_BITS)]
        })
    }
}
