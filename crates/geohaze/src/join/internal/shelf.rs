//! The objects of a catalogue, with an index for each question, built when it is first asked.

use std::any::Any;
use std::io;
use std::sync::OnceLock;

use aggregate_nn::AggregateIndex;
use expected_nn::ExpectedIndex;
use probabilistic_nn::{PossibleIndex, ProbableIndex};
use reverse_nn::ReverseIndex;
use uncertain_io::internal::Trail;
use uncertain_io::{Cell, Objects, SaveOptions, Space};
use uncertain_models::internal::is_discrete;
use uncertain_models::{Query, UncertainSet};

use super::balls::{self, BallTree, Scale};
use super::catalogue::{Places, Stock, Tally};
use super::{Ball, Hits, Links};
use crate::join::columns::distance_unit;
use crate::join::engine::{Engine, centroids};
use crate::join::queries::QueryPosition;
use crate::join::{JoinError, JoinOptions, Question};

pub(super) struct Shelf<P: QueryPosition> {
    objects: Objects<P>,
    distance_unit: f64,
    whole: Tally,
    expected: OnceLock<ExpectedIndex<P>>,
    aggregate: OnceLock<AggregateIndex<P>>,
    probable: OnceLock<ProbableIndex<P>>,
    possible: OnceLock<PossibleIndex<P>>,
    reverse: OnceLock<ReverseIndex<P>>,
    balls: OnceLock<BallTree>,
}

impl<P: QueryPosition> Shelf<P> {
    pub(super) fn new(objects: Objects<P>, space: Space, whole: Option<Tally>) -> Self {
        Self {
            whole: whole.unwrap_or_else(|| tally(objects.set())),
            objects,
            distance_unit: distance_unit(space),
            expected: OnceLock::new(),
            aggregate: OnceLock::new(),
            probable: OnceLock::new(),
            possible: OnceLock::new(),
            reverse: OnceLock::new(),
            balls: OnceLock::new(),
        }
    }

    fn expected(&self) -> &ExpectedIndex<P> {
        (self.expected).get_or_init(|| ExpectedIndex::new(self.objects.set()))
    }

    fn probable(&self) -> &ProbableIndex<P> {
        let Tally {
            objects,
            are_certain,
            are_discrete,
        } = self.whole;
        let own = || ProbableIndex::new(self.objects.set());
        (self.probable).get_or_init(|| own().as_part_of(objects, are_certain, are_discrete))
    }

    fn ball_tree(&self) -> &BallTree {
        self.balls.get_or_init(|| BallTree::new(self.objects.set()))
    }

    /// The index is the one that a join would choose.
    fn answer<Q: Query<Position = P> + Sync>(
        &self,
        queries: &[Q],
        are_certain: bool,
        options: &JoinOptions,
    ) -> Result<Hits, JoinError> {
        let set = self.objects.set();
        match options.question {
            Question::Probable => self.by(self.probable(), queries, options),
            Question::Possible => {
                let index = self.possible.get_or_init(|| PossibleIndex::new(set));
                self.by(index, queries, options)
            }
            Question::Reverse => {
                let index = self
                    .reverse
                    .get_or_init(|| ReverseIndex::new(centroids(set)));
                self.by(index, queries, options)
            }
            Question::Nearest | Question::Farthest if are_certain || !self.whole.are_certain => {
                self.by(self.expected(), queries, options)
            }
            Question::Nearest | Question::Farthest => {
                let index = self
                    .aggregate
                    .get_or_init(|| AggregateIndex::new(centroids(set)));
                self.by(index, queries, options)
            }
            question => Err(JoinError::idle("a catalogue", question)),
        }
    }

    fn by<E: Engine<P>, Q: Query<Position = P> + Sync>(
        &self,
        index: &E,
        queries: &[Q],
        options: &JoinOptions,
    ) -> Result<Hits, JoinError> {
        let answers = index.answer(queries, None, &E::options(options, self.distance_unit))?;
        Ok(Hits::of(&answers, |hit| E::read(hit, self.distance_unit)))
    }
}

