//! The indexes behind one face, so that one loop serves every question.

use aggregate_nn::{AggregateHit, AggregateIndex, AggregateOptions};
use expected_nn::{ExpectedHit, ExpectedIndex, ExpectedOptions};
use geom_core::Position;
use probabilistic_nn::{
    PossibleHit, PossibleIndex, PossibleOptions, ProbableHit, ProbableIndex, ProbableOptions,
    SampledIndex,
};
use reverse_nn::{ReverseError, ReverseHit, ReverseIndex, ReverseOptions};
use uncertain_io::Notice;
use uncertain_models::{Query, Uncertain, UncertainSet};

use super::answers::Answers;
use super::{JoinError, JoinOptions, Question, remarks};

/// The object of a hit and its value, if it has them.
pub(super) type Reading = (Option<usize>, Option<f64>);

pub(super) trait Engine<P: Position>: Sized {
    type Options;
    type Hit;

    /// The index's own options. One of the user's distances is `distance_unit` among the objects.
    fn options(join: &JoinOptions, distance_unit: f64) -> Self::Options;

    fn build(objects: &UncertainSet<P>, join: &JoinOptions) -> Result<Self, JoinError>;

    /// Builds, and keeps in the index, whatever these options need of it.
    fn prepare(&self, options: &Self::Options) -> Result<(), JoinError>;

    /// Answers the queries, each without its `excluded` object if those are given.
    fn answer<Q: Query<Position = P> + Sync>(
        &self,
        queries: &[Q],
        excluded: Option<&[usize]>,
        options: &Self::Options,
    ) -> Result<Answers<Self::Hit>, JoinError>;

    fn read(hit: &Self::Hit, distance_unit: f64) -> Reading;

    /// What the user should know about the accuracy of every answer.
    fn remark(&self) -> Option<Notice> {
        None
    }

    /// What the user should know about the accuracy of the answers to these queries.
    fn remark_on(&self, _queries: &[Uncertain<P>], _options: &Self::Options) -> Option<Notice> {
        None
    }
}

/// The methods that read the same for every index. One may first `$convert` its queries.
macro_rules! answer {
    ($($convert:ident)?) => {
        fn prepare(&self, options: &Self::Options) -> Result<(), JoinError> {
            Ok(self.searcher(options).map(drop)?)
        }

        fn answer<Q: Query<Position = P> + Sync>(
            &self,
            queries: &[Q],
            excluded: Option<&[usize]>,
            options: &Self::Options,
        ) -> Result<Answers<Self::Hit>, JoinError> {
            $(let queries = &$convert(queries)?;)?
            Ok(Answers::Lists(match excluded {
                Some(excluded) => self.batch_excluding(queries, excluded, options)?,
                None => self.batch(queries, options)?,
            }))
        }
    };
}

/// Options of the type `$own`, with the settings that every index has.
macro_rules! common_options {
    ($own:ty, $join:expr, $distance_unit:expr) => {
        set(
            <$own>::new().method($join.method).metric($join.metric),
            $join.within.map(|distance| distance * $distance_unit),
            <$own>::within,
        )
    };
}

/// The rest of an engine that ranks by expected distance, which its hits hold in `$distance`.
macro_rules! rank_by {
    ($distance:ident) => {
        fn options(join: &JoinOptions, distance_unit: f64) -> Self::Options {
            let own = common_options!(Self::Options, join, distance_unit);
            let own = set(own, join.k, Self::Options::k);
            let own = set(own, join.epsilon, Self::Options::epsilon);
            let own = set(own, join.max_memory, Self::Options::max_memory);
            own.farthest(join.question == Question::Farthest)
        }

        fn read(hit: &Self::Hit, distance_unit: f64) -> Reading {
            (Some(hit.object), Some(hit.$distance / distance_unit))
        }
    };
}

impl<P: Position> Engine<P> for ExpectedIndex<P> {
    type Options = ExpectedOptions;
    type Hit = ExpectedHit;

    answer!();
    rank_by!(expected_distance);

    fn build(objects: &UncertainSet<P>, _: &JoinOptions) -> Result<Self, JoinError> {
        Ok(Self::new(objects))
    }
}

impl<P: Position> Engine<P> for AggregateIndex<P> {
    type Options = AggregateOptions;
    type Hit = AggregateHit;

    answer!();
    rank_by!(distance);

