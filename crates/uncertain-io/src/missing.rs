//! What stands in for a spread that a row does not give.
//!
//! Leaving such a row certain would make the worst-known objects look the best known, so by default
//! it takes a typical spread: the median, which the few huge values in real files cannot move.

use crate::Missing;
use crate::layout::{Model, Spread};

/// The values of a row's fields, any of which may be missing.
pub(crate) type Gappy = [Option<f64>; 3];

/// Closes the gaps that make no difference to the shape.
pub(crate) fn without_idle_gaps(model: Model, values: Gappy) -> Gappy {
    match (model, values) {
        (Model::Ellipse, [Some(major), Some(minor), None]) if major == minor => {
            [Some(major), Some(minor), Some(0.0)]
        }
        (Model::Truncated | Model::Ellipse, [Some(0.0), None, _])
        | (Model::Truncated, [None, Some(0.0), _]) => [Some(0.0); 3],
        _ => values,
    }
}

/// The values that fill the gaps.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Filler {
    model: Model,
    /// `None` leaves the row certain.
    values: Option<[f64; 3]>,
}

impl Filler {
    /// The filler under `rule`. For a median, `rows` must be the whole table.
    pub(crate) fn new(rule: Missing, spread: &Spread, rows: &[Gappy]) -> Self {
        let values = match rule {
            Missing::Median if rows.iter().any(|row| row.contains(&None)) => {
                medians(spread.model, rows)
            }
            Missing::Value(value) => {
                let scaled = |field: usize| {
                    spread
                        .fields
                        .get(field)
                        .map_or(0.0, |field| value * field.scale)
                };
                Some([
                    scaled(0),
                    scaled(usize::from(spread.model.has_separate_lengths())),
                    0.0,
                ])
            }
            _ => None,
        };
        Self {
            model: spread.model,
            values,
        }
    }

    pub(crate) fn fill(&self, row: Gappy) -> [f64; 3] {
        match (row, self.values) {
            ([Some(a), Some(b), Some(c)], _) => [a, b, c],
            ([first, second, _], Some([a, b, _])) if self.model.has_separate_lengths() => {
                [first.unwrap_or(a), second.unwrap_or(b), 0.0]
            }
            (_, values) => values.unwrap_or_default(),
        }
    }

    /// What became of the rows with gaps, for the warning that counts them.
    pub(crate) fn outcome(&self, rule: Missing, spread: &Spread) -> String {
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

fn medians(model: Model, rows: &[Gappy]) -> Option<[f64; 3]> {
    let of_field = |field: usize| median(rows.iter().filter_map(|row| row[field]).collect());
    match model {
        Model::Disk | Model::InverseDistance | Model::Gaussian => Some([of_field(0)?, 0.0, 0.0]),
        Model::Truncated | Model::Rectangle => Some([of_field(0)?, of_field(1)?, 0.0]),
        Model::Ellipse | Model::Covariance => {
            let round = median(
                rows.iter()
                    .filter_map(|&row| mean_axis(model, row))
                    .collect(),
            )?;
            Some([round, round, 0.0])
        }
    }
}

/// The geometric mean of an ellipse's axes: the radius of the circle with its area.
fn mean_axis(model: Model, [a, b, c]: Gappy) -> Option<f64> {
    let narrowing = match model {
        Model::Covariance => (1.0 - c? * c?).sqrt(),
        _ => 1.0,
    };
    Some((a? * b? * narrowing).sqrt())
}

fn median(mut values: Vec<f64>) -> Option<f64> {
    let (lower, upper) = (values.len().checked_sub(1)? / 2, values.len() / 2);
    let mut nth = |rank| *values.select_nth_unstable_by(rank, f64::total_cmp).1;
    Some(f64::midpoint(nth(lower), nth(upper)))
}

/// Six significant digits, so that a message does not show the noise of a change of unit.
fn rounded(value: f64) -> f64 {
    format!("{value:.5e}").parse().unwrap_or(value)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_even_count_takes_the_middle_of_the_middle_two() {
        assert_eq!(median(vec![]), None);
        assert_eq!(median(vec![9.0, 0.0, 1.0]), Some(1.0));
        assert_eq!(median(vec![9.0, 0.0, 1.0, 2.0]), Some(1.5));
    }
}
