//! The heights in rows, and the laws that the rows of each vertex make together.

use crate::Result;
use crate::diagnostic::cause;
use crate::option::OptionName;
use crate::table::layout::{HeightFields, NumericField};
use crate::table::records::Records;

const NEEDS_HEIGHT: &str = "every vertex needs a height";

/// The height of every vertex of a table. Each list has one item a vertex, and all numbers are valid.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Heights {
    /// One height each, and no error.
    Certain(Vec<f64>),
    /// The means, and the standard deviations, which may be zero.
    Gaussian(Vec<f64>, Vec<f64>),
    /// The least and the greatest height, which may be equal.
    Uniform(Vec<[f64; 2]>),
    /// Heights with their probabilities, which are above zero and sum to 1, in the order of the rows.
    Discrete(Vec<Vec<(f64, f64)>>),
    /// Uniform bins with their probabilities, likewise. Bins may overlap, or have no width.
    Histogram(Vec<Vec<([f64; 2], f64)>>),
}

/// What one row says of its vertex.
pub(super) struct HeightRow {
    pub(super) vertex: usize,
    /// A mean and a sigma, or else a least and a greatest height.
    pub(super) numbers: [f64; 2],
    pub(super) weight: f64,
}

impl Heights {
    /// The laws of vertices whose weights have these `totals`.
    pub(super) fn new(fields: &HeightFields, parts: &[HeightRow], totals: &[f64]) -> Self {
        let numbers = parts.iter().map(|part| part.numbers);
        let is_mixed = parts.len() > totals.len();
        match fields {
            HeightFields::Exact(_) if is_mixed => {
                Self::Discrete(mixtures(parts, totals, |[z, _]| z))
            }
            HeightFields::Exact(_) => Self::Certain(numbers.map(|[z, _]| z).collect()),
            HeightFields::Range { .. } if is_mixed => {
                Self::Histogram(mixtures(parts, totals, |bin| bin))
            }
            HeightFields::Range { .. } => Self::Uniform(numbers.collect()),
            HeightFields::Gaussian { .. } => {
                let (means, sigmas) = numbers.map(|[mean, sigma]| (mean, sigma)).unzip();
                Self::Gaussian(means, sigmas)
            }
        }
    }

    pub(super) fn describe(&self) -> &'static str {
        match self {
            Self::Certain(_) => "certain",
            Self::Gaussian(..) => "Gaussian",
            Self::Uniform(_) => "uniform",
            Self::Discrete(_) => "discrete",
            Self::Histogram(_) => "histogram",
        }
    }
}

fn mixtures<T: Clone>(
    parts: &[HeightRow],
    totals: &[f64],
    value: fn([f64; 2]) -> T,
) -> Vec<Vec<(T, f64)>> {
    let mut mixtures = vec![Vec::new(); totals.len()];
    for part in parts.iter().filter(|part| part.weight > 0.0) {
        mixtures[part.vertex].push((value(part.numbers), part.weight / totals[part.vertex]));
    }
    mixtures
}

/// The [numbers](HeightRow::numbers) in the current row.
pub(super) fn numbers(fields: &HeightFields, row: &Records) -> Result<[f64; 2]> {
    let (z, [least, greatest]) = match fields {
        HeightFields::Exact(z) => return Ok([z.require(row, NEEDS_HEIGHT)?; 2]),
        HeightFields::Gaussian { mean, sigma } => {
            let reason = "every vertex needs a sigma, which is 0 if it is certain";
            return Ok([
                mean.require(row, NEEDS_HEIGHT)?,
                sigma.require(row, reason)?,
            ]);
        }
        HeightFields::Range { z, ends } => (z.as_ref(), ends),
    };
    let height = z.map(|z| z.read(row)).transpose()?.flatten();
    if let (Some(height), None, None) = (height, least.read(row)?, greatest.read(row)?) {
        return Ok([height; 2]);
    }
    let end = |field: &NumericField| field.require(row, "a range of heights needs both its ends");
    let (low, high) = (end(least)?, end(greatest)?);
    if low > high {
        let cause = cause!(
            Value,
            "low is {low}, above high, which is {high}; swap or correct them"
        );
        return Err(least.locate(cause, row.line));
    }
    let Some((field, z)) = z.zip(height).filter(|&(_, z)| z < low || z > high) else {
        return Ok([low, high]);
    };
    let cause = cause!(
        Value,
        "the height {z} is outside low {low} to high {high}, which are heights and not offsets; correct them, or pass {}",
        OptionName::new("z").set_to("none")
    );
    Err(field.locate(cause, row.line))
}