    /// The objects must be certain, so that each is its own centroid.
    fn build(objects: &UncertainSet<P>, _: &JoinOptions) -> Result<Self, JoinError> {
        Ok(Self::new(centroids(objects)))
    }
}

impl<P: Position> Engine<P> for ProbableIndex<P> {
    type Options = ProbableOptions;
    type Hit = ProbableHit;

    answer!();

    fn options(join: &JoinOptions, distance_unit: f64) -> ProbableOptions {
        let own = common_options!(ProbableOptions, join, distance_unit);
        let own = set(own, join.k, ProbableOptions::k);
        let own = set(own, join.tolerance, ProbableOptions::tolerance);
        set(own, join.min_probability, ProbableOptions::min_probability)
    }

    fn build(objects: &UncertainSet<P>, _: &JoinOptions) -> Result<Self, JoinError> {
        Ok(Self::new(objects))
    }

    fn read(hit: &ProbableHit, _: f64) -> Reading {
        (Some(hit.object), Some(hit.probability))
    }

    fn remark_on(&self, queries: &[Uncertain<P>], options: &ProbableOptions) -> Option<Notice> {
        let searcher = self.searcher(options).ok()?;
        let usual = searcher.tolerance(queries.first()?.centroid());
        let mut tolerances = queries.iter().map(|query| searcher.tolerance(query));
        let looser = tolerances.find(|&tolerance| tolerance > usual)?;
        Some(remarks::looser_tolerance(looser, usual))
    }
}

impl<P: Position> Engine<P> for SampledIndex<P> {
    type Options = ProbableOptions;
    type Hit = ProbableHit;

    answer!();

    fn options(join: &JoinOptions, distance_unit: f64) -> ProbableOptions {
        <ProbableIndex<P> as Engine<P>>::options(join, distance_unit)
    }

    fn build(objects: &UncertainSet<P>, join: &JoinOptions) -> Result<Self, JoinError> {
        Ok(Self::new(objects, &join.sampling())?)
    }

    fn read(hit: &ProbableHit, _: f64) -> Reading {
        (Some(hit.object), Some(hit.probability))
    }

    fn remark(&self) -> Option<Notice> {
        Some(remarks::sampling(self.sampling()))
    }
}

impl<P: Position> Engine<P> for PossibleIndex<P> {
    type Options = PossibleOptions;
    type Hit = PossibleHit;

    answer!();

    fn options(join: &JoinOptions, distance_unit: f64) -> PossibleOptions {
        common_options!(PossibleOptions, join, distance_unit).truncate(join.truncation())
    }

    fn build(objects: &UncertainSet<P>, _: &JoinOptions) -> Result<Self, JoinError> {
        Ok(Self::new(objects))
    }

    fn read(hit: &PossibleHit, _: f64) -> Reading {
        (Some(hit.object), None)
    }
}

impl<P: Position> Engine<P> for ReverseIndex<P> {
    type Options = ReverseOptions;
    type Hit = ReverseHit;

    answer!(at_centroids);

    fn options(join: &JoinOptions, distance_unit: f64) -> ReverseOptions {
        let own = common_options!(ReverseOptions, join, distance_unit);
        let own = set(own, join.k, ReverseOptions::k);
        set(own, join.max_memory, ReverseOptions::max_memory)
    }

    fn build(objects: &UncertainSet<P>, _: &JoinOptions) -> Result<Self, JoinError> {
        Ok(Self::new(centroids(objects)))
    }

    fn read(hit: &ReverseHit, distance_unit: f64) -> Reading {
        (Some(hit.object), Some(hit.distance / distance_unit))
    }
}

pub(super) fn centroids<P: Position>(objects: &UncertainSet<P>) -> impl Iterator<Item = P> {
    objects.iter().map(|object| object.centroid())
}

fn at_centroids<Q: Query>(queries: &[Q]) -> Result<Vec<Q::Position>, ReverseError> {
    let centroid = |query: &Q| match query.spread() {
        Some(spread) => Ok(spread.centroid()),
        None => Ok(query.place()?),
    };
    queries.iter().map(centroid).collect()
}

/// Sets an option if the user did, so that each index's defaults are stated only there.
pub(super) fn set<O, T>(options: O, value: Option<T>, setter: impl FnOnce(O, T) -> O) -> O {
    match value {
        Some(value) => setter(options, value),
        None => options,
    }
}
