//! Which columns hold the spread, which shape they describe, and in what unit.
//!
//! There are four ways to state a spread: round, by axes, by covariance, and as a box. The one that
//! the user names decides; failing that the standard headers, and failing those a known publisher.

use std::fmt;

use super::columns::ColumnMatcher;
use super::confidence::sigmas_at_confidence;
use super::field::{FieldOrigin, NumericField};
use super::model::SpreadModel;
use super::position::PositionFields;
use crate::diagnostic::{CauseResult, comma_list};
use crate::option::OptionName;
use crate::sources::publisher::Publisher;
use crate::{RadiusLaw, ReadOptions, Result, Role, Space, Unit, message};

const ROUND: &[Role] = &[Role::Sigma, Role::Radius];
const ELLIPSE: &[Role] = &[Role::SemiMajor, Role::SemiMinor, Role::Orientation];
const COVARIANCE: &[Role] = &[Role::SigmaX, Role::SigmaY, Role::Rho];
const BOX: &[Role] = &[Role::Width, Role::Height];
const FAMILIES: [&[Role]; 4] = [ROUND, ELLIPSE, COVARIANCE, BOX];

#[derive(Clone, Debug)]
pub(crate) struct SpreadFields {
    pub(crate) model: SpreadModel,
    /// In the order in which the model's constructor takes them.
    pub(crate) fields: Vec<NumericField>,
    pub(super) publisher: Option<&'static Publisher>,
    confidence: Option<f64>,
}

impl SpreadFields {
    pub(super) fn find(columns: &ColumnMatcher, axes: &PositionFields) -> Result<Option<Self>> {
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

    fn choose(columns: &ColumnMatcher) -> Result<Option<Self>> {
        let given = columns.given_family(&FAMILIES)?;
        let standard = standard_fields(columns, given.map(|family| FAMILIES[family]))?;
        let is_among = |known: &[NumericField], field: &NumericField| {
            (known.iter()).any(|own| own.role == field.role && own.origin == field.origin)
        };
        let (publisher, fields) = match Publisher::recognise(columns)? {
            // Naming one of a publisher's columns, or overriding one of several, leaves it that publisher.
            Some((publisher, known)) if standard.iter().all(|field| is_among(&known, field)) => {
                (Some(publisher), known)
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
            publisher,
            confidence: columns.options.confidence,
        }))
    }

    /// Whether its publisher rules out a length of zero.
    pub(crate) fn forbids_zero(&self) -> bool {
        self.publisher.is_some_and(|publisher| !publisher.has_zeros)
    }

    /// How many sigmas the Gaussian lengths in the file are, in a space of these `dimensions`.
    pub(crate) fn sigmas(&self, dimensions: usize) -> f64 {
        match self.confidence {
            Some(level) => sigmas_at_confidence(level, dimensions),
            None => self.publisher.map_or(1.0, |publisher| publisher.sigmas),
        }
    }
}

impl fmt::Display for SpreadFields {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, {}", self.model, comma_list(&self.fields))?;
        match (self.confidence, self.publisher.and_then(|own| own.caveat)) {
            (Some(level), _) => write!(f, ", at confidence {level}"),
            (None, Some(caveat)) => write!(f, " ({caveat})"),
            (None, None) => Ok(()),
        }
    }
}

/// The fields of the `given` family, or else of the only one whose lengths the header names.
fn standard_fields(columns: &ColumnMatcher, given: Option<&[Role]>) -> Result<Vec<NumericField>> {
    let mut found: Vec<NumericField> = Vec::new();
    let has_box = BOX.iter().all(|&role| columns.has_in_any_unit(role));
    for roles in FAMILIES {
        // Alone, a height is more often that of a tree or a hill than that of a box.
        if given.map_or(roles == BOX && !has_box, |given| given != roles) {
            continue;
        }
        columns.refuse_unknown_units(&roles[..2])?;
        if given.is_none() && !roles[..2].iter().any(|&role| columns.has(role)) {
            continue;
        }
        let fields = columns.fields(roles)?;
        if let (Some(first), Some(second)) = (found.first(), fields.first()) {
            return Err(columns.ambiguous(first, second, "spread").into());
        }
        found = fields;
    }
    Ok(found)
}

/// The model that the fields of one family describe, with every field that it takes.
fn complete(
    columns: &ColumnMatcher,
    fields: Vec<NumericField>,
) -> CauseResult<(SpreadModel, Vec<NumericField>)> {
    let first = &fields[0];
    let required = |role| match fields.iter().find(|field| field.role == role) {
        Some(field) => Ok(field.clone()),
        None => columns.field_beside(role, first),
    };
    let all = |roles: &[Role]| Result::from_iter(roles.iter().copied().map(required));
    Ok(match first.role {
        Role::Radius => match columns.options.shape.unwrap_or_default() {
            RadiusLaw::Uniform => (SpreadModel::Disk, fields),
            RadiusLaw::InverseDistance => (SpreadModel::InverseDistance, fields),
        },
        Role::Width | Role::Height => (SpreadModel::Rectangle, all(BOX)?),
        Role::Sigma if fields.len() == 1 => (SpreadModel::Gaussian, fields),
        Role::Sigma => (SpreadModel::Truncated, fields),
        role if ELLIPSE.contains(&role) => (SpreadModel::Ellipse, all(ELLIPSE)?),
        _ => {
            let uncorrelated = NumericField {
                role: Role::Rho,
                origin: FieldOrigin::Constant(0.0),
                unit: None,
                ..first.clone()
            };
            let rho = required(Role::Rho).unwrap_or(uncorrelated);
            let fields = vec![required(Role::SigmaX)?, required(Role::SigmaY)?, rho];
            (SpreadModel::Covariance, fields)
        }
    })
}

/// Determines the unit of a length, and the factor that takes it to the unit of the objects.
fn scale_length(
    field: &mut NumericField,
    columns: &ColumnMatcher,
    axes: &PositionFields,
) -> Result<()> {
    let published = Publisher::of_field(field, columns).map(|publisher| publisher.unit);
    let stated = columns.options.units.or(field.unit).or(published);
    field.unit = stated.or(axes.unit);
    match (axes.space, field.unit) {
        (_, None) => {}
        (Space::Sky, Some(unit)) if !unit.is_angle() => {
            return Err(field.wrong_unit(unit, "the sky"));
        }
        (Space::Earth | Space::Sky, Some(unit)) => field.scale = unit.metres(),
        _ => {
            let geographic = OptionName::new("geographic");
            let what = message!("positions in the plane, unless {} is given", geographic);
            field.express_in(axes.unit.unwrap_or(Unit::Metre), what)?;
        }
    }
    Ok(())
}

/// An option with nothing to act on shows that the file is not being read as the user thinks.
fn refuse_unused_options(options: &ReadOptions, model: Option<SpreadModel>) -> CauseResult<()> {
    let (name, needs, role) = match model {
        _ if options.confidence.is_some() && !model.is_some_and(SpreadModel::is_gaussian) => {
            ("confidence", "a sigma", Role::Sigma)
        }
        None if options.units.is_some() => ("units", "a spread", Role::Sigma),
        Some(SpreadModel::Disk | SpreadModel::InverseDistance) => return Ok(()),
        _ if options.shape.is_some() => ("shape", "a radius with no sigma", Role::Radius),
        _ => return Ok(()),
    };
    Err(options.unused(name, needs, role))
}
