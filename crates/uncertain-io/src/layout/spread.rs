//! Which columns hold the spread, which shape they describe, and in what unit.
//!
//! There are three ways to state a spread: round, by axes, and by covariance. The one that the user
//! names decides; failing that the standard headers, and failing those a known source.

use std::fmt;

use uncertain_models::{ModelError, Uncertain};

use super::columns::Columns;
use super::field::{Field, Origin};
use super::position::Axes;
use super::source::Source;
use crate::confidence::sigmas_holding;
use crate::error::{Fault, ReadError};
use crate::{Role, Space, TablePosition, Unit};

const ROUND: &[Role] = &[Role::Sigma, Role::Radius];
const ELLIPSE: &[Role] = &[Role::SemiMajor, Role::SemiMinor, Role::Orientation];
const COVARIANCE: &[Role] = &[Role::SigmaX, Role::SigmaY, Role::Rho];
const FAMILIES: [&[Role]; 3] = [ROUND, ELLIPSE, COVARIANCE];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Model {
    Disk,
    Gaussian,
    Truncated,
    Ellipse,
    Covariance,
}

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
        refuse_unused_options(columns, spread.as_ref())?;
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
            refuse_boxes(columns)?;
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

    /// How many sigmas the Gaussian lengths in the file are, in a space of these `dimensions`.
    pub(crate) fn sigmas(&self, dimensions: usize) -> f64 {
        match self.confidence {
            Some(level) => sigmas_holding(level, dimensions),
            None => self.source.map_or(1.0, |source| source.sigmas),
        }
    }
}

impl Model {
    /// The shape with these values of its fields, whose Gaussian lengths are `sigmas` sigmas.
    pub(crate) fn shape<P: TablePosition>(
        self,
        centre: P,
        [a, b, c]: [f64; 3],
        sigmas: f64,
    ) -> Result<Uncertain<P>, ModelError> {
        match self {
            Self::Disk => Uncertain::disk(centre, a),
            Self::Gaussian => Uncertain::gaussian(centre, a / sigmas),
            Self::Truncated => Uncertain::truncated_gaussian(centre, a / sigmas, b),
            Self::Ellipse => Uncertain::ellipse(centre, a / sigmas, b / sigmas, c),
            Self::Covariance => Uncertain::covariance(centre, a / sigmas, b / sigmas, c),
        }
    }
}

impl fmt::Display for Spread {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shapes = match self.model {
            Model::Disk => "uniform disks",
            Model::Gaussian => "round Gaussians",
            Model::Truncated => "round Gaussians cut off at a radius",
            Model::Ellipse | Model::Covariance => "elliptical Gaussians",
        };
        write!(f, "{shapes}, {}", super::list(&self.fields))?;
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
    Ok(match first.role {
        Role::Radius => (Model::Disk, fields),
        Role::Sigma if fields.len() == 1 => (Model::Gaussian, fields),
        Role::Sigma => (Model::Truncated, fields),
        role if ELLIPSE.contains(&role) => (
            Model::Ellipse,
            ELLIPSE
                .iter()
                .copied()
                .map(required)
                .collect::<Result<_, _>>()?,
        ),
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
            "x and y, unless --geographic is given",
        )?,
    }
    Ok(())
}

fn refuse_boxes(columns: &Columns) -> Result<(), Fault> {
    let has = |stem: &str| columns.free(|header| header.stem == stem).next().is_some();
    if has("width") && has("height") {
        let [radius, sigma] =
            [Role::Radius, Role::Sigma].map(|role| columns.options.flag_for(role));
        return Err(Fault::Boxes { radius, sigma });
    }
    Ok(())
}

/// An option with nothing to act on shows that the file is not being read as the user thinks.
fn refuse_unused_options(columns: &Columns, spread: Option<&Spread>) -> Result<(), Fault> {
    let options = columns.options;
    let unused = |name, needs| {
        Err(Fault::Unused {
            flag: options.flag(name),
            needs,
            fix: options.flag_for(Role::Sigma),
        })
    };
    match spread.map(|spread| spread.model) {
        None | Some(Model::Disk) if options.confidence.is_some() => unused("confidence", "a sigma"),
        None if options.units.is_some() => unused("units", "a spread"),
        _ => Ok(()),
    }
}
