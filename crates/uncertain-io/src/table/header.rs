//! Headers as people write them: matched whole, ignoring case, spaces and punctuation, with a unit
//! allowed at the end.

use crate::Role::{self, Dec, Lat, Lon, Ra, Wkt, X, Y};
use crate::Unit;
use crate::diagnostic::{CauseResult, ErrorCause, cause, comma_list, quote};
use crate::number::Quantity;
use crate::option::OptionName;

/// The most headers that a message lists.
const MOST_LISTED: usize = 12;

const POSITIONS: [Role; 7] = [Lon, Lat, Ra, Dec, X, Y, Wkt];

/// The header of one column.
#[derive(Clone, Debug)]
pub(crate) struct ColumnHeader {
    /// As written, without padding.
    pub(crate) text: String,
    /// Its letters and digits, in lower case.
    pub(crate) key: String,
    /// The key without the unit.
    pub(crate) stem: String,
    pub(crate) unit: Option<Unit>,
}

impl ColumnHeader {
    pub(crate) fn new(text: &str) -> Self {
        let mut words = words(text);
        let key = words.concat();
        drop_qualifiers(&mut words);
        // A unit may be two words, as in `nautical miles`, and may follow `in`.
        let unit_from = |start: usize| Some((start, Unit::from_name(&words[start..].concat())?));
        let found = (words.len().saturating_sub(2).max(1)..words.len()).find_map(unit_from);
        let stem = match &words[..found.map_or(words.len(), |(start, _)| start)] {
            [stem @ .., last] if found.is_some() && last == "in" => stem,
            stem => stem,
        };
        Self {
            text: text.trim().to_owned(),
            key,
            stem: stem.concat(),
            unit: found.map(|(_, unit)| unit),
        }
    }

    pub(crate) fn names_role(&self, role: Role) -> bool {
        role.matches_header(&self.key) || (role != Role::Id && role.matches_header(&self.stem))
    }

    /// The position that it names, perhaps as one of a pair, like `x2`.
    fn position(&self) -> Option<Role> {
        let stem = self.stem.trim_end_matches(['1', '2']);
        let is_named = |&role: &Role| self.names_role(role) || role.matches_header(stem);
        POSITIONS.into_iter().find(is_named)
    }

    pub(crate) fn names_position(&self) -> bool {
        self.position().is_some()
    }

    /// Whether it is one of these `keys`, with or without its unit.
    pub(crate) fn is_one_of(&self, keys: &[&str]) -> bool {
        keys.contains(&self.key.as_str()) || keys.contains(&self.stem.as_str())
    }

    /// Whether one of `names` could mean this column.
    pub(crate) fn is_among(&self, names: &[String]) -> bool {
        let is_meant = |key: String| !key.is_empty() && (key == self.key || key == self.stem);
        names.iter().any(|name| is_meant(words(name).concat()))
    }

    /// What its numbers are, if it is a usual column of numbers or one of those `named`.
    pub(crate) fn quantity(&self, named: &[String]) -> Option<Quantity> {
        let measure = || Role::all().find(|&role| role.is_measure() && self.names_role(role));
        match self.position().or_else(measure) {
            Some(role) => Some(Quantity::of(role, self.unit)),
            None => self.is_among(named).then_some(Quantity::Plain),
        }
    }

    /// Whether this would name `role` but for a bracket that holds no known unit.
    pub(crate) fn names_role_with_unknown_unit(&self, role: Role) -> bool {
        let before_bracket = self.text.split_once(['(', '[']);
        !self.names_role(role)
            && before_bracket.is_some_and(|(name, _)| role.matches_header(&words(name).concat()))
    }
}

pub(crate) fn ends_in_hours(text: &str) -> bool {
    let is_hours = |word: &String| ["h", "hr", "hrs", "hour", "hours"].contains(&word.as_str());
    words(text).last().is_some_and(is_hours)
}

