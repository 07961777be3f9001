//! The mesh of a raster, worked out from a cell's number.
//!
//! Each connected patch of cells with no data is one outlet, and so is the outside, with the patches that
//! touch it. The islands in one patch share its outlet. That changes nothing, as no route within an island
//! gains by visiting another.

use std::ops::Range;

use geom_core::internal::valid_count;
use geom_core::valid_number;

use super::barycentric::Barycentric;
use super::links::Links;
use crate::{Result, TerrainError};

/// The steps in column and row to the six neighbours, clockwise from the east.
const STEPS: [[i32; 2]; 6] = [[1, 0], [1, 1], [0, 1], [-1, 0], [-1, -1], [0, -1]];

#[derive(Debug)]
pub(crate) struct RasterMesh {
    pub(crate) columns: u32,
    pub(crate) rows: u32,
    north_west: [f64; 2],
    /// The width and height of a cell.
    pub(crate) cell: [f64; 2],
    /// For each cell, its own number, or that of its outlet. It is empty if all have data.
    cell_numbers: Vec<u32>,
    outlets: u32,
}

impl RasterMesh {
    pub(super) fn new(
        [columns, rows]: [usize; 2],
        north_west: [f64; 2],
        cell: [f64; 2],
        has_data: impl Fn(usize) -> bool,
    ) -> Result<Self> {
        let count = valid_count(columns.saturating_mul(rows)).map_err(|_| TerrainError::TooMany)?;
        let vertices = (0..count as usize).filter(|&cell| has_data(cell)).count();
        if columns < 2 || rows < 2 || vertices == 0 {
            return Err(TerrainError::OnOneLine { vertices });
        }
        let is_valid = |axis: usize| {
            let far = north_west[axis].abs() + cell[axis] * [columns, rows][axis] as f64;
            valid_number(far).is_ok() && cell[axis] > (1e3 * f64::EPSILON * far).max(1e-40)
        };
        if !(is_valid(0) && is_valid(1)) {
            return Err(TerrainError::Cells);
        }
        let mut grid = Self {
            columns: columns as u32,
            rows: rows as u32,
            north_west,
            cell,
            cell_numbers: Vec::new(),
            outlets: 1,
        };
        if vertices < count as usize {
            let number = |at: u32| if has_data(at as usize) { at } else { u32::MAX };
            grid.cell_numbers = (0..count).map(number).collect();
            grid.number_outlets();
        }
        Ok(grid)
    }

    fn number_outlets(&mut self) {
        let (outside, mut pending) = (self.len(), std::collections::VecDeque::new());
        let (columns, rows) = (self.columns, self.rows);
        let sides = (0..rows).flat_map(|row| [row * columns, row * columns + columns - 1]);
        let rim = (0..columns).chain(outside - columns..outside).chain(sides);
        let all = (0..outside).map(|cell| (cell, false));
        for (start, is_rim) in rim.map(|cell| (cell, true)).chain(all) {
            if self.cell_numbers[start as usize] == u32::MAX {
                self.outlets += u32::from(!is_rim);
                self.cell_numbers[start as usize] = outside + self.outlets - 1;
                pending.push_back(start);
            }
            while let Some(cell) = pending.pop_front() {
                for next in self.around(cell % columns, cell / columns) {
                    if self.cell_numbers.get(next as usize) == Some(&u32::MAX) {
                        self.cell_numbers[next as usize] = outside + self.outlets - 1;
                        pending.push_back(next);
                    }
                }
            }
        }
    }

    /// The cells round one. Beyond the rim, that is the first outlet.
    #[inline(always)]
    fn around(&self, column: u32, row: u32) -> [u32; 6] {
        let cell = row * self.columns + column;
        if column.wrapping_sub(1) < self.columns - 2 && row.wrapping_sub(1) < self.rows - 2 {
            return STEPS
                .map(|[right, down]| cell.wrapping_add_signed(down * self.columns as i32 + right));
        }
        STEPS.map(|[right, down]| {
            let column = column.wrapping_add_signed(right);
            let row = row.wrapping_add_signed(down);
            match column < self.columns && row < self.rows {
                true => row * self.columns + column,
                false => self.len(),
            }
        })
    }

