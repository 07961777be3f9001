//! What the fuzz targets share.

mod choices;
mod saving;

pub use choices::{Choices, Flat, Models};
pub use saving::{assert_table_comes_back, file_of, table_of};
