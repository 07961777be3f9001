//! Which columns hold the spread, which shape they describe, and in what unit.
//!
//! There are four ways to state a spread: round, by axes, by covariance, and as a box. The one that
//! the user names decides; failing that the standard headers, and failing those a known source.

use std::fmt;

use super::columns::Columns;
use super::field::{Field, Origin};
use super::model::Model;
use super::position::Axes;
use super::source::Source;
use crate::confidence::sigmas_holding;
use crate::error::{Fault, ReadError};
use crate::message;
use crate::option::OptionName;
use crate::{RadiusLaw, ReadOptions, Role, Space, Unit};

const ROUND: &[Role] = &[Role::Sigma, Role::Radius];
const ELLIPSE: &[Role] = &[Role::SemiMajor, Role::SemiMinor, Role::Orientation];
const COVARIANCE: &[Role] = &[Role::SigmaX, Role::SigmaY, Role::Rho];
const BOX: &[Role] = &[Role::Width, Role::Height];
const FAMILIES: [&[Role]; 4] = [ROUND, ELLIPSE, COVARIANCE, BOX];

#[derive(Clone, Debug)]
pub(crate) struct Spread {
    pub(crate) model: Model,
    /// In the order in which the model's constructor takes them.
    pub(crate) fields: Vec<Field>,
    pub(super) source: Option<&'static Source>,
    confidence: Option<f64>,
}

impl Spread {
    pub(super) fn find(columns: &Columns, axes: &Axes) -> Result<Option<Self>, ReadError> {
        let mut spread = Self::choose(columns)?;
        refuse_unused_options(columns.options, spread.as_ref().map(|spread| spread.model))?;
        for field in spread.iter_mut().flat_map(|spread| &mut spread.fields) {
            match field.role {
                Role::Orientation => field.express_in(Unit::Degree, "an orientation")?,
                Role::Rho => {}
                _ => scale_length(field, columns, axes)?,
            }
        }
        Ok(spread)
    }

    fn choose(columns: &Columns) -> Result<Option<Self>, ReadError> {
        let given = columns
            .given_family(&FAMILIES)?
            .map(|family| FAMILIES[family]);
        let standard = standard_fields(columns, given)?;
        let (source, fields) = match Source::recognise(columns)? {
            // Naming one of a source's columns, or overriding one of several, leaves it that source.
            Some((source, known))
                if standard.iter().all(|field| {
                    known
                        .iter()
                        .any(|k| k.role == field.role && k.origin == field.origin)
                }) =>
            {
                (Some(source), known)
            }
            _ => (None, standard),
        };
        if fields.is_empty() {
            return Ok(None);
        }
        let (model, fields) = complete(columns, fields)?;
        Ok(Some(Self {
            model,
            fields,
            source,
            confidence: columns.options.confidence,
        }))
    }

    /// Whether its publisher rules out a length of zero.
    pub(crate) fn forbids_zero(&self) -> bool {
        self.source.is_some_and(|source| !source.has_zeros)
    }

    /// How many sigmas the Gaussian lengths in the file are, in a space of these `dimensions`.
    pub(crate) fn sigmas(&self, dimensions: usize) -> f64 {
        match self.confidence {
            Some(level) => sigmas_holding(level, dimensions),
            None => self.source.map_or(1.0, |source| source.sigmas),
        }
    }
}

impl fmt::Display for Spread {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, {}", self.model, super::list(&self.fields))?;
        match (
            self.confidence,
            self.source.and_then(|source| source.caveat),
        ) {
            (Some(level), _) => write!(f, ", at confidence {level}"),
            (None, Some(caveat)) => write!(f, " ({caveat})"),
            (None, None) => Ok(()),
        }
    }
}

