//! The header of an ASCII grid: keys in any order and case, each with one number.

use geom_core::valid_number;

use crate::crs::RasterCrs;
use crate::diagnostic::{CauseResult, ErrorCause, cause, quote};
use crate::input::BYTE_ORDER_MARK;
use crate::number::{NumberFormat, Quantity};
use crate::option::OptionName;
use crate::raster::error::bad_key;
use crate::raster::grid::GridAxis;
use crate::{Grid, message};

const X: usize = 0;
const Y: usize = 1;

/// What a key gives, and along which axis.
#[derive(Clone, Copy)]
enum HeaderKey {
    Cells(usize),
    /// A place so many cells from the western or southern edge.
    Place(usize, f64),
    Step(usize),
    BothSteps,
    Nodata,
}

impl HeaderKey {
    fn from_name(word: &str) -> Option<Self> {
        Some(match word.to_ascii_lowercase().as_str() {
            "ncols" => Self::Cells(X),
            "nrows" => Self::Cells(Y),
            "xllcorner" => Self::Place(X, 0.0),
            "yllcorner" => Self::Place(Y, 0.0),
            "xllcenter" | "xllcentre" => Self::Place(X, 0.5),
            "yllcenter" | "yllcentre" => Self::Place(Y, 0.5),
            "dx" => Self::Step(X),
            "dy" => Self::Step(Y),
            "cellsize" => Self::BothSteps,
            "nodata_value" | "nodata" => Self::Nodata,
            _ => return None,
        })
    }
}

/// Whether `head` starts with a line of a header, and not with the names of a table's columns.
pub(crate) fn starts_header(head: &[u8]) -> bool {
    let head = String::from_utf8_lossy(head.strip_prefix(BYTE_ORDER_MARK).unwrap_or(head));
    let line = head.trim_start().split(['\n', '\r']).next();
    let mut words = line.unwrap_or_default().split_ascii_whitespace();
    match (words.next().and_then(HeaderKey::from_name), words.next()) {
        (Some(HeaderKey::Cells(_)), _) => words.next().is_none(),
        (Some(_), Some(value)) => value.replace(',', ".").parse::<f64>().is_ok(),
        _ => false,
    }
}

#[derive(Default)]
pub(super) struct AsciiHeader {
    cells: [Option<usize>; 2],
    places: [Option<(f64, f64)>; 2],
    steps: [Option<f64>; 2],
    pub(super) nodata: Option<f64>,
    /// The later of the lines that give the numbers of columns and rows.
    pub(super) line_of_size: u64,
}

impl AsciiHeader {
    /// Takes in the line with this `number`. Returns false if it is not part of the header.
    pub(super) fn take(
        &mut self,
        line: &str,
        number: u64,
        number_format: &NumberFormat,
    ) -> CauseResult<bool> {
        let line = line.trim_ascii();
        let (word, text) = line.split_once([' ', '\t']).unwrap_or((line, ""));
        let Some(key) = HeaderKey::from_name(word) else {
            return Ok(line.is_empty());
        };
        let broken = |rule| bad_key(&quote(word), text.trim_ascii(), rule);
        let bad = |rule: &str| broken(rule.into());
        let value = number_format
            .read(text.trim_ascii(), Quantity::Plain, number)
            .map_err(|cause| match cause {
                ErrorCause::NotANumber(_) => bad("a number"),
                _ => broken(message!(
                    "a number whose decimal mark is clear, or is named with {}",
                    OptionName::new("decimal")
                )),
            })?;
        let valid = || valid_number(value).map_err(|_| bad("a number of at most 1e60 in size"));
        let step =
            || (valid().ok().filter(|&step| step > 0.0)).ok_or_else(|| bad("from 1e-42 to 1e60"));
        let is_repeat = match key {
            HeaderKey::Cells(_) if value < 1.0 || value.fract() != 0.0 => {
                return Err(bad("a whole number, at least 1"));
            }
            HeaderKey::Cells(axis) => {
                self.line_of_size = number;
                self.cells[axis].replace(value as usize).is_some()
            }
            HeaderKey::Place(axis, along) => self.places[axis].replace((valid()?, along)).is_some(),
            HeaderKey::Step(axis) => self.steps[axis].replace(step()?).is_some(),
            HeaderKey::BothSteps => {
                std::mem::replace(&mut self.steps, [Some(step()?); 2]) != [None; 2]
            }
            HeaderKey::Nodata => self.nodata.replace(value).is_some(),
        };
        if is_repeat {
            return Err(cause!(
                Malformed,
                "{} repeats or contradicts an earlier line of the header; remove one",
                quote(word)
            ));
        }
        Ok(true)
    }

    pub(super) fn grid(&self) -> CauseResult<Grid> {
        let absent = |key| {
            cause!(
                Malformed,
                "the header has no {key}; add it above the first row"
            )
        };
        let axis = |axis: usize, [cells, place, step]: [&'static str; 3]| {
            let cells = self.cells[axis].ok_or_else(|| absent(cells))?;
            let (place, along) = self.places[axis].ok_or_else(|| absent(place))?;
            let step = self.steps[axis].ok_or_else(|| absent(step))?;
            GridAxis::new(cells, step, place, along)
        };
        let x = axis(X, ["ncols", "xllcorner or xllcenter", "cellsize or dx"])?;
        let y = axis(Y, ["nrows", "yllcorner or yllcenter", "cellsize or dy"])?;
        Ok(Grid::new(x, y, RasterCrs::default()))
    }
}
