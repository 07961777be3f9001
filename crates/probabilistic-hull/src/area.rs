//! The area of the hull, by sampling. Its exact law can have a value for every outcome.

use geom_core::internal::ring_area;
use rayon::prelude::*;
use uncertain_models::internal::{SamplingGuarantee, ValidRange};

use crate::sampled::check_room;
use crate::sampled::layers::LayerSampler;
use crate::sampled::plane::PlanarKernel;
use crate::{HullError, Position, Result, SampledOptions, Sampling, UncertainSet};

/// Samples the area of the hull, which on the sphere has great-circle edges and is in square metres.
///
/// A *world* is one draw of every object, and one with fewer than three has no area. There are
/// ln(2 / delta) / (2 epsilon²) worlds. Except with a probability of delta, the share of them below any
/// area is then within epsilon of its probability (Dvoretzky, Kiefer and Wolfowitz).
///
/// Worlds are drawn on the current rayon pool, and do not depend on its size. Each usually draws
/// only the objects near the edge of its hull, and costs O(n log n) if all n can reach that edge.
///
/// ```
/// use probabilistic_hull::{SampledOptions, Uncertain, UncertainSet, hull_area};
///
/// let objects = UncertainSet::from_iter([
///     Uncertain::point([0.0, 0.0])?,
///     Uncertain::point([2.0, 0.0])?,
///     Uncertain::discrete([([0.0, 1.0], 0.75), ([0.0, 5.0], 0.25)])?,
/// ]);
/// let area = hull_area(&objects, &SampledOptions::new())?;
/// assert!((area.mean() - 2.0).abs() < 4.0 * area.standard_error());
/// assert_eq!(area.quantile(0.5)?, 1.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If the objects are not in [two dimensions](HullError::Dimensions) or are
/// [wider than a hemisphere](HullError::TooWide), if epsilon or delta is not between 0 and 1, or if
/// the areas, at 8 bytes a world, would be [too large](HullError::TooLarge).
pub fn hull_area<P: Position>(
    objects: &UncertainSet<P>,
    options: &SampledOptions,
) -> Result<HullArea> {
    if const { P::DIMENSIONS != 2 } {
        return Err(HullError::not_planar::<P>("the area of the hull"));
    }
    let guarantee = SamplingGuarantee::new(options)?;
    // A standard error needs two.
    let worlds = guarantee.worlds(1, 0).max(2.0);
    check_room(&guarantee, worlds, worlds * size_of::<f64>() as f64)?;
    let sampler = LayerSampler::new(objects, PlanarKernel::new(objects)?, guarantee.seed);
    let area = |world| {
        let [ring] = sampler.layers(world);
        let corners: Vec<P> = ring.iter().map(|corner| corner.at).collect();
        ring_area(&corners).max(0.0)
    };
    let areas = sorted_areas(worlds as usize, objects.is_certain(), &area);
    Ok(HullArea { areas, guarantee })
}

fn sorted_areas(worlds: usize, is_certain: bool, area: &(dyn Fn(usize) -> f64 + Sync)) -> Vec<f64> {
    let mut areas = match is_certain {
        true => vec![area(0); worlds],
        false => (0..worlds).into_par_iter().map(area).collect(),
    };
    areas.sort_unstable_by(f64::total_cmp);
    areas
}

/// The areas of the hull in sampled worlds. Made by [`hull_area`].
#[derive(Clone, Debug, PartialEq)]
pub struct HullArea {
    /// At least two, from the least.
    areas: Vec<f64>,
    guarantee: SamplingGuarantee,
}

impl HullArea {
    /// The mean area, in time linear in the worlds.
    pub fn mean(&self) -> f64 {
        // Measured from the median, equal areas have just that mean.
        let median = self.ranked(0.5);
        let excess: f64 = self.areas.iter().map(|area| area - median).sum();
        median + excess / self.areas.len() as f64
    }

    /// The standard deviation of the [`mean`](Self::mean) from seed to seed, as the worlds estimate
    /// it. It knows nothing of an outcome too rare to be among them.
    pub fn standard_error(&self) -> f64 {
        let (mean, worlds) = (self.mean(), self.areas.len() as f64);
        let square = |area: &f64| (area - mean) * (area - mean);
        (self.areas.iter().map(square).sum::<f64>() / (worlds * (worlds - 1.0))).sqrt()
    }

    /// The least sampled area that a share `p` of the worlds do not exceed.
    ///
    /// # Errors
    ///
    /// If `p` is not from 0 to 1.
    pub fn quantile(&self, p: f64) -> Result<f64> {
        Ok(self.ranked(ValidRange::Probability.check("quantile", p)?))
    }

    /// Bounds on the true quantile: the sampled ones at `p` less and plus epsilon, or past the ends,
    /// zero and infinity. Except with a probability of delta, they hold for every `p` at once.
    ///
    /// # Errors
    ///
    /// If `p` is not from 0 to 1.
    pub fn quantile_interval(&self, p: f64) -> Result<[f64; 2]> {
        let p = ValidRange::Probability.check("quantile", p)?;
        let (low, high) = (p - self.guarantee.epsilon, p + self.guarantee.epsilon);
        let least = if low > 0.0 { self.ranked(low) } else { 0.0 };
        let most = (high <= 1.0).then(|| self.ranked(high));
        Ok([least, most.unwrap_or(f64::INFINITY)])
    }

    /// How the worlds were drawn, and what they guarantee of the share of them below any area.
    pub fn sampling(&self) -> Sampling {
        self.guarantee.sampling(self.areas.len() as u64)
    }

    fn ranked(&self, share: f64) -> f64 {
        let rank = (share * self.areas.len() as f64).ceil() as usize;
        self.areas[rank.clamp(1, self.areas.len()) - 1]
    }
}
