//! Which question is asked of a terrain, and how.

use std::fmt;

use contour_tree::{PairOptions, VertexKind};
use uncertain_models::internal::{SamplingGuarantee, valid_length, valid_positive};
use uncertain_models::{ModelError, SampledOptions};

use super::{TerrainFault, TerrainFiles};
use crate::join::JoinError;
use crate::join::engine::set;
use crate::join::idle::refuse_any;

/// What is asked of a terrain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TerrainQuestion {
    /// The chance that each vertex is a pit, a peak or a pass. Rows are
    /// `id,x,y,minimum,maximum,saddle`, and a raster has those three bands.
    Critical,
    /// How far apart two places are on the contour tree. Rows are
    /// `pair,same_edge,expected_distance,at_least`.
    Pairs,
    /// The contour tree of the mid-heights. Rows are `id,kind,height,upper,lower,WKT`: first the nodes,
    /// then the edges, each with the ids of its ends and the height of the upper.
    Tree,
    /// The chance that each vertex lies in a closed depression. Rows are `id,x,y,probability`, and a
    /// raster has that one band.
    Depressions,
}

impl fmt::Display for TerrainQuestion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Critical => "terrain critical",
            Self::Pairs => "terrain pairs",
            Self::Tree => "terrain tree",
            Self::Depressions => "terrain depressions",
        })
    }
}

/// A question about a terrain and its options. An option that the question has no use for is an error.
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct TerrainOptions {
    pub(super) question: TerrainQuestion,
    pub(super) correlation: Option<f64>,
    pub(super) min_depth: Option<f64>,
    at_least: Option<f64>,
    pub(super) mid_height: bool,
    relative: bool,
    epsilon: Option<f64>,
    delta: Option<f64>,
    seed: Option<u64>,
    pub(super) only: Option<VertexKind>,
    pub(super) plot: bool,
}

impl TerrainOptions {
    /// The question with its defaults.
    pub fn new(question: TerrainQuestion) -> Self {
        Self {
            question,
            correlation: None,
            min_depth: None,
            at_least: None,
            mid_height: false,
            relative: false,
            epsilon: None,
            delta: None,
            seed: None,
            only: None,
            plot: false,
        }
    }

    /// Gives Gaussian errors at a distance d the correlation exp(-(d / length)²). The length is in
    /// metres if the terrain is in degrees, and otherwise in the unit of its coordinates. By default
    /// errors are independent.
    pub fn correlation(mut self, length: f64) -> Self {
        self.correlation = Some(length);
        self
    }

    /// For `Depressions`, the least depth that counts. For `Tree`, the least depth of a branch that is
    /// kept. The default is 0.
    pub fn min_depth(mut self, depth: f64) -> Self {
        self.min_depth = Some(depth);
        self
    }

    /// For `Pairs`, the distance whose chance of being reached is `at_least`. Without one, that column
    /// is empty.
    pub fn at_least(mut self, distance: f64) -> Self {
        self.at_least = Some(distance);
        self
    }

    /// For `Pairs`, whether to measure on the one tree of the mid-heights, with no sampling. Rows are
    /// then `pair,expected_distance`.
    pub fn mid_height(mut self, mid_height: bool) -> Self {
        self.mid_height = mid_height;
        self
    }

    /// For `Pairs`, whether the error allowed in a distance [grows with it](PairOptions::relative).
    pub fn relative(mut self, relative: bool) -> Self {
        self.relative = relative;
        self
    }

    /// The absolute error allowed in a sampled probability. The default is 0.02.
    pub fn epsilon(mut self, epsilon: f64) -> Self {
        self.epsilon = Some(epsilon);
        self
    }

    /// The chance allowed that an error is above its bound. The default is 0.05.
    pub fn delta(mut self, delta: f64) -> Self {
        self.delta = Some(delta);
        self
    }

    /// The seed from which the terrains are drawn. The default is 0.
    pub fn seed(mut self, seed: u64) -> Self {
        self.seed = Some(seed);
        self
    }

    /// For `Critical`, the one kind whose chance is written and drawn. By default all three are.
    pub fn only(mut self, kind: VertexKind) -> Self {
        self.only = Some(kind);
        self
    }

    /// Whether to draw a picture too, for [`Observer::picture`](crate::join::Observer::picture).
    /// `Pairs` has none.
    pub fn plot(mut self, plot: bool) -> Self {
        self.plot = plot;
        self
    }

