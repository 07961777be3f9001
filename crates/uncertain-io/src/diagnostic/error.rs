//! What can be wrong with a table. Every message says where, what, and how to mend it.

use std::{fmt, io};

use geom_core::GeomError;
use uncertain_models::ModelError;

use super::location::RowLocation;
use super::printable::{quote, quote_id};
use crate::option::{Input, Message, OptionName};
use crate::{Space, message};

/// An [`ErrorCause`] of one [`ReadErrorKind`], with its text as [`message!`] takes it.
macro_rules! cause {
    ($kind:ident, $($text:tt)*) => {
        $crate::diagnostic::ErrorCause::Described(
            $crate::ReadErrorKind::$kind,
            $crate::message!($($text)*),
        )
    };
}
pub(crate) use cause;

pub(crate) type Result<T, E = ReadError> = std::result::Result<T, E>;

/// A result whose error has not yet been given its place in the file.
pub(crate) type CauseResult<T> = Result<T, ErrorCause>;

/// Why a table could not be read, and where.
#[derive(Debug)]
pub struct ReadError(Box<LocatedCause>);

#[derive(Debug)]
struct LocatedCause {
    file: String,
    location: Option<RowLocation>,
    column: Option<ColumnLabel>,
    object: Option<String>,
    cause: ErrorCause,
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
        self.0.cause.kind()
    }

    /// The name of the table.
    pub fn file(&self) -> &str {
        &self.0.file
    }

    /// The line at fault, counting every line of the file from 1.
    pub fn line(&self) -> Option<u64> {
        self.0.location?.line()
    }

    /// The header of the column at fault, or the name of the option that gave a number in its place.
    pub fn column(&self) -> Option<&str> {
        self.0.column.as_ref().map(ColumnLabel::text)
    }

    /// The id of the object at fault.
    pub fn object(&self) -> Option<&str> {
        self.0.object.as_deref()
    }

    /// The text of the error, in which a front end can spell the options in its own way.
    pub fn message(&self) -> Message {
        let mut place = Message::from(self.file());
        if let Some(location) = self.0.location {
            place = message!("{}, {location}", place);
        }
        if let Some(column) = &self.0.column {
            place = message!("{}, column {}", place, column.quoted());
        }
        if let Some(object) = self.object() {
            place = message!("{}, object {}", place, quote_id(object));
        }
        message!("{}: {}", place, self.0.cause.message())
    }

    pub(crate) fn lacks_height(&self) -> bool {
        matches!(self.0.cause, ErrorCause::NoHeight(_))
    }

    pub(crate) fn in_file(mut self, file: &str) -> Self {
        self.0.file = file.to_owned();
        self
    }

    pub(crate) fn on_line(mut self, line: u64) -> Self {
        self.0.location = Some(RowLocation::unpack(line)).filter(|&at| at != RowLocation::Row(0));
        self
    }

    pub(crate) fn or_on_line(self, line: u64) -> Self {
        let own = self.0.location.map(RowLocation::pack);
        self.on_line(own.unwrap_or(line))
    }

    pub(crate) fn in_column(mut self, column: impl Into<ColumnLabel>) -> Self {
        self.0.column = Some(column.into());
        self
    }

    pub(crate) fn of_object(mut self, name: Option<&str>) -> Self {
        self.0.object = name.map(str::to_owned).or(self.0.object);
        self
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message().fmt(f)
    }
}

impl std::error::Error for ReadError {}

impl From<ErrorCause> for ReadError {
    fn from(cause: ErrorCause) -> Self {
        Self(Box::new(LocatedCause {
            file: String::new(),
            location: None,
            column: None,
            object: None,
            cause,
        }))
    }
}

/// What a message calls a column.
#[derive(Clone, Debug)]
pub(crate) enum ColumnLabel {
    Header(String),
    /// The option that gave one number for every row.
    Option(OptionName),
}

impl ColumnLabel {
    pub(crate) fn text(&self) -> &str {
        match self {
            Self::Header(text) => text,
            Self::Option(option) => option.name,
        }
    }

    pub(crate) fn quoted(&self) -> Message {
        match self {
            Self::Header(text) => quote(text).into(),
            Self::Option(option) => message!("`{}`", *option),
        }
    }
}

