//! Tables of uncertain positions in, tables of results out.
//!
//! A [`Table`] is delimited text whose header says what each column means. Opening it
//! settles the columns; reading it gives [`Objects`]. Whatever had to be assumed or left out is
//! reported as a [`Notice`], and whatever cannot be understood is a [`ReadError`] that says where it
//! is and how to mend it.
//!
//! ```
//! use geom_core::SpherePoint;
//! use uncertain_io::{Cell, ReadOptions, Space, Table};
//!
//! let text = "ID,Latitude,Longitude,Radius (km)\nhut,47.1,11.2,0.5\nlake,47.3,11.0,2\n";
//! let mut table = Table::from_reader("sites", text.as_bytes(), &ReadOptions::new())?;
//! assert_eq!(table.space(), Space::Earth);
//!
//! let sites = table.read::<SpherePoint>()?;
//! assert_eq!(sites.set().len(), 2);
//! assert_eq!(sites.id(1), Some(Cell::Text("lake")));
//! # Ok::<(), uncertain_io::ReadError>(())
//! ```
//!
//! Results go row by row to a [`Sink`], such as a [`CsvWriter`] or a [`GeoJsonWriter`].
//!
//! A [`Raster`] is read from an ESRI ASCII grid or a GeoTIFF, and its [`Grid`] writes results in
//! either format. A terrain that is not a raster is a table of [`Vertices`], and perhaps one of
//! [`Triangles`].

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
mod options;
mod place;
mod printable;
mod raster;
mod records;
mod repeats;
mod role;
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
pub use raster::{Grid, Raster, RasterOptions};
pub use role::Role;
pub use space::{Space, TablePosition};
pub use table::Table;
pub use terrain::{Heights, Pairs, Triangles, Vertices};
pub use text::{Encoding, UnknownEncoding};
pub use unit::{Unit, UnknownUnit};
#[cfg(feature = "parquet")]
pub use write::ParquetWriter;
pub use write::{Cell, CsvWriter, GeoJsonWriter, JsonWriter, Sink};

/// Shared with the facade and the command line, and free to change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::opening::open_pair;
    pub use crate::printable::{quote, quote_id};
    pub use crate::raster::RasterFile;
    #[cfg(feature = "parquet")]
    pub use crate::records::hush_caught_panics;
    pub use crate::write::{AlignedWriter, Format, OutputError, OutputFile, abandon_outputs};
}
