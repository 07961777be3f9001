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
use super::records::UsedColumn;
use crate::diagnostic::{CauseResult, ErrorCause, comma_list, quote};
use crate::{Notice, ReadOptions, Result, Role, message};
use columns::ColumnMatcher;
pub(crate) use field::{NumericField, PartialValues, read_fields};
pub(crate) use model::SpreadModel;
use position::PositionFields;
pub(crate) use spread::SpreadFields;
pub(crate) use terrain::HeightFields;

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
    pub(crate) fn new(headers: &[ColumnHeader], options: &ReadOptions) -> Result<Self> {
        let columns = ColumnMatcher::new(headers, options)?;
        let axes = PositionFields::find(&columns)?;
        let spread = SpreadFields::find(&columns, &axes)?;
        Ok(Self {
            spread,
            weight_field: weight_field(&columns)?,
            ..Self::plain(&columns, axes)?
        })
    }

    /// A layout with positions and ids alone.
    fn plain(columns: &ColumnMatcher, axes: PositionFields) -> Result<Self> {
        Ok(Self {
            headers: columns.headers.to_vec(),
            options: columns.options.clone(),
            axes,
            spread: None,
            weight_field: None,
            id_columns: id_columns(columns)?,
            keep: Vec::new(),
            in_memory: None,
        })
    }

    pub(crate) fn check_constants(&self) -> Result<()> {
        self.fields().try_for_each(NumericField::check_constant)
    }

    fn fields(&self) -> impl Iterator<Item = &NumericField> {
        let others = self.spread_fields().iter().chain(&self.weight_field);
        self.axes.fields.iter().chain(others)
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

    pub(crate) fn has_probabilities(&self) -> bool {
        (self.weight_field.as_ref()).is_some_and(|field| field.role == Role::Probability)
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
            (weights, _, shapes) => {
                let shapes = shapes.as_deref().unwrap_or("discrete sites");
                let weights = weights.as_ref().map(NumericField::to_string);
                format!(
                    "{shapes}; {}",
                    weights.as_deref().unwrap_or("equal weights")
                )
            }
        }
    }

    pub(crate) fn describe_ids(&self) -> String {
        let quoted = |&column: &usize| quote(&self.headers[column].text);
        let columns: Vec<_> = self.id_columns.iter().map(quoted).collect();
        match (columns.is_empty(), self.is_grouped()) {
            (true, _) => "row numbers".into(),
            (false, false) => columns.join(", "),
            (false, true) => format!("{}, each naming one object", columns.join(" and ")),
        }
    }

    /// How the table is read, in one line.
    pub(crate) fn reading_note(&self) -> Notice {
        let publisher = (self.describe_publisher())
            .map_or(String::new(), |name| format!("recognised as {name}, "));
        let labels = self.axes.fields.iter().map(|field| field.label.quoted());
        let columns = labels
            .reduce(|list, label| message!("{}, {}", list, label))
            .unwrap_or_default();
        let (space, model) = (self.axes.space, self.describe_model());
        Notice::note(message!("{publisher}read {space} ({}) as {model}", columns))
    }
}

fn weight_field(columns: &ColumnMatcher) -> CauseResult<Option<NumericField>> {
    const ROLES: [Role; 2] = [Role::Weight, Role::Probability];
    let field = match columns.given_family(&[&ROLES[..1], &ROLES[1..]])? {
        Some(given) => columns.field(ROLES[given])?,
        None => match &columns.fields(&ROLES)?[..] {
            [first, second] => return Err(columns.ambiguous(first, second, "share of a row")),
            only => only.first().cloned(),
        },
    };
    Ok(field.map(|field| NumericField {
        unit: None,
        ..field
    }))
}

fn id_columns(columns: &ColumnMatcher) -> CauseResult<Vec<usize>> {
    let (headers, options) = (columns.headers, columns.options);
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
