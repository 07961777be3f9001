//! What a front end needs to know of an option, and how it sets one.

use super::message::{Message, OptionName};

/// An option, as one question or one kind of file has it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OptionDeclaration {
    /// Its identity.
    pub name: OptionName,
    /// The values that it takes.
    pub value_type: OptionType,
    /// What stands for its value in a synopsis, such as `COL`.
    pub placeholder: &'static str,
    /// What it does, in a line.
    pub help: &'static str,
    /// Its default, as a value or in words.
    pub default: Option<&'static str>,
    /// Whether it is of any use here. If not, it can still be set, and the refusal says why.
    pub applies: bool,
    /// Another option that must be set for it to apply.
    pub only_with: Option<Message>,
    /// Whether it is usually the same for all the tables of a question.
    pub is_shared: bool,
}

impl OptionDeclaration {
    /// An option that applies, and has no default.
    #[doc(hidden)]
    pub const fn new(
        name: OptionName,
        value_type: OptionType,
        placeholder: &'static str,
        help: &'static str,
    ) -> Self {
        Self {
            name,
            value_type,
            placeholder,
            help,
            default: None,
            applies: true,
            only_with: None,
            is_shared: false,
        }
    }
}

/// The values that an option takes. Every type but a switch also takes its value as text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OptionType {
    /// On or off.
    Switch,
    /// A whole number, 0 or more.
    Integer,
    /// Any number.
    Number,
    /// A list of numbers, with commas between them in text.
    Numbers,
    /// Text.
    Text,
    /// A list of names, with commas between them in text.
    Names,
    /// One of these words.
    Choice(&'static [&'static str]),
    /// One of these words, or a number.
    ChoiceOrNumber(&'static [&'static str]),
    /// The name of a column, or a number that stands for every row.
    Column,
}

/// A value for an option.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum OptionValue {
    /// On or off.
    Switch(bool),
    /// A whole number.
    Integer(u64),
    /// Any number.
    Number(f64),
    /// A word, a name, or any other value as a user typed it.
    Text(String),
    /// Several numbers or names.
    List(Vec<OptionValue>),
}

/// Why an option could not be set.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum OptionError {
    /// No option has that name.
    #[error("there is no such option")]
    Unknown,
    /// The value is not of the option's type. This is the rule that it breaks.
    #[error("{0}")]
    Value(String),
}

/// Options that can be set by name.
pub trait SetOption {
    /// The options that can be set. For a question, those that it has no use for are marked so.
    fn declarations(&self) -> Vec<OptionDeclaration>;

    /// Does what the method called `name` does.
    ///
    /// # Errors
    /// If there is no such option, or the value is not of its type. Whether the value is in range, and
    /// whether the option applies, is checked when the options are used.
    fn set_option(&mut self, name: &str, value: &OptionValue) -> Result<(), OptionError>;
}
