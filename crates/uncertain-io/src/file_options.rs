//! What the user can say about how a file was saved, whatever it holds.

use crate::options::Flag;
use crate::{Decimal, Encoding};

/// How a file was saved. By default its content decides everything.
///
/// Each method has a command-line flag of the same name, by which messages refer to it.
///
/// ```
/// use geom_core::Point;
/// use uncertain_io::{Cell, Decimal, FileOptions, ReadOptions, Table};
///
/// let saved = FileOptions::new().encoding("windows-1251".parse()?).decimal(Decimal::Comma);
/// let bytes: &[u8] = b"id;x;y\n\xcc\xe8\xf0;1,234;5\n";
/// let mut table = Table::from_reader("sites", bytes, &ReadOptions::new().file(saved))?;
/// assert_eq!(table.read::<Point<2>>()?.id(0), Some(Cell::Text("Мир")));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct FileOptions {
    pub(crate) encoding: Option<Encoding>,
    pub(crate) decimal: Option<Decimal>,
    pub(crate) max_unpacked: Option<u64>,
    /// The columns that the user has named, by which the header is told from a title.
    pub(crate) columns: Vec<String>,
    pub(crate) side: &'static str,
}

impl FileOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the encoding of text with no byte-order mark. By default it is UTF-8 or UTF-16, and
    /// failing those windows-1252.
    #[must_use]
    pub fn encoding(mut self, encoding: Encoding) -> Self {
        self.encoding = Some(encoding);
        self
    }

    /// Sets the decimal mark. By default it is that of the first number that can be read only one
    /// way.
    #[must_use]
    pub fn decimal(mut self, mark: Decimal) -> Self {
        self.decimal = Some(mark);
        self
    }

    /// Refuses gzip that unpacks to more bytes than this. The default is 256 MiB, and 100 more bytes
    /// for each packed one.
    #[must_use]
    pub fn max_unpacked(mut self, bytes: u64) -> Self {
        self.max_unpacked = Some(bytes);
        self
    }

    pub(crate) fn flag(&self, name: &'static str) -> Flag {
        Flag {
            name,
            side: self.side,
        }
    }
}
