//! The column rules for a terrain's tables: its vertices, its triangles, and pairs of points on it.

use super::columns::ColumnMatcher;
use super::field::NumericField;
use super::position::PositionFields;
use super::{TableLayout, confidence, weight_field};
use crate::diagnostic::{ErrorCause, cause};
use crate::option::{Message, OptionName};
use crate::table::header::{self, ColumnHeader};
use crate::{ReadError, ReadOptions, Result, Role, Space, Unit, message};

const HEIGHTS: [&str; 5] = ["z", "elevation", "height", "altitude", "elev"];

/// Where a vertex's height comes from. Every field is read in the unit of the first that has one.
#[derive(Debug)]
pub(crate) enum HeightFields {
    Exact(NumericField),
    Gaussian {
        mean: NumericField,
        sigma: NumericField,
    },
    /// A height beside the range is checked against it, and stands in for it where it is empty.
    Range {
        z: Option<NumericField>,
        ends: [NumericField; 2],
    },
}

impl HeightFields {
    fn find(columns: &ColumnMatcher) -> Result<Self> {
        let z = columns.field_headed(Role::Z, |header| {
            // Any unit will do, such as `(masl)`, since heights are compared only with each other.
            let name = ColumnHeader::new(header.text.split(['(', '[']).next().unwrap_or_default());
            HEIGHTS.contains(&name.stem.as_str())
        })?;
        let no_height = || {
            let needs = message!(
                "z, elevation, height or altitude, or low and high. Name another column with {}",
                OptionName::new("z")
            );
            ErrorCause::NoHeight(lack("height", columns.headers, needs))
        };
        let mut fields = match error_fields(columns)? {
            (_, Some(ends)) => Self::Range { z, ends },
            (None, None) => Self::Exact(z.ok_or_else(no_height)?),
            (Some(sigma), None) => Self::Gaussian {
                mean: z.ok_or_else(no_height)?,
                sigma,
            },
        };
        fields.convert_units(columns.options)?;
        Ok(fields)
    }

    pub(crate) fn all(&mut self) -> Vec<&mut NumericField> {
        match self {
            Self::Exact(z) => vec![z],
            Self::Gaussian { mean, sigma } => vec![mean, sigma],
            Self::Range { z, ends } => z.iter_mut().chain(ends).collect(),
        }
    }

    fn convert_units(&mut self, options: &ReadOptions) -> Result<()> {
        let mut sigmas = 1.0;
        if let Self::Gaussian { mean, sigma } = self {
            sigma.unit = options.units.or(sigma.unit);
            // A sigma in centimetres beside bare heights does not put those in centimetres.
            mean.unit = mean.unit.or(sigma.unit.map(|unit| match unit {
                Unit::Foot => unit,
                _ => Unit::Metre,
            }));
            sigmas = (options.confidence)
                .map_or(1.0, |level| confidence::sigmas_at_confidence(level, 1));
        } else if options.units.is_some() {
            return Err(options.unused("units", "a sigma", Role::Sigma).into());
        } else if options.confidence.is_some() {
            return Err(options.unused("confidence", "a sigma", Role::Sigma).into());
        }
        let fields = self.all();
        let unit = fields.iter().find_map(|field| field.unit);
        for field in fields {
            unit.map_or(Ok(()), |unit| field.express_in(unit, "a height"))?;
            if field.role == Role::Sigma {
                field.scale /= sigmas;
            }
            field.check_constant()?;
        }
        Ok(())
    }
}

