//! The text that travels with objects: their ids, and the cells kept for the output.

use std::collections::HashMap;

use foldhash::fast::RandomState;

use crate::Cell;
use crate::error::{Fault, ReadError};
use crate::layout::Layout;
use crate::records::Records;

/// A list of strings in one buffer.
#[derive(Clone, Debug, Default)]
pub(crate) struct Texts {
    pub(crate) text: String,
    pub(crate) ends: Vec<usize>,
}

impl Texts {
    fn push<'a>(
        &mut self,
        parts: impl Iterator<Item = Result<&'a str, ReadError>>,
    ) -> Result<(), ReadError> {
        for (index, part) in parts.enumerate() {
            if index > 0 {
                self.text.push('|');
            }
            self.text.push_str(part?);
        }
        self.ends.push(self.text.len());
        Ok(())
    }

    #[inline]
    fn get(&self, index: usize) -> Option<&str> {
        let end = *self.ends.get(index)?;
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        Some(&self.text[start..end])
    }
}

/// For each object, its name or else its row number, and its kept cells.
#[derive(Clone, Debug, Default)]
pub(crate) struct Labels {
    pub(crate) names: Texts,
    pub(crate) numbers: Vec<u64>,
    pub(crate) kept: Vec<Texts>,
}

impl Labels {
    /// Labels a new object from the current row, which is data row `number`.
    #[inline]
    pub(crate) fn push(
        &mut self,
        layout: &Layout,
        row: &Records,
        number: u64,
    ) -> Result<(), ReadError> {
        if layout.naming.is_empty() {
            self.numbers.push(number);
        } else {
            self.names.push(name_parts(layout, row))?;
        }
        self.kept.resize_with(layout.keep.len(), Texts::default);
        for (cells, &column) in self.kept.iter_mut().zip(&layout.keep) {
            cells.push([text(layout, row, column)].into_iter())?;
        }
        Ok(())
    }

    pub(crate) fn name(&self, object: usize) -> Option<&str> {
        self.names.get(object)
    }

    pub(crate) fn id(&self, object: usize) -> Option<Cell<'_>> {
        let number = self.numbers.get(object).copied().map(Cell::Count);
        number.or_else(|| self.name(object).map(Cell::Text))
    }

    pub(crate) fn kept(&self, object: usize, column: usize) -> Option<Cell<'_>> {
        self.kept.get(column)?.get(object).map(Cell::Text)
    }

    /// The first object whose name an earlier one has, with that name.
    pub(crate) fn first_repeat(&self) -> Option<(usize, &str)> {
        let objects = 0..self.names.ends.len();
        crate::repeats::first_repeat(objects.map(|object| self.name(object).unwrap_or_default()))
    }
}

/// Numbers the groups of rows in the order in which they first appear.
#[derive(Debug, Default)]
pub(crate) struct Groups {
    numbers: HashMap<Vec<u8>, usize, RandomState>,
    key: Vec<u8>,
}

impl Groups {
    /// The group of the current row, and whether it is the first of that group.
    pub(crate) fn place(
        &mut self,
        layout: &Layout,
        row: &Records,
    ) -> Result<(usize, bool), ReadError> {
        self.key.clear();
        for part in name_parts(layout, row) {
            self.key.extend_from_slice(part?.as_bytes());
            // No UTF-8 holds this byte, so `a|b`,`c` and `a`,`b|c` stay apart.
            self.key.push(0xff);
        }
        if self.key.len() == layout.naming.len() {
            let fault = Fault::Required("it says which object the row belongs to");
            return Err(fault
                .on_line(row.line)
                .in_column(&layout.headers[layout.naming[0]].text));
        }
        if let Some(&group) = self.numbers.get(&self.key) {
            return Ok((group, false));
        }
        let group = self.numbers.len();
        self.numbers.insert(self.key.clone(), group);
        Ok((group, true))
    }
}

/// The name of the current row's object, if it has one that can be shown.
pub(crate) fn name(layout: &Layout, row: &Records) -> Option<String> {
    let parts: Vec<_> = name_parts(layout, row).collect::<Result<_, _>>().ok()?;
    Some(parts.join("|")).filter(|name| !name.is_empty())
}

fn name_parts<'a>(
    layout: &'a Layout,
    row: &'a Records,
) -> impl Iterator<Item = Result<&'a str, ReadError>> {
    layout
        .naming
        .iter()
        .map(|&column| text(layout, row, column).map(str::trim))
}

#[inline]
fn text<'a>(layout: &Layout, row: &'a Records, column: usize) -> Result<&'a str, ReadError> {
    str::from_utf8(row.cell(column)).map_err(|_| {
        Fault::NotUtf8
            .on_line(row.line)
            .in_column(&layout.headers[column].text)
    })
}
