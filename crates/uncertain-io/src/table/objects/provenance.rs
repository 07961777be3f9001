//! The record of which rows of a table in memory made which objects.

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
