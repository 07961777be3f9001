//! The probability as a function on the frame, and the places where it is likely to be high.

use geom_core::internal::{Xy, xy};
use geom_core::{Canvas, DiagramError};

use super::frame::UnitFrame;
use crate::parts::{HullPart, to_probability};
use crate::planar::{PlanarIndex, PlanarSearcher};

/// The most centres of objects at which a zone is checked.
pub(super) const MAX_SEEDS: usize = 1024;

/// The probability of being in the hull, at points of the frame.
#[derive(Debug)]
pub(super) struct ProbabilityField<'a> {
    pub(super) index: &'a PlanarIndex,
    pub(super) searcher: PlanarSearcher<'a>,
    pub(super) frame: UnitFrame,
    /// The resolution, in the frame.
    pub(super) resolution: f64,
    pub(super) memory_limit: u64,
}

/// A function that gives the probability at a point of the frame.
pub(super) type ProbabilityFn<'a> = dyn FnMut(Xy) -> f64 + 'a;

impl ProbabilityField<'_> {
    /// A new [`ProbabilityFn`], with buffers of its own.
    pub(super) fn evaluator(&self) -> impl FnMut(Xy) -> f64 {
        let mut searcher = self.searcher.clone();
        move |at| {
            let Xy { x, y } = self.frame.to_plane(at);
            searcher.probability(self.index.projection.unproject([x, y]))
        }
    }

    /// The frame as a window.
    pub(super) fn canvas(&self) -> Result<Canvas, DiagramError> {
        let canvas = Canvas::new([0.0; 2], [1.0; 2])?.max_memory(self.memory_limit);
        canvas.resolution(self.resolution.max(64.0 * canvas.grid()))
    }

    /// The distinct centres of the components, each with the sum of their probabilities, likeliest
    /// first. A contour may have a cusp at each.
    pub(super) fn centres(&self) -> Vec<(Xy, f64)> {
        let centre = |part: &HullPart| {
            let at = self.index.projection.project(part.centre)?;
            Some((self.frame.to_frame(at.into()), to_probability(part.mass)))
        };
        let mut centres: Vec<(Xy, f64)> = self.index.parts.iter().filter_map(centre).collect();
        centres.sort_by(|(a, _), (b, _)| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
        centres.dedup_by(|next, first| {
            let is_same = next.0 == first.0;
            first.1 += if is_same { next.1 } else { 0.0 };
            is_same
        });
        centres.sort_by(|a, b| b.1.total_cmp(&a.1));
        centres
    }

    /// Steps uphill from a point, by ever shorter steps, to a peak or until it is high `enough`.
    pub(super) fn climb(&self, start: Xy, enough: f64) -> (Xy, f64) {
        const MAX_ROUNDS: usize = 48;
        let mut evaluator = self.evaluator();
        let (mut best, mut step) = ((start, evaluator(start)), 1.0 / 32.0);
        for _ in 0..MAX_ROUNDS {
            if best.1 >= enough || step < self.resolution {
                break;
            }
            let here = best.0;
            for way in 0..6 {
                let at =
                    here + Xy::at_angle(0.1 + std::f64::consts::FRAC_PI_3 * f64::from(way)) * step;
                let height = evaluator(at);
                if height > best.1 {
                    best = (at, height);
                }
            }
            step *= if best.0 == here { 0.5 } else { 1.0 };
        }
        best
    }
}

/// The mean and the median of some weighted points, of which there is at least one.
pub(super) fn middles(centres: &[(Xy, f64)]) -> [Xy; 2] {
    let total: f64 = centres.iter().map(|centre| centre.1).sum();
    let terms = centres.iter().map(|&(at, weight)| at * (weight / total));
    let mean = terms.fold(Xy::default(), |sum, term| sum + term);
    let median = |along: fn(Xy) -> f64| {
        let mut sorted = Vec::from_iter(centres.iter().map(|&(at, mass)| (along(at), mass)));
        sorted.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut passed = 0.0;
        let place = sorted.iter().position(|&(_, weight)| {
            passed += weight;
            passed >= 0.5 * total
        });
        // Halfway to the next, so as not to be on a site.
        let place = place.unwrap_or(0);
        0.5 * (sorted[place].0 + sorted[(place + 1).min(sorted.len() - 1)].0)
    };
    [mean, xy(median(|at| at.x), median(|at| at.y))]
}
