//! What a join asks, and how.

use std::fmt;

use geom_core::Metric;
use spatial_index::Method;
use uncertain_models::SampledOptions;

use super::engine::set;
use super::window::{WIDEST, WIDEST_HULL};

/// The number of sigmas at which `Possible` cuts a Gaussian off, unless told otherwise.
pub(super) const DEFAULT_TRUNCATION: f64 = 3.0;

/// What is asked for each query.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Question {
    /// The chance that each object is nearest. Rows are `query,rank,id,probability`.
    Probable,
    /// The objects of least expected distance. Rows are `query,rank,id,expected_distance`.
    Nearest,
    /// The objects that can be nearest. Rows are `query,id`.
    Possible,
    /// The objects of greatest expected distance. Rows are as for `Nearest`.
    Farthest,
    /// The objects that would have the query among their k nearest, in input order. Anything
    /// uncertain is taken at its centroid. Rows are `query,id,distance`.
    Reverse,
    /// The changes to the objects that can be nearest, as the queries are visited in order. Rows are
    /// `query,event,id`, where an event is `leave` or `enter`. It takes the options of `Possible`.
    Track,
    /// The chance that the query is in the objects' convex hull. A query with a continuous shape is
    /// taken at its centroid, except by Monte Carlo. Rows are `query,probability`.
    HullProbability,
    /// The least probability mass of the objects in a closed half-plane that holds the query. A query
    /// with a continuous shape is taken at its centroid. Rows are `query,depth`.
    HullDepth,
}

impl Question {
    /// Whether it is about the objects as a whole, so that a query has one row, with no object.
    pub(super) fn is_of_hull(self) -> bool {
        matches!(self, Self::HullProbability | Self::HullDepth)
    }

    /// The most degrees from the centre of its picture to the edge.
    pub(super) fn widest(self) -> f64 {
        if self.is_of_hull() {
            WIDEST_HULL
        } else {
            WIDEST
        }
    }
}

impl fmt::Display for Question {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Probable => "probable",
            Self::Nearest => "nearest",
            Self::Possible => "possible",
            Self::Farthest => "farthest",
            Self::Reverse => "reverse",
            Self::Track => "track",
            Self::HullProbability => "hull probability",
            Self::HullDepth => "hull depth",
        })
    }
}

/// A question and its options. An option that the question or the method has no use for is an error.
///
/// Monte Carlo takes its defaults from [`SampledOptions`].
#[derive(Clone, Debug, PartialEq)]
pub struct JoinOptions {
    pub(super) question: Question,
    pub(super) method: Method,
    pub(super) metric: Metric,
    pub(super) k: Option<usize>,
    pub(super) within: Option<f64>,
    pub(super) tolerance: Option<f64>,
    pub(super) min_probability: Option<f64>,
    pub(super) truncate: Option<f64>,
    pub(super) epsilon: Option<f64>,
    pub(super) delta: Option<f64>,
    pub(super) seed: Option<u64>,
    pub(super) all_queries: bool,
    pub(super) max_memory: Option<u64>,
    pub(super) max_steps: Option<u64>,
    pub(super) split_threshold: Option<f64>,
    pub(super) node_budget: Option<usize>,
    pub(super) keep: Vec<String>,
    pub(super) plot: bool,
    pub(super) bounds: Option<[f64; 4]>,
}

impl JoinOptions {
    /// The question with its defaults.
    pub fn new(question: Question) -> Self {
        Self {
            question,
            method: Method::Auto,
            metric: Metric::L2,
            k: None,
            within: None,
            tolerance: None,
            min_probability: None,
            truncate: None,
            epsilon: None,
            delta: None,
            seed: None,
            all_queries: false,
            max_memory: None,
            max_steps: None,
            split_threshold: None,
            node_budget: None,
            keep: Vec::new(),
            plot: false,
            bounds: None,
        }
    }

    /// How the answer is found. The default is [`Method::Auto`]. [`Method::MonteCarlo`] is for
    /// `Probable` and `HullProbability`. Any other that does not fit is refused with the names of
    /// those that do.
    #[must_use]
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// How distance is measured. The default, [`Metric::L2`], is the only one on a sphere.
    #[must_use]
    pub fn metric(self, metric: Metric) -> Self {
        Self { metric, ..self }
    }

    /// The most rows a query: by default 1 for `Nearest` and `Farthest`, and all for `Probable`.
    /// For `Reverse`, among how many of an object's nearest the query must be: by default 1.
    #[must_use]
    pub fn k(self, k: usize) -> Self {
        Self { k: Some(k), ..self }
    }

