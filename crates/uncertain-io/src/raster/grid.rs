//! Where the cells of a raster are.

use std::io;

use geom_core::valid_number;

use super::error::misplaced;
use crate::crs::RasterCrs;
use crate::diagnostic::{CauseResult, cause};
use crate::write::invalid_input;
use crate::{Notice, ReadError};

/// The share of a cell by which the centres of one grid may differ between two files. Headers are
/// often rounded, and a confusion of corner with centre is fifty times as much.
const SAME_PLACE: f64 = 0.01;

/// The largest cell that is guessed to be in degrees: 6 minutes of arc, or else 10 cm.
const LARGEST_GUESS: f64 = 0.1;

/// The cells along one axis. Each place is kept, so that the one a file stated is not rounded.
#[derive(Clone, Copy, Debug)]
pub(super) struct GridAxis {
    pub(super) cells: usize,
    pub(super) step: f64,
    /// The outer edges, the lesser first.
    pub(super) edges: [f64; 2],
    /// The centres of the outermost cells, the lesser first.
    pub(super) centres: [f64; 2],
}

impl GridAxis {
    /// The axis on which `place` is so many cells, `along`, from the lesser edge.
    pub(super) fn new(cells: usize, step: f64, place: f64, along: f64) -> CauseResult<Self> {
        let valid = |number| valid_number(number).map_err(misplaced);
        if valid(step)? <= 0.0 {
            return Err(misplaced(format!("a cell is {step:?} across")));
        }
        let at = |cells: f64| valid(place + (cells - along) * step);
        let end = cells as f64;
        let edges = [at(0.0)?, at(end)?];
        // From a centre to an edge and back is two products and two sums, of at most twice the farther edge.
        // Their rounding must not move a copy of the grid to another place.
        let rounding = 4.0 * f64::EPSILON * edges[0].abs().max(edges[1].abs());
        if valid(SAME_PLACE * step)? <= rounding {
            let cause = format!("cells of {step:?} cannot be told apart at {place:?}");
            return Err(misplaced(cause));
        }
        Ok(Self {
            cells,
            step,
            edges,
            centres: [at(0.5)?, at(end - 0.5)?],
        })
    }

    fn agrees_at(&self, other: &Self, end: usize) -> bool {
        (self.centres[end] - other.centres[end]).abs() <= SAME_PLACE * self.step
    }

    fn has_step_of(&self, other: &Self) -> bool {
        (self.step - other.step).abs() * self.cells as f64 <= SAME_PLACE * self.step
    }

    fn is_within(&self, least: f64, greatest: f64) -> bool {
        let slack = SAME_PLACE * self.step;
        self.centres[0] >= least - slack && self.centres[1] <= greatest + slack
    }
}

/// The size, place and coordinate system of a [`Raster`](crate::Raster), with north up.
///
/// Results that are [written](Self::write_geotiff) on it lie over the raster that it came from.
#[derive(Clone, Debug)]
pub struct Grid {
    pub(super) name: String,
    pub(super) x: GridAxis,
    pub(super) y: GridAxis,
    pub(super) crs: RasterCrs,
    in_degrees: bool,
}

impl Grid {
    pub(super) fn new(x: GridAxis, y: GridAxis, crs: RasterCrs) -> Self {
        Self {
            name: String::new(),
            x,
            y,
            crs,
            in_degrees: false,
        }
    }

    /// The name by which messages refer to the file that it came from.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The number of cells from west to east, at least 1.
    pub fn columns(&self) -> usize {
        self.x.cells
    }

    /// The number of cells from north to south, at least 1.
    pub fn rows(&self) -> usize {
        self.y.cells
    }

    /// The centre of the north-west cell.
    pub fn north_west(&self) -> [f64; 2] {
        [self.x.centres[0], self.y.centres[1]]
    }

    /// The width and the height of a cell, both positive.
    pub fn cell_size(&self) -> [f64; 2] {
        [self.x.step, self.y.step]
    }

