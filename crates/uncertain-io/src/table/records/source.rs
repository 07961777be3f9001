//! What a format other than delimited text must supply to be read as a table.

use super::geometry_column::GeometryColumn;
use super::row::DecodedRow;
use crate::ReadError;
use crate::diagnostic::location::RowLocation;

/// A column that is read.
#[derive(Clone, Copy)]
pub(crate) struct UsedColumn {
    pub(crate) column: usize,
    /// Whether it is needed as text, even if it holds numbers.
    pub(crate) as_text: bool,
}

/// A format that is not delimited text.
pub(super) trait RowSource: Send {
    /// Fills `row`, which is empty, and says where it is. Returns `None` at the end.
    fn read_row(&mut self, row: &mut DecodedRow) -> Result<Option<RowLocation>, ReadError>;

    fn bytes_read(&self) -> u64;

    /// The name of the format.
    fn describe(&self) -> &'static str;

    /// Learns that only these columns will be looked at.
    fn select(&mut self, _columns: &[UsedColumn]) {}
}

/// A source, and what it has in place of a header.
pub(super) struct OpenedSource {
    pub(super) source: Box<dyn RowSource>,
    pub(super) names: Vec<String>,
    /// The primary one is first.
    pub(super) geometries: Vec<GeometryColumn>,
}
