//! The serde forms. Reading goes through the constructors, so it checks all that they check.

use geo::{LineString, MultiPolygon};
use geom_core::Position;
use geom_core::internal::rings;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::coded::object_of_parts;
use crate::{Polygon, Shape, Uncertain, UncertainSet};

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
    InverseDistance {
        radius: f64,
    },
    Rectangle {
        width: f64,
        height: f64,
    },
    Polygon(Polygon),
}

/// A polygon is stored like the coordinates of a GeoJSON multipolygon.
impl Serialize for Polygon {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let corners = |ring: &LineString| ring.coords().map(|at| [at.x, at.y]).collect::<Vec<_>>();
        let part = |part| rings(part).map(corners).collect::<Vec<_>>();
        serializer.collect_seq(self.rings().iter().map(part))
    }
}

impl<'de> Deserialize<'de> for Polygon {
    fn deserialize<R: Deserializer<'de>>(reader: R) -> Result<Self, R::Error> {
        let part = |rings: Vec<Vec<[f64; 2]>>| {
            let mut rings = rings.into_iter().map(LineString::from);
            geo::Polygon::new(
                rings.next().unwrap_or_else(LineString::empty),
                rings.collect(),
            )
        };
        let rings: MultiPolygon = Vec::deserialize(reader)?.into_iter().map(part).collect();
        Self::new(&rings).map_err(R::Error::custom)
    }
}

impl<'de> Deserialize<'de> for Shape {
    fn deserialize<R: Deserializer<'de>>(reader: R) -> Result<Self, R::Error> {
        let shape = match UncheckedShape::deserialize(reader)? {
            UncheckedShape::Point => Ok(Self::Point),
            UncheckedShape::Disk { radius } => Self::disk(radius),
            UncheckedShape::InverseDistance { radius } => Self::inverse_distance(radius),
            UncheckedShape::Rectangle { width, height } => Self::rectangle(width, height),
            UncheckedShape::Polygon(polygon) => Ok(Self::Polygon(polygon)),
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
        let parts = Vec::<UncheckedComponent<P>>::deserialize(reader)?.into_iter();
        object_of_parts(parts.map(|part| (part.centre, part.shape, part.probability)))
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
    use crate::error::{valid_fraction, valid_length, valid_probability, valid_tolerance};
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

    /// An error that is allowed.
    pub fn epsilon<'de, R: Deserializer<'de>>(reader: R) -> Result<Option<f64>, R::Error> {
        checked(reader, |value| valid_fraction("epsilon", value))
    }

    /// The chance of failure that is allowed.
    pub fn delta<'de, R: Deserializer<'de>>(reader: R) -> Result<Option<f64>, R::Error> {
        checked(reader, |value| valid_fraction("delta", value))
    }

    /// Where Gaussians are cut.
    pub fn sigmas<'de, R: Deserializer<'de>>(reader: R) -> Result<Option<f64>, R::Error> {
        checked(reader, valid_sigmas)
    }
}
