//! Text that refers to options without fixing how they are spelt.

use std::cell::RefCell;
use std::fmt::{self, Write};

/// One of the tables of a question, each of which has reading options of its own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Input {
    /// The objects. Options that belong to no table have this too.
    #[default]
    Data,
    /// The queries.
    Queries,
    /// The rivals of a reverse query.
    Rivals,
}

/// The identity of an option.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct OptionName {
    /// Its name in Rust, which is usually that of a method, such as `min_probability`.
    pub name: &'static str,
    /// The table that it reads.
    pub input: Input,
}

impl OptionName {
    /// The option of this name, for the data.
    pub const fn new(name: &'static str) -> Self {
        let input = Input::Data;
        Self { name, input }
    }

    /// The same option for another table.
    #[must_use]
    pub const fn of(self, input: Input) -> Self {
        Self { input, ..self }
    }

    /// A reference to the option with this value.
    pub fn set_to(self, value: impl fmt::Display) -> Message {
        Message(vec![MessagePart::Option(self, Some(value.to_string()))])
    }
}

/// The text of an error or a notice, in which options keep their identity.
///
/// It displays them as Rust names them. A front end calls [`spelled`](Self::spelled) instead.
///
/// ```
/// use uncertain_io::option::OptionName;
///
/// let message = OptionName::new("semi_major").set_to("none");
/// assert_eq!(message.to_string(), "`semi_major(none)`");
/// assert_eq!(message.spelled(|option, _| option.name.to_uppercase()), "SEMI_MAJOR");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Message(Vec<MessagePart>);

#[derive(Clone, Debug, PartialEq, Eq)]
enum MessagePart {
    Text(String),
    Option(OptionName, Option<String>),
}

impl Message {
    /// The text, in which `spell` writes each option, with its value if the message gives one.
    pub fn spelled(&self, spell: impl Fn(OptionName, Option<&str>) -> String) -> String {
        let spelled = |part: &MessagePart| match part {
            MessagePart::Text(text) => text.clone(),
            MessagePart::Option(name, value) => spell(*name, value.as_deref()),
        };
        self.0.iter().map(spelled).collect()
    }

    /// The options to which it refers, in order.
    pub fn options(&self) -> impl Iterator<Item = OptionName> {
        self.0.iter().filter_map(|part| match part {
            MessagePart::Option(name, _) => Some(*name),
            MessagePart::Text(_) => None,
        })
    }

    /// Adjacent text is joined, so that equal messages have equal parts.
    fn push(&mut self, part: MessagePart) {
        match (self.0.last_mut(), part) {
            (_, MessagePart::Text(text)) if text.is_empty() => {}
            (Some(MessagePart::Text(last)), MessagePart::Text(text)) => last.push_str(&text),
            (_, part) => self.0.push(part),
        }
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut before = "";
        for part in &self.0 {
            match part {
                MessagePart::Text(text) => f.write_str(text)?,
                MessagePart::Option(option, Some(value)) => {
                    write!(f, "`{}({value})`", option.name)?
                }
                // An option that stands for a column is already quoted, as a header would be.
                MessagePart::Option(option, None) if before.ends_with('`') => {
                    f.write_str(option.name)?
                }
                MessagePart::Option(option, None) => write!(f, "`{}`", option.name)?,
            }
            before = match part {
                MessagePart::Text(text) => text,
                MessagePart::Option(..) => "",
            };
        }
        Ok(())
    }
}

impl std::error::Error for Message {}

impl From<OptionName> for Message {
    fn from(name: OptionName) -> Self {
        Self(vec![MessagePart::Option(name, None)])
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        let mut message = Self::default();
        message.push(MessagePart::Text(text));
        message
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

/// Makes a [`Message`] as `format!` makes a string. Names in braces are formatted as text. Each `{}`
/// takes the next argument, which is an [`OptionName`], a message or text.
#[doc(hidden)]
#[macro_export]
macro_rules! message {
    ($format:literal $(, $part:expr)* $(,)?) => {{
        let builder = $crate::internal::MessageBuilder::default();
        builder.write(format_args!($format $(, builder.part($part))*));
        builder.finish()
    }};
}

/// The state of [`message!`]. Formatting is unbuffered, so text and parts arrive in order.
#[derive(Debug, Default)]
pub struct MessageBuilder(RefCell<Message>);

impl MessageBuilder {
    /// An argument that adds the `part` when it is formatted, and writes no text.
    pub fn part(&self, part: impl Into<Message>) -> impl fmt::Display {
        Argument(self, part.into())
    }

    /// Adds the text and the parts.
    pub fn write(mut self: &Self, arguments: fmt::Arguments<'_>) {
        // Neither the writer nor an argument fails.
        _ = self.write_fmt(arguments);
    }

    /// The message.
    pub fn finish(self) -> Message {
        self.0.into_inner()
    }
}

impl Write for &MessageBuilder {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.borrow_mut().push(MessagePart::Text(text.to_owned()));
        Ok(())
    }
}

struct Argument<'a>(&'a MessageBuilder, Message);

impl fmt::Display for Argument<'_> {
    fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(builder, Message(parts)) = self;
        let mut message = builder.0.borrow_mut();
        parts.iter().for_each(|part| message.push(part.clone()));
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_options_are_respelt() {
        let (sigma, column) = (OptionName::new("sigma").of(Input::Queries), "`sigma` {}");
        let fix = message!("pass {}", sigma.set_to("none"));
        let whole = message!("{} names {column:?}; {}", sigma, fix);
        let spelled = whole.spelled(|name, value| format!("<{:?} {value:?}>", name.input));
        assert_eq!(
            spelled,
            "<Queries None> names \"`sigma` {}\"; pass <Queries Some(\"none\")>"
        );
        assert_eq!(whole.options().collect::<Vec<_>>(), [sigma; 2]);
        assert_eq!(message!("a{}", "b"), Message::from("ab"));
    }
}
