//! Gathering the candidates: the components that begin within the search radius.
//!
//! The *search radius* is a distance within which, all but surely, some object lies. It shrinks as
//! components are entered, in any order, and tells an index how far it still has to look.

use geom_core::internal::{CheckedMetric, Norm, NumberMap};
use numeric_core::simd::SimdLevel;

use super::disk_fast_path::DiskFastPath;
use super::gaussian_bound::NearGaussians;
use super::sweep::RadialSweep;
use crate::shapes::gaussian::{reach_in_sigmas, tail_sigmas};
use crate::valid_range::parameter;
use crate::{Component, ModelError, Position};

/// The search radius is first recomputed at this many components, and then whenever their number
/// doubles.
const FIRST_UPDATE: usize = 32;

/// The same for the number of near Gaussians.
const FIRST_GAUSSIAN_UPDATE: usize = 8;

/// The integral that gives each object its probability of being nearest, with reusable buffers.
/// Call `begin`, `enter` for each component, and `finish`.
#[derive(Clone, Debug)]
pub struct NearestIntegral<P> {
    pub(super) level: SimdLevel,
    pub(super) tolerance: f64,
    pub(super) metric: CheckedMetric,
    /// How much farther a shape reaches under the norm than under L2.
    pub(super) stretch: f64,
    /// The cut-off as a norm, and as it was given.
    pub(super) within: f64,
    pub(super) cut_off: f64,
    /// Where a Gaussian begins, and where it ends for the purpose of the search radius.
    pub(super) near_sigmas: f64,
    pub(super) far_sigmas: f64,
    /// The integral may stop when the joint survival is exp(-this), an eighth of the tolerance.
    pub(super) final_exponent: f64,
    pub(super) search_radius: f64,
    pub(super) entries: Vec<CandidatePart<P>>,
    next_update: usize,
    pub(super) near_gaussians: NearGaussians,
    next_gaussian_update: usize,
    /// For each object that is entered a part at a time: its candidate, the probability entered so
    /// far, and the distance within which that lies.
    mixtures: NumberMap<(usize, f64, f64)>,
    /// The candidate, position and probability of the components that are points.
    pub(super) points: Vec<(usize, P, f64)>,
    pub(super) fast_path: DiskFastPath,
    pub(super) sweep: RadialSweep,
}

/// A component that may be nearest.
#[derive(Clone, Debug)]
pub(super) struct CandidatePart<P> {
    pub(super) candidate: usize,
    pub(super) part: Component<P>,
    pub(super) distance: f64,
    /// The least distance, rounded down, and the greatest, rounded up.
    pub(super) near: f64,
    pub(super) far: f64,
}

impl<P: Position> NearestIntegral<P> {
    /// For the nearest of `count` objects at a distance of at most `within`, to a valid tolerance.
    pub fn new(
        level: SimdLevel,
        metric: CheckedMetric,
        count: usize,
        tolerance: f64,
        within: f64,
    ) -> Self {
        Self {
            level,
            tolerance,
            metric,
            stretch: metric.norm.stretch(P::DIMENSIONS),
            within: metric.to_norm(within),
            cut_off: within,
            near_sigmas: reach_in_sigmas(count, tolerance),
            far_sigmas: tail_sigmas(tolerance),
            final_exponent: libm::log(8.0 / tolerance),
            search_radius: within,
            entries: Vec::new(),
            next_update: FIRST_UPDATE,
            near_gaussians: NearGaussians::default(),
            next_gaussian_update: FIRST_GAUSSIAN_UPDATE,
            mixtures: NumberMap::default(),
            points: Vec::new(),
            fast_path: DiskFastPath::default(),
            sweep: RadialSweep::default(),
        }
    }

    /// The least tolerance for shapes under a norm. A curved ball other than a circle, or any but a
    /// sphere in three dimensions, is itself only found by an integral.
    pub fn least_tolerance(norm: Norm) -> f64 {
        match (norm, P::DIMENSIONS) {
            (Norm::L2, _) | (Norm::L1 | Norm::LInfinity, 2) => 1e-12,
            _ => 1e-8,
        }
    }

    /// Checks a tolerance against the [least](Self::least_tolerance).
    pub fn check_tolerance(norm: Norm, value: f64) -> Result<f64, ModelError> {
        let allowed = |value| value >= Self::least_tolerance(norm);
        let expected = "at least 1e-8 for shapes under this metric";
        parameter("tolerance", value, expected, allowed)
    }

    /// How many standard deviations before its centre a Gaussian begins.
    pub fn sigmas(&self) -> f64 {
        self.near_sigmas
    }