    pub(super) fn sampling(&self) -> SampledOptions {
        let own = set(SampledOptions::new(), self.epsilon, SampledOptions::epsilon);
        let own = set(own, self.delta, SampledOptions::delta);
        set(own, self.seed, SampledOptions::seed)
    }

    pub(super) fn for_pairs(&self) -> PairOptions {
        let own = PairOptions::new().relative(self.relative);
        set(own, self.at_least, PairOptions::at_least).sampled(self.sampling())
    }

    /// Whether the answers depend on how the errors go together.
    pub(super) fn has_chances(&self) -> bool {
        self.question != TerrainQuestion::Tree && !self.mid_height
    }

    /// Whether the user has said how to sample.
    pub(super) fn expects_sampling(&self) -> bool {
        self.epsilon.is_some() || self.seed.is_some() || self.relative
    }

    pub(super) fn check(&self, files: &TerrainFiles) -> Result<(), JoinError> {
        self.check_needs(files)?;
        self.check_uses(files)?;
        self.check_conflicts(files)?;
        Ok(self.check_values()?)
    }

    fn check_needs(&self, files: &TerrainFiles) -> Result<(), TerrainFault> {
        let question = self.question;
        let what = if files.dem.is_none() && files.members.is_none() {
            "an elevation model, or --members"
        } else if files.pairs.is_none() && question == TerrainQuestion::Pairs {
            "a table of pairs"
        } else {
            return Ok(());
        };
        Err(TerrainFault::Missing { what, question })
    }

    fn check_uses(&self, files: &TerrainFiles) -> Result<(), JoinError> {
        use TerrainQuestion::*;
        let question = self.question;
        let (is_pairs, is_tree) = (question == Pairs, question == Tree);
        let has_depth = is_tree || question == Depressions;
        let is_a_kind = question == Critical && self.only != Some(VertexKind::Regular);
        let uses = [
            ("a table of pairs", files.pairs.is_some(), is_pairs),
            ("--correlation", self.correlation.is_some(), !is_tree),
            ("--min-depth", self.min_depth.is_some(), has_depth),
            ("--at-least", self.at_least.is_some(), is_pairs),
            ("--mid-height", self.mid_height, is_pairs),
            ("--relative", self.relative, is_pairs),
            ("--epsilon", self.epsilon.is_some(), !is_tree),
            ("--delta", self.delta.is_some(), !is_tree),
            ("--seed", self.seed.is_some(), !is_tree),
            ("--only", self.only.is_some(), is_a_kind),
            ("--plot", self.plot, !is_pairs),
        ];
        refuse_any(&uses, question)
    }

    fn check_conflicts(&self, files: &TerrainFiles) -> Result<(), TerrainFault> {
        let ensemble = files.members.is_some().then_some((
            "--members",
            "each member is a whole terrain, with its errors in it",
        ));
        let one_tree = self.mid_height.then_some((
            "--mid-height",
            "that samples nothing, and gives only a distance",
        ));
        let has_sigma =
            files.sigmas.is_some() || files.sigma.as_deref().is_some_and(|sigma| sigma != "none");
        // Each option, whether it is set, and what rules it out.
        let conflicts = [
            ("--sigma", has_sigma, ensemble),
            ("--correlation", self.correlation.is_some(), ensemble),
            ("--at-least", self.at_least.is_some(), one_tree),
            ("--relative", self.relative, one_tree),
            ("--epsilon", self.epsilon.is_some(), one_tree),
            ("--seed", self.seed.is_some(), one_tree),
        ];
        conflicts
            .into_iter()
            .try_for_each(|conflict| match conflict {
                (first, true, Some((second, reason))) => Err(TerrainFault::Conflict {
                    first,
                    second,
                    reason,
                }),
                _ => Ok(()),
            })
    }

    /// Checks the numbers as the user gave them, under the names of their flags.
    fn check_values(&self) -> Result<(), ModelError> {
        if let Some(length) = self.correlation {
            valid_positive("correlation", length)?;
        }
        valid_length("min_depth", self.min_depth.unwrap_or(0.0))?;
        valid_length("at_least", self.at_least.unwrap_or(0.0))?;
        SamplingGuarantee::new(&self.sampling()).map(drop)
    }
}
