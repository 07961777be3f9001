//! From rows to objects: reading the numbers, filling the gaps, and grouping the rows.

mod assemble;
pub(crate) mod buffer;
mod geometry;
pub(crate) mod labels;
mod median;
pub(crate) mod missing;
pub(crate) mod provenance;
mod repeats;
mod row_lines;
pub(crate) mod set;
pub(crate) mod statistics;

pub(crate) use buffer::RowBuffer;
pub(crate) use labels::{ObjectLabels, RowGroups, StringList, group_key};
pub(crate) use missing::{GapFiller, GivenSpreads};
pub(crate) use provenance::RowProvenance;
pub(crate) use repeats::first_repeat;
pub(crate) use set::TableMetadata;
pub(crate) use statistics::RowStatistics;
