//! What a column can mean: its usual headers, and the values it can take.

use std::fmt;

use crate::diagnostic::{CauseResult, ErrorCause};
use crate::option::{Input, OptionDeclaration, OptionName, OptionType};

/// The meaning of a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Role {
    /// The name of the object.
    Id,
    /// The first Cartesian coordinate.
    X,
    /// The second Cartesian coordinate.
    Y,
    /// The third Cartesian coordinate.
    Z,
    /// Longitude, in degrees.
    Lon,
    /// Latitude, in degrees.
    Lat,
    /// Right ascension, in degrees.
    Ra,
    /// Declination, in degrees.
    Dec,
    /// The radius of a uniform disk, or at which a Gaussian is cut off.
    Radius,
    /// The standard deviation of a round Gaussian along each axis.
    Sigma,
    /// The standard deviation along the long axis of an elliptical Gaussian.
    SemiMajor,
    /// The standard deviation along the short axis of an elliptical Gaussian.
    SemiMinor,
    /// The direction of the long axis, in degrees clockwise from north.
    Orientation,
    /// The standard deviation along x, or east.
    SigmaX,
    /// The standard deviation along y, or north.
    SigmaY,
    /// The correlation of the errors along x and y.
    Rho,
    /// A row's share of its object, on any scale.
    Weight,
    /// The probability that the object is where this row says.
    Probability,
    /// The extent of a uniform box along x, or east.
    Width,
    /// The extent of a uniform box along y, or north.
    Height,
    /// A point, a polygon or a multipolygon, as well-known text.
    Wkt,
    /// The least height of a terrain's vertex.
    Low,
    /// The greatest height of a terrain's vertex.
    High,
}

/// Each role with its standard header and its help, in the order in which front ends list them.
#[rustfmt::skip]
const ROLES: [(Role, &str, &str); 23] = [
    (Role::Id, "id", "The name in the output"),
    (Role::X, "x", "The first coordinate"),
    (Role::Y, "y", "The second coordinate"),
    (Role::Z, "z", "The third coordinate"),
    (Role::Lon, "lon", "Longitude, in degrees"),
    (Role::Lat, "lat", "Latitude, in degrees"),
    (Role::Ra, "ra", "Right ascension, in degrees"),
    (Role::Dec, "dec", "Declination, in degrees"),
    (Role::Wkt, "wkt", "A point, polygon or multipolygon as well-known text; polygons are uniform"),
    (Role::Radius, "radius", "The radius of a uniform disk; with a sigma, where the Gaussian is cut off"),
    (Role::Sigma, "sigma", "The standard deviation of a round Gaussian, along each axis"),
    (Role::SemiMajor, "semi_major", "An elliptical Gaussian's sigma along its long axis"),
    (Role::SemiMinor, "semi_minor", "Its sigma along its short axis"),
    (Role::Orientation, "orientation", "The direction of its long axis, in degrees clockwise from north"),
    (Role::SigmaX, "sigma_x", "An elliptical Gaussian's sigma along x, or east"),
    (Role::SigmaY, "sigma_y", "Its sigma along y, or north"),
    (Role::Rho, "rho", "The correlation of the two"),
    (Role::Width, "width", "The extent of a uniform box along x, or east"),
    (Role::Height, "height", "Its extent along y, or north"),
    (Role::Weight, "weight", "A row's share of the object with its id; shares are normalised"),
    (Role::Probability, "probability", "The same, not normalised: what is short of 1 is the probability of absence"),
    (Role::Low, "low", "The least of a uniform range of heights"),
    (Role::High, "high", "The greatest of that range"),
];

/// The slack that the models allow in a sum of probabilities.
pub(crate) const CERTAINTY_SLACK: f64 = 1e-9;

impl Role {
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        ROLES.into_iter().map(|entry| entry.0)
    }

    /// The role whose standard header is `name`.
    pub(crate) fn from_name(name: &str) -> Option<Self> {
        Self::all().find(|role| role.name() == name)
    }

    /// The column's standard header, such as `semi_major`.
    pub fn name(self) -> &'static str {
        self.entry().1
    }

    fn entry(self) -> (Self, &'static str, &'static str) {
        let entry = ROLES.iter().find(|entry| entry.0 == self);
        *entry.unwrap_or(&ROLES[0])
    }

    /// The option that names this role's column.
    pub(crate) fn declaration(self, input: Input) -> OptionDeclaration {
        let name = OptionName::new(self.name()).of(input);
        OptionDeclaration {
            default: (self == Self::Id).then_some("`id`, or else the row's number"),
            ..OptionDeclaration::new(name, OptionType::Column, "COL", self.entry().2)
        }
    }

    /// Whether a header, reduced to lower-case letters and digits, names this role.
    pub(crate) fn matches_header(self, key: &str) -> bool {
        let others = match self {
            Self::Lon => "long lng longitude decimallongitude locationlong",
            Self::Lat => "latitude decimallatitude locationlat",
            Self::Ra => "rightascension raj2000",
            Self::Dec => "declination decj2000 dej2000",
            Self::SemiMajor => "semimajoraxis",
            Self::SemiMinor => "semiminoraxis",
            Self::Wkt => "geometry geom thegeom wktgeom wktgeometry geomwkt geometrywkt",
            _ => "",
        };
        self.name().replace('_', "") == key || others.split_whitespace().any(|other| other == key)
    }

    /// Whether the values are lengths that measure a spread.
    #[inline]
    pub(crate) fn is_length(self) -> bool {
        use Role::*;
        matches!(
            self,
            Radius | Sigma | SemiMajor | SemiMinor | SigmaX | SigmaY | Width | Height
        )
    }

    /// Whether the role is not a position in the plane, and its column holds nothing but numbers.
    pub(crate) fn is_measure(self) -> bool {
        use Role::*;
        self.is_length() || matches!(self, Z | Orientation | Weight | Probability)
    }

    /// Refuses a value that a column of this role cannot hold. Angles are in degrees.
    #[inline]
    pub(crate) fn check(self, value: f64) -> CauseResult<f64> {
        let rule = match self {
            Self::Lat if value.abs() > 90.0 => {
                "a latitude is from -90 to 90. Are longitude and latitude swapped?"
            }
            Self::Dec if value.abs() > 90.0 => {
                "a declination is from -90 to 90. Are right ascension and declination swapped?"
            }
            Self::Lon | Self::Ra if value.abs() > 360.0 => {
                "this angle is from -360 to 360 degrees. Coordinates on a map grid belong in x and y"
            }
            Self::Rho if value.abs() > 1.0 => "a correlation is from -1 to 1",
            Self::Weight if value < 0.0 => "a weight cannot be negative",
            Self::Probability if !(0.0..=1.0 + CERTAINTY_SLACK).contains(&value) => {
                "a probability is from 0 to 1. Shares on another scale belong in `weight`"
            }
            _ if self.is_length() && value < 0.0 => {
                "a spread cannot be negative. Leave the cell empty if it is not known"
            }
            _ => return Ok(value),
        };
        Err(ErrorCause::OutOfRange { value, rule })
    }
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_role_reads_back_from_its_name() {
        let mut roles: Vec<_> = Role::all().collect();
        roles.sort();
        for (place, role) in roles.into_iter().enumerate() {
            assert_eq!(role as usize, place);
            assert_eq!(Role::from_name(role.name()), Some(role));
        }
    }
}
