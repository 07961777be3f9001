//! The first half of a join: read the data, and build the index that suits it and the question.

use aggregate_nn::AggregateIndex;
use expected_nn::ExpectedIndex;
use probabilistic_nn::{PossibleIndex, ProbableIndex, SampledIndex};
use spatial_index::Method;
use uncertain_io::{Notice, Objects, Sink, Table};
use uncertain_models::UncertainSet;

use super::block::Block;
use super::columns::Columns;
use super::engine::Engine;
use super::pace::LARGEST_BATCH;
use super::queries::{QueryPosition, Source};
use super::report::{pass_on_notices, timed};
use super::stream::Stream;
use super::{JoinError, JoinOptions, Observer, Queries, Question, Timing, remarks};

/// A join whose type of position is still to be chosen.
pub(super) struct Run<'a> {
    pub(super) options: &'a JoinOptions,
    pub(super) columns: Columns,
    pub(super) sink: &'a mut dyn Sink,
    pub(super) observer: &'a mut dyn Observer,
    pub(super) timing: Timing,
    /// The notices given so far, none of which is repeated.
    pub(super) said: Vec<Notice>,
}

impl Run<'_> {
    pub(super) fn answer<P: QueryPosition>(
        mut self,
        mut table: Table,
        queries: Queries,
    ) -> Result<Timing, JoinError> {
        let question = self.options.question;
        let is_sampled = self.options.method == Method::MonteCarlo;
        match question {
            Question::Probable if is_sampled => self.check_options::<P, SampledIndex<P>>(),
            Question::Probable => self.check_options::<P, ProbableIndex<P>>(),
            Question::Possible => self.check_options::<P, PossibleIndex<P>>(),
            Question::Nearest | Question::Farthest => self.check_options::<P, ExpectedIndex<P>>(),
        }?;
        let data = self.read(&mut table, usize::MAX)?;
        self.say(remarks::no_objects(data.set(), table.name()));
        self.say(remarks::truncation(data.set(), "object", self.options));
        let first = match queries.0 {
            Source::Table(table) => self.read_queries(table)?,
            Source::At(points) => Block::at(&points)?,
            Source::Themselves => Block::Data(&data),
        };
        match question {
            Question::Probable if is_sampled => self.stream::<P, SampledIndex<P>>(&data, first),
            Question::Probable => self.stream::<P, ProbableIndex<P>>(&data, first),
            Question::Possible => self.stream::<P, PossibleIndex<P>>(&data, first),
            _ if is_aggregate(data.set(), first.set()) => {
                self.stream::<P, AggregateIndex<P>>(&data, first)
            }
            _ => self.stream::<P, ExpectedIndex<P>>(&data, first),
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
    fn check_options<P: QueryPosition, E: Engine<P>>(&self) -> Result<(), JoinError> {
        // In the user's own unit, so that a refusal repeats the number that was given.
        let options = E::options(self.options, 1.0);
        E::build(&UncertainSet::new(), self.options)?.answer::<P>(&[], None, &options)?;
        Ok(())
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

    fn stream<P: QueryPosition, E: Engine<P>>(
        mut self,
        data: &Objects<P>,
        first: Block<'_, P>,
    ) -> Result<Timing, JoinError> {
        let index = timed(&mut self.timing.build, || {
            E::build(data.set(), self.options)
        })?;
        self.say(index.remark());
        Stream::new(self, data, index).answer_all(first)
    }
}

/// Whether to rank by the index of certain points. Either index gives the same answer to any query
/// about such data, so the first block of queries can speak for the rest. For certain queries the
/// other is faster, even on a line.
fn is_aggregate<P: QueryPosition>(data: &UncertainSet<P>, queries: &UncertainSet<P>) -> bool {
    data.is_certain() && !queries.is_certain()
}
