//! Things worth telling the user that do not stop the work.

use std::fmt;

use super::location::RowLocation;
use crate::message;
use crate::option::Message;

/// A note on how input was understood, or a warning that the answer may not be what was meant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Notice {
    message: Message,
    warning: bool,
}

impl Notice {
    fn new(message: Message, warning: bool) -> Self {
        Self { message, warning }
    }
    /// A statement of how something was understood.
    #[doc(hidden)]
    pub fn note(message: impl Into<Message>) -> Self {
        Self::new(message.into(), false)
    }

    /// A statement that something was assumed or left out.
    #[doc(hidden)]
    pub fn warning(message: impl Into<Message>) -> Self {
        Self::new(message.into(), true)
    }

    /// Whether this is a warning rather than a note.
    pub fn is_warning(&self) -> bool {
        self.warning
    }

    /// The text, in which a front end can spell the options in its own way.
    pub fn message(&self) -> &Message {
        &self.message
    }

    /// Empties a list of notices about one `file`, and gives each its name.
    pub(crate) fn take_all(notices: &mut Vec<Self>, file: &str) -> Vec<Self> {
        notices.drain(..).map(|notice| notice.about(file)).collect()
    }

    pub(crate) fn about(self, file: &str) -> Self {
        Self::new(message!("{file}: {}", self.message), self.warning)
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message.fmt(f)
    }
}

/// The rows to which something happened: how many, and the line of the first.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct RowCounter {
    pub(crate) rows: u64,
    first_line: u64,
}

impl RowCounter {
    pub(crate) fn add(&mut self, line: u64) {
        if self.rows == 0 {
            self.first_line = line;
        }
        self.rows += 1;
    }

    /// A note that these lines were skipped as `what`, unless there are none.
    pub(crate) fn note(self, what: &str) -> Option<Notice> {
        let Self { rows, first_line } = self;
        let subject = match rows {
            0 => return None,
            1 => format!("line {first_line} is"),
            _ => format!("{rows} lines, from line {first_line} on, are each"),
        };
        Some(Notice::note(format!("{subject} skipped as {what}")))
    }

    /// A warning that these rows have `what`, unless there are none.
    pub(crate) fn warning(self, what: &str, outcome: impl Into<Message>) -> Option<Notice> {
        let (rows, first) = (self.rows, RowLocation::unpack(self.first_line));
        let subject = match rows {
            0 => return None,
            1 => format!("1 row ({first}) has"),
            _ => format!("{rows} rows (the first on {first}) have"),
        };
        Some(Notice::warning(message!("{subject} {what}: {}", outcome)))
    }
}
