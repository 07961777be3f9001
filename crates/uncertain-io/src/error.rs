//! What can be wrong with a table. Every message says where, what, and how to mend it.

use std::{fmt, io};

use geom_core::GeomError;
use uncertain_models::ModelError;

use crate::options::Flag;
use crate::printable::{quote, quote_id};
use crate::raster::RasterFault;
use crate::records::{FormatFault, Spot};
use crate::terrain::TerrainFault;
use crate::text::TextFault;
use crate::{Role, Space, Unit};

/// Why a table could not be read, and where.
#[derive(Debug)]
pub struct ReadError(Box<Located>);

#[derive(Debug)]
struct Located {
    file: String,
    spot: Option<Spot>,
    column: Option<String>,
    object: Option<String>,
    fault: Fault,
}

/// The broad cause of a [`ReadError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The operating system could not supply the bytes.
    Io,
    /// A format, an encoding or a shape that is not read.
    Unsupported,
    /// The text does not divide into rows of equal width.
    Malformed,
    /// The header and the options do not say clearly what the columns mean.
    Columns,
    /// A cell holds a value that its column cannot take.
    Value,
    /// The values are valid one by one, but do not make an object together.
    Object,
    /// The file is past a limit, such as that on a raster's cells or on what gzip unpacks to.
    TooLarge,
    /// Two rasters that must be on one grid are not.
    Mismatch,
}

impl ReadError {
    /// The broad cause.
    pub fn kind(&self) -> ReadErrorKind {
        self.0.fault.kind()
    }

    /// The name of the table.
    pub fn file(&self) -> &str {
        &self.0.file
    }

    /// The line at fault, counting every line of the file from 1.
    pub fn line(&self) -> Option<u64> {
        self.0.spot?.line()
    }

    /// The header of the column at fault.
    pub fn column(&self) -> Option<&str> {
        self.0.column.as_deref()
    }

    /// The id of the object at fault.
    pub fn object(&self) -> Option<&str> {
        self.0.object.as_deref()
    }

    pub(crate) fn lacks_height(&self) -> bool {
        use TerrainFault::Columns;
        matches!(self.0.fault, Fault::Terrain(Columns { what: "height", .. }))
    }

    pub(crate) fn in_file(mut self, file: &str) -> Self {
        self.0.file = file.to_owned();
        self
    }

    pub(crate) fn on_line(mut self, line: u64) -> Self {
        self.0.spot = Some(Spot::unpack(line)).filter(|&spot| spot != Spot::Row(0));
        self
    }

    pub(crate) fn or_on_line(self, line: u64) -> Self {
        let own = self.0.spot.map(Spot::pack);
        self.on_line(own.unwrap_or(line))
    }

    pub(crate) fn in_column(mut self, column: &str) -> Self {
        self.0.column = Some(column.to_owned());
        self
    }

    pub(crate) fn of_object(mut self, object: &str) -> Self {
        self.0.object = Some(object.to_owned());
        self
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.file())?;
        if let Some(spot) = self.0.spot {
            write!(f, ", {spot}")?;
        }
        if let Some(column) = self.column() {
            write!(f, ", column {}", quote(column))?;
        }
        if let Some(object) = self.object() {
            write!(f, ", object {}", quote_id(object))?;
        }
        write!(f, ": {}", self.0.fault)
    }
}

impl std::error::Error for ReadError {}

impl From<Fault> for ReadError {
    fn from(fault: Fault) -> Self {
        Self(Box::new(Located {
            file: String::new(),
            spot: None,
            column: None,
            object: None,
            fault,
        }))
    }
}

