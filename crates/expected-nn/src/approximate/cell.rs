//! The expected distances of a cell's candidates, at the corners of its children.

use geom_core::Position;

/// The most dimensions. Unused coordinates are 0.
pub(super) const AXES: usize = 3;

pub(super) type Coordinates = [f64; AXES];

/// A value for each corner of a cell. Bit a of its number says which end of axis a it is at.
pub(super) type CornerValues = [f64; 1 << AXES];

/// The coordinates of a position.
pub(super) fn coordinates(position: &impl Position) -> Coordinates {
    std::array::from_fn(|axis| *position.axes().get(axis).unwrap_or(&0.0))
}

/// A cube whose corners and centre are floats.
#[derive(Clone, Copy, Debug)]
pub(super) struct DyadicCell {
    pub(super) low: Coordinates,
    /// The exponent of the side.
    pub(super) level: i32,
    pub(super) dimensions: usize,
}

impl DyadicCell {
    pub(super) fn side(&self) -> f64 {
        2.0_f64.powi(self.level)
    }

    /// The number of corners, and of children.
    pub(super) fn corners(&self) -> usize {
        1 << self.dimensions
    }

    pub(super) fn centre(&self) -> Coordinates {
        self.at(|_| 0.5)
    }

    pub(super) fn corner(&self, corner: usize) -> Coordinates {
        self.at(|axis| (corner >> axis & 1) as f64)
    }

    pub(super) fn child(&self, child: usize) -> Self {
        Self {
            low: self.at(|axis| 0.5 * (child >> axis & 1) as f64),
            level: self.level - 1,
            ..*self
        }
    }

    /// Whether the centres of its children are floats, and multiples of what all valid numbers are.
    pub(super) fn can_split(&self) -> bool {
        let size = self.low.iter().fold(0.0, |size, at| at.abs().max(size));
        self.level > -190 && self.side() >= 8.0 * f64::EPSILON * size
    }

    fn at(&self, part: impl Fn(usize) -> f64) -> Coordinates {
        let side = self.side();
        std::array::from_fn(|axis| match axis < self.dimensions {
            true => self.low[axis] + side * part(axis),
            false => 0.0,
        })
    }
}

/// For each candidate, a grid of three values an axis, which are measured when first wanted.
#[derive(Debug)]
pub(super) struct CandidateValues {
    pub(super) cell: DyadicCell,
    pub(super) slots: Vec<u32>,
    /// Negative until it is known.
    values: Vec<f64>,
}

impl CandidateValues {
    pub(super) fn new(cell: DyadicCell, slots: Vec<u32>) -> Self {
        Self {
            values: vec![-1.0; slots.len() * grid_size(cell.dimensions)],
            cell,
            slots,
        }
    }

    /// Adds a candidate whose values at the centre and the corners of the cell are known.
    pub(super) fn push(&mut self, slot: u32, centre: f64, corners: &CornerValues) {
        let (first, size) = (self.values.len(), grid_size(self.cell.dimensions));
        self.slots.push(slot);
        self.values.resize(first + size, -1.0);
        self.values[first + size / 2] = centre;
        for corner in 0..self.cell.corners() {
            self.values[first + 2 * THREES[corner]] = corners[corner];
        }
    }

    /// A candidate's values at the corners of a child.
    pub(super) fn corners(
        &mut self,
        candidate: usize,
        child: usize,
        measure: impl Fn(u32, Coordinates) -> f64,
    ) -> CornerValues {
        let first = candidate * grid_size(self.cell.dimensions) + THREES[child];
        let mut corners = CornerValues::default();
        for corner in 0..self.cell.corners() {
            let value = &mut self.values[first + THREES[corner]];
            if *value < 0.0 {
                *value = measure(self.slots[candidate], self.cell.child(child).corner(corner));
            }
            corners[corner] = *value;
        }
        corners
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.values[..]) + size_of_val(&self.slots[..])
    }
}

/// The bits of each number, read in base three.
const THREES: [usize; 1 << AXES] = [0, 1, 3, 4, 9, 10, 12, 13];

fn grid_size(dimensions: usize) -> usize {
    3_usize.pow(dimensions as u32)
}
