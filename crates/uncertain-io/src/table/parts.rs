//! What a front end needs to know of a table, to match it with another and its objects with its rows,
//! and to read a large table in parts as if it were whole.

use super::objects::group_key;
use super::reader::TableKind;
use crate::{ReadError, Space, Table};

/// The columns of a table that are read.
pub fn used_columns(table: &Table) -> Vec<usize> {
    let TableKind::Rows(table) = &table.0 else {
        return Vec::new();
    };
    let used = table.layout.used_columns();
    used.iter().map(|used| used.column).collect()
}

/// The EPSG code of the plane that a file's geometry is in, unless the user has overruled the file.
pub fn projected_epsg_code(table: &Table) -> Option<u32> {
    match &table.0 {
        TableKind::Rows(table)
            if table.space() == Space::Plane && !table.layout.options.projected =>
        {
            table.records.epsg_code(table.layout.axes.geometry()?)
        }
        _ => None,
    }
}

/// Whether several rows can make one object.
pub fn is_grouped(table: &Table) -> bool {
    matches!(&table.0, TableKind::Rows(table) if table.layout.is_grouped())
}

/// For each remaining row, a number that is the same for all the rows of an object, in any process.
///
/// # Errors
/// If a row cannot be read.
pub fn group_hashes(table: &mut Table) -> Result<Vec<u32>, ReadError> {
    let TableKind::Rows(table) = &mut table.0 else {
        return Ok(Vec::new());
    };
    let (mut hashes, mut key) = (Vec::new(), Vec::new());
    table.records.select(&table.layout.used_columns());
    while table.records.advance()? {
        group_key(&table.layout, &table.records, &mut key)?;
        hashes.push(crc32fast::hash(&key));
    }
    Ok(hashes)
}
