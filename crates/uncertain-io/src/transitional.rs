// TRANSITIONAL: the whole file.
#![allow(missing_docs)]
pub use crate::diagnostic::printable::quote;
pub use crate::internal::{
    MemoryColumn as Values, MemoryTable as Frame, RowProvenance as Trail,
    projected_epsg_code as plane_code, raster_as_file as hold_raster,
    raster_from_values as raster_of, table_as_file as hold_frame,
};
#[cfg(feature = "parquet")]
pub use crate::silence_parquet_panics as hush_caught_panics;

pub use crate::{
    AlignedWriter, OutputError, OutputFile, OutputFormat as Format, RasterOutput as RasterFile,
};
use crate::{ReadError, ReadOptions, Table};
use std::path::Path;

pub fn abandon_outputs(end: impl FnOnce()) {
    OutputFile::abandon_all(end)
}

pub fn open_pair(
    a: (&Path, &ReadOptions),
    b: (&Path, &ReadOptions),
) -> Result<(Table, Table), ReadError> {
    Table::open_pair(a, b)
}
