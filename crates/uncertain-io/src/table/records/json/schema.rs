//! The first reading of JSON, which finds its columns and its reference system.

use std::collections::HashMap;
use std::io::Read;

use foldhash::fast::RandomState;
use serde_json::Value;

use super::feature::{Feature, Members, repeated};
use super::splitter::JsonSplitter;
use crate::Result;
use crate::crs::{VectorCrs, epsg_code};
use crate::diagnostic::{CauseResult, RowLocation, cause, quote};
use crate::geometry::{Geometry, GeometryShape};
use crate::table::records::geometry_column::GeometryColumn;

const MOST_PROPERTIES: usize = 10_000;

/// No angle of longitude or latitude is greater, in degrees or in grads.
const GREATEST_ANGLE: f64 = 400.0;

/// Where each part of a feature goes in a row.
pub(super) struct FeatureColumns {
    pub(super) properties: HashMap<String, usize, RandomState>,
    pub(super) id: Option<usize>,
    pub(super) geometry: Option<usize>,
}

#[derive(Default)]
pub(super) struct SchemaScan {
    pub(super) features: u64,
    plain_objects: u64,
    properties: HashMap<String, usize, RandomState>,
    /// For each property, the last feature that had it.
    last_seen: Vec<u64>,
    has_ids: bool,
    has_geometry: bool,
    /// Whether the first geometry that can be read is too far out to be in degrees.
    exceeds_degrees: Option<bool>,
    crs: Option<Value>,
}

impl SchemaScan {
    pub(super) fn of(input: impl Read) -> Result<Self> {
        let (mut scan, mut splitter) = (Self::default(), JsonSplitter::new(input));
        while let Some((text, location)) = splitter.next()? {
            let added = match location {
                RowLocation::Feature { .. } => scan.add(&Feature::parse(text, location)?),
                _ => scan.add_crs_of(&Members::of_object_text(text, location)?.1),
            };
            added.map_err(|cause| location.locate(cause))?;
        }
        Ok(scan)
    }

    pub(super) fn is_geojson(&self) -> bool {
        self.plain_objects == 0
    }

    /// The headers, the place of each, and the geometry among them.
    pub(super) fn finish(self) -> (Vec<String>, FeatureColumns, Vec<GeometryColumn>) {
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
            code: self.crs.as_ref().and_then(epsg_code),
        });
        let columns = FeatureColumns {
            properties: self.properties,
            id,
            geometry,
        };
        (names, columns, primary.into_iter().collect())
    }

    fn system(&self) -> VectorCrs {
        let exceeds_degrees = self.exceeds_degrees == Some(true);
        match self.crs.as_ref().map(VectorCrs::legacy) {
            Some(VectorCrs::Unknown(_)) if exceeds_degrees => {
                VectorCrs::Plane("the file's `crs`".into())
            }
            None | Some(VectorCrs::Degrees) if exceeds_degrees => {
                VectorCrs::Unknown("the coordinates are too large to be in degrees".into())
            }
            stated => stated.unwrap_or(VectorCrs::Degrees),
        }
    }

    fn add(&mut self, feature: &Feature<'_>) -> CauseResult<()> {
        self.features += 1;
        self.plain_objects += u64::from(feature.is_plain);
        self.has_ids |= feature.id.is_some();
        self.add_crs(feature.crs)?;
        if let Some(geometry) = feature.geometry {
            self.has_geometry = true;
            self.exceeds_degrees = self.exceeds_degrees.or_else(|| exceeds_degrees(geometry));
            if geometry.starts_with('{') && geometry.contains("\"crs\"") {
                self.add_crs_of(&Members::of(geometry)?)?;
            }
        }
        (feature.properties.0.iter()).try_for_each(|(name, _)| self.add_property(name))
    }

    fn add_property(&mut self, name: &str) -> CauseResult<()> {
        match self.properties.get(name) {
            Some(&column) if self.last_seen[column] == self.features => {
                return Err(repeated(name));
            }
            Some(&column) => self.last_seen[column] = self.features,
            None if self.last_seen.len() == MOST_PROPERTIES => {
                return Err(cause!(
                    TooLarge,
                    "the features have more than {MOST_PROPERTIES} different properties; keep those that are needed"
                ));
            }
            None => {
                self.properties.insert(name.into(), self.last_seen.len());
                self.last_seen.push(self.features);
            }
        }
        Ok(())
    }

    fn add_crs_of(&mut self, members: &Members<'_>) -> CauseResult<()> {
        self.add_crs(members.get("crs")?)
    }

    fn add_crs(&mut self, crs: Option<&str>) -> CauseResult<()> {
        let Some(crs) = crs.map(serde_json::from_str::<Value>).transpose()? else {
            return Ok(());
        };
        let first = self.crs.get_or_insert_with(|| crs.clone());
        if *first == crs || VectorCrs::legacy(first) == VectorCrs::legacy(&crs) {
            return Ok(());
        }
        let name = |crs: &Value| match crs["properties"]["name"].as_str() {
            Some(name) => quote(name),
            None => quote(&crs.to_string()),
        };
        let (own, first) = (name(&crs), name(first));
        Err(cause!(
            Value,
            "the reference system is {own}, but an earlier one is {first}; put all in one system"
        ))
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

fn exceeds_degrees(geometry: &str) -> Option<bool> {
    let at = match Geometry::parse(geometry).ok()?.shape? {
        GeometryShape::Point(at, _) => at,
        GeometryShape::Polygons(polygons) => *polygons.0.first()?.exterior().0.first()?,
    };
    Some(at.x.abs().max(at.y.abs()) > GREATEST_ANGLE)
}