impl From<&String> for ColumnLabel {
    fn from(header: &String) -> Self {
        Self::Header(header.clone())
    }
}

/// The cause of a [`ReadError`], without its place. Users' text in the fields is already quoted.
#[derive(Debug, thiserror::Error)]
pub(crate) enum ErrorCause {
    #[error("cannot be read: {0}")]
    Io(#[from] io::Error),

    #[error("a {0} cannot be read; the geometry must be a POINT, a POLYGON or a MULTIPOLYGON")]
    GeometryType(&'static str),

    #[error("a quote opens here and is not closed at the end of a cell; close it or remove it")]
    UnclosedQuote,
    #[error("the row is longer than {0} MiB; look for an unclosed quote")]
    LongRow(usize),

    #[error("positions {0} cannot be read as this type of point")]
    WrongSpace(Space),

    #[error("{0} is not a number; write it like -12.5 or 1e3, or leave the cell empty")]
    NotANumber(String),
    #[error("{0}; correct it, or leave the cell empty")]
    Number(GeomError),
    #[error("{value} is out of range; {rule}")]
    OutOfRange { value: f64, rule: &'static str },
    #[error("the cell is empty, but {0}; fill it in or remove the row")]
    Required(&'static str),

    #[error("{0}")]
    Model(ModelError),
    #[error("{0}")]
    NoHeight(Message),
    /// Any other cause. Those above recur, are told apart by a caller, or arise on a hot path.
    #[error("{1}")]
    Described(ReadErrorKind, Message),
}

impl ErrorCause {
    pub(crate) fn unsupported(what: &str, fix: &str) -> Self {
        cause!(Unsupported, "{what} cannot be read; {fix}")
    }

    pub(crate) fn no_copy_of_stream(error: io::Error) -> Self {
        cause!(
            Io,
            "a copy of the stream cannot be kept in the temporary folder: {error}; give a file instead"
        )
    }

    pub(crate) fn conflict(a: OptionName, b: OptionName) -> Self {
        cause!(Columns, "{} and {} cannot be used together; drop one", a, b)
    }

    #[cold]
    pub(crate) fn not_utf8() -> Self {
        let encoding = OptionName::new("encoding");
        cause!(
            Unsupported,
            "the text is neither UTF-8 nor Western European; name its encoding, such as windows-1251, gbk or shift_jis, with {}, or {} for queries",
            encoding,
            encoding.of(Input::Queries)
        )
    }

    pub(crate) fn message(&self) -> Message {
        match self {
            Self::NoHeight(message) | Self::Described(_, message) => message.clone(),
            Self::Io(error) => match error.get_ref().and_then(|e| e.downcast_ref::<Message>()) {
                Some(message) => message!("cannot be read: {}", message.clone()),
                None => self.to_string().into(),
            },
            _ => self.to_string().into(),
        }
    }

    fn kind(&self) -> ReadErrorKind {
        use ErrorCause::*;
        match self {
            Io(error) if error.kind() == io::ErrorKind::FileTooLarge => ReadErrorKind::TooLarge,
            Io(_) => ReadErrorKind::Io,
            GeometryType(_) => ReadErrorKind::Unsupported,
            LongRow(_) => ReadErrorKind::TooLarge,
            UnclosedQuote => ReadErrorKind::Malformed,
            NoHeight(_) | WrongSpace(_) => ReadErrorKind::Columns,
            NotANumber(_) | Number(_) | OutOfRange { .. } | Required(_) => ReadErrorKind::Value,
            Model(_) => ReadErrorKind::Object,
            Described(kind, _) => *kind,
        }
    }

    pub(crate) fn in_file(self, file: &str) -> ReadError {
        ReadError::from(self).in_file(file)
    }

    pub(crate) fn on_line(self, line: u64) -> ReadError {
        ReadError::from(self).on_line(line)
    }

    pub(crate) fn in_column(self, column: impl Into<ColumnLabel>) -> ReadError {
        ReadError::from(self).in_column(column)
    }
}

impl RowLocation {
    /// The error that `cause` makes at this location.
    pub(crate) fn locate(self, cause: impl Into<ReadError>) -> ReadError {
        cause.into().on_line(self.pack())
    }
}
