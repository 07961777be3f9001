//! Angles with hemisphere letters, degree signs, or minutes and seconds.

use crate::{Decimal, Role};

const FORM: &str = "write it like -12.5, 12.5 S or 12°30'15\"S";

/// What may follow the degrees, the minutes and the seconds, apart from a space or a colon.
const MARKS: [&[&str]; 3] = [&["°", "d", "deg", "h"], &["'", "m"], &["\"", "''", "s"]];

/// The degrees in `text`, which has been through [`in_ascii`](super::decimal::in_ascii). A right
/// ascension in several unmarked parts is in hours, unless its header says `degrees`.
pub(super) fn parse(
    text: &str,
    role: Role,
    degrees: bool,
    mark: Decimal,
) -> Result<f64, &'static str> {
    let (sign, text) = take_sign(text, role)?;
    let parts = parts(text, mark).ok_or(FORM)?;
    let (whole, first_mark) = *parts.first().ok_or(FORM)?;
    let mut total = 0.0;
    for (place, &(value, mark)) in parts.iter().enumerate() {
        if !MARKS.get(place).ok_or(FORM)?.contains(&mark) && !["", ":"].contains(&mark) {
            return Err(FORM);
        } else if place + 1 < parts.len() && value.fract() != 0.0 {
            return Err("only its last part can have a fraction");
        } else if place > 0 && value > 60.0 {
            return Err("minutes and seconds are at most 60");
        }
        total = 60.0 * total + value;
    }
    let is_bare = parts.len() > 1 && ["", ":"].contains(&first_mark);
    let factor = match first_mark == "h" || (role == Role::Ra && is_bare && !degrees) {
        true if role != Role::Ra => return Err("only a right ascension can be in hours"),
        true if whole >= 24.0 => return Err("hours are below 24; mark degrees with ° or d"),
        true => 15.0,
        false => 1.0,
    };
    // One division, so that 12°30'36" is the same number as 12.51.
    Ok(sign * factor * total / [1.0, 60.0, 3600.0][parts.len() - 1])
}

/// Takes off the sign or the hemisphere.
fn take_sign(text: &str, role: Role) -> Result<(f64, &str), &'static str> {
    let is_letter = |letter: char| "NSEWnsew".contains(letter);
    let is_count = |rest: &str| rest.ends_with(char::is_numeric);
    let ends_in_seconds = text.contains('m') && text.strip_suffix('s').is_some_and(is_count);
    let (letter, rest) = match (text.strip_prefix(is_letter), text.strip_suffix(is_letter)) {
        (Some(rest), _) => (&text[..1], rest.trim()),
        (_, Some(rest)) if !ends_in_seconds => (&text[rest.len()..], rest.trim()),
        _ => ("", text),
    };
    let unsigned = rest.strip_prefix(['-', '+']).or(rest.strip_suffix('-'));
    let sign = match (letter.to_ascii_uppercase().as_str(), role) {
        ("", _) if rest.starts_with('-') || rest.ends_with('-') => -1.0,
        ("", _) => 1.0,
        _ if unsigned.is_some() => return Err("it has both a sign and a hemisphere; keep one"),
        ("N", Role::Lat | Role::Dec) | ("E", Role::Lon) => 1.0,
        ("S", Role::Lat | Role::Dec) | ("W", Role::Lon) => -1.0,
        _ => return Err("its hemisphere does not suit the column. Are the columns swapped?"),
    };
    Ok((sign, unsigned.unwrap_or(rest).trim()))
}

/// Each number, with the text that follows it.
fn parts(mut text: &str, mark: Decimal) -> Option<Vec<(f64, &str)>> {
    let is_numeral = |character: char| character.is_ascii_digit() || character == mark.symbol();
    let mut parts = Vec::new();
    while !text.is_empty() && parts.len() <= MARKS.len() {
        let (number, rest) = text.split_at(text.find(|c| !is_numeral(c)).unwrap_or(text.len()));
        let (after, rest) = rest.split_at(rest.find(is_numeral).unwrap_or(rest.len()));
        parts.push((mark.plain(number.as_bytes())?, after.trim()));
        text = rest;
    }
    Some(parts)
}
