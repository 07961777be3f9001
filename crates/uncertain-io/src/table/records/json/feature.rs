//! One object of the stream, taken apart without copying its values.

use std::borrow::Cow;
use std::fmt;

use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use crate::Result;
use crate::diagnostic::{CauseResult, ErrorCause, RowLocation, cause, quote};

/// A feature, a lone geometry, or a plain object whose members are its properties. Values are JSON.
#[derive(Default)]
pub(super) struct Feature<'a> {
    pub(super) id: Option<&'a str>,
    pub(super) geometry: Option<&'a str>,
    pub(super) crs: Option<&'a str>,
    pub(super) properties: Members<'a>,
    pub(super) is_plain: bool,
}

impl<'a> Feature<'a> {
    pub(super) fn parse(text: &'a [u8], location: RowLocation) -> Result<Self> {
        let (text, members) = Members::of_object_text(text, location)?;
        Self::new(text, members).map_err(|cause| location.locate(cause))
    }

    fn new(text: &'a str, mut members: Members<'a>) -> CauseResult<Self> {
        let kind = members.get("type")?.unwrap_or_default().trim_matches('"');
        let (geometry, properties) = (members.value("geometry")?, members.value("properties")?);
        let is_object = |value: &&str| value.starts_with('{');
        let mut feature = Self {
            crs: members.get("crs")?,
            ..Self::default()
        };
        if kind == "Feature" || geometry.and(properties).filter(is_object).is_some() {
            (feature.id, feature.geometry) = (members.value("id")?, geometry);
            feature.properties = match properties {
                Some(object) if is_object(&object) => Members::of(object)?,
                // PHP writes an empty object so.
                None | Some("[]") => Members::default(),
                Some(_) => return Err(not_a_table("`properties` must be an object")),
            };
        } else if kind == "FeatureCollection" {
            let cause = "a FeatureCollection must be outermost, and have an array of `features`";
            return Err(not_a_table(cause));
        } else if kind == "Topology" {
            return Err(not_a_table("it is TopoJSON; convert it"));
        } else if is_geometry(kind, &members) {
            feature.geometry = Some(text);
        } else {
            feature.geometry = geometry.filter(is_object);
            if feature.geometry.is_some() || geometry.is_none() {
                members.0.retain(|(name, _)| name != "geometry");
            }
            (feature.properties, feature.crs, feature.is_plain) = (members, None, true);
        }
        Ok(feature)
    }
}

fn is_geometry(kind: &str, members: &Members<'_>) -> bool {
    const ENDINGS: [&str; 4] = ["Point", "LineString", "Polygon", "GeometryCollection"];
    let is_content = |name: &str| name == "coordinates" || name == "geometries";
    ENDINGS.contains(&kind.trim_start_matches("Multi"))
        && members.0.iter().any(|(name, _)| is_content(name))
}

/// A value as a cell: a string without its quotes, null as nothing, and the rest as written.
pub(super) fn cell(value: &str) -> CauseResult<Cow<'_, str>> {
    match value {
        "null" => Ok("".into()),
        _ if value.starts_with('"') => Ok(serde_json::from_str::<JsonString<'_>>(value)?.0),
        _ => Ok(value.into()),
    }
}

/// The members of an object, in order, each with the JSON of its value.
#[derive(Default)]
pub(super) struct Members<'a>(pub(super) Vec<(Cow<'a, str>, &'a str)>);

impl<'a> Members<'a> {
    pub(super) fn of(object: &'a str) -> Result<Self, serde_json::Error> {
        serde_json::from_str(object)
    }

    /// Parses a whole object. An error within a feature gives the line on which it occurs.
    pub(super) fn of_object_text(text: &'a [u8], location: RowLocation) -> Result<(&'a str, Self)> {
        let not_utf8 = |_| location.locate(not_json("the text is not UTF-8"));
        let text = str::from_utf8(text).map_err(not_utf8)?;
        let members = Self::of(text).map_err(|error| {
            let mut location = location;
            if let RowLocation::Feature { line, .. } = &mut location {
                *line += error.line().saturating_sub(1) as u64;
            }
            location.locate(ErrorCause::from(error))
        })?;
        Ok((text, members))
    }

    pub(super) fn get(&self, name: &str) -> CauseResult<Option<&'a str>> {
        let mut found = self.0.iter().filter(|(own, _)| own == name);
        match (found.next(), found.next()) {
            (_, Some(_)) => Err(repeated(name)),
            (only, None) => Ok(only.map(|&(_, value)| value)),
        }
    }

    /// The member called `name`, unless it is null.
    fn value(&self, name: &str) -> CauseResult<Option<&'a str>> {
        Ok(self.get(name)?.filter(|&value| value != "null"))
    }
}

/// A string, which is borrowed unless it has escapes.
#[derive(Deserialize)]
struct JsonString<'a>(#[serde(borrow)] Cow<'a, str>);

impl<'a> Deserialize<'a> for Members<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'a> Visitor<'a> for Members<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some((JsonString(name), value)) = map.next_entry::<_, &RawValue>()? {
            self.0.push((name, value.get()));
        }
        Ok(self)
    }
}

impl From<serde_json::Error> for ErrorCause {
    /// Leaves out the error's place, which is counted from the start of a piece of the file.
    fn from(error: serde_json::Error) -> Self {
        let text = error.to_string();
        not_json(text.split(" at line ").next().unwrap_or_default())
    }
}

pub(super) fn not_json(why: &str) -> ErrorCause {
    cause!(Malformed, "this is not valid JSON: {why}")
}

pub(super) fn not_a_table(why: &str) -> ErrorCause {
    cause!(Malformed, "this is not a table or GeoJSON: {why}")
}

pub(super) fn repeated(name: &str) -> ErrorCause {
    let name = quote(name);
    cause!(Malformed, "the member {name} is there twice; remove one")
}
