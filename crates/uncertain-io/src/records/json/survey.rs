//! The first reading of JSON, which finds its columns and its reference system.

use std::collections::HashMap;
use std::io::Read;

use foldhash::fast::RandomState;
use serde_json::Value;

use super::feature::{Feature, Members};
use super::frames::{Frame, Frames};
use crate::error::ReadError;
use crate::geometry::{Figure, Geometry};
use crate::printable::quote;
use crate::records::system::{GeometryColumn, System, code_of};
use crate::records::{FormatFault, Spot};

const MOST_PROPERTIES: usize = 10_000;

/// No angle of longitude or latitude is greater, in degrees or in grads.
const GREATEST_ANGLE: f64 = 400.0;

/// Where each part of a feature goes in a row.
pub(super) struct Columns {
    pub(super) properties: HashMap<String, usize, RandomState>,
    pub(super) id: Option<usize>,
    pub(super) geometry: Option<usize>,
}

#[derive(Default)]
pub(super) struct Survey {
    pub(super) features: u64,
    plain_objects: u64,
    properties: HashMap<String, usize, RandomState>,
    /// For each property, the last feature that had it.
    last_seen: Vec<u64>,
    has_ids: bool,
    has_geometry: bool,
    /// Whether the first geometry that can be read is too far out to be in degrees.
    is_far_out: Option<bool>,
    crs: Option<Value>,
}

impl Survey {
    pub(super) fn of(input: impl Read) -> Result<Self, ReadError> {
        let (mut survey, mut frames) = (Self::default(), Frames::new(input));
        while let Some(Frame { text, spot }) = frames.next()? {
            let added = match spot {
                Spot::Feature { .. } => survey.add(&Feature::parse(text, spot)?),
                _ => survey.add_crs_of(&Members::of_frame(text, spot)?.1),
            };
            added.map_err(|fault| spot.blame(fault))?;
        }
        Ok(survey)
    }

    pub(super) fn is_geojson(&self) -> bool {
        self.plain_objects == 0
    }

    /// The headers, the place of each, and the geometry among them.
    pub(super) fn finish(self) -> (Vec<String>, Columns, Vec<GeometryColumn>) {
        let mut names = vec![String::new(); self.properties.len()];
        for (name, &column) in &self.properties {
            names[column].clone_from(name);
        }
        let id = self.has_ids.then(|| add_own(&mut names, "id"));
        let geometry =
            (self.has_geometry || self.features == 0).then(|| add_own(&mut names, "geometry"));
        let primary = geometry.map(|column| GeometryColumn {
            column,
            system: self.system(),
            code: self.crs.as_ref().and_then(code_of),
        });
        let columns = Columns {
            properties: self.properties,
            id,
            geometry,
        };
        (names, columns, primary.into_iter().collect())
    }

    fn system(&self) -> System {
        let is_far_out = self.is_far_out == Some(true);
        match self.crs.as_ref().map(System::legacy) {
            Some(System::Unknown(_)) if is_far_out => System::Plane("the file's `crs`".into()),
            None | Some(System::Degrees) if is_far_out => {
                System::Unknown("the coordinates are too large to be in degrees".into())
            }
            stated => stated.unwrap_or(System::Degrees),
        }
    }

    fn add(&mut self, feature: &Feature<'_>) -> Result<(), FormatFault> {
        self.features += 1;
        self.plain_objects += u64::from(feature.is_plain);
        self.has_ids |= feature.id.is_some();
        self.add_crs(feature.crs)?;
        if let Some(geometry) = feature.geometry {
            self.has_geometry = true;
            self.is_far_out = self.is_far_out.or_else(|| is_far_out(geometry));
            if geometry.starts_with('{') && geometry.contains("\"crs\"") {
                self.add_crs_of(&Members::of(geometry)?)?;
            }
        }
        (feature.properties.0.iter()).try_for_each(|(name, _)| self.add_property(name))
    }

    fn add_property(&mut self, name: &str) -> Result<(), FormatFault> {
        match self.properties.get(name) {
            Some(&column) if self.last_seen[column] == self.features => {
                return Err(FormatFault::Repeated(quote(name)));
            }
            Some(&column) => self.last_seen[column] = self.features,
            None if self.last_seen.len() == MOST_PROPERTIES => {
                return Err(FormatFault::ManyProperties(MOST_PROPERTIES));
            }
            None => {
                self.properties.insert(name.into(), self.last_seen.len());
                self.last_seen.push(self.features);
            }
        }
        Ok(())
    }

    fn add_crs_of(&mut self, members: &Members<'_>) -> Result<(), FormatFault> {
        self.add_crs(members.get("crs")?)
    }

    fn add_crs(&mut self, crs: Option<&str>) -> Result<(), FormatFault> {
        let Some(crs) = crs.map(serde_json::from_str::<Value>).transpose()? else {
            return Ok(());
        };
        let first = self.crs.get_or_insert_with(|| crs.clone());
        if *first == crs || System::legacy(first) == System::legacy(&crs) {
            return Ok(());
        }
        let name = |crs: &Value| match crs["properties"]["name"].as_str() {
            Some(name) => quote(name),
            None => quote(&crs.to_string()),
        };
        Err(FormatFault::TwoSystems(name(&crs), name(first)))
    }
}

/// Adds a column for a member of the feature itself, which yields its name to a property.
fn add_own(names: &mut Vec<String>, member: &str) -> usize {
    let mut name = member.to_owned();
    while (names.iter()).any(|taken| taken.trim().eq_ignore_ascii_case(&name)) {
        name.insert_str(0, "feature_");
    }
    names.push(name);
    names.len() - 1
}

fn is_far_out(geometry: &str) -> Option<bool> {
    let at = match Geometry::parse(geometry).ok()?.figure? {
        Figure::Point(at, _) => at,
        Figure::Polygons(polygons) => *polygons.0.first()?.exterior().0.first()?,
    };
    Some(at.x.abs().max(at.y.abs()) > GREATEST_ANGLE)
}
