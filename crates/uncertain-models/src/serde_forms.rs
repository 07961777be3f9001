//! The serde forms. Reading goes through the constructors, so it checks all that they check.

use geo::{LineString, MultiPolygon};
use geom_core::internal::rings;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Polygon, Position, Shape, Uncertain, UncertainSet};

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
            let shell = rings.next().unwrap_or_else(LineString::empty);
            geo::Polygon::new(shell, rings.collect())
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
        Self::from_parts(parts.map(|part| (part.centre, part.shape, part.probability)))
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
        Vec::<Uncertain<P>>::deserialize(reader).map(Self::from_iter)
    }
}
