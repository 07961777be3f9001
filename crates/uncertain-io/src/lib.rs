#![doc = include_str!("../README.md")]

mod crs;
mod diagnostic;
mod geometry;
mod haze;
mod input;
mod number;
pub mod option;
mod raster;
mod sources;
mod space;
mod table;
mod unit;
mod write;

use crate::diagnostic::error::Result;
pub use crate::diagnostic::error::{ReadError, ReadErrorKind};
pub use crate::diagnostic::notice::Notice;
pub use crate::haze::save::{SaveError, SaveOptions};
pub use crate::input::encoding::{Encoding, UnknownEncoding};
pub use crate::input::file::InputFile;
pub use crate::input::options::FileOptions;
pub use crate::number::decimal::Decimal;
pub use crate::raster::grid::Grid;
pub use crate::raster::options::RasterOptions;
pub use crate::raster::output::RasterOutput;
pub use crate::raster::values::Raster;
pub use crate::space::{Space, TablePosition};
pub use crate::table::objects::set::Objects;
pub use crate::table::options::{Missing, RadiusLaw, ReadOptions};
pub use crate::table::reader::Table;
#[cfg(feature = "parquet")]
pub use crate::table::records::parquet::error::silence_parquet_panics;
pub use crate::table::role::Role;
pub use crate::table::terrain::heights::Heights;
pub use crate::table::terrain::pairs::Pairs;
pub use crate::table::terrain::triangles::Triangles;
pub use crate::table::terrain::vertices::Vertices;
pub use crate::unit::{Unit, UnknownUnit};
pub use crate::write::aligned::AlignedWriter;
pub use crate::write::csv::CsvWriter;
pub use crate::write::file::{OutputError, OutputFile};
pub use crate::write::format::OutputFormat;
pub use crate::write::geojson::GeoJsonWriter;
pub use crate::write::json::JsonWriter;
#[cfg(feature = "parquet")]
pub use crate::write::parquet::ParquetWriter;
pub use crate::write::{Cell, Sink};

/// Shared with `geohaze-tables` and the Python package, and free to change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::diagnostic::printable::quote_id;
    pub use crate::input::file::{raster_as_file, table_as_file};
    pub use crate::input::memory::{MemoryColumn, MemoryTable};
    pub use crate::option::message::MessageBuilder;
    pub use crate::raster::values::raster_from_values;
    pub use crate::table::objects::provenance::RowProvenance;
    pub use crate::table::parts::{group_hashes, is_grouped, projected_epsg_code, used_columns};
    pub use crate::write::wkb::push_wkb;

    /// Conversions from the value of an option to its type.
    pub mod parse {
        pub use crate::option::parse::*;
    }
}