    /// A cut-off, in the data's [unit](uncertain_io::Table::unit). `Nearest` and `Farthest` leave
    /// out the objects whose expected distance is greater, and `Reverse` those whose distance is; the
    /// others ask about being nearest and no farther than this.
    #[must_use]
    pub fn within(self, distance: f64) -> Self {
        Self {
            within: Some(distance),
            ..self
        }
    }

    /// For `Probable` and the hull, the absolute error allowed. The default is 1e-6, or 1e-3 where the
    /// answer is a numerical integral over the query.
    #[must_use]
    pub fn tolerance(self, tolerance: f64) -> Self {
        Self {
            tolerance: Some(tolerance),
            ..self
        }
    }

    /// For `Probable`, the least probability worth a row. The default is the tolerance.
    #[must_use]
    pub fn min_probability(self, probability: f64) -> Self {
        Self {
            min_probability: Some(probability),
            ..self
        }
    }

    /// For `Possible`, the number of sigmas at which Gaussians are cut off. The default is 3.
    #[must_use]
    pub fn truncate(self, sigmas: f64) -> Self {
        Self {
            truncate: Some(sigmas),
            ..self
        }
    }

    /// For `Nearest` and `Farthest`, lets each rank's distance be off by a factor of 1 + `epsilon`;
    /// by default they are exact. For Monte Carlo, the absolute error allowed in a probability.
    #[must_use]
    pub fn epsilon(self, epsilon: f64) -> Self {
        Self {
            epsilon: Some(epsilon),
            ..self
        }
    }

    /// For Monte Carlo, the chance allowed that an error is above epsilon.
    #[must_use]
    pub fn delta(self, delta: f64) -> Self {
        Self {
            delta: Some(delta),
            ..self
        }
    }

    /// For Monte Carlo, the seed from which the worlds are drawn.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self {
            seed: Some(seed),
            ..self
        }
    }

    /// For Monte Carlo, whether the guarantee is for all queries at once, rather than for each.
    #[must_use]
    pub fn all_queries(self, all_queries: bool) -> Self {
        Self {
            all_queries,
            ..self
        }
    }

    /// The most bytes that the worlds of Monte Carlo, or another method's own structure, may take.
    #[must_use]
    pub fn max_memory(self, bytes: u64) -> Self {
        Self {
            max_memory: Some(bytes),
            ..self
        }
    }

    /// For the hull in three dimensions, the [most work](probabilistic_hull::HullOptions::max_steps)
    /// for one exact answer.
    #[must_use]
    pub fn max_steps(mut self, steps: u64) -> Self {
        self.max_steps = Some(steps);
        self
    }

    /// For [`Method::UvIndex`], its [split threshold](uv_diagram::UvOptions::split_threshold).
    #[must_use]
    pub fn split_threshold(mut self, threshold: f64) -> Self {
        self.split_threshold = Some(threshold);
        self
    }

    /// For [`Method::UvIndex`], its [node budget](uv_diagram::UvOptions::node_budget).
    #[must_use]
    pub fn node_budget(mut self, nodes: usize) -> Self {
        self.node_budget = Some(nodes);
        self
    }

    /// Whether to draw a picture too, for [`Observer::picture`](super::Observer::picture). It shows
    /// the objects, and an even sample of the queries linked to their answers. `Track` has none.
    #[must_use]
    pub fn plot(self, plot: bool) -> Self {
        Self { plot, ..self }
    }

    /// The window of the picture, as [for a diagram](super::DiagramOptions::bounds). It does not
    /// change the rows. The default holds the queries and their answers.
    #[must_use]
    pub fn bounds(mut self, bounds: [f64; 4]) -> Self {
        self.bounds = Some(bounds);
        self
    }

    /// Input columns to carry into the rows, from whichever table has them.
    ///
    /// A column keeps its header, unless both tables have it or a result column has that name. It
    /// is then `query_NAME` from the queries and `data_NAME` from the data. Rows about the hull carry
    /// only the queries' columns.
    #[must_use]
    pub fn keep(self, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self {
            keep: columns.into_iter().map(Into::into).collect(),
            ..self
        }
    }

    pub(super) fn truncation(&self) -> f64 {
        self.truncate.unwrap_or(DEFAULT_TRUNCATION)
    }

    pub(super) fn sampling(&self) -> SampledOptions {
        let own = SampledOptions::new().all_queries(self.all_queries);
        let own = set(own, self.epsilon, SampledOptions::epsilon);
        let own = set(own, self.delta, SampledOptions::delta);
        let own = set(own, self.seed, SampledOptions::seed);
        set(own, self.max_memory, SampledOptions::max_memory)
    }

    /// The most rows that a query can have.
    pub(super) fn most_rows(&self) -> usize {
        let k = self.k.filter(|_| self.question != Question::Reverse);
        k.unwrap_or(if self.question.is_of_hull() {
            1
        } else {
            usize::MAX
        })
    }
}
