//! What stands in for a spread that a row does not give.
//!
//! Leaving such a row certain would make the worst-known objects look the best known, so by default
//! it takes a typical spread: the median, which the few huge values in real files cannot move.

use std::io;

use super::median::MedianBuffer;
use crate::Missing;
use crate::diagnostic::CauseResult;
use crate::table::layout::{PartialValues, SpreadFields, SpreadModel, TableLayout};

/// Closes the gaps that make no difference to the shape.
#[inline]
pub(crate) fn without_irrelevant_gaps(model: SpreadModel, values: PartialValues) -> PartialValues {
    match (model, values) {
        (SpreadModel::Ellipse, [Some(major), Some(minor), None]) if major == minor => {
            [Some(major), Some(minor), Some(0.0)]
        }
        (SpreadModel::Truncated | SpreadModel::Ellipse, [Some(0.0), None, _])
        | (SpreadModel::Truncated, [None, Some(0.0), _]) => [Some(0.0); 3],
        _ => values,
    }
}

/// The values that fill the gaps.
#[derive(Clone, Copy, Debug)]
pub(crate) struct GapFiller {
    model: SpreadModel,
    /// `None` leaves the row certain.
    values: Option<[f64; 3]>,
}

/// The spreads of a table so far, for their median.
#[derive(Default)]
pub(crate) struct GivenSpreads {
    /// `None` if no median can be wanted.
    model: Option<SpreadModel>,
    sides: [MedianBuffer; 2],
    /// The medians of a larger table, of which this one is a part.
    known: Option<[f64; 2]>,
}

impl GivenSpreads {
    pub(crate) fn new(layout: &TableLayout) -> Self {
        let fields = layout.spread_fields();
        let has_column = fields.iter().any(|field| field.column().is_some());
        let is_wanted = has_column && layout.options.missing == Missing::Median;
        let model = layout.spread.as_ref().map(|spread| spread.model);
        Self {
            model: model.filter(|_| is_wanted),
            sides: Default::default(),
            known: layout.options.medians,
        }
    }

    #[inline]
    pub(crate) fn add(&mut self, row: PartialValues) {
        let lengths = match self.model {
            None => return,
            Some(model @ (SpreadModel::Ellipse | SpreadModel::Covariance)) => {
                [mean_axis(model, row), None]
            }
            Some(model) => [row[0], row[1].filter(|_| model.has_separate_lengths())],
        };
        for (side, length) in self.sides.iter_mut().zip(lengths) {
            length.into_iter().for_each(|length| side.push(length));
        }
    }

    /// The lengths of the current block.
    pub(crate) fn recent(&self) -> [Vec<f64>; 2] {
        self.sides.each_ref().map(MedianBuffer::recent)
    }

    /// Frees the memory that a block took, when more blocks follow.
    pub(crate) fn spill(&mut self) {
        self.sides.iter_mut().for_each(MedianBuffer::spill);
    }

    /// The filler for a block of `rows`. One with a gap must be the last, if the rule is the median.
    pub(crate) fn filler(
        &mut self,
        rule: Missing,
        spread: &SpreadFields,
        rows: &[PartialValues],
    ) -> CauseResult<GapFiller> {
        let mut filler = GapFiller::new(rule, spread);
        if rule == Missing::Median && rows.iter().any(|row| row.contains(&None)) {
            filler.values = self.medians(spread.model).map_err(|error| {
                let cause = format!("the median spread needs a temporary file ({error}); set TMPDIR, or choose another rule for missing spreads");
                io::Error::new(error.kind(), cause)
            })?;
        }
        Ok(filler)
    }

    fn medians(&mut self, model: SpreadModel) -> io::Result<Option<[f64; 3]>> {
        let is_pair = model.has_separate_lengths();
        if let Some([first, second]) = self.known {
            let second = if is_pair { second } else { first };
            return Ok(Some([first, second, 0.0]).filter(|_| !(first + second).is_nan()));
        }
        let [first, second] = std::mem::take(&mut self.sides);
        let first = first.median()?;
        let second = if is_pair { second.median()? } else { first };
        Ok(first.zip(second).map(|(a, b)| [a, b, 0.0]))
    }
}

impl GapFiller {
    /// The filler under `rule`, but for the values of a median.
    fn new(rule: Missing, spread: &SpreadFields) -> Self {
        let (model, fields) = (spread.model, &spread.fields);
        let second = usize::from(model.has_separate_lengths());
        let scaled = |value: f64, at: usize| fields.get(at).map_or(0.0, |own| value * own.scale);
        let values = match rule {
            Missing::Value(value) => Some([scaled(value, 0), scaled(value, second), 0.0]),
            _ => None,
        };
        Self { model, values }
    }

    pub(crate) fn fill(&self, row: PartialValues) -> [f64; 3] {
        match (row, self.values) {
            ([Some(a), Some(b), Some(c)], _) => [a, b, c],
            ([first, second, _], Some([a, b, _])) if self.model.has_separate_lengths() => {
                [first.unwrap_or(a), second.unwrap_or(b), 0.0]
            }
            (_, values) => values.unwrap_or_default(),
        }
    }

    /// What became of the rows with gaps, for the warning that counts them.
    pub(crate) fn outcome(&self, rule: Missing, spread: &SpreadFields) -> String {
        let amounts = |values: [f64; 3]| {
            let lengths = 1 + usize::from(self.model.has_separate_lengths());
            let fields = spread.fields.iter().zip(values).take(lengths);
            let amounts: Vec<_> = fields
                .map(|(field, value)| field.with_unit(rounded(value / field.scale)))
                .collect();
            amounts.join(" and ")
        };
        match (rule, self.values) {
            (Missing::Skip, _) => "skipped".into(),
            (Missing::Median, Some(values)) => format!("given the median, {}", amounts(values)),
            (Missing::Median, None) => "taken as certain, as there is no median".into(),
            (_, Some(values)) => format!("given {}", amounts(values)),
            (_, None) => "taken as certain".into(),
        }
    }
}

/// The geometric mean of an ellipse's axes: the radius of the circle with its area.
fn mean_axis(model: SpreadModel, [a, b, c]: PartialValues) -> Option<f64> {
    let narrowing = match model {
        SpreadModel::Covariance => (1.0 - c? * c?).sqrt(),
        _ => 1.0,
    };
    Some((a? * b? * narrowing).sqrt())
}

/// Six significant digits, so that a message does not show the noise of a change of unit.
fn rounded(value: f64) -> f64 {
    format!("{value:.5e}").parse().unwrap_or(value)
}
