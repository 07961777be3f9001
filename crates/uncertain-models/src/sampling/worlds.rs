//! How many worlds to sample, and the random numbers for each. A *world* is one draw of every
//! object.

use geom_core::internal::MEMORY_LIMIT;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

use crate::ModelError;
use crate::valid_range::ValidRange;

/// What an answer from sampled worlds must guarantee. Values are checked when the worlds are drawn.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
#[must_use]
pub struct SampledOptions {
    #[cfg_attr(feature = "serde", serde(deserialize_with = "crate::read::epsilon"))]
    epsilon: Option<f64>,
    #[cfg_attr(feature = "serde", serde(deserialize_with = "crate::read::delta"))]
    delta: Option<f64>,
    seed: u64,
    all_queries: bool,
    max_memory: Option<u64>,
}

impl SampledOptions {
    /// The defaults: for each query, all probabilities within 0.02, nineteen times in twenty.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the absolute error allowed in each probability: above 0 and below 1. The default is
    /// 0.02. Halving it takes four times the worlds.
    pub fn epsilon(self, epsilon: f64) -> Self {
        let epsilon = Some(epsilon);
        Self { epsilon, ..self }
    }

    /// Sets the probability that some error is larger: above 0 and below 1. The default is 0.05.
    pub fn delta(self, delta: f64) -> Self {
        let delta = Some(delta);
        Self { delta, ..self }
    }

    /// Chooses the worlds. One seed gives the same on any number of threads. The default is 0.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Makes delta the probability of a large error for any certain query at all, even one chosen
    /// after seeing the answers. By default it is the probability for each query by itself.
    pub fn all_queries(mut self, all_queries: bool) -> Self {
        self.all_queries = all_queries;
        self
    }

    /// Sets the most memory that the worlds may take, in bytes. The default is 2 GiB.
    pub fn max_memory(self, bytes: u64) -> Self {
        let max_memory = Some(bytes);
        Self { max_memory, ..self }
    }
}

/// How a sampled answer was drawn, and what it guarantees.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Sampling {
    /// The number of worlds drawn.
    pub worlds: u64,
    /// The error allowed in each probability.
    pub epsilon: f64,
    /// The probability that some error is larger.
    pub delta: f64,
    /// What chose the worlds.
    pub seed: u64,
    /// Whether delta was asked to hold for [all queries at once](SampledOptions::all_queries).
    pub all_queries: bool,
}

/// The options, checked.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SamplingGuarantee {
    /// The error allowed in each probability.
    pub epsilon: f64,
    /// The probability that some error is larger.
    pub delta: f64,
    /// What chooses the worlds.
    pub seed: u64,
    /// Whether delta holds for all queries at once.
    pub all_queries: bool,
    /// The most bytes that the worlds may take.
    pub max_memory: u64,
}

impl SamplingGuarantee {
    /// Checks the options and fills in their defaults.
    pub fn new(options: &SampledOptions) -> Result<Self, ModelError> {
        Ok(Self {
            epsilon: ValidRange::Fraction.check("epsilon", options.epsilon.unwrap_or(0.02))?,
            delta: ValidRange::Fraction.check("delta", options.delta.unwrap_or(0.05))?,
            seed: options.seed,
            all_queries: options.all_queries,
            max_memory: options.max_memory.unwrap_or(MEMORY_LIMIT),
        })
    }

    /// The worlds needed if a query has so many `axes`, and its answer so many `probabilities`. By
    /// Hoeffding's inequality and a union bound over the probabilities and the queries, this is
    /// ln(2 n |Q| / delta) / (2 epsilon^2).
    ///
    /// Zhang's thesis counts the faces of an arrangement for |Q|, which depends on the metric, and
    /// for continuous objects is known only up to a constant. But a query is 64 bits an axis. That
    /// bounds |Q| for any metric and any shape.
    pub fn worlds(&self, probabilities: usize, axes: usize) -> f64 {
        let query_bits = if self.all_queries { 64 * axes } else { 0 };
        let events = libm::log(2.0 * probabilities.max(1) as f64) - libm::log(self.delta)
            + query_bits as f64 * std::f64::consts::LN_2;
        (events / (2.0 * self.epsilon * self.epsilon)).ceil()
    }

    /// The account of an answer from so many `worlds`.
    pub fn sampling(&self, worlds: u64) -> Sampling {
        Sampling {
            worlds,
            epsilon: self.epsilon,
            delta: self.delta,
            seed: self.seed,
            all_queries: self.all_queries,
        }
    }

    /// Whether so many bytes are allowed, and can be asked of the allocator.
    pub fn has_room_for(&self, bytes: f64) -> bool {
        bytes <= self.max_memory.min(isize::MAX as u64) as f64
    }
}

/// A source of random numbers that gives the same on every platform.
pub type Generator = Xoshiro256PlusPlus;

/// One of the independent streams of a seed. By custom the worlds have those from 1 on, and an
/// uncertain query has stream 0.
#[inline]
pub fn generator(seed: u64, stream: u64) -> Generator {
    let scrambled = Generator::seed_from_u64(seed).next_u64();
    Generator::seed_from_u64(scrambled ^ stream)
}
