//! The first half of a join: read the data, and build the index that suits the question.

use expected_nn::ExpectedIndex;
use probabilistic_nn::{PossibleIndex, ProbableIndex};
use uncertain_io::{Notice, Objects, Sink, Table};
use uncertain_models::UncertainSet;

use super::columns::Columns;
use super::engine::{DEFAULT_TRUNCATION, Engine};
use super::queries::QueryPosition;
use super::report::{pass_on_notices, timed};
use super::stream::Stream;
use super::{JoinError, JoinOptions, Observer, Queries, Question, Timing};

/// A join whose type of position is still to be chosen.
pub(super) struct Run<'a> {
    pub(super) options: &'a JoinOptions,
    pub(super) columns: Columns,
    pub(super) sink: &'a mut dyn Sink,
    pub(super) observer: &'a mut dyn Observer,
    pub(super) timing: Timing,
}

impl Run<'_> {
    pub(super) fn answer<P: QueryPosition>(
        self,
        data: Table,
        queries: Queries,
    ) -> Result<Timing, JoinError> {
        match self.options.question {
            Question::Probable => self.answer_by::<P, ProbableIndex<P>>(data, queries),
            Question::Nearest => self.answer_by::<P, ExpectedIndex<P>>(data, queries),
            Question::Possible => self.answer_by::<P, PossibleIndex<P>>(data, queries),
        }
    }

    fn answer_by<P: QueryPosition, E: Engine<P>>(
        mut self,
        mut table: Table,
        queries: Queries,
    ) -> Result<Timing, JoinError> {
        let options = E::options(self.options, self.columns.distance_unit);
        // An empty index checks the options, before a large file is read for nothing.
        E::build(&UncertainSet::new()).answer(&[], None, &options)?;
        let data = self.read(&mut table, usize::MAX)?;
        self.remark_on(&data, table.name());
        let index = timed(&mut self.timing.build, || E::build(data.set()));
        Stream::new(self, &data, index, options).answer_all(queries)
    }

    pub(super) fn read<P: QueryPosition>(
        &mut self,
        table: &mut Table,
        rows: usize,
    ) -> Result<Objects<P>, JoinError> {
        let objects = timed(&mut self.timing.read, || table.read_block(rows))?;
        pass_on_notices(table, self.observer);
        Ok(objects)
    }

    /// A query with no rows looks like one with no neighbours, when its chances may only be spread thin.
    pub(super) fn remark_on_unanswered(&mut self, queries: usize, objects: usize) {
        let JoinOptions {
            question,
            k,
            within,
            ..
        } = *self.options;
        if queries > 0
            && objects > 1
            && question == Question::Probable
            && k != Some(0)
            && within.is_none()
        {
            let subject = if queries == 1 {
                "query has"
            } else {
                "queries have"
            };
            self.observer.notice(&Notice::note(format!(
                "{queries} {subject} no rows, as no object's chance reaches --min-probability, which by default is the tolerance"
            )));
        }
    }

    fn remark_on<P: QueryPosition>(&mut self, data: &Objects<P>, name: &str) {
        if data.set().is_empty() {
            self.observer.notice(&Notice::warning(format!(
                "{name}: there are no objects, so no query has an answer"
            )));
        }
        if self.options.question == Question::Possible && !data.set().is_bounded() {
            let sigmas = self.options.truncate.unwrap_or(DEFAULT_TRUNCATION);
            self.observer.notice(&Notice::note(format!(
                "a Gaussian can be anywhere, so each is cut off at {sigmas} sigmas; --truncate changes this"
            )));
        }
    }
}