/// A fault, apart from its place. Users' text in the fields is already quoted.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Fault {
    #[error("cannot be read: {0}")]
    Io(#[from] io::Error),

    #[error("{what} cannot be read; {fix}")]
    Unsupported {
        what: &'static str,
        fix: &'static str,
    },
    #[error(
        "the text is neither UTF-8 nor Western European; name its encoding, such as windows-1251, gbk or shift_jis, with --encoding, or --query-encoding for queries"
    )]
    NotUtf8,
    #[error("a {0} cannot be read; the geometry must be a POINT, a POLYGON or a MULTIPOLYGON")]
    GeometryType(&'static str),

    #[error("there is no header; the first line must name the columns, such as id,x,y")]
    Empty,
    #[error("a quote opens here and is not closed at the end of a cell; close it or remove it")]
    UnclosedQuote,
    #[error("the row is longer than {0} MiB; look for an unclosed quote")]
    LongRow(usize),
    #[error(
        "the row has {found} but the header has {expected}; give every row the same cells, and quote any cell that holds the separator"
    )]
    Ragged { found: String, expected: usize },

    #[error(
        "no position among the columns {columns}; the header needs x and y, lon and lat, ra and dec, or WKT. Name other columns with {flags}"
    )]
    NoPosition { columns: String, flags: String },
    #[error("{wanted_by} names {name}, but the columns are {columns}")]
    NoColumn {
        wanted_by: Flag,
        name: String,
        columns: String,
    },
    #[error("{wanted_by} names {name}, but two columns have that name; rename one")]
    TwoColumns { wanted_by: Flag, name: String },
    #[error("both {first} and {second} could be the {what}; choose with {flag}")]
    Ambiguous {
        first: String,
        second: String,
        what: &'static str,
        flag: Flag,
    },
    #[error("{0} and {1} cannot be used together; drop one")]
    Conflict(Flag, Flag),
    #[error(
        "{found} needs `{missing}` beside it; name that column with {flag}, or ignore this one with {other} none"
    )]
    Incomplete {
        found: String,
        missing: Role,
        flag: Flag,
        other: Flag,
    },
    #[error("{0} takes the name of a column; a number would put every row in one place")]
    ConstantPosition(Flag),
    #[error(
        "the unit in brackets is not known; name the column with {flag} and its unit with {units}, or ignore it with {flag} none"
    )]
    UnknownUnit { flag: Flag, units: Flag },
    #[error("the unit {unit} does not suit {what}; correct the unit or the position columns")]
    WrongUnit { unit: Unit, what: &'static str },
    #[error("{flag} applies to {needs}, and this file has none; name one with {fix}")]
    Unused {
        flag: Flag,
        needs: &'static str,
        fix: Flag,
    },
    #[error("{flag} is {value}, but must be {range}")]
    BadOption {
        flag: Flag,
        value: f64,
        range: &'static str,
    },
    #[error("positions {0} cannot be read as this type of point")]
    WrongSpace(Space),

    #[error("{0} is not a number; write it like -12.5 or 1e3, or leave the cell empty")]
    NotANumber(String),
    #[error("{text} is not valid WKT: {cause}")]
    NotWkt { text: String, cause: &'static str },
    #[error("SRID {0} is longitude and latitude; pass --geographic")]
    GeographicSrid(u32),
    #[error("the SRID is {srid}, but an earlier row's is {first}; put all the rows in one system")]
    TwoSrids { srid: u32, first: u32 },
    #[error("{0}; correct it, or leave the cell empty")]
    Number(GeomError),
    #[error("{value} is out of range; {rule}")]
    OutOfRange { value: f64, rule: &'static str },
    #[error("the row has no spread; fill it in, or choose another rule with {0}")]
    NoSpread(Flag),
    #[error("the cell is empty, but {0}; fill it in or remove the row")]
    Required(&'static str),

    #[error("{0}")]
    Model(ModelError),
    #[error("{error}; to read the file as a plane, pass {z} none")]
    NotFlat { error: ModelError, z: Flag },
    #[error("{error}; correct them, or pass {weight} with this column to have them normalised")]
    Probabilities { error: ModelError, weight: Flag },

    #[error(transparent)]
    Format(#[from] FormatFault),
    #[error(transparent)]
    Raster(#[from] RasterFault),
    #[error(transparent)]
    Haze(crate::haze::HazeFault),
    #[error(transparent)]
    Terrain(#[from] TerrainFault),
    #[error(transparent)]
    Text(#[from] TextFault),
}

impl Fault {
    fn kind(&self) -> ReadErrorKind {
        use Fault::*;
        match self {
            Io(error) if error.kind() == io::ErrorKind::FileTooLarge => ReadErrorKind::TooLarge,
            Text(fault) => fault.kind(),
            Io(_) => ReadErrorKind::Io,
            Unsupported { .. } | NotUtf8 | GeometryType(_) => ReadErrorKind::Unsupported,
            LongRow(_) => ReadErrorKind::TooLarge,
            Empty | UnclosedQuote | Ragged { .. } => ReadErrorKind::Malformed,
            NoPosition { .. }
            | NoColumn { .. }
            | TwoColumns { .. }
            | Ambiguous { .. }
            | Conflict(..)
            | Incomplete { .. }
            | ConstantPosition(_)
            | UnknownUnit { .. }
            | WrongUnit { .. }
            | Unused { .. }
            | BadOption { .. }
            | WrongSpace(_) => ReadErrorKind::Columns,
            NotANumber(_)
            | NotWkt { .. }
            | GeographicSrid(_)
            | TwoSrids { .. }
            | Number(_)
            | OutOfRange { .. }
            | NoSpread(_)
            | Required(_) => ReadErrorKind::Value,
            Model(_) | NotFlat { .. } | Probabilities { .. } => ReadErrorKind::Object,
            Format(fault) => fault.kind(),
            Raster(fault) => fault.kind(),
            Haze(fault) => fault.kind(),
            Terrain(fault) => fault.kind(),
        }
    }

    pub(crate) fn on_line(self, line: u64) -> ReadError {
        ReadError::from(self).on_line(line)
    }

    pub(crate) fn in_column(self, column: &str) -> ReadError {
        ReadError::from(self).in_column(column)
    }
}