    #[inline(always)]
    fn link_at(&self, column: u32, row: u32) -> [u32; 6] {
        let cells = self.around(column, row);
        if self.is_whole() {
            return cells;
        }
        cells.map(|cell| *self.cell_numbers.get(cell as usize).unwrap_or(&cell))
    }

    /// Whether every cell has data.
    #[inline]
    pub(super) fn is_whole(&self) -> bool {
        self.cell_numbers.is_empty()
    }

    #[inline]
    pub(super) fn position(&self, vertex: u32) -> [f64; 2] {
        let column = f64::from(vertex % self.columns);
        let row = f64::from(vertex / self.columns);
        let [west, north] = self.north_west;
        [west + column * self.cell[0], north - row * self.cell[1]]
    }

    pub(super) fn faces(&self) -> impl Iterator<Item = [u32; 3]> + '_ {
        let squares =
            (0..self.len() - self.columns).filter(|first| (first + 1) % self.columns != 0);
        let halves = |first: u32| {
            let below = first + self.columns;
            [[first, below + 1, first + 1], [first, below, below + 1]]
        };
        let faces = squares.flat_map(halves);
        faces.filter(|face| face.iter().all(|&corner| self.has(corner)))
    }

    /// The centres of cells are seldom valid numbers themselves, so a point within their rounding of a
    /// row, a column or a diagonal is on it.
    pub(super) fn locate(&self, point: [f64; 2]) -> Option<Barycentric> {
        let slack = [0, 1].map(|axis| {
            let size = point[axis].abs().max(self.north_west[axis].abs());
            16.0 * f64::EPSILON * (1.0 + size / self.cell[axis])
        });
        let [(column, right), (row, down)] = [0, 1].map(|axis| {
            let steps = [1.0, -1.0][axis] * (point[axis] - self.north_west[axis]) / self.cell[axis];
            let is_whole = (steps - steps.round()).abs() <= slack[axis];
            let steps = if is_whole { steps.round() } else { steps };
            (steps.floor(), steps - steps.floor())
        });
        let is_within = |whole: f64, part: f64, count: u32| {
            whole >= 0.0 && whole + part <= f64::from(count - 1)
        };
        if !(is_within(column, right, self.columns) && is_within(row, down, self.rows)) {
            return None;
        }
        let first = row as u32 * self.columns + column as u32;
        let aside = first + if right > down { 1 } else { self.columns };
        let (less, excess) = (right.min(down), (right - down).abs());
        let is_on_diagonal = less > 0.0 && excess <= slack[0] + slack[1];
        let excess = if is_on_diagonal { 0.0 } else { excess };
        let corners = [first, aside, first + self.columns + 1];
        let location = Barycentric::new(corners, [1.0 - right.max(down), excess, less]);
        let has_data = location.corners.iter().all(|&corner| self.has(corner));
        has_data.then_some(location)
    }
}

impl Links for RasterMesh {
    #[inline]
    fn len(&self) -> u32 {
        self.columns * self.rows
    }

    fn outlets(&self) -> u32 {
        self.outlets
    }

    #[inline]
    fn has(&self, vertex: u32) -> bool {
        (self.cell_numbers.get(vertex as usize)).is_none_or(|&number| number == vertex)
    }

    #[inline(always)]
    fn link(&self, vertex: u32) -> impl AsRef<[u32]> {
        self.link_at(vertex % self.columns, vertex / self.columns)
    }

    #[inline(always)]
    fn for_each_link(&self, range: Range<u32>, mut visit: impl FnMut(u32, &[u32])) {
        let (mut column, mut row) = (range.start % self.columns, range.start / self.columns);
        for vertex in range {
            if self.has(vertex) {
                visit(vertex, &self.link_at(column, row));
            }
            column += 1;
            if column == self.columns {
                (column, row) = (0, row + 1);
            }
        }
    }
}
