//! One row of a format that is not delimited text, in buffers that the next row reuses.

use std::ops::Range;

use crate::geometry::Geometry;

/// Cells of text, of which those that have not been set are empty, and the geometries among them.
#[derive(Debug, Default)]
pub(crate) struct Row {
    text: Vec<u8>,
    cells: Vec<Range<usize>>,
    geometries: Vec<(usize, Geometry)>,
}

impl Row {
    pub(crate) fn clear(&mut self) {
        self.text.clear();
        self.cells.clear();
        self.geometries.clear();
    }

    pub(crate) fn cell(&self, column: usize) -> &[u8] {
        (self.cells.get(column)).map_or(&[], |cell| &self.text[cell.clone()])
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = &[u8]> {
        self.cells.iter().map(|cell| &self.text[cell.clone()])
    }

    pub(super) fn geometry(&self, column: usize) -> Option<&Geometry> {
        let found = self.geometries.iter().find(|(at, _)| *at == column);
        found.map(|(_, geometry)| geometry)
    }
}
