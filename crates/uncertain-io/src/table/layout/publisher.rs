//! Recognises a known publisher by the headers of its error columns.

use super::columns::ColumnMatcher;
use super::field::NumericField;
use crate::diagnostic::CauseResult;
use crate::sources::PUBLISHERS;
use crate::sources::publisher::Publisher;

impl Publisher {
    /// The first publisher whose error columns are there, with those that are.
    pub(super) fn recognise(
        columns: &ColumnMatcher,
    ) -> CauseResult<Option<(&'static Self, Vec<NumericField>)>> {
        for publisher in &PUBLISHERS {
            let mut fields = Vec::new();
            for &(role, keys) in publisher.columns {
                fields.extend(columns.field_headed(role, |header| header.is_one_of(keys))?);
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
    pub(super) fn of_field(field: &NumericField, columns: &ColumnMatcher) -> Option<&'static Self> {
        let header = &columns.headers[field.column()?];
        let has_header = |own: &&Self| own.columns.iter().any(|(_, keys)| header.is_one_of(keys));
        PUBLISHERS.iter().find(has_header)
    }
}
