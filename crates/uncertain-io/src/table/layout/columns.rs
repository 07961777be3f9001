//! Matches roles to columns. What the user assigns comes first, and a column that has been assigned
//! is not found again under its own header.

use std::collections::BTreeMap;

use super::field::{FieldOrigin, NumericField};
use crate::diagnostic::{CauseResult, ColumnLabel, ErrorCause, cause};
use crate::table::header::{self, ColumnHeader};
use crate::table::options::Assignment;
use crate::{ReadOptions, Result, Role};

pub(super) struct ColumnMatcher<'a> {
    pub(super) headers: &'a [ColumnHeader],
    pub(super) options: &'a ReadOptions,
    /// The user's assignments; `None` is a role that is to be ignored.
    assigned: BTreeMap<Role, Option<FieldOrigin>>,
}

impl<'a> ColumnMatcher<'a> {
    pub(super) fn new(headers: &'a [ColumnHeader], options: &'a ReadOptions) -> CauseResult<Self> {
        let mut columns = Self {
            headers,
            options,
            assigned: BTreeMap::new(),
        };
        for (&role, assignment) in &options.assigned {
            let origin = columns.resolve(role, assignment)?;
            columns.assigned.insert(role, origin);
        }
        Ok(columns)
    }

    fn resolve(&self, role: Role, assignment: &Assignment) -> CauseResult<Option<FieldOrigin>> {
        let option = self.options.role_option(role);
        let unknown = |name: &str| Err(header::no_column(self.headers, name, option));
        match assignment {
            Assignment::Constant(value) if role == Role::Id => unknown(&value.to_string()),
            Assignment::Constant(value) => Ok(Some(FieldOrigin::Constant(*value))),
            Assignment::Text(name) => {
                let number = name.trim().parse().ok().filter(|_| role != Role::Id);
                // Punctuation matters in a number: 0.5 does not mean a column called 05.
                let column = header::find(self.headers, name, option)?
                    .filter(|&column| number.is_none() || self.headers[column].text == *name);
                match (column, number) {
                    (Some(column), _) => Ok(Some(FieldOrigin::Column(column))),
                    (None, Some(value)) => Ok(Some(FieldOrigin::Constant(value))),
                    (None, None) if name.eq_ignore_ascii_case("none") => Ok(None),
                    (None, None) => unknown(name),
                }
            }
        }
    }

    /// Whether the user gave `role` a column or a number.
    pub(super) fn is_given(&self, role: Role) -> bool {
        matches!(self.assigned.get(&role), Some(Some(_)))
    }

    /// Whether the user said anything about `role`, if only to ignore it.
    pub(super) fn is_mentioned(&self, role: Role) -> bool {
        self.assigned.contains_key(&role)
    }

    /// Whether `role` is given, or named by a header.
    pub(super) fn has(&self, role: Role) -> bool {
        match self.assigned.get(&role) {
            Some(origin) => origin.is_some(),
            None => self.free(|header| header.names_role(role)).next().is_some(),
        }
    }

    /// Whether `role` is there, if only under a unit that is not known.
    pub(super) fn has_in_any_unit(&self, role: Role) -> bool {
        self.has(role) || self.with_unknown_unit(role).is_some()
    }

    fn with_unknown_unit(&self, role: Role) -> Option<usize> {
        let mut found = self.free(|header| header.names_role_with_unknown_unit(role));
        found.next().filter(|_| !self.is_mentioned(role))
    }

    /// The one family of roles from which the user gave any, with a role that was given.
    pub(super) fn given_family(&self, families: &[&[Role]]) -> CauseResult<Option<usize>> {
        let mut given = families.iter().enumerate().filter_map(|(family, roles)| {
            let role = roles.iter().find(|&&role| self.is_given(role))?;
            Some((family, self.options.role_option(*role)))
        });
        match (given.next(), given.next()) {
            (Some((_, first)), Some((_, second))) => Err(ErrorCause::conflict(first, second)),
            (only, _) => Ok(only.map(|(family, _)| family)),
        }
    }

    /// The unassigned columns whose headers pass `test`.
    pub(super) fn free(&self, test: impl Fn(&ColumnHeader) -> bool) -> impl Iterator<Item = usize> {
        let is_taken =
            |column| (self.assigned.values()).any(|&own| own == Some(FieldOrigin::Column(column)));
        (0..self.headers.len())
            .filter(move |&column| test(&self.headers[column]) && !is_taken(column))
    }

    pub(super) fn field(&self, role: Role) -> CauseResult<Option<NumericField>> {
        self.field_headed(role, |header| header.names_role(role))
    }

    /// The fields of those `roles` that are there.
    pub(super) fn fields(&self, roles: &[Role]) -> CauseResult<Vec<NumericField>> {
        let fields = roles.iter().map(|&role| self.field(role).transpose());
        fields.flatten().collect()
    }

    /// The field for `role`: as assigned, or else the one column whose header passes `test`.
    pub(super) fn field_headed(
        &self,
        role: Role,
        test: impl Fn(&ColumnHeader) -> bool,
    ) -> CauseResult<Option<NumericField>> {
        if let Some(origin) = self.assigned.get(&role) {
            return Ok(origin.map(|origin| self.field_at(role, origin)));
        }
        let field = |column| self.field_at(role, FieldOrigin::Column(column));
        let mut found = self.free(test).map(field);
        match (found.next(), found.next()) {
            (Some(first), Some(second)) => Err(self.ambiguous(&first, &second, role.name())),
            (only, _) => Ok(only),
        }
    }

    /// The field for `role`, without which `companion` means nothing.
    pub(super) fn field_beside(
        &self,
        role: Role,
        companion: &NumericField,
    ) -> CauseResult<NumericField> {
        self.field(role)?.ok_or_else(|| {
            let [option, other] = [role, companion.role].map(|role| self.options.role_option(role));
            cause!(
                Columns,
                "{} needs `{role}` beside it; name that column with {}, or ignore this one with {}",
                companion.label.quoted(),
                option,
                other.set_to("none")
            )
        })
    }

    pub(super) fn ambiguous(
        &self,
        first: &NumericField,
        second: &NumericField,
        what: &'static str,
    ) -> ErrorCause {
        let option = self.options.role_option(first.role);
        cause!(
            Columns,
            "both {} and {} could be the {what}; choose with {}",
            first.label.quoted(),
            second.label.quoted(),
            option
        )
    }

    /// Refuses a header like `Radius (furlongs)`, which would otherwise be passed over in silence.
    pub(super) fn refuse_unknown_units(&self, roles: &[Role]) -> Result<()> {
        let unknown = |&role| {
            Some((
                role,
                self.with_unknown_unit(role).filter(|_| !self.has(role))?,
            ))
        };
        let Some((role, column)) = roles.iter().find_map(unknown) else {
            return Ok(());
        };
        let (option, units) = (self.options.role_option(role), self.options.option("units"));
        let cause = cause!(
            Columns,
            "the unit in brackets is not known; name the column with {} and its unit with {}, or ignore it with {}",
            option,
            units,
            option.set_to("none")
        );
        Err(cause.in_column(&self.headers[column].text))
    }

    fn field_at(&self, role: Role, origin: FieldOrigin) -> NumericField {
        let (label, unit) = match origin {
            FieldOrigin::Column(at) => ((&self.headers[at].text).into(), self.headers[at].unit),
            FieldOrigin::Constant(_) => (ColumnLabel::Option(self.options.role_option(role)), None),
        };
        NumericField {
            role,
            origin,
            label,
            unit,
            scale: 1.0,
        }
    }
}
