//! One question, asked of a table of objects for every query: the tables' shared space is settled, an
//! index is built, and the answers are streamed.

pub(crate) mod batch_size;
pub(crate) mod block;
mod picture;
pub(crate) mod queries;
pub(crate) mod rows;
pub(crate) mod run;
mod space;
pub(crate) mod stream;

use reverse_nn::ReverseIndex;
use spatial_index::Method;
use uncertain_io::{Notice, Sink, Table};
use uncertain_models::UncertainSet;
use uncertain_models::internal::valid_metric;

use block::Block;
use picture::QuerySample;
pub use queries::Queries;
use queries::QuerySource;
use run::Run;
pub use space::shared_space;

use crate::columns::Columns;
use crate::engine::choice::{IndexKind, are_points};
use crate::engine::{Engine, QueryBatch, Request, SetSummary};
use crate::error::JoinError;
use crate::observer::{Observer, Timing, notify, timed};
use crate::options::names;
use crate::picture::Caption;
use crate::position::{QueryPosition, centroids, distance_unit, with_position};
use crate::question::Question;
use crate::window::Window;
use crate::{JoinOptions, notices, track};

/// Answers a question about `data` for each of the `queries`, and sends the rows to `sink` in the
/// order of the queries.
///
/// The data is held in memory. Queries are read and answered in blocks, on the current rayon pool,
/// so memory does not grow with their number. Either side may be uncertain. Distances are in the
/// data's [unit](Table::unit), squared under [`Metric::SquaredL2`](geom_core::Metric::SquaredL2).
///
/// # Errors
/// If a table is not valid, the two lie in different spaces, an option is out of range or does not
/// apply, an answer would take too much work or memory, or the sink fails. The sink may have
/// received rows by then, but is not [finished](Sink::finish).
pub fn join(
    mut data: Table,
    mut queries: Queries,
    options: &JoinOptions,
    sink: &mut dyn Sink,
    observer: &mut dyn Observer,
) -> Result<Timing, JoinError> {
    let (question, settings) = (options.question, &options.settings);
    check_inputs(&queries, question)?;
    options.check()?;
    notify(observer, data.take_notices());
    for table in queries.tables_mut() {
        notify(observer, table.take_notices());
    }
    let space = space::settle(&data, &queries, observer)?;
    let (names, keep) = (question.labels().columns, settings.keep.as_deref());
    let columns = Columns::new(names, keep, &mut data, Some(&mut queries.source))?;
    let window =
        (settings.plot).map(|_| Window::given(settings.bounds, space, picture::widest(question)));
    let window = window.transpose()?;
    let request = Request {
        question,
        settings,
        distance_unit: distance_unit(space),
    };
    let mut run = Run::new(request, columns, sink, observer);
    with_position!(space, P => {
        let sample = window.map(|window| QuerySample::new(Caption::new(&data), question, window));
        answer::<P>(&mut run, data, queries, sample)?
    });
    Ok(run.timing)
}

fn check_inputs(queries: &Queries, question: Question) -> Result<(), JoinError> {
    if matches!(queries.source, QuerySource::Themselves) && question == Question::Track {
        Err(JoinError::inapplicable(names::themselves, question))
    } else if queries.rivals.is_some() && question != Question::Reverse {
        Err(JoinError::inapplicable(names::rivals, question))
    } else {
        Ok(())
    }
}

fn answer<P: QueryPosition>(
    run: &mut Run<'_>,
    mut table: Table,
    queries: Queries,
    sample: Option<QuerySample<P>>,
) -> Result<(), JoinError> {
    let request = run.request;
    check_early::<P>(&request)?;
    let data = run.read::<P>(&mut table, usize::MAX)?;
    let (objects, is_of_hull) = (data.set(), request.question.is_of_hull());
    run.notice(
        objects
            .is_empty()
            .then(|| notices::no_objects(table.name(), is_of_hull)),
    );
    run.notice(notices::about_data(objects, &request));
    let first = match queries.source {
        QuerySource::Table(table) => run.read_queries(table)?,
        QuerySource::At(points) => Block::at(&points)?,
        QuerySource::Themselves => Block::Data(&data),
    };
    let summaries = [objects, first.set()].map(SetSummary::of);
    let kind = IndexKind::choose::<P>(&request, summaries, are_points(first.set()))?;
    let engine: Box<dyn Engine<P>> = match queries.rivals {
        _ if request.question == Question::Track => return track::follow(run, &data, first),
        None => timed(&mut run.timing.build, || kind.build(objects, summaries[0]))?,
        Some(mut table) => {
            let rivals = run.read::<P>(&mut table, usize::MAX)?;
            run.notice(rivals.set().is_empty().then(|| no_rivals(table.name())));
            run.notice(notices::about_data(rivals.set(), &request));
            timed(&mut run.timing.build, || {
                Box::new(ReverseIndex::with_rivals(
                    centroids(objects),
                    centroids(rivals.set()),
                ))
            })
        }
    };
    stream::answer_all(run, &data, &*engine, first, sample)
}

/// Checks what does not depend on the tables, so that a large file is not read for nothing. Which
/// methods fit the other questions depends on the shapes.
fn check_early<P: QueryPosition>(request: &Request<'_>) -> Result<(), JoinError> {
    let (question, settings, none) = (request.question, request.settings, SetSummary::POINTS);
    valid_metric::<P>(settings.metric())?;
    let is_sampled = settings.method() == Method::MonteCarlo;
    if question.is_of_hull() || question == Question::Reverse || is_sampled {
        let kind = IndexKind::choose::<P>(request, [none; 2], true)?;
        let empty = kind.build::<P>(&UncertainSet::new(), none)?;
        empty.answer(QueryBatch::Certain(&[]), None, request)?;
    }
    Ok(())
}

fn no_rivals(file: &str) -> Notice {
    Notice::warning(format!(
        "{file}: there are no rivals, so every query wins every object"
    ))
}
