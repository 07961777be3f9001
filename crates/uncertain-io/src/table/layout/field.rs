//! One number a row, taken from a column or given once for all rows.

use std::fmt;

use geom_core::valid_number;

use crate::diagnostic::{CauseResult, ColumnLabel, ErrorCause, cause};
use crate::number::Quantity;
use crate::option::Message;
use crate::table::records::{Records, cell_value};
use crate::{ReadError, Result, Role, Unit};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum FieldOrigin {
    Column(usize),
    Constant(f64),
}

#[derive(Clone, Debug)]
pub(crate) struct NumericField {
    pub(crate) role: Role,
    pub(crate) origin: FieldOrigin,
    pub(crate) label: ColumnLabel,
    pub(crate) unit: Option<Unit>,
    /// The factor from the unit of the file to that of the objects.
    pub(crate) scale: f64,
}

impl NumericField {
    pub(crate) fn column(&self) -> Option<usize> {
        match self.origin {
            FieldOrigin::Column(column) => Some(column),
            FieldOrigin::Constant(_) => None,
        }
    }

    /// The value in the current row, checked and in the unit of the objects.
    #[inline(always)]
    pub(crate) fn read(&self, row: &Records) -> Result<Option<f64>> {
        match self.read_plain(row) {
            Some(value) => Ok(Some(value)),
            None => (self.read_in_full(row)).map_err(|cause| self.locate(cause, row.line)),
        }
    }

    /// The value, if it is plainly written, valid and not zero, as nearly all are.
    #[inline]
    fn read_plain(&self, row: &Records) -> Option<f64> {
        let plain = match self.origin {
            FieldOrigin::Column(column) => {
                (row.number(column)).or_else(|| row.number_format.plain(row.cell(column)))?
            }
            FieldOrigin::Constant(value) => value,
        };
        self.convert(plain).ok().filter(|&value| value != 0.0)
    }

    #[cold]
    fn read_in_full(&self, row: &Records) -> CauseResult<Option<f64>> {
        let text = match self.origin {
            FieldOrigin::Column(column) => match row.number(column) {
                Some(value) => return self.convert(value).map(Some),
                None => cell_value(row.cell(column))?,
            },
            FieldOrigin::Constant(value) => return self.convert(value).map(Some),
        };
        let Some(text) = text else {
            // The column of correlations is optional, and so is each of its cells.
            return Ok((self.role == Role::Rho).then_some(0.0));
        };
        let quantity = Quantity::of(self.role, self.unit);
        let value = row.number_format.read(text, quantity, row.line)?;
        self.convert(value).map(Some)
    }

    #[inline]
    pub(super) fn convert(&self, value: f64) -> CauseResult<f64> {
        let scaled = valid_number(value * self.scale).map_err(ErrorCause::Number)?;
        // A length is checked as written, so that the message repeats what the user sees.
        self.role
            .check(if self.role.is_length() { value } else { scaled })?;
        Ok(scaled)
    }

    /// The value of a field that no row can do without, for the reason given.
    #[inline]
    pub(crate) fn require(&self, row: &Records, reason: &'static str) -> Result<f64> {
        let empty = || self.locate(ErrorCause::Required(reason), row.line);
        self.read(row)?.ok_or_else(empty)
    }

    /// Checks a number that stands for the whole column. An error in it belongs to no row.
    pub(super) fn check_constant(&self) -> Result<()> {
        if let FieldOrigin::Constant(value) = self.origin {
            (self.convert(value)).map_err(|cause| cause.in_column(self.label.clone()))?;
        }
        Ok(())
    }

    pub(crate) fn locate(&self, cause: ErrorCause, line: u64) -> ReadError {
        cause.on_line(line).in_column(self.label.clone())
    }

    /// Converts to `target` from the field's own unit, if it states one of the same kind.
    pub(super) fn express_in(&mut self, target: Unit, what: impl Into<Message>) -> Result<()> {
        match self.unit {
            Some(unit) if unit.is_angle() != target.is_angle() => {
                return Err(self.wrong_unit(unit, what));
            }
            Some(unit) => self.scale = unit.metres() / target.metres(),
            None => {}
        }
        Ok(())
    }

    pub(super) fn wrong_unit(&self, unit: Unit, what: impl Into<Message>) -> ReadError {
        cause!(
            Columns,
            "the unit {unit} does not suit {}; correct the unit or the position columns",
            what
        )
        .in_column(self.label.clone())
    }

    /// `value`, which is in the unit of the file, with that unit.
    pub(crate) fn with_unit(&self, value: f64) -> String {
        self.unit
            .map_or_else(|| value.to_string(), |unit| format!("{value} {unit}"))
    }
}

impl fmt::Display for NumericField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.origin, self.unit) {
            (FieldOrigin::Constant(value), _) => {
                write!(f, "{} {}", self.role, self.with_unit(value))
            }
            (_, Some(unit)) => write!(f, "{} from {} in {unit}", self.role, self.label.quoted()),
            (_, None) => write!(f, "{} from {}", self.role, self.label.quoted()),
        }
    }
}

/// The values of up to three fields, padded with zeros.
#[inline(always)]
pub(crate) fn read_fields(fields: &[NumericField], row: &Records) -> Result<PartialValues> {
    Ok(match fields {
        [] => [Some(0.0); 3],
        [a] => [a.read(row)?, Some(0.0), Some(0.0)],
        [a, b] => [a.read(row)?, b.read(row)?, Some(0.0)],
        [a, b, c, ..] => [a.read(row)?, b.read(row)?, c.read(row)?],
    })
}

/// The values of a row's fields, any of which may be missing.
pub(crate) type PartialValues = [Option<f64>; 3];