/// Takes off last words that say only what is assumed anyway, as in `Latitude (°N, WGS84)`.
fn drop_qualifiers(words: &mut Vec<String>) {
    loop {
        let last: Vec<_> = words.iter().map(String::as_str).collect();
        let dropped = match last[..] {
            [_, .., "wgs84" | "j2000" | "icrs" | "dms" | "hms"] => 1,
            [
                _,
                ..,
                "deg" | "degree" | "degrees",
                "n" | "north" | "e" | "east",
            ] => 1,
            [_, .., "wgs", "84"] => 2,
            _ => return,
        };
        words.truncate(words.len() - dropped);
    }
}

/// The words of a header in lower case, divided at punctuation and where `camelCase` rises.
fn words(text: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut after_lower_case = false;
    for character in text.replace('°', " deg ").chars() {
        if after_lower_case && character.is_uppercase() {
            spaced.push(' ');
        }
        after_lower_case = character.is_lowercase();
        spaced.extend(character.to_lowercase());
    }
    let words = spaced.split(|character: char| !character.is_alphanumeric());
    let words = words.filter(|word| !word.is_empty());
    words.map(str::to_owned).collect()
}

/// The column that the user means by `name`: an exact match, or else one that ignores punctuation and
/// case, or else one that also ignores a unit.
pub(crate) fn find(
    headers: &[ColumnHeader],
    name: &str,
    wanted_by: OptionName,
) -> CauseResult<Option<usize>> {
    let wanted = ColumnHeader::new(name);
    let tests: [&dyn Fn(&ColumnHeader) -> bool; 3] = [
        &|header| header.text == wanted.text,
        &|header| !wanted.key.is_empty() && header.key == wanted.key,
        &|header| !wanted.key.is_empty() && header.stem == wanted.key,
    ];
    for test in tests {
        let mut found = (0..headers.len()).filter(|&column| test(&headers[column]));
        match (found.next(), found.next()) {
            (Some(column), None) => return Ok(Some(column)),
            (Some(_), Some(_)) => {
                let why = "two columns have that name; rename one";
                return Err(cause!(
                    Columns,
                    "{} names {}, but {why}",
                    wanted_by,
                    quote(name)
                ));
            }
            _ => {}
        }
    }
    Ok(None)
}

pub(crate) fn no_column(headers: &[ColumnHeader], name: &str, wanted_by: OptionName) -> ErrorCause {
    let (name, columns) = (quote(name), list(headers));
    cause!(
        Columns,
        "{} names {name}, but the columns are {columns}",
        wanted_by
    )
}

/// The headers as a message lists them.
pub(crate) fn list(headers: &[ColumnHeader]) -> String {
    let listed = comma_list(headers.iter().take(MOST_LISTED).map(|own| quote(&own.text)));
    match headers.len().saturating_sub(MOST_LISTED) {
        0 => listed,
        more => format!("{listed} and {more} more"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_unit_may_follow_in_any_style() {
        for text in [
            "Radius (km)",
            "radius_km",
            "radiusKm",
            " RADIUS [KM] ",
            "radius in kilometres",
        ] {
            let header = ColumnHeader::new(text);
            assert!(header.names_role(Role::Radius), "{text}");
            assert_eq!(header.unit, Some(Unit::Kilometre), "{text}");
        }
        assert_eq!(
            ColumnHeader::new("sigma (nautical miles)").unit,
            Some(Unit::NauticalMile)
        );
        assert!(ColumnHeader::new("Latitude (°)").names_role(Role::Lat));
    }

    #[test]
    fn only_whole_headers_match() {
        assert!(!ColumnHeader::new("radius_of_maximum_winds_km").names_role(Role::Radius));
        assert!(!ColumnHeader::new("Error radius").names_role(Role::Radius));
        assert!(!ColumnHeader::new("ym").names_role(Role::Y));
        assert!(!ColumnHeader::new("lid").names_role(Role::Id));
        assert!(!ColumnHeader::new("sigma_x").names_role(Role::Sigma));
    }
}
