//! The second half of a join: queries are read in blocks, answered in batches, and written as rows.

use std::ops::Range;
use std::time::Duration;

use uncertain_io::Objects;

use super::answers::Answers;
use super::block::Block;
use super::engine::Engine;
use super::pace::{HIT_BUDGET, PROBE_STRIDE, Pace};
use super::picture::Sketch;
use super::queries::QueryPosition;
use super::report::timed;
use super::run::Run;
use super::{JoinError, Timing, method, remarks, rows};

/// A join whose index is built.
pub(super) struct Stream<'a, 'd, P: QueryPosition, E: Engine<P>> {
    run: Run<'a>,
    data: &'d Objects<P>,
    index: E,
    options: E::Options,
    pace: Pace,
    done: u64,
    /// How many of the queries done have no row.
    unanswered: usize,
    started: bool,
    sketch: Option<Sketch<P>>,
}

impl<'a, 'd, P: QueryPosition, E: Engine<P>> Stream<'a, 'd, P, E> {
    pub(super) fn new(mut run: Run<'a>, data: &'d Objects<P>, index: E) -> Self {
        let question = run.options.question;
        Self {
            sketch: (run.plot.take()).map(|(source, window)| Sketch::new(source, question, window)),
            options: E::options(run.options, run.columns.distance_unit),
            run,
            data,
            index,
            pace: Pace::new(rayon::current_num_threads()),
            done: 0,
            unanswered: 0,
            started: false,
        }
    }

    pub(super) fn answer_all(mut self, mut block: Block<P>) -> Result<Timing, JoinError> {
        self.run.observer.progress(0, block.total(0));
        loop {
            self.answer_block(&block)?;
            match block.into_rest() {
                Some(table) => block = self.run.read_queries(table)?,
                None => break,
            }
        }
        if let Some(sketch) = &self.sketch {
            let picture = timed(&mut self.run.timing.write, || {
                sketch.picture(self.data, self.run.observer)
            })?;
            self.run.observer.picture(picture);
        }
        self.start()?;
        timed(&mut self.run.timing.write, || self.run.sink.finish()).map_err(JoinError::Write)?;
        let objects = self.data.set().len();
        self.run.say(remarks::unanswered(
            self.unanswered,
            objects,
            self.run.options,
        ));
        Ok(self.run.timing)
    }

    /// Writes the header, once. It waits for the first answer, so that a join which fails at once
    /// writes nothing.
    fn start(&mut self) -> Result<(), JoinError> {
        if !std::mem::replace(&mut self.started, true) {
            let names: Vec<_> = self.run.columns.names.iter().map(String::as_str).collect();
            self.run.sink.header(&names).map_err(JoinError::Write)?;
        }
        Ok(())
    }

    fn answer_block(&mut self, block: &Block<P>) -> Result<(), JoinError> {
        method::check_queries(block.set(), self.run.options)?;
        if let Some(sketch) = &mut self.sketch {
            sketch.check(block.set())?;
        }
        self.run
            .say(remarks::truncation(block.set(), "query", self.run.options));
        self.run
            .say(remarks::centroids(block.set(), self.run.options));
        self.run
            .say(remarks::hull_centroids(block.set(), self.run.options));
        let (count, total) = (block.set().len(), block.total(self.done));
        let mut start = 0;
        while start < count {
            let size = self.affordable(block, start..count)?;
            self.answer_batch(block, start..start + size)?;
            start += size;
            self.done += size as u64;
            self.run.observer.progress(self.done, total);
        }
        Ok(())
    }

    /// How many of the `waiting` queries to take. The pace knows only those already answered, so a
    /// sample of the next ones guards against answers far longer, or far slower, than any before.
    fn affordable(&mut self, block: &Block<P>, waiting: Range<usize>) -> Result<usize, JoinError> {
        let size = self.pace.size.min(waiting.len());
        let longest = self.run.options.most_rows();
        let is_short = size.saturating_mul(longest.min(self.data.set().len())) <= HIT_BUDGET;
        if size <= PROBE_STRIDE || (is_short && block.set().is_certain()) {
            return Ok(size);
        }
        let sample = waiting.take(size).step_by(PROBE_STRIDE);
        let (answers, time) = self.ask(block, sample)?;
        let longest = answers.iter().map(<[_]>::len).max().unwrap_or(0);
        Ok(self.pace.after_probe(size, longest, time))
    }

    fn answer_batch(&mut self, block: &Block<P>, queries: Range<usize>) -> Result<(), JoinError> {
        let (answers, time) = self.ask(block, queries.clone())?;
        self.unanswered += answers.iter().filter(|hits| hits.is_empty()).count();
        self.pace
            .learn(queries.len(), answers.iter().map(<[_]>::len).sum(), time);
        self.sketch(block, queries.clone(), &answers);
        self.start()?;
        let run = &mut self.run;
        let from = (block, queries.start);
        timed(&mut run.timing.write, || {
            rows::write::<P, E>(from, &answers, self.data, &run.columns, run.sink)
        })
        .map_err(JoinError::Write)
    }

    fn sketch(&mut self, block: &Block<P>, places: Range<usize>, answers: &Answers<E::Hit>) {
        let Some(sketch) = &mut self.sketch else {
            return;
        };
        for (place, hits) in places.zip(answers.iter()) {
            let id = || rows::text(Some(block.id(place))).into_owned();
            let hits = || hits.iter().map(|hit| E::read(hit, 1.0)).collect();
            if let Some(query) = block.set().get(place) {
                sketch.see(query, || (id(), hits()));
            }
        }
    }

    /// The answers to the queries at these `places` in the block, and the time that they took.
    fn ask(
        &mut self,
        block: &Block<P>,
        mut places: impl Iterator<Item = usize> + Clone,
    ) -> Result<(Answers<E::Hit>, Duration), JoinError> {
        let excluded: Option<Vec<_>> =
            matches!(block, Block::Data(_)).then(|| places.clone().collect());
        let queries = places.clone().filter_map(|place| block.set().get(place));
        let (excluded, mut time) = (excluded.as_deref(), Duration::ZERO);
        let reading = &mut self.run.timing.read;
        let answers = if block.set().is_certain() {
            // Bare positions are a fraction of the size, and take the indexes' fastest path.
            let points: Vec<_> = timed(reading, || queries.map(|query| query.centroid()).collect());
            timed(&mut time, || {
                self.index.answer(&points, excluded, &self.options)
            })
        } else {
            let queries: Vec<_> = timed(reading, || queries.collect());
            self.run.say(remarks::absence(&queries, self.run.options));
            self.run.say(self.index.remark_on(&queries, &self.options));
            timed(&mut time, || {
                self.index.answer(&queries, excluded, &self.options)
            })
        };
        self.run.timing.query += time;
        let id = |query| places.nth(query).map(|place| block.id(place));
        Ok((answers.map_err(|error| error.naming_query(id))?, time))
    }
}
