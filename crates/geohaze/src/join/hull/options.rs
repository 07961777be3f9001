//! Which summary of the hull is made, and how.

use std::fmt;

use probabilistic_hull::HullOptions;
use uncertain_models::internal::{valid_positive, valid_share};
use uncertain_models::{ModelError, SampledOptions};

use crate::join::JoinError;
use crate::join::engine::set;
use crate::join::idle::refuse_any;

/// What is said of the objects' convex hull as a whole.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum HullSummary {
    /// The beta-hull: what is common to all the convex sets that hold at least this much of every
    /// object. The row is `beta,area`.
    Beta(f64),
    /// The faces in which the chance of being in the hull stays the same, for discrete objects. Rows
    /// are `probability,area`.
    Map,
    /// Where the chance of being in the hull is at least each of these levels. Rows are
    /// `probability,area`, from the least level up.
    Contours(Vec<f64>),
    /// Where the depth is at least each of these levels. Rows are `depth,area`, from the least up.
    DepthRegions(Vec<f64>),
    /// The area of the hull in sampled worlds. Rows are `statistic,area`, for `mean`,
    /// `standard_error`, `p05`, `p50` and `p95`.
    Area,
}

impl fmt::Display for HullSummary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Beta(_) => "hull beta",
            Self::Map => "hull map",
            Self::Contours(_) => "hull map --levels",
            Self::DepthRegions(_) => "hull depth --levels",
            Self::Area => "hull area",
        })
    }
}

/// A summary of the hull and its options. An option that the summary has no use for is an error.
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct HullSummaryOptions {
    pub(super) summary: HullSummary,
    tolerance: Option<f64>,
    pub(super) resolution: Option<f64>,
    epsilon: Option<f64>,
    delta: Option<f64>,
    seed: Option<u64>,
    max_memory: Option<u64>,
    pub(super) plot: bool,
    pub(super) bounds: Option<[f64; 4]>,
}

impl HullSummaryOptions {
    /// The summary with its defaults.
    pub fn new(mut summary: HullSummary) -> Self {
        if let HullSummary::Contours(levels) | HullSummary::DepthRegions(levels) = &mut summary {
            levels.sort_by(f64::total_cmp);
            levels.dedup();
        }
        Self {
            summary,
            tolerance: None,
            resolution: None,
            epsilon: None,
            delta: None,
            seed: None,
            max_memory: None,
            plot: false,
            bounds: None,
        }
    }

    /// For `Contours` and `DepthRegions`, the absolute error allowed in a probability or a depth among
    /// continuous shapes. The default is 1e-6.
    pub fn tolerance(mut self, tolerance: f64) -> Self {
        self.tolerance = Some(tolerance);
        self
    }

    /// How far a drawn curve may stray, in the data's [unit](uncertain_io::Table::unit). The default
    /// is 1e-4 of the diagonal of the box round the objects.
    pub fn resolution(mut self, distance: f64) -> Self {
        self.resolution = Some(distance);
        self
    }

    /// For `Area`, how far a quantile's true share of the worlds may be from the one asked for.
    pub fn epsilon(mut self, epsilon: f64) -> Self {
        self.epsilon = Some(epsilon);
        self
    }

    /// For `Area`, the chance allowed that an error is above epsilon.
    pub fn delta(mut self, delta: f64) -> Self {
        self.delta = Some(delta);
        self
    }

    /// For `Area`, the seed from which the worlds are drawn.
    pub fn seed(mut self, seed: u64) -> Self {
        self.seed = Some(seed);
        self
    }

    /// For `Map`, `Contours` and `Area`, the most bytes that the work may take.
    pub fn max_memory(mut self, bytes: u64) -> Self {
        self.max_memory = Some(bytes);
        self
    }

    /// Whether to draw a picture too, for [`Observer::picture`](crate::join::Observer::picture).
    /// `Area` has none.
    pub fn plot(mut self, plot: bool) -> Self {
        self.plot = plot;
        self
    }

    /// The window of the picture, as [for a diagram](crate::join::DiagramOptions::bounds). It does not
    /// change the rows.
    pub fn bounds(mut self, bounds: [f64; 4]) -> Self {
        self.bounds = Some(bounds);
        self
    }

    /// The options of the index, which draws to this `resolution` among the objects.
    pub(super) fn exact(&self, resolution: Option<f64>) -> HullOptions {
        let own = set(HullOptions::new(), resolution, HullOptions::resolution);
        let own = set(own, self.tolerance, HullOptions::tolerance);
        set(own, self.max_memory, HullOptions::max_memory)
    }

    pub(super) fn sampling(&self) -> SampledOptions {
        let own = set(SampledOptions::new(), self.epsilon, SampledOptions::epsilon);
        let own = set(own, self.delta, SampledOptions::delta);
        let own = set(own, self.seed, SampledOptions::seed);
        set(own, self.max_memory, SampledOptions::max_memory)
    }

    pub(super) fn check(&self) -> Result<(), JoinError> {
        use HullSummary::*;
        let is_area = self.summary == Area;
        let has_levels = matches!(self.summary, Contours(_) | DepthRegions(_));
        let is_linear = matches!(self.summary, Beta(_) | DepthRegions(_));
        let uses = [
            ("--tolerance", self.tolerance.is_some(), has_levels),
            ("--resolution", self.resolution.is_some(), !is_area),
            ("--epsilon", self.epsilon.is_some(), is_area),
            ("--delta", self.delta.is_some(), is_area),
            ("--seed", self.seed.is_some(), is_area),
            ("--max-memory", self.max_memory.is_some(), !is_linear),
            ("--plot", self.plot, !is_area),
            ("--bounds", self.bounds.is_some(), !is_area),
        ];
        refuse_any(&uses, &self.summary)?;
        if self.bounds.is_some() && !self.plot {
            let (option, needs) = ("--bounds", "--plot");
            return Err(JoinError::IdleWithout { option, needs });
        }
        Ok(self.check_values()?)
    }

    /// Checks the numbers as the user gave them, under the names of their flags.
    fn check_values(&self) -> Result<(), ModelError> {
        if let Some(resolution) = self.resolution {
            valid_positive("resolution", resolution)?;
        }
        match &self.summary {
            HullSummary::Beta(beta) => valid_share("beta", *beta).map(drop),
            HullSummary::Contours(levels) => {
                (levels.iter()).try_for_each(|&level| valid_share("levels", level).map(drop))
            }
            HullSummary::DepthRegions(levels) => {
                (levels.iter()).try_for_each(|&level| valid_positive("levels", level).map(drop))
            }
            HullSummary::Map | HullSummary::Area => Ok(()),
        }
    }
}
