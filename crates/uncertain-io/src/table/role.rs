//! What a column can mean: its usual headers, and the values it can take.

use std::fmt;

use crate::diagnostic::error::ErrorCause;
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

/// Each role in the order declared, with its standard header.
const ROLES: [(Role, &str); 23] = [
    (Role::Id, "id"),
    (Role::X, "x"),
    (Role::Y, "y"),
    (Role::Z, "z"),
    (Role::Lon, "lon"),
    (Role::Lat, "lat"),
    (Role::Ra, "ra"),
    (Role::Dec, "dec"),
    (Role::Radius, "radius"),
    (Role::Sigma, "sigma"),
    (Role::SemiMajor, "semi_major"),
    (Role::SemiMinor, "semi_minor"),
    (Role::Orientation, "orientation"),
    (Role::SigmaX, "sigma_x"),
    (Role::SigmaY, "sigma_y"),
    (Role::Rho, "rho"),
    (Role::Weight, "weight"),
    (Role::Probability, "probability"),
    (Role::Width, "width"),
    (Role::Height, "height"),
    (Role::Wkt, "wkt"),
    (Role::Low, "low"),
    (Role::High, "high"),
];

/// The slack that the models allow in a sum of probabilities.
pub(crate) const CERTAINTY_SLACK: f64 = 1e-9;

impl Role {
    /// The role whose standard header is `name`.
    pub(crate) fn from_name(name: &str) -> Option<Self> {
        ROLES
            .iter()
            .find(|entry| entry.1 == name)
            .map(|entry| entry.0)
    }

    /// The column's standard header, such as `semi_major`.
    pub fn name(self) -> &'static str {
        ROLES[self as usize].1
    }

    /// The option that names this role's column.
    pub(crate) fn declaration(self, input: Input, help: &'static str) -> OptionDeclaration {
        let name = OptionName::new(self.name()).of(input);
        OptionDeclaration {
            default: (self == Self::Id).then_some("`id`, or else the row's number"),
            ..OptionDeclaration::new(name, OptionType::Column, "COL", help)
        }
    }

    /// Whether a header, reduced to lower-case letters and digits, names this role.
    pub(crate) fn matches_header(self, key: &str) -> bool {
        let others: &[&str] = match self {
            Self::Lon => &[
                "long",
                "lng",
                "longitude",
                "decimallongitude",
                "locationlong",
            ],
            Self::Lat => &["latitude", "decimallatitude", "locationlat"],
            Self::Ra => &["rightascension", "raj2000"],
            Self::Dec => &["declination", "decj2000", "dej2000"],
            Self::SemiMajor => &["semimajoraxis"],
            Self::SemiMinor => &["semiminoraxis"],
            Self::Wkt => &[
                "geometry",
                "geom",
                "thegeom",
                "wktgeom",
                "wktgeometry",
                "geomwkt",
                "geometrywkt",
            ],
            _ => &[],
        };
        self.name().replace('_', "") == key || others.contains(&key)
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

    /// Refuses a value that a column of this role cannot hold. Angles are in degrees.
    #[inline]
    pub(crate) fn check(self, value: f64) -> Result<f64, ErrorCause> {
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
        for (role, _) in ROLES {
            assert_eq!(Role::from_name(role.name()), Some(role));
        }
    }
}
