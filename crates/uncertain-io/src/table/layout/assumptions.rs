//! What was assumed or passed over in matching the columns to roles, for the user to check.

use super::TableLayout;
use super::field::NumericField;
use crate::diagnostic::quote;
use crate::table::header::ColumnHeader;
use crate::{Notice, Role, Unit, message};

/// Words in a header which suggest a spread under a name of its own.
const SPREAD_WORDS: &str = "accuracy uncertainty error sigma radius stddev";

impl TableLayout {
    pub(crate) fn assumption_notices(&self) -> impl Iterator<Item = Notice> {
        let (geometry, metres) = (self.unread_geometry(), self.assumed_metres());
        let notices = [geometry, metres, self.unused_weight(), self.unread_spread()];
        notices.into_iter().flatten()
    }

    /// The coordinates beside a geometry may be only the centres of its polygons.
    fn unread_geometry(&self) -> Option<Notice> {
        let is_chosen = |role: &Role| self.options.assigned.contains_key(role);
        if self.axes.geometry().is_some() || is_chosen(&Role::Wkt) {
            return None;
        }
        let header = self.headers.iter().find(|own| own.names_role(Role::Wkt))?;
        let (name, option) = (quote(&header.text), self.options.role_option(Role::Wkt));
        Some(Notice::warning(message!(
            "{name} is not used, as the file has coordinates too; name it with {} to read it instead, or pass {}",
            option,
            option.set_to("none")
        )))
    }

    fn assumed_metres(&self) -> Option<Notice> {
        let converted = |field: &&NumericField| {
            field.role.is_length() && field.unit.is_some_and(|unit| unit != Unit::Metre)
        };
        let unit = self.spread_fields().iter().find(converted)?.unit?;
        self.axes.unit.is_none().then(|| {
            Notice::warning(format!(
                "the spread is in {unit} and the coordinates are taken to be in metres; if they are not, head them like `x ({unit})`"
            ))
        })
    }

    fn unused_weight(&self) -> Option<Notice> {
        let is_unused = |field: &&NumericField| field.role == Role::Weight && !self.is_grouped();
        let weight = self.weight_field.as_ref().filter(is_unused)?;
        let [id, group] = ["id", "group"].map(|name| self.options.option(name));
        Some(Notice::warning(message!(
            "{} has no effect, as no column says which rows form one object; name it with {} or {}",
            weight.label.quoted(),
            id,
            group
        )))
    }

    fn unread_spread(&self) -> Option<Notice> {
        let [sigma, radius] = [Role::Sigma, Role::Radius];
        let is_chosen = |role| self.options.assigned.contains_key(&role);
        if self.spread.is_some() || self.is_grouped() || is_chosen(sigma) || is_chosen(radius) {
            return None;
        }
        let is_spread = |header: &&ColumnHeader| {
            SPREAD_WORDS
                .split(' ')
                .any(|word| header.key.contains(word))
        };
        let name = quote(&self.headers.iter().find(is_spread)?.text);
        let [sigma, radius] = [sigma, radius].map(|role| self.options.role_option(role));
        Some(Notice::note(message!(
            "{name} is not used; if it is the spread, name it with {} or {}",
            sigma,
            radius
        )))
    }
}
