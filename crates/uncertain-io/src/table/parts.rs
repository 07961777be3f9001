//! What a front end needs to know of a table, to match it with another and its objects with its rows,
//! and to read a large table in parts as if it were whole.

use super::Source;
use crate::names::group_key;
use crate::{ReadError, Space, Table};

/// What became of the rows of a table in memory. For a file it is empty.
#[derive(Clone, Debug, Default)]
pub struct RowProvenance {
    /// The place, from 0, of each row that was not skipped.
    pub rows: Vec<usize>,
    /// The object of each of those. It is empty if each is an object.
    pub owners: Vec<usize>,
    /// How many rows lack a spread.
    pub gaps: u64,
    /// The lengths whose medians fill those gaps, unless that is not the rule.
    pub lengths: [Vec<f64>; 2],
}

impl RowProvenance {
    /// The place of the first row of each object.
    pub fn first_rows(&self) -> Vec<usize> {
        if self.owners.is_empty() {
            return self.rows.clone();
        }
        let mut first = Vec::new();
        for (&row, &owner) in self.rows.iter().zip(&self.owners) {
            first.extend((owner == first.len()).then_some(row));
        }
        first
    }
}

/// The columns of a table that are read.
pub fn used_columns(table: &Table) -> Vec<usize> {
    match &table.0 {
        Source::Rows(table) => table.layout.used_columns(),
        Source::Saved(_) => Vec::new(),
    }
}

/// The EPSG code of the plane that a file's geometry is in, unless the user has overruled the file.
pub fn projected_epsg_code(table: &Table) -> Option<u32> {
    match &table.0 {
        Source::Rows(table) if table.space() == Space::Plane && !table.layout.options.projected => {
            table.records.code_of(table.layout.axes.geometry()?)
        }
        _ => None,
    }
}

/// Whether several rows can make one object.
pub fn is_grouped(table: &Table) -> bool {
    matches!(&table.0, Source::Rows(table) if table.layout.is_grouped())
}

/// For each remaining row, a number that is the same for all the rows of an object, in any process.
///
/// # Errors
/// If a row cannot be read.
pub fn group_hashes(table: &mut Table) -> Result<Vec<u32>, ReadError> {
    let Source::Rows(table) = &mut table.0 else {
        return Ok(Vec::new());
    };
    let (mut hashes, mut key) = (Vec::new(), Vec::new());
    table.records.select(&table.layout);
    while table.records.advance()? {
        group_key(&table.layout, &table.records, &mut key)?;
        hashes.push(crc32fast::hash(&key));
    }
    Ok(hashes)
}
