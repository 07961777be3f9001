//! The heights of all the vertices, by column. A column that no vertex needs is empty.

use rand::{Rng, RngExt};
use uncertain_models::internal::Generator;

use super::{Height, HeightBin, HeightLaw, ZIGGURAT, normal_below};

#[derive(Debug)]
pub(crate) struct HeightColumns {
    /// The mean of each Gaussian, the middle of any other range, and NaN for a cell with no data.
    pub(crate) middles: Vec<f64>,
    /// One for each vertex, or one for all.
    sigmas: Vec<f64>,
    /// Where the bins of each vertex start, and the last end.
    starts: Vec<usize>,
    bins: Vec<HeightBin>,
}

impl HeightColumns {
    /// Takes valid numbers, and one sigma for each vertex or one for all. Those of cells with no data
    /// are ignored.
    pub(crate) fn gaussian(middles: Vec<f64>, mut sigmas: Vec<f64>) -> Self {
        let used = sigmas.iter().zip(&middles).filter(|pair| !pair.1.is_nan());
        let mut used = used.map(|(&sigma, _)| sigma);
        let first = used.next().unwrap_or(sigmas[0]);
        if used.all(|sigma| sigma == first) {
            sigmas = vec![first];
        }
        Self {
            middles,
            sigmas,
            starts: Vec::new(),
            bins: Vec::new(),
        }
    }

    /// Takes at least one height, with `None` for a cell that has no data.
    pub(crate) fn mixed(heights: &mut dyn Iterator<Item = Option<Height>>) -> Self {
        let (mut middles, mut sigmas) = (Vec::new(), Vec::new());
        let (mut starts, mut bins) = (vec![0], Vec::new());
        for height in heights {
            middles.push(height.as_ref().map_or(f64::NAN, |height| height.middle));
            sigmas.push(height.as_ref().map_or(0.0, |height| height.sigma));
            bins.extend(height.iter().flat_map(|height| &height.bins));
            starts.push(bins.len());
        }
        if bins.is_empty() {
            starts.clear();
        }
        middles.shrink_to_fit();
        sigmas.shrink_to_fit();
        starts.shrink_to_fit();
        bins.shrink_to_fit();
        Self {
            starts,
            bins,
            ..Self::gaussian(middles, sigmas)
        }
    }

    /// The standard deviation, if all are Gaussian with the same one. It is zero if all are certain.
    #[inline]
    pub(crate) fn one_sigma(&self) -> Option<f64> {
        (self.sigmas.len() == 1 && self.bins.is_empty()).then(|| self.sigmas[0])
    }

    #[inline(always)]
    pub(crate) fn law(&self, vertex: usize) -> HeightLaw<'_> {
        let mean = self.middles[vertex];
        let sigma = self.sigmas[vertex.min(self.sigmas.len() - 1)];
        match self.starts.get(vertex..vertex + 2) {
            Some(&[start, end]) if start < end => HeightLaw::Bins(&self.bins[start..end]),
            _ if sigma == 0.0 || mean.is_nan() => HeightLaw::Certain(mean),
            _ => HeightLaw::Gaussian { mean, sigma },
        }
    }

    /// Draws every height by itself.
    pub(crate) fn draw(&self, mut rng: Generator, heights: &mut [f64]) {
        let normal = &*ZIGGURAT;
        if let Some(sigma) = self.one_sigma().filter(|&sigma| sigma > 0.0) {
            for (height, mean) in heights.iter_mut().zip(&self.middles) {
                *height = mean + sigma * normal.draw(|| rng.next_u64());
            }
            return;
        }
        for (vertex, height) in heights.iter_mut().enumerate() {
            *height = match self.law(vertex) {
                HeightLaw::Certain(height) => height,
                HeightLaw::Gaussian { mean, sigma } => {
                    mean + sigma * normal.draw(|| rng.next_u64())
                }
                HeightLaw::Bins(bins) => HeightBin::quantile(bins, rng.random()),
            };
        }
    }

    /// Turns a standard normal value at each vertex into the height of the same rank.
    pub(crate) fn transform(&self, values: &mut [f64]) {
        for (vertex, value) in values.iter_mut().enumerate() {
            *value = match self.law(vertex) {
                HeightLaw::Certain(height) => height,
                HeightLaw::Gaussian { mean, sigma } => mean + sigma * *value,
                HeightLaw::Bins(bins) => HeightBin::quantile(bins, normal_below(*value)),
            };
        }
    }
}
