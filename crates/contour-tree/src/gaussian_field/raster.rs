//! The field on a raster. Its covariance is a product over the axes, so the noise is convolved along the
//! rows and then down the columns.

use rand::Rng;
use uncertain_models::internal::Generator;

use super::kernel::{GaussianKernel, KernelWeights, STEP, TAPS, convolve};
use crate::height::ZIGGURAT;
use crate::mesh::RasterMesh;

#[derive(Debug)]
pub(crate) struct RasterField {
    columns: Vec<AxisFilter>,
    rows: Vec<AxisFilter>,
}

/// How a cell depends on the noise along one axis.
#[derive(Clone, Copy, Debug)]
struct AxisFilter {
    /// The first node. It is that of the cell before, or the next.
    first: usize,
    weights: KernelWeights,
}

impl RasterField {
    pub(super) fn new(grid: &RasterMesh, lengths: [f64; 2]) -> Self {
        Self {
            columns: filters(grid.columns as usize, grid.cell[0] / lengths[0]),
            rows: filters(grid.rows as usize, grid.cell[1] / lengths[1]),
        }
    }

    /// Keeps only the rows of noise that the next row of cells depends on.
    pub(super) fn draw(&self, mut rng: Generator, values: &mut [f64]) {
        let (normal, width) = (&*ZIGGURAT, self.columns.len());
        let mut noise = vec![0.0; self.columns[width - 1].first + TAPS];
        let (mut recent, mut drawn) = (vec![0.0; TAPS * width], 0);
        let place = |node: usize| node % TAPS * width..(node % TAPS + 1) * width;
        for (row, values) in self.rows.iter().zip(values.chunks_exact_mut(width)) {
            while drawn < row.first + TAPS {
                noise.fill_with(|| normal.draw(|| rng.next_u64()));
                for (value, column) in recent[place(drawn)].iter_mut().zip(&self.columns) {
                    *value = convolve(&column.weights, &noise[column.first..]);
                }
                drawn += 1;
            }
            values.fill(0.0);
            for (node, weight) in (row.first..).zip(row.weights) {
                for (value, convolved) in values.iter_mut().zip(&recent[place(node)]) {
                    *value += weight * convolved;
                }
            }
        }
    }
}

/// The filters of cells that are `spacing` times L apart.
fn filters(count: usize, spacing: f64) -> Vec<AxisFilter> {
    if spacing >= STEP {
        return factorise(count, spacing);
    }
    let filter = |cell: usize| {
        let (first, kernel) = GaussianKernel::at(cell as f64 * (spacing / STEP));
        let (first, weights) = (first as usize, kernel.weights());
        AxisFilter { first, weights }
    };
    (0..count).map(filter).collect()
}

/// Where the lattice would be finer than the cells, Cholesky's factor of the covariance needs only one node
/// a cell. Beyond the band the covariance is below exp(-36), and its least eigenvalue is above 2e-7, so no
/// pivot comes near zero.
fn factorise(count: usize, spacing: f64) -> Vec<AxisFilter> {
    let covariance = |lag: usize| libm::exp(-(lag as f64 * spacing) * (lag as f64 * spacing));
    // Products of what is left are clear of subnormal numbers and their slow arithmetic.
    let covariances: KernelWeights = std::array::from_fn(|lag| (covariance(lag) + 1.0) - 1.0);
    let mut filters: Vec<AxisFilter> = Vec::with_capacity(count);
    for first in 0..count {
        let mut weights = [0.0; TAPS];
        for lag in (0..TAPS.min(first + 1)).rev() {
            let tap = TAPS - 1 - lag;
            let other = (filters.get(first - lag)).map_or(weights, |filter| filter.weights);
            let shared: f64 = (0..tap).map(|at| weights[at] * other[at + lag]).sum();
            let rest = covariances[lag] - shared;
            weights[tap] = match lag {
                0 => rest.sqrt(),
                _ => rest / other[TAPS - 1],
            };
        }
        filters.push(AxisFilter { first, weights });
    }
    filters
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn filters_have_the_covariance_at_any_spacing() {
        let usual = (1..120).map(|step| f64::from(step) / 40.0);
        for spacing in usual.chain([1e-100, 1e-9, 1e-3, STEP.next_down(), 7.0, 30.0, 1e100]) {
            let filters = filters(300, spacing);
            for (cell, one) in filters.iter().enumerate() {
                for (lag, other) in filters[cell..].iter().enumerate().take(60) {
                    let shared = one.weights.iter().skip(other.first - one.first);
                    let found: f64 = shared.zip(other.weights).map(|(a, b)| a * b).sum();
                    let error = found - (-(lag as f64 * spacing).powi(2)).exp();
                    assert!(error.abs() < 1e-7, "{spacing}, {cell}, {lag}: {error}");
                }
            }
        }
    }
}
