//! Growing the circle: points are passed in order, and the intervals between them in pieces.
//!
//! Objects tied at one distance share the win evenly. That is the same as spreading each tied mass
//! evenly over an instant, so a tie is a small integral of its own, evaluated by the same code.

use numeric_core::simd::SimdLevel;
use numeric_core::{DoubleDouble, dispatch};

use super::candidates::CandidateSet;
use super::piece::{ContinuousPart, PieceIntegrator};
use super::subdivision::Subdivision;
use crate::Shape;
use crate::distance_law::density::{DistanceDensity, FINE_TOLERANCE};
use crate::shapes::query_offset::QueryOffset;

/// The integral in terms of distances alone, whatever the space.
#[derive(Clone, Debug, Default)]
pub(super) struct RadialSweep {
    pub(super) candidates: CandidateSet,
    subdivision: Subdivision,
    /// The candidate and probability of each point, nearest first.
    points: Vec<(usize, f64)>,
    /// Each distance at which there are points, with the end of their run in `points`.
    ties: Vec<(DoubleDouble, usize)>,
    tie_break: Subdivision,
    integrator: PieceIntegrator,
}

impl RadialSweep {
    #[inline]
    pub(super) fn clear(&mut self) {
        self.candidates.clear();
        self.points.clear();
        self.ties.clear();
    }

    /// Starts a subdivision that goes this far. Points are passed however far they are.
    #[inline]
    pub(super) fn set_limit(&mut self, limit: f64) {
        self.subdivision
            .restart(DoubleDouble::new(limit.min(f64::MAX)));
    }

    /// Adds a piece of a tabulated density.
    pub(super) fn add_density(&mut self, candidate: usize, mass: f64, density: DistanceDensity) {
        let part = ContinuousPart::new(candidate, mass, density);
        self.subdivision.add(part);
    }

    /// Adds a shape, given its offset from the query and the precise distance to its centre.
    pub(super) fn add_shape(
        &mut self,
        candidate: usize,
        probability: f64,
        (shape, relative, anchor): (&Shape, &QueryOffset, DoubleDouble),
        sigmas: f64,
    ) {
        let edges = &mut self.subdivision.monotone_edges;
        if let Some(density) = DistanceDensity::new(shape, relative, anchor, sigmas, edges) {
            let part = ContinuousPart::new(candidate, probability, density);
            self.subdivision.add(part);
        }
    }

    /// Adds the points at the next distance out.
    #[inline]
    pub(super) fn add_tie(
        &mut self,
        distance: DoubleDouble,
        points: impl Iterator<Item = (usize, f64)>,
    ) {
        self.points.extend(points);
        self.ties.push((distance, self.points.len()));
    }

    /// Passes all the points, and the parts up to the limit, or stops when the joint survival is
    /// negligible.
    pub(super) fn run(&mut self, level: SimdLevel, tolerance: f64) {
        let (candidates, subdivision) = (&mut self.candidates, &mut self.subdivision);
        let (tie_break, integrator) = (&mut self.tie_break, &mut self.integrator);
        let mut advance = |subdivision: &mut Subdivision, candidates: &mut CandidateSet, to| {
            if !subdivision.has_mass_before(to) {
                return;
            }
            if tolerance < FINE_TOLERANCE {
                dispatch!(level, simd => subdivision.advance::<_, true>(simd, integrator, candidates, to, tolerance));
            } else {
                dispatch!(level, simd => subdivision.advance::<_, false>(simd, integrator, candidates, to, tolerance));
            }
        };
        let (limit, mut passed) = (subdivision.limit, 0);
        subdivision.sort();
        for &(distance, end) in &self.ties {
            advance(subdivision, candidates, distance.min(limit));
            if candidates.is_decided(tolerance) {
                return;
            }
            let tied = &self.points[std::mem::replace(&mut passed, end)..end];
            if tied.iter().all(|point| point.0 == tied[0].0) {
                candidates.reach_alone(tied[0].0, tied.iter().map(|point| point.1).sum());
                continue;
            }
            let instant = DistanceDensity::UNIFORM;
            tie_break.restart(instant.end);
            for &(candidate, probability) in tied {
                tie_break.add(ContinuousPart::new(candidate, probability, instant));
            }
            advance(tie_break, candidates, instant.end);
        }
        advance(subdivision, candidates, limit);
    }
}
