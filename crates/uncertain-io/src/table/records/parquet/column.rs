//! The columns of the table that a Parquet schema describes.

use parquet::schema::types::SchemaDescriptor;

use super::leaf::LeafColumn;

/// A column of the table: one leaf of the schema, or the coordinates of a point.
pub(super) struct ParquetColumn {
    pub(super) name: String,
    /// The name at the top of the schema.
    pub(super) root: String,
    pub(super) leaves: Vec<LeafColumn>,
    /// What it holds and the remedy, if it cannot be read.
    pub(super) unread: Option<(String, &'static str)>,
}

/// The fields of a struct are named `outer.inner`. A list or a map is one column, and is not read.
pub(super) fn columns(schema: &SchemaDescriptor) -> Vec<ParquetColumn> {
    let mut columns: Vec<ParquetColumn> = Vec::new();
    for (index, leaf) in schema.columns().iter().enumerate() {
        let root = leaf.path().parts().first().cloned().unwrap_or_default();
        let is_list = leaf.max_rep_level() > 0;
        let name = match is_list {
            true => root.clone(),
            false => leaf.path().string(),
        };
        if !is_list || columns.last().is_none_or(|last| last.name != name) {
            columns.push(ParquetColumn {
                name,
                root,
                leaves: vec![LeafColumn::new(index, leaf)],
                unread: is_list.then(|| ("a list".into(), "give each value a row of its own")),
            });
        }
    }
    columns
}