impl<P: QueryPosition> Stock for Shelf<P> {
    fn tally(&self) -> Tally {
        tally(self.objects.set())
    }

    fn id(&self, object: usize) -> Option<Cell<'_>> {
        self.objects.id(object)
    }

    fn trail(&self) -> &Trail {
        self.objects.trail()
    }

    fn write(&self, bytes: &mut dyn io::Write, options: &SaveOptions) -> io::Result<()> {
        self.objects.write(bytes, options)
    }

    fn build(&self) {
        self.expected();
        if !self.whole.are_certain {
            self.probable();
        }
    }

    fn places(&self, coordinates: &[f64], width: usize) -> Option<Places> {
        let mut places = Vec::with_capacity(coordinates.len() / P::DIMENSIONS);
        for place in (width == P::DIMENSIONS).then(|| coordinates.chunks_exact(width))? {
            places.push(P::at(place).ok()?);
        }
        Some(Places(Box::new(places)))
    }

    fn ask(&self, queries: &dyn Any, options: &JoinOptions) -> Result<Hits, JoinError> {
        if let Some(places) = queries.downcast_ref::<Vec<P>>() {
            return self.answer(places, true, options);
        }
        let queries = queries.downcast_ref::<Self>();
        let queries = queries.expect("the queries lie in this space");
        let (set, are_certain) = (queries.objects.set(), queries.whole.are_certain);
        if are_certain && set.is_certain() {
            self.answer(&centroids(set).collect::<Vec<_>>(), true, options)
        } else {
            self.answer(&set.iter().collect::<Vec<_>>(), false, options)
        }
    }

    fn balls(&self, question: Question) -> Vec<Ball> {
        match question {
            Question::Nearest => balls::means(self.objects.set()),
            _ => balls::supports(self.objects.set()),
        }
    }

    fn reaches(&self, queries: &dyn Stock, options: &JoinOptions) -> Result<Vec<Ball>, JoinError> {
        let scale = Scale::new::<P>(options, self.distance_unit)?;
        let own = queries.balls(options.question);
        if options.question != Question::Nearest {
            return Ok(self.ball_tree().reaches(&own, &scale)?);
        }
        let (hits, k) = (self.ask(queries, options)?, options.k.unwrap_or(1));
        let reach = |(&mean, (_, distances)): (&Ball, (_, &[f64]))| {
            let last = distances.last().filter(|_| distances.len() == k);
            scale.around(mean, last.copied().unwrap_or(f64::INFINITY))
        };
        Ok(own.iter().zip(hits.lists()).map(reach).collect())
    }

    fn candidates(
        &self,
        queries: &dyn Stock,
        (reaches, groups): (&[Ball], &[usize]),
        options: &JoinOptions,
    ) -> Result<Links, JoinError> {
        let (mut links, mut seen) = (Links::default(), vec![None; self.objects.set().len()]);
        let mut keep = |group: usize, object: usize| {
            if seen[object].replace(group) != Some(group) {
                links.push(group, object);
            }
        };
        let searches = reaches.iter().zip(groups);
        if options.question == Question::Nearest {
            let scale = Scale::new::<P>(options, self.distance_unit)?;
            for ((reach, &group), (objects, distances)) in
                searches.zip(self.ask(queries, options)?.lists())
            {
                let near = distances.partition_point(|&distance| scale.chord(distance) <= reach[3]);
                objects[..near]
                    .iter()
                    .for_each(|&object| keep(group, object));
            }
        } else {
            for ((given, &group), own) in searches.zip(self.reaches(queries, options)?) {
                let reach = if own[3] < given[3] { &own } else { given };
                self.ball_tree()
                    .meeting(reach, &mut |object| keep(group, object));
            }
        }
        Ok(links)
    }
}

fn tally<P: QueryPosition>(set: &UncertainSet<P>) -> Tally {
    Tally {
        objects: set.len(),
        are_certain: set.is_certain(),
        are_discrete: is_discrete(set),
    }
}
