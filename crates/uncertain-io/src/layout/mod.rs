//! The column rules: from a header and the user's options to the meaning of every row.
//!
//! They depend on the headers alone, and not on the format that supplied them.

mod columns;
mod field;
pub(crate) mod header;
mod position;
mod source;
mod spread;

use std::fmt;

use columns::Columns;
pub(crate) use field::Field;
use field::Origin;
use header::Header;
use position::Axes;
pub(crate) use spread::{Model, Spread};

use crate::error::{Fault, ReadError};
use crate::printable::quote;
use crate::{Notice, ReadOptions, Role, Unit};

/// Words in a header which suggest a spread under a name of its own.
const SPREAD_WORDS: [&str; 6] = [
    "accuracy",
    "uncertainty",
    "error",
    "sigma",
    "radius",
    "stddev",
];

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
        })
    }

    /// Checks the numbers that stand for whole columns, which no row is to blame for.
    pub(crate) fn check_constants(&self) -> Result<(), ReadError> {
        for field in self.fields() {
            if let Origin::Constant(value) = field.origin {
                field
                    .convert(value)
                    .map_err(|fault| fault.in_column(&field.label))?;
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

    pub(crate) fn spread_fields(&self) -> &[Field] {
        self.spread.as_ref().map_or(&[], |spread| &spread.fields)
    }

    /// Whether rows with one name make one object.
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
        let shapes = self.spread.as_ref().map(Spread::to_string);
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
        let columns: Vec<_> = self
            .axes
            .fields
            .iter()
            .map(|field| quote(&field.label))
            .collect();
        let (space, columns, model) = (self.axes.space, list(&columns), self.describe_model());
        Notice::note(format!("{source}read {space} ({columns}) as {model}"))
    }

    /// What was assumed in settling the columns.
    pub(crate) fn doubts(&self) -> impl Iterator<Item = Notice> {
        [
            self.assumed_metres(),
            self.idle_weight(),
            self.unread_spread(),
        ]
        .into_iter()
        .flatten()
    }

    fn assumed_metres(&self) -> Option<Notice> {
        let converted = |field: &&Field| {
            field.role.is_length() && field.unit.is_some_and(|unit| unit != Unit::Metre)
        };
        let unit = self.spread_fields().iter().find(converted)?.unit?;
        self.axes.unit.is_none().then(|| {
            Notice::warning(format!(
                "the spread is in {unit} and the coordinates are taken to be in metres; if they are not, head them like `x ({unit})`"
            ))
        })
    }

    fn idle_weight(&self) -> Option<Notice> {
        let weight = self
            .mass
            .as_ref()
            .filter(|mass| mass.role == Role::Weight && !self.is_grouped())?;
        let (id, group) = (self.options.flag_for(Role::Id), self.options.flag("group"));
        Some(Notice::warning(format!(
            "{} has no effect, as no column says which rows form one object; name it with {id} or {group}",
            quote(&weight.label)
        )))
    }

    fn unread_spread(&self) -> Option<Notice> {
        let [sigma, radius] = [Role::Sigma, Role::Radius];
        let is_chosen = [sigma, radius]
            .iter()
            .any(|role| self.options.assigned.contains_key(role));
        if self.spread.is_some() || self.is_grouped() || is_chosen {
            return None;
        }
        let is_spread =
            |header: &&Header| SPREAD_WORDS.iter().any(|word| header.key.contains(word));
        let name = quote(&self.headers.iter().find(is_spread)?.text);
        let [sigma, radius] = [sigma, radius].map(|role| self.options.flag_for(role));
        Some(Notice::note(format!(
            "{name} is not used; if it is the spread, name it with {sigma} or {radius}"
        )))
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
    let flag = options.flag("group");
    if options.group.is_empty() {
        let id = match columns.field(Role::Id)? {
            None => columns.field_headed(Role::Id, |header| header.key == "gbifid")?,
            id => id,
        };
        return Ok(id.iter().filter_map(Field::column).collect());
    }
    if columns.is_given(Role::Id) {
        return Err(Fault::Conflict(options.flag_for(Role::Id), flag));
    }
    let find = |name: &String| {
        header::find(headers, name, flag)?.ok_or_else(|| header::no_column(headers, name, flag))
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
