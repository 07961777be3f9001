//! Tables of uncertain positions and of terrains.
//!
//! A file passes through three stages: `records` divides it into rows of cells, `layout` decides from the
//! header what each column means, and `objects` turns the rows into objects.

pub(crate) mod header;
mod layout;
pub(crate) mod objects;
mod open;
pub(crate) mod options;
pub(crate) mod parts;
pub(crate) mod reader;
pub(crate) mod records;
pub(crate) mod role;
mod row_table;
mod summary;
pub(crate) mod terrain;