    /// Forgets the last query, and returns the first search radius, which is a norm and never a
    /// square.
    #[inline]
    pub fn begin(&mut self) -> f64 {
        self.entries.clear();
        self.near_gaussians.clear();
        self.mixtures.clear();
        self.sweep.clear();
        (self.next_update, self.next_gaussian_update) = (FIRST_UPDATE, FIRST_GAUSSIAN_UPDATE);
        self.search_radius = self.within * (1.0 + P::DISTANCE_SLACK);
        self.search_radius
    }

    /// Enters one component of an object that has this many independent `copies`, and returns the
    /// search radius. Components that begin beyond it need not be entered.
    #[inline(always)]
    pub fn enter(&mut self, query: &P, part: &Component<P>, object: usize, copies: usize) -> f64 {
        let distance = self.metric.norm.distance(query, &part.centre);
        let near = distance * (1.0 - P::DISTANCE_SLACK)
            - self.stretch * part.shape.reach(self.near_sigmas);
        if copies == 0 || part.probability == 0.0 || near > self.search_radius {
            return self.search_radius;
        }
        let far = (distance + self.stretch * part.shape.reach(self.far_sigmas))
            * (1.0 + P::DISTANCE_SLACK);
        let mut entry = CandidatePart {
            candidate: 0,
            part: part.clone(),
            distance,
            near,
            far,
        };
        if part.probability < 1.0 {
            self.enter_part(entry, object, copies);
            return self.search_radius;
        }
        entry.candidate = self.sweep.candidates.add(object, copies);
        self.entries.push(entry);
        let radius = self.search_radius;
        self.search_radius = if far < radius { far } else { radius };
        if let Some(sigma) = part.shape.widest_sigma()
            && distance < self.search_radius
        {
            let (at, sigma) = (distance * (1.0 + P::DISTANCE_SLACK), self.stretch * sigma);
            self.near_gaussians.add(at, sigma, copies, P::DIMENSIONS);
            if self.near_gaussians.len() >= self.next_gaussian_update {
                self.shrink_by_gaussians();
            }
        }
        self.search_radius
    }

    fn enter_part(&mut self, entry: CandidatePart<P>, object: usize, copies: usize) {
        let first = || (self.sweep.candidates.add(object, copies), 0.0, 0.0);
        let (candidate, entered, farthest) = self.mixtures.entry(object).or_insert_with(first);
        (*entered, *farthest) = (*entered + entry.part.probability, farthest.max(entry.far));
        if 1.0 - *entered <= self.tolerance / 8.0 {
            self.search_radius = self.search_radius.min(*farthest);
        }
        let candidate = *candidate;
        self.entries.push(CandidatePart { candidate, ..entry });
        if self.entries.len() >= self.next_update {
            self.shrink_by_mixtures();
        }
    }

    /// Shrinks the search radius to where some object has all but surely been reached, though no
    /// one object need have been. Each component counts as a point at its greatest distance.
    fn shrink_by_mixtures(&mut self) {
        let candidates = &mut self.sweep.candidates;
        self.entries
            .sort_unstable_by(|a, b| a.far.total_cmp(&b.far));
        let decisive = self.entries.iter().find(|entry| {
            candidates.reach_alone(entry.candidate, entry.part.probability);
            candidates.survival <= self.tolerance / 8.0
        });
        self.search_radius = decisive.map_or(self.search_radius, |entry| {
            self.search_radius.min(entry.far)
        });
        candidates.restart();
        self.entries
            .retain(|entry| entry.near <= self.search_radius);
        self.next_update = FIRST_UPDATE.max(2 * self.entries.len());
    }

    /// Shrinks the search radius as far as both bounds can. Before that it depends on the order of
    /// entry. Among points that does not matter, as the sweep stops before it.
    #[inline]
    pub(super) fn settle_search_radius(&mut self) {
        if !self.mixtures.is_empty() && self.has_shapes() {
            self.shrink_by_mixtures();
        }
        if self.near_gaussians.len() > 0 {
            self.shrink_by_gaussians();
        }
    }

    #[inline]
    pub(super) fn has_shapes(&self) -> bool {
        self.entries.iter().any(|own| !own.part.shape.is_point())
    }

    fn shrink_by_gaussians(&mut self) {
        let (radius, slack) = (self.search_radius, P::DISTANCE_SLACK);
        self.search_radius =
            (self.near_gaussians).search_radius(radius, self.final_exponent, slack);
        self.next_gaussian_update = FIRST_GAUSSIAN_UPDATE.max(2 * self.near_gaussians.len());
    }
}
