//! The text that travels with objects: their ids, and the cells kept for the output.

use std::collections::HashMap;

use foldhash::fast::RandomState;

use crate::diagnostic::ErrorCause;
use crate::table::layout::TableLayout;
use crate::table::records::Records;
use crate::{Cell, Result};

/// A list of strings in one buffer.
#[derive(Clone, Debug, Default)]
pub(crate) struct StringList {
    pub(crate) text: String,
    pub(crate) ends: Vec<usize>,
}

impl StringList {
    #[inline]
    fn push(&mut self, text: &str) {
        // Moving to a larger buffer costs more than filling it, so they grow fourfold.
        if self.ends.len() == self.ends.capacity() {
            self.ends.reserve(3 * self.ends.len());
        }
        if self.text.len() + text.len() > self.text.capacity() {
            self.text.reserve(3 * self.text.len());
        }
        self.text.push_str(text);
        self.ends.push(self.text.len());
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        let mut start = 0;
        (self.ends.iter()).map(move |&end| &self.text[std::mem::replace(&mut start, end)..end])
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> Option<&str> {
        let end = *self.ends.get(index)?;
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        Some(&self.text[start..end])
    }
}

/// For each object, its name or else its row number, and its kept cells.
#[derive(Clone, Debug, Default)]
pub(crate) struct ObjectLabels {
    pub(crate) names: StringList,
    pub(crate) numbers: Vec<u64>,
    pub(crate) kept: Vec<StringList>,
}

impl ObjectLabels {
    /// Labels a new object from the current row, which is data row `number`.
    #[inline]
    pub(crate) fn push(&mut self, layout: &TableLayout, row: &Records, number: u64) -> Result<()> {
        match layout.id_columns.split_last() {
            None => self.numbers.push(number),
            Some((&last, others)) => {
                for &column in others {
                    let part = name_part(layout, row, column)?;
                    self.names.text.extend([part, "|"]);
                }
                self.names.push(name_part(layout, row, last)?);
            }
        }
        if self.kept.len() < layout.keep.len() {
            self.kept.resize(layout.keep.len(), StringList::default());
        }
        for (cells, &column) in self.kept.iter_mut().zip(&layout.keep) {
            cells.push(text(layout, row, column)?);
        }
        Ok(())
    }

    pub(crate) fn id(&self, object: usize) -> Option<Cell<'_>> {
        let number = self.numbers.get(object).copied().map(Cell::Count);
        number.or_else(|| self.names.get(object).map(Cell::Text))
    }
}

/// Numbers the groups of rows in the order in which they first appear.
#[derive(Debug, Default)]
pub(crate) struct RowGroups {
    numbers: HashMap<Vec<u8>, usize, RandomState>,
    key: Vec<u8>,
}

impl RowGroups {
    /// The group of the current row, and whether it is the first of that group.
    pub(crate) fn find_or_insert(
        &mut self,
        layout: &TableLayout,
        row: &Records,
    ) -> Result<(usize, bool)> {
        group_key(layout, row, &mut self.key)?;
        if self.key.len() == layout.id_columns.len() {
            let cause = ErrorCause::Required("it says which object the row belongs to");
            let header = &layout.headers[layout.id_columns[0]].text;
            return Err(cause.on_line(row.line).in_column(header));
        }
        if let Some(&group) = self.numbers.get(&self.key) {
            return Ok((group, false));
        }
        let group = self.numbers.len();
        self.numbers.insert(self.key.clone(), group);
        Ok((group, true))
    }
}

/// Sets `key` to the bytes that all the rows of the current one's object share.
pub(crate) fn group_key(layout: &TableLayout, row: &Records, key: &mut Vec<u8>) -> Result<()> {
    key.clear();
    for &column in &layout.id_columns {
        key.extend_from_slice(name_part(layout, row, column)?.as_bytes());
        // No UTF-8 holds this byte, so `a|b`,`c` and `a`,`b|c` stay apart.
        key.push(0xff);
    }
    Ok(())
}

/// The name of the current row's object, if it has one that can be shown.
pub(crate) fn name(layout: &TableLayout, row: &Records) -> Option<String> {
    let part = |&column| name_part(layout, row, column).ok();
    let parts: Vec<_> = layout.id_columns.iter().map(part).collect::<Option<_>>()?;
    Some(parts.join("|")).filter(|name| !name.is_empty())
}

#[inline(always)]
fn name_part<'a>(layout: &TableLayout, row: &'a Records, column: usize) -> Result<&'a str> {
    let text = text(layout, row, column)?;
    Ok(match text.as_bytes() {
        [b'!'..=b'~', .., b'!'..=b'~'] => text,
        _ => text.trim(),
    })
}

#[inline(always)]
fn text<'a>(layout: &TableLayout, row: &'a Records, column: usize) -> Result<&'a str> {
    str::from_utf8(row.cell(column)).map_err(|_| {
        let error = ErrorCause::not_utf8().on_line(row.line);
        error.in_column(&layout.headers[column].text)
    })
}
