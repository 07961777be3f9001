#![doc = include_str!("../README.md")]

mod census;
mod confidence;
mod error;
mod file_options;
mod geometry;
mod haze;
mod input;
mod layout;
mod median;
mod missing;
mod names;
mod notice;
mod number;
mod objects;
mod opening;
pub mod option;
mod options;
mod place;
mod printable;
mod raster;
mod records;
mod repeats;
mod role;
mod row_lines;
mod rows;
mod space;
mod table;
mod terrain;
mod text;
mod unit;
mod write;

pub use error::{ReadError, ReadErrorKind};
pub use file_options::FileOptions;
pub use haze::{SaveError, SaveOptions};
pub use input::InputFile;
pub use notice::Notice;
pub use number::Decimal;
pub use objects::Objects;
pub use options::{Missing, RadiusLaw, ReadOptions};
pub use raster::{Grid, Raster, RasterOptions, RasterOutput};
#[cfg(feature = "parquet")]
pub use records::silence_parquet_panics;
pub use role::Role;
pub use space::{Space, TablePosition};
pub use table::Table;
pub use terrain::{Heights, Pairs, Triangles, Vertices};
pub use text::{Encoding, UnknownEncoding};
pub use unit::{Unit, UnknownUnit};
#[cfg(feature = "parquet")]
pub use write::ParquetWriter;
pub use write::{
    AlignedWriter, Cell, CsvWriter, GeoJsonWriter, JsonWriter, OutputError, OutputFile,
    OutputFormat, Sink,
};

/// Shared with `geohaze-tables` and the Python package, and free to change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::input::{raster_as_file, table_as_file};
    pub use crate::option::message::MessageBuilder;
    /// Conversions from the value of an option to its type.
    pub mod parse {
        pub use crate::option::parse::*;
    }
    pub use crate::printable::quote_id;
    pub use crate::raster::raster_from_values;
    pub use crate::records::{MemoryColumn, MemoryTable};
    pub use crate::table::parts::{
        RowProvenance, group_hashes, is_grouped, projected_epsg_code, used_columns,
    };
    pub use crate::write::push_wkb;

    pub use crate::transitional::*; // TRANSITIONAL
}
mod transitional; // TRANSITIONAL
