//! The column rules: from a header and the user's options to the meaning of every row.
//!
//! They depend on the headers alone, and not on the format that supplied them.

mod columns;
mod doubts;
mod field;
pub(crate) mod header;
mod model;
mod position;
mod source;
mod spread;
mod terrain;

use std::collections::BTreeSet;
use std::fmt;

use columns::Columns;
use field::Origin;
pub(crate) use field::{Field, cell_value, read_fields};
use header::Header;
pub(crate) use model::Model;
use position::Axes;
pub(crate) use spread::Spread;
pub(crate) use terrain::HeightFields;

use crate::error::{Fault, ReadError};
use crate::message;
use crate::printable::quote;
use crate::{Notice, ReadOptions, Role};

#[derive(Clone, Debug)]
pub(crate) struct Layout {
    pub(crate) headers: Vec<Header>,
    pub(crate) options: ReadOptions,
    pub(crate) axes: Axes,
    pub(crate) spread: Option<Spread>,
    /// The weight or the probability.
    pub(crate) mass: Option<Field>,
    /// The columns that name an object; with none, it has the number of its row.
    pub(crate) naming: Vec<usize>,
    /// The columns that are carried along with the objects.
    pub(crate) keep: Vec<usize>,
    /// For a table in memory, whether objects are numbered by their first rows.
    pub(crate) in_memory: Option<bool>,
}

impl Layout {
    pub(crate) fn new(headers: Vec<Header>, options: &ReadOptions) -> Result<Self, ReadError> {
        let columns = Columns::new(&headers, options)?;
        let axes = Axes::find(&columns)?;
        let spread = Spread::find(&columns, &axes)?;
        let (mass, naming) = (mass(&columns)?, naming(&columns)?);
        Ok(Self {
            headers,
            options: options.clone(),
            axes,
            spread,
            mass,
            naming,
            keep: Vec::new(),
            in_memory: None,
        })
    }

    /// Checks the numbers that stand for whole columns, which no row is to blame for.
    pub(crate) fn check_constants(&self) -> Result<(), ReadError> {
        for field in self.fields() {
            if let Origin::Constant(value) = field.origin {
                field
                    .convert(value)
                    .map_err(|fault| fault.in_column(field.label.clone()))?;
            }
        }
        Ok(())
    }

    fn fields(&self) -> impl Iterator<Item = &Field> {
        self.axes
            .fields
            .iter()
            .chain(self.spread_fields())
            .chain(&self.mass)
    }

    /// The columns that are read, in order.
    pub(crate) fn used_columns(&self) -> Vec<usize> {
        let labels = self.naming.iter().chain(&self.keep).copied();
        let used = self.fields().filter_map(Field::column).chain(labels);
        used.collect::<BTreeSet<_>>().into_iter().collect()
    }

    pub(crate) fn spread_fields(&self) -> &[Field] {
        self.spread.as_ref().map_or(&[], |spread| &spread.fields)
    }

    /// Whether rows with one name make one object.
    #[inline]
    pub(crate) fn is_grouped(&self) -> bool {
        !self.options.group.is_empty() || (self.mass.is_some() && !self.naming.is_empty())
    }

    pub(crate) fn describe_source(&self) -> Option<&'static str> {
        Some(self.spread.as_ref()?.source?.name)
    }

    pub(crate) fn describe_position(&self) -> String {
        format!("{}, {}", self.axes.space, list(&self.axes.fields))
    }

    pub(crate) fn describe_model(&self) -> String {
        let shapes = match (self.axes.geometry(), &self.spread) {
            (None, spread) => spread.as_ref().map(Spread::to_string),
            (Some(_), None) => Some("uniform polygons or certain points".into()),
            (Some(_), Some(spread)) => Some(format!("uniform polygons, or around points {spread}")),
        };
        match (&self.mass, self.is_grouped(), shapes) {
            (None, false, shapes) => shapes.unwrap_or_else(|| "certain points".into()),
            (mass, _, shapes) => {
                let mass = mass
                    .as_ref()
                    .map_or("equal weights".into(), Field::to_string);
                format!("{}; {mass}", shapes.as_deref().unwrap_or("discrete sites"))
            }
        }
    }

    pub(crate) fn describe_ids(&self) -> String {
        let columns: Vec<_> = self
            .naming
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
    pub(crate) fn introduction(&self) -> Notice {
        let source = self
            .describe_source()
            .map_or(String::new(), |name| format!("recognised as {name}, "));
        let labels = self.axes.fields.iter().map(|field| field.label.quoted());
        let columns = labels
            .reduce(|list, label| message!("{}, {}", list, label))
            .unwrap_or_default();
        let (space, model) = (self.axes.space, self.describe_model());
        Notice::note(message!("{source}read {space} ({}) as {model}", columns))
    }
}

fn mass(columns: &Columns) -> Result<Option<Field>, Fault> {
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
    Ok(field.map(|field| Field {
        unit: None,
        ..field
    }))
}

fn naming(columns: &Columns) -> Result<Vec<usize>, Fault> {
    let Columns {
        headers, options, ..
    } = *columns;
    let option = options.option("group");
    if options.group.is_empty() {
        let id = match columns.field(Role::Id)? {
            None => columns.field_headed(Role::Id, |header| header.key == "gbifid")?,
            id => id,
        };
        return Ok(id.iter().filter_map(Field::column).collect());
    }
    if columns.is_given(Role::Id) {
        return Err(Fault::conflict(options.role_option(Role::Id), option));
    }
    let find = |name: &String| {
        header::find(headers, name, option)?.ok_or_else(|| header::no_column(headers, name, option))
    };
    options.group.iter().map(find).collect()
}

fn list(items: &[impl fmt::Display]) -> String {
    items
        .iter()
        .map(ToString::to_string)
        .collect::<Vec<_>>()
        .join(", ")
}
