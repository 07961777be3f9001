//! What the user can say about how a file was saved, whatever it holds.

use crate::option::entry::{self, OptionEntry};
use crate::option::{
    Input, OptionDeclaration, OptionError, OptionName, OptionType, OptionValue, SetOption, parse,
};
use crate::{Decimal, Encoding};

/// How a file was saved. By default its content decides everything.
///
/// Messages refer to each option by the name of its method.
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
#[must_use]
pub struct FileOptions {
    pub(crate) encoding: Option<Encoding>,
    pub(crate) decimal: Option<Decimal>,
    pub(crate) max_unpacked: Option<u64>,
    /// The columns that the user has named, by which the header is told from a title.
    pub(crate) columns: Vec<String>,
    pub(crate) input: Input,
}

type Entry = OptionEntry<FileOptions>;

const MARK_NAMES: &[&str] = &["point", "comma"];
const MARKS: &[Decimal] = &[Decimal::Point, Decimal::Comma];

const OPTIONS: &[Entry] = &[
    Entry::new(
        "encoding",
        OptionType::Text,
        "NAME",
        "Such as windows-1251 or shift_jis",
        |options, value| Ok(options.encoding(parse::from_text(value)?)),
    )
    .default("UTF-8 or UTF-16, or else windows-1252"),
    Entry::new(
        "decimal",
        OptionType::Choice(MARK_NAMES),
        "MARK",
        "The decimal mark",
        |options, value| Ok(options.decimal(parse::choice(value, MARK_NAMES, MARKS)?)),
    )
    .default("as the file's numbers show"),
    Entry::new(
        "max_unpacked",
        parse::SIZE.0,
        "SIZE",
        "Refuse gzip that unpacks to more bytes",
        |options, value| Ok(options.max_unpacked(parse::SIZE.1(value)?)),
    )
    .default("256 MiB + 100 x its size"),
];

impl SetOption for FileOptions {
    fn declarations(&self) -> Vec<OptionDeclaration> {
        entry::declare(OPTIONS, self.input).collect()
    }

    fn set_option(&mut self, name: &str, value: &OptionValue) -> Result<(), OptionError> {
        entry::set(OPTIONS, self, name, value)
    }
}

impl FileOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the encoding of text with no byte-order mark. By default it is UTF-8 or UTF-16, and
    /// failing those windows-1252.
    pub fn encoding(mut self, encoding: Encoding) -> Self {
        self.encoding = Some(encoding);
        self
    }

    /// Sets the decimal mark. By default it is that of the first number that can be read only one
    /// way.
    pub fn decimal(mut self, mark: Decimal) -> Self {
        self.decimal = Some(mark);
        self
    }

    /// Refuses gzip that unpacks to more bytes than this. The default is 256 MiB, and 100 more bytes
    /// for each packed one.
    pub fn max_unpacked(mut self, bytes: u64) -> Self {
        self.max_unpacked = Some(bytes);
        self
    }

    pub(crate) fn option(&self, name: &'static str) -> OptionName {
        OptionName::new(name).of(self.input)
    }
}