/// The fields of the `given` family, or else of the only one whose lengths the header spells.
fn standard_fields(columns: &Columns, given: Option<&[Role]>) -> Result<Vec<Field>, ReadError> {
    let mut found: Vec<Field> = Vec::new();
    for roles in FAMILIES
        .into_iter()
        .filter(|&roles| given.is_none_or(|given| given == roles))
    {
        // Alone, a height is more often that of a tree or a hill than that of a box.
        if given.is_none() && roles == BOX && !BOX.iter().all(|&role| columns.has_in_any_unit(role))
        {
            continue;
        }
        roles[..2]
            .iter()
            .try_for_each(|&role| columns.refuse_unknown_unit(role))?;
        if given.is_none() && !roles[..2].iter().any(|&role| columns.has(role)) {
            continue;
        }
        let mut fields = Vec::new();
        for &role in roles {
            fields.extend(columns.field(role)?);
        }
        if let (Some(first), Some(second)) = (found.first(), fields.first()) {
            return Err(columns.ambiguous(first, second, "spread").into());
        }
        found = fields;
    }
    Ok(found)
}

/// The model that the fields of one family describe, with every field that it takes.
fn complete(columns: &Columns, fields: Vec<Field>) -> Result<(Model, Vec<Field>), Fault> {
    let first = &fields[0];
    let required = |role| match fields.iter().find(|field| field.role == role) {
        Some(field) => Ok(field.clone()),
        None => columns.field_beside(role, first),
    };
    let all = |roles: &[Role]| {
        roles
            .iter()
            .copied()
            .map(required)
            .collect::<Result<_, _>>()
    };
    Ok(match first.role {
        Role::Radius => match columns.options.shape.unwrap_or_default() {
            RadiusLaw::Uniform => (Model::Disk, fields),
            RadiusLaw::InverseDistance => (Model::InverseDistance, fields),
        },
        Role::Width | Role::Height => (Model::Rectangle, all(BOX)?),
        Role::Sigma if fields.len() == 1 => (Model::Gaussian, fields),
        Role::Sigma => (Model::Truncated, fields),
        role if ELLIPSE.contains(&role) => (Model::Ellipse, all(ELLIPSE)?),
        _ => {
            let uncorrelated = Field {
                role: Role::Rho,
                origin: Origin::Constant(0.0),
                unit: None,
                ..first.clone()
            };
            let rho = required(Role::Rho).unwrap_or(uncorrelated);
            (
                Model::Covariance,
                vec![required(Role::SigmaX)?, required(Role::SigmaY)?, rho],
            )
        }
    })
}

/// Settles the unit of a length, and the factor that takes it to the unit of the objects.
fn scale_length(field: &mut Field, columns: &Columns, axes: &Axes) -> Result<(), ReadError> {
    let stated = columns
        .options
        .units
        .or(field.unit)
        .or_else(|| Source::unit_of(field, columns));
    field.unit = stated.or(axes.unit);
    match (axes.space, field.unit) {
        (_, None) => {}
        (Space::Sky, Some(unit)) if !unit.is_angle() => {
            return Err(field.wrong_unit(unit, "the sky"));
        }
        (Space::Earth | Space::Sky, Some(unit)) => field.scale = unit.metres(),
        _ => field.express_in(
            axes.unit.unwrap_or(Unit::Metre),
            message!(
                "positions in the plane, unless {} is given",
                OptionName::new("geographic")
            ),
        )?,
    }
    Ok(())
}

/// An option with nothing to act on shows that the file is not being read as the user thinks.
fn refuse_unused_options(options: &ReadOptions, model: Option<Model>) -> Result<(), Fault> {
    let (name, needs, role) = match model {
        _ if options.confidence.is_some() && !model.is_some_and(Model::is_gaussian) => {
            ("confidence", "a sigma", Role::Sigma)
        }
        None if options.units.is_some() => ("units", "a spread", Role::Sigma),
        Some(Model::Disk | Model::InverseDistance) => return Ok(()),
        _ if options.shape.is_some() => ("shape", "a radius with no sigma", Role::Radius),
        _ => return Ok(()),
    };
    Err(Fault::unused(
        options.option(name),
        needs,
        options.role_option(role),
    ))
}
