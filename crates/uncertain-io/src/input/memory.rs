//! Columns that are already in memory, such as those of a data frame.

/// The cells of one column.
#[derive(Clone, Debug)]
pub enum MemoryColumn {
    /// They were not copied, as no rule uses them. Each reads as empty.
    Unused,
    /// Floats.
    Numbers(Vec<f64>),
    /// Whole numbers, which as ids keep every digit.
    Integers(Vec<i64>),
    /// Text, which may be a geometry.
    Texts(Vec<String>),
    /// The x and y of points, or NaN for none.
    Points(Vec<[f64; 2]>),
}

/// A table in memory.
#[derive(Clone, Debug)]
pub struct MemoryTable {
    /// The header and the cells of each column.
    pub columns: Vec<(String, MemoryColumn)>,
    /// The number of rows. A column that is shorter ends in empty cells.
    pub rows: usize,
    /// The column that is the geometry, and if that is known, whether it is in degrees.
    pub geometry: Option<(usize, Option<bool>)>,
    /// Whether NaN is an empty cell. Otherwise it is refused, as it is in a file.
    pub nan_is_empty: bool,
    /// Whether the id of an object is the number of its first row, whatever it is called.
    pub is_numbered: bool,
}
