//! The first half of a join: read the data, and build the index that suits it and the question.

use aggregate_nn::AggregateIndex;
use expected_nn::ExpectedIndex;
use probabilistic_hull::SampledHullIndex;
use probabilistic_nn::{PossibleIndex, ProbableIndex, SampledIndex};
use reverse_nn::ReverseIndex;
use spatial_index::Method;
use uncertain_io::{Notice, Objects, Sink, Table};
use uncertain_models::UncertainSet;

use super::block::Block;
use super::cells::{PossibleCells, ProbableCells};
use super::columns::Columns;
use super::engine::{Engine, centroids};
use super::hull::ExactHull;
use super::pace::LARGEST_BATCH;
use super::queries::{QueryPosition, Source};
use super::report::{pass_on_notices, timed};
use super::stream::Stream;
use super::window::Window;
use super::{
    JoinError, JoinOptions, Observer, Queries, Question, Timing, method, picture, remarks, track,
};

/// A join whose type of position is still to be chosen.
pub(super) struct Run<'a> {
    pub(super) options: &'a JoinOptions,
    pub(super) columns: Columns,
    pub(super) sink: &'a mut dyn Sink,
    pub(super) observer: &'a mut dyn Observer,
    pub(super) timing: Timing,
    /// The notices given so far, none of which is repeated.
    pub(super) said: Vec<Notice>,
    /// If a picture is wanted, what it says of the data, and any window that the user gave.
    pub(super) plot: Option<(picture::Source, Option<Window>)>,
}

