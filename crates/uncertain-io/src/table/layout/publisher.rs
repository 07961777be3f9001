//! Recognises a known publisher by the headers of its error columns.

use super::columns::ColumnMatcher;
use super::field::NumericField;
use crate::Unit;
use crate::diagnostic::error::ErrorCause;
use crate::sources::PUBLISHERS;
use crate::sources::publisher::Publisher;

impl Publisher {
    /// The first publisher whose error columns are there, with those that are.
    pub(super) fn recognise(
        columns: &ColumnMatcher,
    ) -> Result<Option<(&'static Self, Vec<NumericField>)>, ErrorCause> {
        for publisher in &PUBLISHERS {
            let mut fields = Vec::new();
            for &(role, keys) in publisher.columns {
                let is_key = |key: &str| keys.contains(&key);
                fields
                    .extend(columns.field_headed(role, |header| {
                        is_key(&header.key) || is_key(&header.stem)
                    })?);
            }
            if fields.iter().any(|field| {
                Self::of_field(field, columns).is_some_and(|s| s.name == publisher.name)
            }) {
                return Ok(Some((publisher, fields)));
            }
        }
        Ok(None)
    }

    /// The publisher of the column of `field`, in whatever role it is now read.
    fn of_field(field: &NumericField, columns: &ColumnMatcher) -> Option<&'static Self> {
        let header = &columns.headers[field.column()?];
        let is_header = |key: &&str| *key == header.key || *key == header.stem;
        PUBLISHERS.iter().find(|publisher| {
            publisher
                .columns
                .iter()
                .any(|(_, keys)| keys.iter().any(is_header))
        })
    }

    /// The unit in which the column of `field` is published, if it is a known one.
    pub(super) fn unit_of(field: &NumericField, columns: &ColumnMatcher) -> Option<Unit> {
        Self::of_field(field, columns).map(|publisher| publisher.unit)
    }
}
