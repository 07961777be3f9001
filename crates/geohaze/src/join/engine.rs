//! The three indexes behind one face, so that one loop serves every question.

use expected_nn::{ExpectedHit, ExpectedIndex, ExpectedOptions};
use geom_core::Position;
use probabilistic_nn::{
    PossibleHit, PossibleIndex, PossibleOptions, ProbableHit, ProbableIndex, ProbableOptions,
};
use spatial_index::Batch;
use uncertain_models::UncertainSet;

use super::{JoinError, JoinOptions};

/// The number of sigmas at which `Possible` cuts a Gaussian off, unless told otherwise.
pub(super) const DEFAULT_TRUNCATION: f64 = 3.0;

pub(super) trait Engine<P: Position> {
    type Options;
    type Hit;

    /// The index's own options. One of the user's distances is `distance_unit` among the objects.
    fn options(options: &JoinOptions, distance_unit: f64) -> Self::Options;

    fn build(objects: &UncertainSet<P>) -> Self;

    /// Answers the queries, each without its `excluded` object if those are given.
    fn answer(
        &self,
        queries: &[P],
        excluded: Option<&[usize]>,
        options: &Self::Options,
    ) -> Result<Batch<Self::Hit>, JoinError>;

    /// The object of a hit, and the value by which it is ranked, if it is.
    fn read(hit: &Self::Hit, distance_unit: f64) -> (usize, Option<f64>);
}

/// The methods that read the same for every index.
macro_rules! build_and_answer {
    () => {
        fn build(objects: &UncertainSet<P>) -> Self {
            Self::new(objects)
        }

        fn answer(
            &self,
            queries: &[P],
            excluded: Option<&[usize]>,
            options: &Self::Options,
        ) -> Result<Batch<Self::Hit>, JoinError> {
            Ok(match excluded {
                Some(excluded) => self.batch_excluding(queries, excluded, options)?,
                None => self.batch(queries, options)?,
            })
        }
    };
}

impl<P: Position> Engine<P> for ExpectedIndex<P> {
    type Options = ExpectedOptions;
    type Hit = ExpectedHit;

    build_and_answer!();

    fn options(join: &JoinOptions, distance_unit: f64) -> ExpectedOptions {
        let own = ExpectedOptions::new().method(join.method);
        let own = set(own, join.k, ExpectedOptions::k);
        set(own, join.within, |own, distance| {
            own.within(distance * distance_unit)
        })
    }

    fn read(hit: &ExpectedHit, distance_unit: f64) -> (usize, Option<f64>) {
        (hit.object, Some(hit.expected_distance / distance_unit))
    }
}

impl<P: Position> Engine<P> for ProbableIndex<P> {
    type Options = ProbableOptions;
    type Hit = ProbableHit;

    build_and_answer!();

    fn options(join: &JoinOptions, distance_unit: f64) -> ProbableOptions {
        let own = ProbableOptions::new().method(join.method);
        let own = set(own, join.k, ProbableOptions::k);
        let own = set(own, join.tolerance, ProbableOptions::tolerance);
        let own = set(own, join.min_probability, ProbableOptions::min_probability);
        set(own, join.within, |own, distance| {
            own.within(distance * distance_unit)
        })
    }

    fn read(hit: &ProbableHit, _: f64) -> (usize, Option<f64>) {
        (hit.object, Some(hit.probability))
    }
}

impl<P: Position> Engine<P> for PossibleIndex<P> {
    type Options = PossibleOptions;
    type Hit = PossibleHit;

    build_and_answer!();

    fn options(join: &JoinOptions, distance_unit: f64) -> PossibleOptions {
        let own = PossibleOptions::new().method(join.method);
        let own = own.truncate(join.truncate.unwrap_or(DEFAULT_TRUNCATION));
        set(own, join.within, |own, distance| {
            own.within(distance * distance_unit)
        })
    }

    fn read(hit: &PossibleHit, _: f64) -> (usize, Option<f64>) {
        (hit.object, None)
    }
}

/// Sets an option if the user did, so that each index's defaults are stated only there.
fn set<O, T>(options: O, value: Option<T>, setter: impl FnOnce(O, T) -> O) -> O {
    match value {
        Some(value) => setter(options, value),
        None => options,
    }
}
