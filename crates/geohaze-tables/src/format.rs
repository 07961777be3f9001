//! Numbers and ids in messages and pictures.

use std::borrow::Cow;

use uncertain_io::Cell;

/// A number without the noise in its last digits, and with an exponent only if it is long.
pub(crate) fn short(number: f64) -> String {
    let rounded: f64 = format!("{number:.13e}").parse().unwrap_or(number);
    format!("{:?}", rounded + 0.0)
        .trim_end_matches(".0")
        .to_owned()
}

/// A number to five figures.
pub(crate) fn figures(number: f64) -> String {
    short(format!("{number:.4e}").parse().unwrap_or(number))
}

/// An id as text, even if it is the number of a row.
pub(crate) fn id_text(id: Option<Cell<'_>>) -> Cow<'_, str> {
    id.and_then(Cell::id_text).unwrap_or_default()
}
