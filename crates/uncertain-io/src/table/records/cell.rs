//! The text of a cell, without padding, unless it stands for no value.

use crate::diagnostic::{CauseResult, ErrorCause};

/// What programs write for "no value". NaN is not among them: it is as often the trace of a failed
/// calculation, so it is refused.
const NO_VALUE: [&str; 13] = [
    "", "na", "n/a", "#n/a", "n.a.", "<na>", "null", "none", r"\n", "-", "--", "–", "—",
];

/// The text of a cell, unless it stands for no value.
pub(crate) fn cell_value(cell: &[u8]) -> CauseResult<Option<&str>> {
    let text = str::from_utf8(cell).map_err(|_| ErrorCause::not_utf8())?;
    let is_value = |text: &&str| !NO_VALUE.iter().any(|word| text.eq_ignore_ascii_case(word));
    Ok(Some(text.trim_matches(is_padding)).filter(is_value))
}

fn is_padding(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\0' | '\u{200b}' | '\u{feff}')
}