    /// Whether x and y are longitude and latitude. If that was a guess, the raster has a notice.
    pub fn is_in_degrees(&self) -> bool {
        self.in_degrees
    }

    /// Checks that `other` has the same cells, to a hundredth of a cell.
    ///
    /// # Errors
    /// If they differ in number, size or place, or have different EPSG codes. The error is about
    /// `other`, and names both files.
    pub fn check_same(&self, other: &Self) -> Result<(), ReadError> {
        let differ = |what: &str, describe: fn(&Self) -> String| {
            let (own, name, theirs) = (describe(other), &self.name, describe(self));
            Err(cause!(
                Mismatch,
                "{what} {own}, but {name} has {theirs}; resample one onto the other's grid"
            )
            .in_file(&other.name))
        };
        let codes = self.crs.code().zip(other.crs.code());
        if (self.columns(), self.rows()) != (other.columns(), other.rows()) {
            differ("the size is", |grid| {
                format!("{} columns by {} rows", grid.columns(), grid.rows())
            })
        } else if codes.is_some_and(|(own, theirs)| own != theirs) {
            differ("the coordinate system is", |grid| {
                format!("EPSG:{}", grid.crs.code().unwrap_or_default())
            })
        } else if !(self.x.has_step_of(&other.x) && self.y.has_step_of(&other.y)) {
            differ("the cell size is", |grid| {
                format!("{} by {}", grid.x.step, grid.y.step)
            })
        } else if !(self.x.agrees_at(&other.x, 0) && self.y.agrees_at(&other.y, 1)) {
            differ("the north-west cell is at", |grid| {
                format!("({}, {})", grid.x.centres[0], grid.y.centres[1])
            })
        } else {
            Ok(())
        }
    }

    /// Decides whether the grid is in degrees: as the user says, or the file, or else by its looks.
    pub(super) fn resolve_degrees(&mut self, said: Option<bool>) -> CauseResult<Option<Notice>> {
        let stated = said.or_else(|| self.crs.is_in_degrees());
        self.in_degrees = stated.unwrap_or_else(|| self.looks_like_degrees());
        if self.in_degrees && !self.fits_the_earth() {
            let ([west, east], [south, north]) = (self.x.centres, self.y.centres);
            return Err(misplaced(format!(
                "it is said to be in degrees, but x is from {west} to {east} and y from {south} to {north}"
            )));
        }
        Ok((self.in_degrees && stated.is_none()).then(|| {
            Notice::note(
                "no coordinate system is given, and the cells look like degrees, so they are read as longitude and latitude; a .prj file settles this",
            )
        }))
    }

    fn fits_the_earth(&self) -> bool {
        self.x.is_within(-360.0, 360.0) && self.y.is_within(-90.0, 90.0)
    }

    /// Small cells away from the origin, where a model in a laboratory would be, or the whole globe.
    fn looks_like_degrees(&self) -> bool {
        let is_fine = self.x.step.max(self.y.step) <= LARGEST_GUESS;
        let at_zero = |axis: &GridAxis| axis.edges.iter().any(|edge| edge.abs() <= axis.step);
        let is_global = (self.x.cells as f64 * self.x.step - 360.0).abs() <= self.x.step
            && self.y.edges[0] < 0.0;
        self.fits_the_earth() && (is_global || is_fine && !(at_zero(&self.x) && at_zero(&self.y)))
    }

    /// Checks that `values` can be written as a band.
    pub(super) fn check_band(&self, values: &[f64]) -> io::Result<()> {
        let (given, cells) = (values.len(), self.columns() * self.rows());
        let cause = if given != cells {
            format!("a band has {given} values for {cells} cells")
        } else if let Some(cell) = values.iter().position(|value| value.is_infinite()) {
            format!("cell {cell} is infinite")
        } else {
            return Ok(());
        };
        Err(invalid_input(cause))
    }
}
