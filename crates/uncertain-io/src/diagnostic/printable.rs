//! Users' text made safe for a terminal: it is shown, never obeyed.

use std::borrow::Cow;
use std::fmt;

/// The most characters of a cell that a message repeats.
const LONGEST_QUOTE: usize = 60;
/// The same for an id, which names nothing unless it is whole. Only a stray cell is longer.
const LONGEST_ID: usize = 1000;

/// `text` with every character that a terminal would act on written as an escape.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(acts_on_terminal) {
        return Cow::Borrowed(text);
    }
    let mut shown = String::new();
    for character in text.chars() {
        if acts_on_terminal(character) {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    Cow::Owned(shown)
}

/// Control characters, and those that reverse the direction of the rest of the line.
fn acts_on_terminal(character: char) -> bool {
    character.is_control() || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` as a message cites it: printable, short and between backticks.
pub(crate) fn quote(text: &str) -> String {
    quote_up_to(text, LONGEST_QUOTE)
}

/// An id as a message cites it: printable, whole and between backticks.
pub fn quote_id(id: &str) -> String {
    quote_up_to(id, LONGEST_ID)
}

fn quote_up_to(text: &str, longest: usize) -> String {
    match text.char_indices().nth(longest) {
        Some((end, _)) => format!("`{}...`", printable(&text[..end])),
        None => format!("`{}`", printable(text)),
    }
}

/// A count with its noun: "1 row", "2109 rows".
pub(crate) fn count(number: u64, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

pub(crate) fn comma_list(items: impl IntoIterator<Item: fmt::Display>) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    items.join(", ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escapes_only_what_a_terminal_acts_on() {
        assert_eq!(printable("Höhe \"2\""), "Höhe \"2\"");
        assert_eq!(printable("a\n\x1b[2J\u{202e}"), r"a\n\u{1b}[2J\u{202e}");
    }

    #[test]
    fn long_text_is_cut_between_characters() {
        assert_eq!(quote(&"é".repeat(99)), format!("`{}...`", "é".repeat(60)));
        assert_eq!(quote_id(&"é".repeat(99)), format!("`{}`", "é".repeat(99)));
    }
}
