//! Delimited text, from lines to rows of cells. What a column means matters here only to find the header.

mod cells;
mod fast_path;
mod header_row;
mod line_kinds;
mod other_formats;
mod preamble;
mod quotes;
pub(crate) mod reader;
mod skipping;
mod spaces;
