//! The serde forms. Reading goes through the constructors, so it checks all that they check.

use geom_core::Position;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Component, ModelError, Shape, Uncertain, UncertainSet};

/// The variants are in the order of [`Shape`]'s, because some formats store only their number.
#[derive(Deserialize)]
#[serde(rename = "Shape", rename_all = "snake_case", deny_unknown_fields)]
enum UncheckedShape {
    Point,
    Disk {
        radius: f64,
    },
    Gaussian {
        sigma: f64,
    },
    TruncatedGaussian {
        sigma: f64,
        radius: f64,
    },
    Ellipse {
        semi_major: f64,
        semi_minor: f64,
        orientation: f64,
    },
}

impl<'de> Deserialize<'de> for Shape {
    fn deserialize<R: Deserializer<'de>>(reader: R) -> Result<Self, R::Error> {
        let shape = match UncheckedShape::deserialize(reader)? {
            UncheckedShape::Point => Ok(Self::Point),
            UncheckedShape::Disk { radius } => Self::disk(radius),
            UncheckedShape::Gaussian { sigma } => Self::gaussian(sigma),
            UncheckedShape::TruncatedGaussian { sigma, radius } => {
                Self::truncated_gaussian(sigma, radius)
            }
            UncheckedShape::Ellipse {
                semi_major,
                semi_minor,
                orientation,
            } => Self::ellipse(semi_major, semi_minor, orientation),
        };
        shape.map_err(R::Error::custom)
    }
}

#[derive(Deserialize)]
#[serde(rename = "Component", deny_unknown_fields)]
struct UncheckedComponent<P> {
    centre: P,
    shape: Shape,
    probability: f64,
}

impl<P: Position + Serialize> Serialize for Uncertain<P> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.components().serialize(serializer)
    }
}

impl<'de, P: Position + Deserialize<'de>> Deserialize<'de> for Uncertain<P> {
    fn deserialize<R: Deserializer<'de>>(reader: R) -> Result<Self, R::Error> {
        let check = |UncheckedComponent {
                         centre,
                         shape,
                         probability,
                     }| {
            Ok(Component {
                centre,
                shape: shape.in_dimensions(P::DIMENSIONS)?,
                probability,
            })
        };
        let components: Result<_, ModelError> =
            Vec::deserialize(reader)?.into_iter().map(check).collect();
        components
            .and_then(Self::from_components)
            .map_err(R::Error::custom)
    }
}

impl<P: Position + Serialize> Serialize for UncertainSet<P> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter())
    }
}

impl<'de, P: Position + Deserialize<'de>> Deserialize<'de> for UncertainSet<P> {
    fn deserialize<R: Deserializer<'de>>(reader: R) -> Result<Self, R::Error> {
        Ok(Vec::<Uncertain<P>>::deserialize(reader)?
            .into_iter()
            .collect())
    }
}

/// Readers for the optional numbers in query options, for `deserialize_with`.
pub mod read {
    use serde::de::Error;
    use serde::{Deserialize, Deserializer};

    use crate::ModelError;
    use crate::error::{valid_length, valid_probability, valid_tolerance};
    use crate::support::valid_sigmas;

    fn checked<'de, R: Deserializer<'de>>(
        reader: R,
        check: fn(f64) -> Result<f64, ModelError>,
    ) -> Result<Option<f64>, R::Error> {
        Option::deserialize(reader)?
            .map(check)
            .transpose()
            .map_err(R::Error::custom)
    }

    /// A distance cut-off.
    pub fn length<'de, R: Deserializer<'de>>(reader: R) -> Result<Option<f64>, R::Error> {
        checked(reader, |value| valid_length("within", value))
    }

    /// A threshold on probabilities.
    pub fn probability<'de, R: Deserializer<'de>>(reader: R) -> Result<Option<f64>, R::Error> {
        checked(reader, |value| valid_probability("min_probability", value))
    }

    /// The error allowed in a probability.
    pub fn tolerance<'de, R: Deserializer<'de>>(reader: R) -> Result<Option<f64>, R::Error> {
        checked(reader, valid_tolerance)
    }

    /// Where Gaussians are cut.
    pub fn sigmas<'de, R: Deserializer<'de>>(reader: R) -> Result<Option<f64>, R::Error> {
        checked(reader, valid_sigmas)
    }
}
