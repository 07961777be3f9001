//! Queries are answered in batches by an engine, and written as rows.

use std::iter::StepBy;
use std::ops::Range;
use std::time::Duration;

use uncertain_io::{Notice, Objects, message};

use super::batch_size::{HIT_BUDGET, PROBE_STRIDE};
use super::block::Block;
use super::picture::QuerySample;
use super::rows;
use super::run::Run;
use crate::engine::{Answers, Engine, QueryBatch, Request};
use crate::error::JoinError;
use crate::format::id_text;
use crate::notices;
use crate::observer::timed;
use crate::options::names;
use crate::position::QueryPosition;
use crate::question::Question;

/// Answers every query from the `first` block on. With a `sample`, it draws a picture too.
pub(super) fn answer_all<P: QueryPosition>(
    run: &mut Run<'_>,
    data: &Objects<P>,
    engine: &dyn Engine<P>,
    first: Block<'_, P>,
    mut sample: Option<QuerySample<P>>,
) -> Result<(), JoinError> {
    let (request, objects, mut unanswered) = (run.request, data.set().len(), 0);
    let none = QueryBatch::Certain(&[]);
    timed(&mut run.timing.build, || {
        engine.answer(none, None, &request)
    })?;
    run.notice(engine.accuracy(&[], &request));
    if let Some(sample) = &mut sample {
        sample.check(first.set())?;
    }
    run.for_each_batch(first, |run, block, waiting| {
        let size = affordable(run, engine, (block, waiting.clone()), objects)?;
        let places = waiting.start..waiting.start + size;
        let (answers, time) = ask(run, engine, block, places.clone().step_by(1))?;
        unanswered += answers.counts().filter(|&count| count == 0).count();
        run.sizer.learn(size, answers.counts().sum(), time);
        if let Some(sample) = &mut sample {
            let queries = places.filter_map(|place| Some((place, block.set().get(place)?)));
            for (place, query) in queries {
                let id = || id_text(Some(block.id(place))).into_owned();
                sample.add(query, || {
                    (id(), answers.hits(place - waiting.start).collect())
                });
            }
        }
        run.write_header()?;
        timed(&mut run.timing.write, || {
            rows::write(
                (block, waiting.start),
                &answers,
                data,
                &run.columns,
                run.sink,
            )
        })
        .map_err(JoinError::Write)?;
        Ok(size)
    })?;
    if const { P::DIMENSIONS == 2 }
        && let Some(sample) = sample
    {
        let picture = timed(&mut run.timing.write, || sample.picture(data, run.observer))?;
        run.observer.picture(picture);
    }
    run.finish()?;
    run.notice(unanswered_notice(unanswered, objects, &request));
    Ok(())
}

/// How many of the `waiting` queries to take. The sizer knows only those already answered, so a
/// sample of the next ones guards against answers far longer, or far slower, than any before.
fn affordable<P: QueryPosition>(
    run: &mut Run<'_>,
    engine: &dyn Engine<P>,
    (block, waiting): (&Block<P>, Range<usize>),
    objects: usize,
) -> Result<usize, JoinError> {
    let size = run.sizer.size.min(waiting.len());
    let most_rows = match run.request.question {
        Question::HullProbability | Question::HullDepth => 1,
        Question::Reverse => objects,
        _ => run.request.settings.k.unwrap_or(objects).min(objects),
    };
    let is_short = size.saturating_mul(most_rows) <= HIT_BUDGET;
    if size <= PROBE_STRIDE || (is_short && block.set().is_certain()) {
        return Ok(size);
    }
    let probe = (waiting.start..waiting.start + size).step_by(PROBE_STRIDE);
    let (answers, time) = ask(run, engine, block, probe)?;
    Ok((run.sizer).after_probe(size, answers.counts().max().unwrap_or(0), time))
}

/// The answers to the queries at these `places` in the block, and the time that they took.
pub(crate) fn ask<P: QueryPosition>(
    run: &mut Run<'_>,
    engine: &dyn Engine<P>,
    block: &Block<P>,
    mut places: StepBy<Range<usize>>,
) -> Result<(Answers, Duration), JoinError> {
    let excluded: Option<Vec<_>> =
        matches!(block, Block::Data(_)).then(|| places.clone().collect());
    let queries = places.clone().filter_map(|place| block.set().get(place));
    let (points, uncertain): (Vec<_>, Vec<_>);
    let batch = if block.set().is_certain() {
        points = timed(&mut run.timing.read, || {
            queries.map(|query| query.centroid()).collect()
        });
        QueryBatch::Certain(&points)
    } else {
        uncertain = timed(&mut run.timing.read, || queries.collect());
        run.notice(notices::absence(&uncertain, run.request.question));
        run.notice(engine.accuracy(&uncertain, &run.request));
        QueryBatch::Uncertain(&uncertain)
    };
    let mut time = Duration::ZERO;
    let answers = timed(&mut time, || {
        engine.answer(batch, excluded.as_deref(), &run.request)
    });
    run.timing.query += time;
    let id = |query| places.nth(query).map(|place| block.id(place));
    Ok((answers.map_err(|error| error.naming_query(id))?, time))
}

/// A query with no rows looks like one with no neighbours, when its probabilities may only be small.
fn unanswered_notice(queries: usize, objects: usize, request: &Request<'_>) -> Option<Notice> {
    let settings = request.settings;
    let rows_were_due = objects > 1 && settings.k != Some(0) && settings.within.is_none();
    let subject = match queries {
        0 => return None,
        1 => "query has",
        _ => "queries have",
    };
    (rows_were_due && request.question == Question::Probable).then(|| {
        Notice::note(message!(
            "{queries} {subject} no rows, as no object's probability reaches {}, which by default is the tolerance",
            names::min_probability
        ))
    })
}
