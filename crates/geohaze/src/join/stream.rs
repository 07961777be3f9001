//! The second half of a join: queries are read in blocks, answered in batches, and written as rows.

use std::io;
use std::ops::Range;
use std::time::Duration;

use spatial_index::Batch;
use uncertain_io::{Cell, Notice, Objects, Table};

use super::columns::Side;
use super::engine::Engine;
use super::pace::{HIT_BUDGET, LARGEST_BATCH, Pace};
use super::queries::{QueryPosition, Source};
use super::report::timed;
use super::run::Run;
use super::{JoinError, Queries, Timing};

/// Before a large batch, one query in this many is tried, in case it has run into a crowd.
const PROBE_STRIDE: usize = 256;

/// The ids of successive hits lie anywhere in memory. Fetching this many together lets their cache
/// misses overlap.
const LOOK_AHEAD: usize = 256;

/// Queries that are in memory together.
struct Block<'a, P: QueryPosition> {
    points: Vec<P>,
    /// What the points stand for. Without it, they are numbered from 1.
    objects: Option<&'a Objects<P>>,
    /// Whether each query is the object of the data that has its number.
    is_data: bool,
    /// The number of queries in the whole join, as far as it is known.
    total: Option<u64>,
}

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
    warned: bool,
}

impl<'a, 'd, P: QueryPosition, E: Engine<P>> Stream<'a, 'd, P, E> {
    pub(super) fn new(run: Run<'a>, data: &'d Objects<P>, index: E, options: E::Options) -> Self {
        let pace = Pace::new(rayon::current_num_threads());
        Self {
            run,
            data,
            index,
            options,
            pace,
            done: 0,
            unanswered: 0,
            started: false,
            warned: false,
        }
    }

    pub(super) fn answer_all(mut self, queries: Queries) -> Result<Timing, JoinError> {
        match queries.0 {
            Source::Table(mut table) => self.answer_table(&mut table)?,
            Source::At(points) => {
                let points = points
                    .iter()
                    .map(|point| P::at(point).map_err(JoinError::Position));
                let points = points.collect::<Result<Vec<_>, _>>()?;
                let total = Some(points.len() as u64);
                self.answer_block(&Block {
                    points,
                    objects: None,
                    is_data: false,
                    total,
                })?;
            }
            Source::Themselves => {
                let points = self.centroids(self.data);
                let total = Some(points.len() as u64);
                self.answer_block(&Block {
                    points,
                    objects: Some(self.data),
                    is_data: true,
                    total,
                })?;
            }
        }
        timed(&mut self.run.timing.write, || self.run.sink.finish()).map_err(JoinError::Write)?;
        self.run
            .remark_on_unanswered(self.unanswered, self.data.set().len());
        Ok(self.run.timing)
    }

    fn answer_table(&mut self, table: &mut Table) -> Result<(), JoinError> {
        loop {
            let objects = self.run.read(table, LARGEST_BATCH)?;
            let points = self.centroids(&objects);
            let share = if table.is_finished() {
                Some(1.0)
            } else {
                table.share_read()
            };
            let total =
                share.map(|share| ((self.done + points.len() as u64) as f64 / share) as u64);
            self.answer_block(&Block {
                points,
                objects: Some(&objects),
                is_data: false,
                total,
            })?;
            if table.is_finished() {
                return Ok(());
            }
        }
    }

    fn centroids(&mut self, objects: &Objects<P>) -> Vec<P> {
        if !self.warned && !objects.set().is_certain() {
            self.warned = true;
            self.run.observer.notice(&Notice::warning(
                "uncertain queries are taken at their centroids, so the answers leave out the queries' own uncertainty",
            ));
        }
        timed(&mut self.run.timing.read, || {
            objects
                .set()
                .iter()
                .map(|object| object.centroid())
                .collect()
        })
    }

    fn answer_block(&mut self, block: &Block<P>) -> Result<(), JoinError> {
        // The header waits for the first block, so that a short file with a fault writes nothing.
        if !std::mem::replace(&mut self.started, true) {
            let names: Vec<_> = self.run.columns.names.iter().map(String::as_str).collect();
            self.run.sink.header(&names).map_err(JoinError::Write)?;
        }
        let mut start = 0;
        while start < block.points.len() {
            let size = self.affordable(&block.points[start..])?;
            self.answer_batch(block, start..start + size)?;
            start += size;
            self.done += size as u64;
            self.run.observer.progress(self.done, block.total);
        }
        Ok(())
    }

    /// How many of the `waiting` queries to take. The pace knows only those already answered, so a
    /// sample of the next ones guards against answers far longer than any before.
    fn affordable(&mut self, waiting: &[P]) -> Result<usize, JoinError> {
        let size = self.pace.size.min(waiting.len());
        let longest = self
            .run
            .options
            .k
            .unwrap_or(usize::MAX)
            .min(self.data.set().len());
        if size <= PROBE_STRIDE || size.saturating_mul(longest) <= HIT_BUDGET {
            return Ok(size);
        }
        let sample: Vec<_> = waiting[..size]
            .iter()
            .copied()
            .step_by(PROBE_STRIDE)
            .collect();
        let answers = timed(&mut self.run.timing.query, || {
            self.index.answer(&sample, None, &self.options)
        })?;
        let longest = answers.iter().map(<[_]>::len).max().unwrap_or(0);
        Ok((HIT_BUDGET / longest.max(1)).clamp(1, size))
    }

    fn answer_batch(&mut self, block: &Block<P>, queries: Range<usize>) -> Result<(), JoinError> {
        let excluded: Option<Vec<_>> = block.is_data.then(|| queries.clone().collect());
        let points = &block.points[queries.clone()];
        let mut time = Duration::ZERO;
        let answers = timed(&mut time, || {
            self.index
                .answer(points, excluded.as_deref(), &self.options)
        })?;
        self.run.timing.query += time;
        self.unanswered += answers.iter().filter(|hits| hits.is_empty()).count();
        self.pace
            .learn(points.len(), answers.iter().map(<[_]>::len).sum(), time);

        let mut time = Duration::ZERO;
        timed(&mut time, || self.write(block, queries.start, &answers))
            .map_err(JoinError::Write)?;
        self.run.timing.write += time;
        Ok(())
    }

    fn write(&mut self, block: &Block<P>, first: usize, answers: &Batch<E::Hit>) -> io::Result<()> {
        let Run { columns, sink, .. } = &mut self.run;
        let ranked = (first..).zip(answers.iter());
        let mut hits = ranked
            .flat_map(|(query, hits)| (1..).zip(hits).map(move |(rank, hit)| (query, rank, hit)));
        let (mut rows, mut cells) = (Vec::new(), Vec::new());
        loop {
            rows.extend(hits.by_ref().take(LOOK_AHEAD).map(|(query, rank, hit)| {
                let (object, value) = E::read(hit, columns.distance_unit);
                (query, rank, object, self.data.id(object), value)
            }));
            if rows.is_empty() {
                return Ok(());
            }
            for (query, rank, object, id, value) in rows.drain(..) {
                let name = block.objects.and_then(|objects| objects.id(query));
                cells.clear();
                cells.push(name.unwrap_or(Cell::Count(query as u64 + 1)));
                cells.extend(value.map(|_| Cell::Count(rank)));
                cells.extend(id);
                cells.extend(value.map(Cell::Number));
                cells.extend(
                    columns
                        .kept
                        .iter()
                        .filter_map(|&(side, column)| match side {
                            Side::Query => block.objects?.kept(query, column),
                            Side::Data => self.data.kept(object, column),
                        }),
                );
                sink.row(&cells)?;
            }
        }
    }
}
