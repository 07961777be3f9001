//! The column rules: from a header and the user's options to the meaning of every row.
//!
//! They depend on the headers alone, and not on the format that supplied them.

mod assumptions;
mod columns;
mod confidence;
pub(crate) mod field;
pub(crate) mod model;
mod position;
mod publisher;
pub(crate) mod spread;
pub(crate) mod terrain;

use std::collections::BTreeSet;

use super::header::{self, ColumnHeader};
use super::options::ReadOptions;
use super::records::source::UsedColumn;
use super::role::Role;
use crate::diagnostic::error::ErrorCause;
use crate::diagnostic::printable::{comma_list, quote};
use crate::{Notice, ReadError, message};
use columns::ColumnMatcher;
use field::{FieldOrigin, NumericField};
use position::PositionFields;
use spread::SpreadFields;

#[derive(Clone, Debug)]
pub(crate) struct TableLayout {
    pub(crate) headers: Vec<ColumnHeader>,
    pub(crate) options: ReadOptions,
    pub(crate) axes: PositionFields,
    pub(crate) spread: Option<SpreadFields>,
    /// The weight or the probability of a row.
    pub(crate) weight_field: Option<NumericField>,
    /// The columns that name an object; with none, it has the number of its row.
    pub(crate) id_columns: Vec<usize>,
    /// The columns that are carried along with the objects.
    pub(crate) keep: Vec<usize>,
    /// For a table in memory, whether objects are numbered by their first rows.
    pub(crate) in_memory: Option<bool>,
}

impl TableLayout {
    pub(crate) fn new(
        headers: Vec<ColumnHeader>,
        options: &ReadOptions,
    ) -> Result<Self, ReadError> {
        let columns = ColumnMatcher::new(&headers, options)?;
        let axes = PositionFields::find(&columns)?;
        let spread = SpreadFields::find(&columns, &axes)?;
        let (weight_field, id_columns) = (weight_field(&columns)?, id_columns(&columns)?);
        Ok(Self {
            headers,
            options: options.clone(),
            axes,
            spread,
            weight_field,
            id_columns,
            keep: Vec::new(),
            in_memory: None,
        })
    }

    /// Checks the numbers that stand for whole columns. An error in one belongs to no row.
    pub(crate) fn check_constants(&self) -> Result<(), ReadError> {
        for field in self.fields() {
            if let FieldOrigin::Constant(value) = field.origin {
                field
                    .convert(value)
                    .map_err(|cause| cause.in_column(field.label.clone()))?;
            }
        }
        Ok(())
    }

    fn fields(&self) -> impl Iterator<Item = &NumericField> {
        self.axes
            .fields
            .iter()
            .chain(self.spread_fields())
            .chain(&self.weight_field)
    }

    /// The columns that are read, in order.
    pub(crate) fn used_columns(&self) -> Vec<UsedColumn> {
        let labels: BTreeSet<_> = self.id_columns.iter().chain(&self.keep).copied().collect();
        let mut columns = labels.clone();
        columns.extend(self.fields().filter_map(NumericField::column));
        let used = |column| UsedColumn {
            column,
            as_text: labels.contains(&column) || self.axes.geometry() == Some(column),
        };
        columns.into_iter().map(used).collect()
    }

    pub(crate) fn spread_fields(&self) -> &[NumericField] {
        self.spread.as_ref().map_or(&[], |spread| &spread.fields)
    }

    /// Whether rows with one name make one object.
    #[inline]
    pub(crate) fn is_grouped(&self) -> bool {
        !self.options.group.is_empty()
            || (self.weight_field.is_some() && !self.id_columns.is_empty())
    }

    pub(crate) fn describe_publisher(&self) -> Option<&'static str> {
        Some(self.spread.as_ref()?.publisher?.name)
    }

    pub(crate) fn describe_position(&self) -> String {
        format!("{}, {}", self.axes.space, comma_list(&self.axes.fields))
    }

    pub(crate) fn describe_model(&self) -> String {
        let shapes = match (self.axes.geometry(), &self.spread) {
            (None, spread) => spread.as_ref().map(SpreadFields::to_string),
            (Some(_), None) => Some("uniform polygons or certain points".into()),
            (Some(_), Some(spread)) => Some(format!("uniform polygons, or around points {spread}")),
        };
        match (&self.weight_field, self.is_grouped(), shapes) {
            (None, false, shapes) => shapes.unwrap_or_else(|| "certain points".into()),
            (weight_field, _, shapes) => {
                let weight_field = weight_field
                    .as_ref()
                    .map_or("equal weights".into(), NumericField::to_string);
                format!(
                    "{}; {weight_field}",
                    shapes.as_deref().unwrap_or("discrete sites")
                )
            }
        }
    }

    pub(crate) fn describe_ids(&self) -> String {
        let columns: Vec<_> = self
            .id_columns
            .iter()
            .map(|&column| quote(&self.headers[column].text))
            .collect();
        match (columns.is_empty(), self.is_grouped()) {
            (true, _) => "row numbers".into(),
            (false, false) => columns.join(", "),
            (false, true) => format!("{}, each naming one object", columns.join(" and ")),
        }
    }

    /// How the table is read, in one line.
    pub(crate) fn reading_note(&self) -> Notice {
        let publisher = self
            .describe_publisher()
            .map_or(String::new(), |name| format!("recognised as {name}, "));
        let labels = self.axes.fields.iter().map(|field| field.label.quoted());
        let columns = labels
            .reduce(|comma_list, label| message!("{}, {}", comma_list, label))
            .unwrap_or_default();
        let (space, model) = (self.axes.space, self.describe_model());
        Notice::note(message!("{publisher}read {space} ({}) as {model}", columns))
    }
}

fn weight_field(columns: &ColumnMatcher) -> Result<Option<NumericField>, ErrorCause> {
    const ROLES: [Role; 2] = [Role::Weight, Role::Probability];
    let field = match columns.given_family(&[&ROLES[..1], &ROLES[1..]])? {
        Some(given) => columns.field(ROLES[given])?,
        None => match (
            columns.field(Role::Weight)?,
            columns.field(Role::Probability)?,
        ) {
            (Some(first), Some(second)) => {
                return Err(columns.ambiguous(&first, &second, "share of a row"));
            }
            (weight, probability) => weight.or(probability),
        },
    };
    Ok(field.map(|field| NumericField {
        unit: None,
        ..field
    }))
}

fn id_columns(columns: &ColumnMatcher) -> Result<Vec<usize>, ErrorCause> {
    let ColumnMatcher {
        headers, options, ..
    } = *columns;
    let option = options.option("group");
    if options.group.is_empty() {
        let id = match columns.field(Role::Id)? {
            None => columns.field_headed(Role::Id, |header| header.key == "gbifid")?,
            id => id,
        };
        return Ok(id.iter().filter_map(NumericField::column).collect());
    }
    if columns.is_given(Role::Id) {
        return Err(ErrorCause::conflict(options.role_option(Role::Id), option));
    }
    let find = |name: &String| {
        header::find(headers, name, option)?.ok_or_else(|| header::no_column(headers, name, option))
    };
    options.group.iter().map(find).collect()
}
