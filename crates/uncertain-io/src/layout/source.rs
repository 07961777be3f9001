//! Publishers whose files are recognised by their headers, and what their error columns mean.

use std::f64::consts::SQRT_2;

use super::columns::Columns;
use super::field::Field;
use crate::error::Fault;
use crate::{Role, Unit};

#[derive(Debug)]
pub(crate) struct Source {
    pub(crate) name: &'static str,
    /// The roles of the spread, each with the headers that the publisher gives it.
    columns: &'static [(Role, &'static [&'static str])],
    unit: Unit,
    /// Whether a length may be zero. Darwin Core says that an uncertainty may not.
    pub(super) has_zeros: bool,
    /// How many sigmas the published lengths are.
    pub(super) sigmas: f64,
    /// What reading the file so takes for granted, unless the user states a confidence level.
    pub(super) caveat: Option<&'static str>,
}

static SOURCES: [Source; 3] = [
    Source {
        name: "USGS",
        columns: &[(Role::Sigma, &["horizontalerror"])],
        unit: Unit::Kilometre,
        has_zeros: true,
        sigmas: 1.0,
        caveat: Some("an assumption: the USGS states no confidence level"),
    },
    Source {
        name: "GBIF",
        columns: &[(Role::Radius, &["coordinateuncertaintyinmeters"])],
        unit: Unit::Metre,
        has_zeros: false,
        sigmas: 1.0,
        caveat: None,
    },
    Source {
        name: "Argos",
        columns: &[
            (Role::SemiMajor, &["errorsemimajoraxis", "argossemimajor"]),
            (Role::SemiMinor, &["errorsemiminoraxis", "argossemiminor"]),
            (
                Role::Orientation,
                &["errorellipseorientation", "argosorientation"],
            ),
        ],
        unit: Unit::Metre,
        has_zeros: true,
        sigmas: SQRT_2,
        caveat: Some("each sigma is its semi-axis divided by sqrt 2"),
    },
];

impl Source {
    /// The first source whose error columns are there, with those that are.
    pub(super) fn recognise(
        columns: &Columns,
    ) -> Result<Option<(&'static Self, Vec<Field>)>, Fault> {
        for source in &SOURCES {
            let mut fields = Vec::new();
            for &(role, keys) in source.columns {
                let is_key = |key: &str| keys.contains(&key);
                fields
                    .extend(columns.field_headed(role, |header| {
                        is_key(&header.key) || is_key(&header.stem)
                    })?);
            }
            if fields.iter().any(|field| {
                Self::publishing(field, columns).is_some_and(|s| s.name == source.name)
            }) {
                return Ok(Some((source, fields)));
            }
        }
        Ok(None)
    }

    /// The source that publishes the column of `field`, in whatever role it is now read.
    fn publishing(field: &Field, columns: &Columns) -> Option<&'static Self> {
        let header = &columns.headers[field.column()?];
        let is_header = |key: &&str| *key == header.key || *key == header.stem;
        SOURCES.iter().find(|source| {
            source
                .columns
                .iter()
                .any(|(_, keys)| keys.iter().any(is_header))
        })
    }

    /// The unit in which the column of `field` is published, if it is a known one.
    pub(super) fn unit_of(field: &Field, columns: &Columns) -> Option<Unit> {
        Self::publishing(field, columns).map(|source| source.unit)
    }
}
