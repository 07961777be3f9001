//! Units of length and of angle. An angle is measured by the arc it spans on the Earth, so that one
//! ratio converts any two units.

use std::f64::consts::PI;
use std::fmt;
use std::str::FromStr;

use geom_core::EARTH_RADIUS;

use crate::diagnostic::quote;

/// The unit of a column.
///
/// It parses from its symbol or its name: `"km".parse()`, `"Kilometres".parse()`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Unit {
    /// `mm`
    Millimetre,
    /// `cm`
    Centimetre,
    /// `m`
    Metre,
    /// `km`
    Kilometre,
    /// `ft`, the international foot
    Foot,
    /// `mi`, the international mile
    Mile,
    /// `nmi`
    NauticalMile,
    /// `mas`
    Milliarcsecond,
    /// `arcsec`
    Arcsecond,
    /// `arcmin`
    Arcminute,
    /// `deg`
    Degree,
    /// `rad`
    Radian,
}

const DEGREE: f64 = EARTH_RADIUS * PI / 180.0;

/// Each unit in the order declared, with its size in metres and its spellings, the symbol first.
const UNITS: [(Unit, f64, &str); 12] = [
    (Unit::Millimetre, 0.001, "mm millimetre millimeter"),
    (Unit::Centimetre, 0.01, "cm centimetre centimeter"),
    (Unit::Metre, 1.0, "m metre meter"),
    (Unit::Kilometre, 1000.0, "km kilometre kilometer"),
    (Unit::Foot, 0.3048, "ft foot feet"),
    (Unit::Mile, 1609.344, "mi mile"),
    (Unit::NauticalMile, 1852.0, "nmi nauticalmile"),
    (
        Unit::Milliarcsecond,
        DEGREE / 3.6e6,
        "mas milliarcsec milliarcsecond",
    ),
    (Unit::Arcsecond, DEGREE / 3600.0, "arcsec arcsecond"),
    (Unit::Arcminute, DEGREE / 60.0, "arcmin arcminute"),
    (Unit::Degree, DEGREE, "deg degree dd decimaldegree"),
    (Unit::Radian, EARTH_RADIUS, "rad radian"),
];

impl Unit {
    /// The size in metres; for an angle, that of its arc on the Earth.
    pub fn metres(self) -> f64 {
        UNITS[self as usize].1
    }

    pub(crate) fn is_angle(self) -> bool {
        use Unit::*;
        matches!(
            self,
            Milliarcsecond | Arcsecond | Arcminute | Degree | Radian
        )
    }

    /// The unit with this lower-case spelling. Names take a plural; symbols do not, as `ms` is not
    /// metres.
    pub(crate) fn from_name(word: &str) -> Option<Self> {
        let singular = word.strip_suffix('s').filter(|stem| stem.len() > 2);
        let matches = |spelling| spelling == word || Some(spelling) == singular;
        let entry = UNITS.iter().find(|entry| entry.2.split(' ').any(matches));
        entry.map(|entry| entry.0)
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut spellings = UNITS[*self as usize].2.split(' ');
        f.write_str(spellings.next().unwrap_or_default())
    }
}

/// The text is not the symbol or name of a [`Unit`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{} is not a unit; use one of {}", quote(.0), UNITS.map(|entry| entry.0.to_string()).join(", "))]
pub struct UnknownUnit(String);

impl FromStr for Unit {
    type Err = UnknownUnit;

    fn from_str(text: &str) -> Result<Self, UnknownUnit> {
        let word = text.to_lowercase().replace([' ', '-', '_'], "");
        Self::from_name(&word).ok_or_else(|| UnknownUnit(text.to_owned()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_unit_reads_back_from_its_symbol() {
        for (unit, metres, _) in UNITS {
            assert_eq!(unit.to_string().parse(), Ok(unit));
            assert_eq!(unit.metres(), metres);
        }
    }

    #[test]
    fn names_take_a_plural_and_symbols_do_not() {
        assert_eq!("Nautical miles".parse(), Ok(Unit::NauticalMile));
        assert!("ms".parse::<Unit>().is_err());
    }
}