impl Run<'_> {
    pub(super) fn answer<P: QueryPosition>(
        mut self,
        mut table: Table,
        queries: Queries,
    ) -> Result<Timing, JoinError> {
        self.check_options::<P>()?;
        let data = self.read(&mut table, usize::MAX)?;
        self.say(remarks::no_objects(
            data.set(),
            table.name(),
            self.options.question.is_of_hull(),
        ));
        self.say(remarks::truncation(data.set(), "object", self.options));
        self.say(remarks::centroids(data.set(), self.options));
        let first = match queries.source {
            Source::Table(table) => self.read_queries(table)?,
            Source::At(points) => Block::at(&points)?,
            Source::Themselves => Block::Data(&data),
        };
        method::check_queries(first.set(), self.options)?;
        let is_sampled = self.options.method == Method::MonteCarlo;
        let has_cells = self.options.method == Method::UvIndex;
        match (self.options.question, queries.rivals) {
            (Question::Track, _) => track::follow(self, &data, first),
            (Question::Probable, _) if has_cells => self.stream::<P, ProbableCells>(&data, first),
            (Question::Possible, _) if has_cells => self.stream::<P, PossibleCells>(&data, first),
            (Question::Probable, _) if is_sampled => {
                self.stream::<P, SampledIndex<P>>(&data, first)
            }
            (Question::Probable, _) => self.stream::<P, ProbableIndex<P>>(&data, first),
            (Question::Possible, _) => self.stream::<P, PossibleIndex<P>>(&data, first),
            (Question::Reverse, None) => self.stream::<P, ReverseIndex<P>>(&data, first),
            (Question::Reverse, Some(rivals)) => self.compete(&data, first, *rivals),
            (Question::Nearest | Question::Farthest, _) => self.rank(&data, first),
            (Question::HullProbability, _) if is_sampled => {
                self.stream::<P, SampledHullIndex<P>>(&data, first)
            }
            (Question::HullProbability | Question::HullDepth, _) => {
                self.stream::<P, ExactHull<P>>(&data, first)
            }
        }
    }

    pub(super) fn read_queries<'d, P: QueryPosition>(
        &mut self,
        mut table: Box<Table>,
    ) -> Result<Block<'d, P>, JoinError> {
        Ok(Block::Rows(self.read(&mut table, LARGEST_BATCH)?, table))
    }

    pub(super) fn say(&mut self, notice: Option<Notice>) {
        if let Some(notice) = notice.filter(|notice| !self.said.contains(notice)) {
            self.observer.notice(&notice);
            self.said.push(notice);
        }
    }

    /// An empty index checks the options, before a large file is read for nothing.
    fn check_options<P: QueryPosition>(&self) -> Result<(), JoinError> {
        let options = self.options;
        let has_cells = options.method == Method::UvIndex;
        let by_tree = options.clone().method(Method::Tree);
        match options.question {
            Question::Probable if has_cells => try_empty::<P, ProbableCells>(options),
            Question::Possible | Question::Track if has_cells => {
                try_empty::<P, PossibleCells>(options)
            }
            Question::Probable if options.method == Method::MonteCarlo => {
                try_empty::<P, SampledIndex<P>>(options)
            }
            Question::Reverse => try_empty::<P, ReverseIndex<P>>(options),
            Question::HullProbability if options.method == Method::MonteCarlo => {
                try_empty::<P, SampledHullIndex<P>>(options)
            }
            Question::HullProbability | Question::HullDepth => {
                try_empty::<P, ExactHull<P>>(options)
            }
            // Which other methods fit depends on the tables, so that waits for them.
            Question::Probable => try_empty::<P, ProbableIndex<P>>(&by_tree),
            Question::Possible | Question::Track => try_empty::<P, PossibleIndex<P>>(&by_tree),
            Question::Nearest | Question::Farthest => try_empty::<P, ExpectedIndex<P>>(&by_tree),
        }
    }

    fn read<P: QueryPosition>(
        &mut self,
        table: &mut Table,
        rows: usize,
    ) -> Result<Objects<P>, JoinError> {
        let objects = timed(&mut self.timing.read, || table.read_block(rows))?;
        pass_on_notices(table, self.observer);
        Ok(objects)
    }

    fn rank<P: QueryPosition>(
        self,
        data: &Objects<P>,
        first: Block<'_, P>,
    ) -> Result<Timing, JoinError> {
        method::check_ranking(data.set(), first.set(), self.options)?;
        if method::is_aggregate(data.set(), first.set(), self.options.method) {
            self.stream::<P, AggregateIndex<P>>(data, first)
        } else {
            self.stream::<P, ExpectedIndex<P>>(data, first)
        }
    }

    fn compete<P: QueryPosition>(
        mut self,
        data: &Objects<P>,
        first: Block<'_, P>,
        mut table: Table,
    ) -> Result<Timing, JoinError> {
        let rivals = self.read::<P>(&mut table, usize::MAX)?;
        self.say(remarks::no_rivals(rivals.set(), table.name()));
        self.say(remarks::centroids(rivals.set(), self.options));
        let index = timed(&mut self.timing.build, move || {
            ReverseIndex::with_rivals(centroids(data.set()), centroids(rivals.set()))
        });
        self.stream_from(index, data, first)
    }

    fn stream<P: QueryPosition, E: Engine<P>>(
        mut self,
        data: &Objects<P>,
        first: Block<'_, P>,
    ) -> Result<Timing, JoinError> {
        let index = timed(&mut self.timing.build, || {
            E::build(data.set(), self.options)
        })?;
        self.stream_from(index, data, first)
    }

    fn stream_from<P: QueryPosition, E: Engine<P>>(
        mut self,
        index: E,
        data: &Objects<P>,
        first: Block<'_, P>,
    ) -> Result<Timing, JoinError> {
        let options = E::options(self.options, self.columns.distance_unit);
        timed(&mut self.timing.build, || index.prepare(&options))?;
        self.say(index.remark());
        self.say(remarks::approximation(self.options));
        Stream::new(self, data, index).answer_all(first)
    }
}

fn try_empty<P: QueryPosition, E: Engine<P>>(options: &JoinOptions) -> Result<(), JoinError> {
    // In the user's own unit, so that a refusal repeats the number that was given.
    E::build(&UncertainSet::new(), options)?.prepare(&E::options(options, 1.0))
}
