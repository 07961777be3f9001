//! Matches roles to columns. What the user assigns comes first, and a column that has been assigned
//! is not found again under its own header.

use std::collections::BTreeMap;

use super::field::{Field, Origin};
use super::header::{self, Header};
use crate::error::{Fault, ReadError};
use crate::options::Assignment;
use crate::printable::quote;
use crate::{ReadOptions, Role};

pub(super) struct Columns<'a> {
    pub(super) headers: &'a [Header],
    pub(super) options: &'a ReadOptions,
    /// The user's assignments; `None` is a role that is to be ignored.
    assigned: BTreeMap<Role, Option<Origin>>,
}

impl<'a> Columns<'a> {
    pub(super) fn new(headers: &'a [Header], options: &'a ReadOptions) -> Result<Self, Fault> {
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

    fn resolve(&self, role: Role, assignment: &Assignment) -> Result<Option<Origin>, Fault> {
        let flag = self.options.flag_for(role);
        let unknown = |name: &str| Err(header::no_column(self.headers, name, flag));
        match assignment {
            Assignment::Constant(value) if role == Role::Id => unknown(&value.to_string()),
            Assignment::Constant(value) => Ok(Some(Origin::Constant(*value))),
            Assignment::Text(name) => {
                let number = name.trim().parse().ok().filter(|_| role != Role::Id);
                // Punctuation matters in a number: 0.5 does not mean a column called 05.
                let column = header::find(self.headers, name, flag)?
                    .filter(|&column| number.is_none() || self.headers[column].text == *name);
                match (column, number) {
                    (Some(column), _) => Ok(Some(Origin::Column(column))),
                    (None, Some(value)) => Ok(Some(Origin::Constant(value))),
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

    /// Whether `role` is given, or spelt by a header.
    pub(super) fn has(&self, role: Role) -> bool {
        match self.assigned.get(&role) {
            Some(origin) => origin.is_some(),
            None => self.free(|header| header.spells(role)).next().is_some(),
        }
    }

    /// Whether `role` is there, if only under a unit that is not known.
    pub(super) fn has_in_any_unit(&self, role: Role) -> bool {
        self.has(role) || self.with_unknown_unit(role).is_some()
    }

    fn with_unknown_unit(&self, role: Role) -> Option<usize> {
        let mut found = self.free(|header| header.spells_with_unknown_unit(role));
        found.next().filter(|_| !self.is_mentioned(role))
    }

    /// The one family of roles from which the user gave any, with a role that was given.
    pub(super) fn given_family(&self, families: &[&[Role]]) -> Result<Option<usize>, Fault> {
        let mut given = families.iter().enumerate().filter_map(|(family, roles)| {
            let role = roles.iter().find(|&&role| self.is_given(role))?;
            Some((family, self.options.flag_for(*role)))
        });
        match (given.next(), given.next()) {
            (Some((_, first)), Some((_, second))) => Err(Fault::Conflict(first, second)),
            (only, _) => Ok(only.map(|(family, _)| family)),
        }
    }

    /// The unassigned columns whose headers pass `test`.
    pub(super) fn free(&self, test: impl Fn(&Header) -> bool) -> impl Iterator<Item = usize> {
        let is_taken = |column| {
            self.assigned
                .values()
                .any(|&origin| origin == Some(Origin::Column(column)))
        };
        (0..self.headers.len())
            .filter(move |&column| test(&self.headers[column]) && !is_taken(column))
    }

    pub(super) fn field(&self, role: Role) -> Result<Option<Field>, Fault> {
        self.field_headed(role, |header| header.spells(role))
    }

    /// The field for `role`: as assigned, or else the one column whose header passes `test`.
    pub(super) fn field_headed(
        &self,
        role: Role,
        test: impl Fn(&Header) -> bool,
    ) -> Result<Option<Field>, Fault> {
        if let Some(origin) = self.assigned.get(&role) {
            return Ok(origin.map(|origin| self.field_at(role, origin)));
        }
        let mut found = self
            .free(test)
            .map(|column| self.field_at(role, Origin::Column(column)));
        match (found.next(), found.next()) {
            (Some(first), Some(second)) => Err(self.ambiguous(&first, &second, role.name())),
            (only, _) => Ok(only),
        }
    }

    /// The field for `role`, without which `companion` means nothing.
    pub(super) fn field_beside(&self, role: Role, companion: &Field) -> Result<Field, Fault> {
        self.field(role)?.ok_or_else(|| Fault::Incomplete {
            found: quote(&companion.label),
            missing: role,
            flag: self.options.flag_for(role),
            other: self.options.flag_for(companion.role),
        })
    }

    pub(super) fn ambiguous(&self, first: &Field, second: &Field, what: &'static str) -> Fault {
        let flag = self.options.flag_for(first.role);
        Fault::Ambiguous {
            first: quote(&first.label),
            second: quote(&second.label),
            what,
            flag,
        }
    }

    /// Refuses a header like `Radius (furlongs)`, which would otherwise be passed over in silence.
    pub(super) fn refuse_unknown_unit(&self, role: Role) -> Result<(), ReadError> {
        match self.with_unknown_unit(role) {
            Some(column) if !self.has(role) => {
                let (flag, units) = (self.options.flag_for(role), self.options.flag("units"));
                Err(Fault::UnknownUnit { flag, units }.in_column(&self.headers[column].text))
            }
            _ => Ok(()),
        }
    }

    fn field_at(&self, role: Role, origin: Origin) -> Field {
        let (label, unit) = match origin {
            Origin::Column(column) => {
                (self.headers[column].text.clone(), self.headers[column].unit)
            }
            Origin::Constant(_) => (self.options.flag_for(role).to_string(), None),
        };
        Field {
            role,
            origin,
            label,
            unit,
            scale: 1.0,
        }
    }
}
