//! Which diagram is drawn, and how.

use std::fmt;

use geom_core::Metric;

use crate::join::JoinError;
use crate::join::idle::refuse_any;
use crate::join::options::DEFAULT_TRUNCATION;

/// What the regions of a diagram mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DiagramKind {
    /// Where each object has the least expected distance. Rows are `id,area`. With `k`, where each
    /// set of k objects has the least, and rows are `ids,area`.
    Expected,
    /// Where each object can be nearest. These cells overlap. Rows are `id,area`.
    Uv,
    /// Where each object is sure to be nearest. Rows are `id,area`.
    Guaranteed,
    /// Where each object is the likeliest to be nearest. Rows are `id,area`.
    MostLikely,
    /// Where each object's chance of being nearest reaches `min_probability`. Rows are `id,area`.
    Threshold,
    /// Where each set of objects is those that can be nearest. Rows are `ids,area`.
    Partitions,
    /// Where each set of objects is those that would have a new point as their nearest. Anything
    /// uncertain is taken at its centroid. Rows are `ids,area`.
    Reverse,
    /// Where discrete objects' chances of being nearest stay the same. Rows are
    /// `ids,probabilities,area`.
    Probabilities,
}

impl fmt::Display for DiagramKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Expected => "expected",
            Self::Uv => "uv",
            Self::Guaranteed => "guaranteed",
            Self::MostLikely => "most-likely",
            Self::Threshold => "threshold",
            Self::Partitions => "partitions",
            Self::Reverse => "reverse",
            Self::Probabilities => "probabilities",
        })
    }
}

/// A kind of diagram and its options. An option that the kind has no use for is an error.
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct DiagramOptions {
    pub(super) kind: DiagramKind,
    pub(super) metric: Metric,
    pub(super) bounds: Option<[f64; 4]>,
    pub(super) resolution: Option<f64>,
    pub(super) k: Option<usize>,
    pub(super) epsilon: Option<f64>,
    pub(super) tolerance: Option<f64>,
    pub(super) min_probability: Option<f64>,
    pub(super) truncate: Option<f64>,
    pub(super) max_memory: Option<u64>,
    pub(super) keep: Vec<String>,
    pub(super) plot: bool,
}

impl DiagramOptions {
    /// The diagram with its defaults.
    pub fn new(kind: DiagramKind) -> Self {
        Self {
            kind,
            metric: Metric::L2,
            bounds: None,
            resolution: None,
            k: None,
            epsilon: None,
            tolerance: None,
            min_probability: None,
            truncate: None,
            max_memory: None,
            keep: Vec::new(),
            plot: false,
        }
    }

    /// How distance is measured. The default, [`Metric::L2`], is the only one on a sphere, and for
    /// `Uv`, `Guaranteed` and `Partitions`.
    pub fn metric(mut self, metric: Metric) -> Self {
        self.metric = metric;
        self
    }

    /// The window, as least x, least y, greatest x and greatest y. On a sphere it is west, south,
    /// east and north in degrees, and crosses the antimeridian if east is below west. The default is
    /// the objects with a margin.
    pub fn bounds(mut self, bounds: [f64; 4]) -> Self {
        self.bounds = Some(bounds);
        self
    }

    /// How far a drawn curve may stray, in the data's [unit](uncertain_io::Table::unit). The default
    /// is 1e-4 of the window's diagonal.
    pub fn resolution(mut self, distance: f64) -> Self {
        self.resolution = Some(distance);
        self
    }

    /// For `Expected`, how many of the nearest objects make an answer. For `Reverse`, among how many
    /// of an object's nearest the new point must be. The default is 1.
    pub fn k(mut self, k: usize) -> Self {
        self.k = Some(k);
        self
    }

    /// For `Expected`, lets a cell's object be farther than the nearest by a factor of 1 + `epsilon`.
    pub fn epsilon(mut self, epsilon: f64) -> Self {
        self.epsilon = Some(epsilon);
        self
    }

    /// For `MostLikely`, `Threshold` and `Probabilities`, the absolute error allowed in a probability.
    pub fn tolerance(mut self, tolerance: f64) -> Self {
        self.tolerance = Some(tolerance);
        self
    }

    /// The chance that `Threshold` asks for. It has no default.
    pub fn min_probability(mut self, probability: f64) -> Self {
        self.min_probability = Some(probability);
        self
    }

    /// For `Uv`, `Guaranteed` and `Partitions`, the number of sigmas at which Gaussians are cut off.
    /// The default is 3.
    pub fn truncate(mut self, sigmas: f64) -> Self {
        self.truncate = Some(sigmas);
        self
    }

    /// The most bytes that the diagram may take.
    pub fn max_memory(mut self, bytes: u64) -> Self {
        self.max_memory = Some(bytes);
        self
    }

    /// Input columns to carry into the rows. Beside `ids`, each is a list in the same order.
    pub fn keep(mut self, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.keep = columns.into_iter().map(Into::into).collect();
        self
    }

    /// Whether to draw a picture too, for [`Observer::picture`](crate::join::Observer::picture).
    pub fn plot(mut self, plot: bool) -> Self {
        self.plot = plot;
        self
    }

    /// The sigmas at which Gaussians are cut off, in a diagram that does so.
    pub(super) fn truncation(&self) -> Option<f64> {
        use DiagramKind::{Guaranteed, Partitions, Uv};
        matches!(self.kind, Uv | Guaranteed | Partitions)
            .then_some(self.truncate.unwrap_or(DEFAULT_TRUNCATION))
    }

    /// Whether a face has a list of objects, and not just one.
    pub(super) fn has_lists(&self) -> bool {
        use DiagramKind::{Partitions, Probabilities, Reverse};
        matches!(self.kind, Partitions | Reverse | Probabilities) || self.k.is_some()
    }

    pub(super) fn check(&self) -> Result<(), JoinError> {
        use DiagramKind::{Expected, MostLikely, Probabilities, Reverse, Threshold};
        let (kind, is_cut) = (self.kind, self.truncation().is_some());
        let has_chances = matches!(kind, MostLikely | Threshold | Probabilities);
        let uses = [
            ("-k", self.k.is_some(), matches!(kind, Expected | Reverse)),
            ("--epsilon", self.epsilon.is_some(), kind == Expected),
            ("--tolerance", self.tolerance.is_some(), has_chances),
            (
                "--min-probability",
                self.min_probability.is_some(),
                kind == Threshold,
            ),
            ("--truncate", self.truncate.is_some(), is_cut),
            (
                "a --metric other than l2",
                self.metric != Metric::L2,
                !is_cut,
            ),
        ];
        refuse_any(&uses, format_args!("diagram {kind}"))?;
        match self.min_probability {
            None if kind == Threshold => Err(JoinError::NoThreshold),
            _ => Ok(()),
        }
    }
}
