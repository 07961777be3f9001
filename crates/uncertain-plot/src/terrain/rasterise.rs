//! Rasterisation: which pixels of the map lie in a cell or a triangle. Pixels are numbered row by row.

use std::ops::Range;

use geom_core::internal::Xy;

use super::{Relief, range};
use crate::view::{CORNER, Viewport};

/// The numbers of columns and rows of pixels.
pub(super) fn size(view: &Viewport) -> [usize; 2] {
    [view.size.x, view.size.y].map(|length| (length.round() as usize).max(1))
}

/// The pixels along one axis whose centres are from `start` to `end`, among so many.
pub(super) fn between(start: f64, end: f64, pixels: usize) -> Range<usize> {
    let first_from = |at: f64| ((at - 0.5).ceil() as usize).min(pixels);
    first_from(start)..first_from(end)
}

/// A rectangle of a raster's cells, and the pixels that show it.
pub(super) struct CellBlock {
    cells: [Range<usize>; 2],
    pixels: [Range<usize>; 2],
}

impl CellBlock {
    /// The column and row of each cell.
    pub(super) fn cells(&self) -> impl Iterator<Item = [usize; 2]> {
        let [columns, rows] = &self.cells;
        (rows.clone()).flat_map(|row| columns.clone().map(move |column| [column, row]))
    }

    /// Its middle on the page.
    pub(super) fn middle(&self) -> Xy {
        let [x, y] = (self.pixels.each_ref()).map(|run| (run.start + run.end) as f64 / 2.0);
        CORNER + Xy { x, y }
    }

    /// Sets the block's pixels in a map that is so many wide.
    pub(super) fn fill<T: Copy>(&self, map: &mut [T], width: usize, value: T) {
        for row in self.pixels[1].clone() {
            map[row * width..][self.pixels[0].clone()].fill(value);
        }
    }
}

/// A raster divided into the smallest blocks that are some number of pixels across.
pub(super) struct CellBlocks {
    /// For each axis, runs of cells with their pixels.
    runs: [Vec<[Range<usize>; 2]>; 2],
    /// The width and height of a cell, in pixels.
    pub(super) cell: [f64; 2],
}

impl CellBlocks {
    pub(super) fn new(relief: &Relief, view: &Viewport, cells: [usize; 2], least: f64) -> Self {
        let [south_west, north_east] = relief.bounds.map(|at| relief.pixel(view, at) - CORNER);
        let ends = [[south_west.x, north_east.x], [north_east.y, south_west.y]];
        let cell = [0, 1].map(|axis| (ends[axis][1] - ends[axis][0]) / cells[axis] as f64);
        let runs = |axis: usize| {
            let edge = |cells: usize| ends[axis][0] + cells as f64 * cell[axis];
            runs(cells[axis], least / cell[axis], edge, size(view)[axis])
        };
        Self {
            runs: [runs(0), runs(1)],
            cell,
        }
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = CellBlock> {
        self.runs[1].iter().flat_map(|[rows, down]| {
            self.runs[0].iter().map(|[columns, across]| CellBlock {
                cells: [columns.clone(), rows.clone()],
                pixels: [across.clone(), down.clone()],
            })
        })
    }

    /// The most cells in a block.
    pub(super) fn most_cells(&self) -> usize {
        let longest = |runs: &Vec<[Range<usize>; 2]>| runs.iter().map(|run| run[0].len()).max();
        self.runs.iter().filter_map(longest).product()
    }
}

/// Divides so many `cells` evenly into runs of about `length`, and gives each its pixels.
fn runs(
    cells: usize,
    length: f64,
    edge: impl Fn(usize) -> f64,
    pixels: usize,
) -> Vec<[Range<usize>; 2]> {
    let count = ((cells as f64 / length) as usize).clamp(1, cells);
    let place = |run: usize| edge(0) + (edge(cells) - edge(0)) * run as f64 / count as f64;
    let run = |run: usize| {
        let shown = match count {
            1 => between(place(0), place(1).max(place(0) + 1.0), pixels),
            _ => between(place(run), place(run + 1), pixels),
        };
        [run * cells / count..(run + 1) * cells / count, shown]
    };
    (0..count).map(run).collect()
}

/// The column and row of each pixel whose centre is in a triangle, given from the map's corner.
pub(super) fn triangle(
    corners: [Xy; 3],
    [width, height]: [usize; 2],
) -> impl Iterator<Item = [usize; 2]> {
    let [top, bottom] = range(corners.iter().map(|at| at.y));
    between(top, bottom, height).flat_map(move |row| {
        let y = row as f64 + 0.5;
        // Each side is taken downwards, so that two triangles agree on the one that they share.
        let crossing = |side: usize| {
            let (a, b) = (corners[side], corners[(side + 1) % 3]);
            let (from, to) = if a.y < b.y { (a, b) } else { (b, a) };
            let share = (y - from.y) / (to.y - from.y);
            (from.y..to.y)
                .contains(&y)
                .then_some(from.x + share * (to.x - from.x))
        };
        let [left, right] = range((0..3).filter_map(crossing));
        between(left, right, width).map(move |column| [column, row])
    })
}