/// The sigma or else the range. If the file has both, the user must choose.
fn error_fields(
    columns: &ColumnMatcher,
) -> Result<(Option<NumericField>, Option<[NumericField; 2]>)> {
    let given = columns.given_family(&[&[Role::Sigma], &[Role::Low, Role::High]])?;
    let field = |role, family| match given {
        Some(given) if given != family => Ok(None),
        _ => (columns.refuse_unknown_units(&[role])).and_then(|()| Ok(columns.field(role)?)),
    };
    let sigma = field(Role::Sigma, 0)?;
    match (sigma, field(Role::Low, 1)?.or(field(Role::High, 1)?)) {
        (Some(sigma), Some(end)) => {
            Err(columns.ambiguous(&sigma, &end, "error of a height").into())
        }
        (sigma, None) => Ok((sigma, None)),
        (None, Some(end)) => {
            let beside = |role| columns.field_beside(role, &end);
            Ok((None, Some([beside(Role::Low)?, beside(Role::High)?])))
        }
    }
}

impl TableLayout {
    /// The layout of a table of vertices, whose axes are its two horizontal ones.
    pub(crate) fn of_vertices(
        headers: &[ColumnHeader],
        options: &ReadOptions,
    ) -> Result<(Self, HeightFields)> {
        options.validate()?;
        let flat = options.clone().column(Role::Z, "none");
        let axes = PositionFields::find(&ColumnMatcher::new(headers, &flat)?)?;
        if !matches!(axes.space, Space::Plane | Space::Earth) || axes.geometry().is_some() {
            let [x, y] = ["x", "y"].map(OptionName::new);
            let needs = message!(
                "x and y, or lon and lat. Name other columns with {} and {}",
                x,
                y
            );
            return Err(lacking("position of a vertex", headers, needs));
        }
        let columns = ColumnMatcher::new(headers, options)?;
        let layout = Self {
            weight_field: weight_field(&columns)?,
            ..Self::plain(&columns, axes)?
        };
        layout.check_constants()?;
        Ok((layout, HeightFields::find(&columns)?))
    }

    /// The layout of a table of pairs, whose axes are those of one point and then the other's.
    pub(crate) fn of_pairs(headers: &[ColumnHeader]) -> Result<Self> {
        let options = ReadOptions::new();
        let columns = ColumnMatcher::new(headers, &options)?;
        let spaces = [
            (Space::Earth, [Role::Lon, Role::Lat]),
            (Space::Plane, [Role::X, Role::Y]),
        ];
        for (space, [x, y]) in spaces {
            let mut fields = Vec::new();
            for (end, role) in [('1', x), ('1', y), ('2', x), ('2', y)] {
                let test = |header: &ColumnHeader| {
                    (header.stem.strip_suffix(end)).is_some_and(|stem| role.matches_header(stem))
                };
                fields.extend(columns.field_headed(role, test)?);
            }
            if fields.len() == 4 {
                return Self::plain(&columns, PositionFields::new(space, None, fields));
            }
        }
        let needs = "x1, y1, x2 and y2, or lon1, lat1, lon2 and lat2";
        Err(lacking("pair of points", headers, needs))
    }

    /// The columns of a table of triangles that hold the corners.
    pub(crate) fn corners(headers: &[ColumnHeader]) -> Result<[usize; 3]> {
        let find = |name| {
            let mut found = (0..headers.len()).filter(|&column| headers[column].key == name);
            found.next().filter(|_| found.next().is_none())
        };
        let all = |[a, b, c]: [&'static str; 3]| Some([find(a)?, find(b)?, find(c)?]);
        let spellings = [["a", "b", "c"], ["v1", "v2", "v3"], ["v0", "v1", "v2"]];
        let needs = "a, b and c, or v1, v2 and v3, once each";
        (spellings.into_iter().find_map(all)).ok_or_else(|| lacking("triangle", headers, needs))
    }
}

fn lacking(what: &str, headers: &[ColumnHeader], needs: impl Into<Message>) -> ReadError {
    cause!(Columns, "{}", lack(what, headers, needs.into())).into()
}

fn lack(what: &str, headers: &[ColumnHeader], needs: Message) -> Message {
    let listed = header::list(headers);
    message!(
        "no {what} among the columns {listed}; the header needs {}",
        needs
    )
}
