//! The lines in and around a table that are not rows of it.

use crate::Unit;
use crate::table::header::ColumnHeader;

/// What a spreadsheet calls a row that sums up the others.
const TOTALS: [&str; 8] = [
    "total",
    "totals",
    "grand total",
    "sum",
    "summe",
    "gesamt",
    "mean",
    "average",
];

/// Whether `line` is only separators, a rule under the header or the fence of a block of code.
#[inline]
pub(super) fn is_blank(line: &[u8]) -> bool {
    let is_filler = |byte: &u8| {
        matches!(
            byte,
            b' ' | b'\t' | b',' | b';' | b'|' | b'-' | b'=' | b'+' | b':' | 0
        )
    };
    line.iter().all(is_filler) || line.starts_with(b"```")
}

#[inline]
pub(super) fn is_comment(line: &[u8]) -> bool {
    matches!(line.trim_ascii_start(), [b'#', ..])
}

/// Whether `cell` is a number in any notation.
pub(super) fn is_number(cell: &str) -> bool {
    has_digit(cell)
        && !cell.contains(|letter: char| letter.is_alphabetic() && !"eE".contains(letter))
}

pub(super) fn has_digit(cell: &str) -> bool {
    cell.contains(char::is_numeric)
}

#[inline]
pub(super) fn is_total(label: &[u8]) -> bool {
    if label.last().is_none_or(u8::is_ascii_digit) {
        return false;
    }
    let label = label.strip_suffix(b":").unwrap_or(label).trim_ascii();
    (TOTALS.iter()).any(|word| label.eq_ignore_ascii_case(word.as_bytes()))
}

/// Whether these cells are a remark, and not a row that is damaged or has another separator.
pub(super) fn is_remark(cells: &[String]) -> bool {
    let Some((first, others)) = cells.split_first() else {
        return true;
    };
    let is_data = first.contains([';', '\t', '|', ',']) && has_digit(first);
    let upper = first.to_uppercase();
    let is_geometry = upper.contains("POINT") || upper.contains("POLYGON");
    first.matches(char::is_alphabetic).count() > 2
        && !(is_data || is_geometry && has_digit(first))
        && !others.iter().any(|cell| has_digit(cell))
}

/// Each header with the unit below it, if `cells` are a row of units.
pub(super) fn with_units(headers: &[String], cells: &[String]) -> Option<Vec<String>> {
    let (mut has_unit, mut has_number) = (false, false);
    let join = |(name, cell): (&String, &String)| {
        let unit = cell.trim_matches(['(', ')', '[', ']', '-']);
        let joined = format!("{name} ({unit})");
        let (header, found) = (ColumnHeader::new(name), ColumnHeader::new(&joined).unit);
        let is_measure = header.quantity(&[]).is_some();
        has_unit |= is_measure && found.is_some() && !unit.is_empty();
        has_number |= is_number(cell) || (is_measure && has_digit(cell));
        // A unit that is not known must be refused, and so must be kept.
        let matters =
            is_measure || unit.parse::<Unit>().is_ok() && header.text.to_lowercase() != "id";
        let is_new = header.unit.is_none() || header.unit != found;
        if matters && is_new && !unit.is_empty() {
            joined
        } else {
            name.clone()
        }
    };
    let joined = headers.iter().zip(cells).map(join).collect();
    (has_unit && !has_number && cells.len() == headers.len()).then_some(joined)
}
