//! The table of pairs of points on a terrain.

use std::path::Path;

use super::{position, read_table};
use crate::diagnostic::RowLocation;
use crate::table::layout::TableLayout;
use crate::table::objects::ObjectLabels;
use crate::{Cell, InputFile, Notice, ReadError, Space};

/// Pairs of points from a table `id,x1,y1,x2,y2` or `id,lon1,lat1,lon2,lat2`, whose `id` is optional.
///
/// The numbers are taken as they stand, in the terrain's own unit. Reading takes linear time.
#[derive(Clone, Debug)]
pub struct Pairs {
    name: String,
    space: Space,
    points: Vec<[[f64; 2]; 2]>,
    labels: ObjectLabels,
    lines: Vec<u64>,
    notices: Vec<Notice>,
}

impl Pairs {
    /// Reads the file at `path`, or standard input if that is `-`.
    ///
    /// # Errors
    /// If a column is missing, or at the first cell that is empty or not a valid coordinate.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        Self::from_file(InputFile::open(path)?)
    }

    /// Reads a file that is already open.
    ///
    /// # Errors
    /// As for [`open`](Self::open).
    pub fn from_file(file: InputFile) -> Result<Self, ReadError> {
        read_table(file, |table| {
            let layout = TableLayout::of_pairs(&table.headers)?;
            let (first, second) = layout.axes.fields.split_at(2);
            let (mut points, mut labels, mut lines) =
                (Vec::new(), ObjectLabels::default(), Vec::new());
            while table.records.advance()? {
                let row = &table.records;
                points.push([position(first, row)?, position(second, row)?]);
                labels.push(&layout, row, points.len() as u64)?;
                lines.push(row.line);
            }
            Ok(Self {
                name: table.name.clone(),
                space: layout.axes.space,
                points,
                labels,
                lines,
                notices: table.records.notices(),
            })
        })
    }

    /// The name by which messages refer to the table.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether the header calls the coordinates longitude and latitude.
    pub fn is_in_degrees(&self) -> bool {
        self.space == Space::Earth
    }

    /// The two points of each pair.
    pub fn points(&self) -> &[[[f64; 2]; 2]] {
        &self.points
    }

    /// The id of a pair: its name, or else the number of its row, counting data rows from 1.
    pub fn id(&self, pair: usize) -> Option<Cell<'_>> {
        self.labels.id(pair)
    }

    /// Where a pair is in its file, as messages say it: `line 3`, or in Parquet `row 2`.
    pub fn place(&self, pair: usize) -> Option<String> {
        Some(RowLocation::unpack(*self.lines.get(pair)?).to_string())
    }

    /// Takes the notes and warnings on how the table was read.
    pub fn take_notices(&mut self) -> Vec<Notice> {
        Notice::take_all(&mut self.notices, &self.name)
    }
}
