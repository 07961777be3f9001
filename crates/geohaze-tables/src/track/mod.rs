//! A path, and the objects that enter and leave the set that can be nearest along it.
//!
//! The UV-index follows certain positions in the plane from leaf to leaf. Anywhere else, the events
//! are the differences between one answer of `PossibleIndex` and the next.

use std::ops::Range;
use std::time::Duration;

use geom_core::internal::in_plane;
use probabilistic_nn::PossibleIndex;
use spatial_index::Method;
use uncertain_io::{Cell, Objects};
use uv_diagram::UvTracker;

use crate::engine::Answers;
use crate::engine::choice::are_points;
use crate::error::JoinError;
use crate::join::block::Block;
use crate::join::run::Run;
use crate::join::{rows, stream};
use crate::observer::timed;
use crate::position::QueryPosition;
use crate::possible::uv;

/// The place of a position in its block, an object, and whether it enters or leaves there.
type Event = (usize, usize, bool);

/// Visits every position from the `first` block on, and writes the events.
pub(crate) fn follow<P: QueryPosition>(
    run: &mut Run<'_>,
    data: &Objects<P>,
    first: Block<'_, P>,
) -> Result<(), JoinError> {
    let (request, settings) = (run.request, run.request.settings);
    let fits = uv::objection::<P>(settings.metric(), are_points(first.set())).is_none();
    let index = (fits && matches!(settings.method(), Method::Auto | Method::UvIndex))
        .then(|| {
            timed(&mut run.timing.build, || {
                uv::build(data.set(), &uv::options(&request))
            })
        })
        .transpose()?;
    let tracker = (index.as_ref()).map(|index| index.tracker(&uv::query_options(settings)));
    let mut tracker = tracker.transpose()?;
    // `present` has the objects that can be nearest to the last position, in order.
    let (mut possible, mut present) = (None, Vec::new());
    run.for_each_batch(first, |run, block, waiting| {
        // A tracker knows only the positions that it has seen, so it cannot take over again.
        if waiting.start == 0 && !are_points(block.set()) {
            tracker = None;
        }
        let places = waiting.start..waiting.end.min(waiting.start + run.sizer.size);
        let events = if let Some(tracker) = &mut tracker {
            let mut time = Duration::ZERO;
            let events = timed(&mut time, || by_tracker(tracker, block, places.clone()))?;
            run.timing.query += time;
            run.sizer.learn(places.len(), events.len(), time);
            present = tracker.possible().to_vec();
            events
        } else {
            let build = || timed(&mut run.timing.build, || PossibleIndex::new(data.set()));
            let index = possible.get_or_insert_with(build);
            let (answers, time) = stream::ask(run, index, block, places.clone().step_by(1))?;
            run.sizer.learn(places.len(), answers.counts().sum(), time);
            by_differences(&answers, places.start, &mut present)
        };
        write(run, (block, data), &events)?;
        Ok(places.len())
    })?;
    run.finish()
}

fn by_tracker<P: QueryPosition>(
    tracker: &mut UvTracker<'_>,
    block: &Block<'_, P>,
    places: Range<usize>,
) -> Result<Vec<Event>, JoinError> {
    let mut events = Vec::new();
    for (place, query) in places.filter_map(|place| Some((place, block.set().get(place)?))) {
        for event in tracker.move_to(in_plane(&query.components()[0].centre()))? {
            events.push((place, event.object, event.entered));
        }
    }
    Ok(events)
}

/// The events at the positions from the `first` on, given the objects that can be nearest to each.
fn by_differences(answers: &Answers, first: usize, present: &mut Vec<usize>) -> Vec<Event> {
    let mut events = Vec::new();
    for query in 0..answers.len() {
        let now = answers.objects(query);
        for (from, lacking, entered) in [(&**present, now, false), (now, &**present, true)] {
            let changed = (from.iter()).filter(|object| lacking.binary_search(object).is_err());
            events.extend(changed.map(|&object| (first + query, object, entered)));
        }
        now.clone_into(present);
    }
    events
}

fn write<P: QueryPosition>(
    run: &mut Run<'_>,
    (block, data): (&Block<'_, P>, &Objects<P>),
    events: &[Event],
) -> Result<(), JoinError> {
    run.write_header()?;
    let mut cells = Vec::new();
    let row = |&(place, object, entered): &Event| {
        cells.clear();
        cells.extend([
            block.id(place),
            Cell::Text(if entered { "enter" } else { "leave" }),
        ]);
        cells.extend(data.id(object));
        cells.extend(rows::kept(
            &run.columns,
            (block, place),
            (data, Some(object)),
        ));
        run.sink.row(&cells)
    };
    timed(&mut run.timing.write, || events.iter().try_for_each(row)).map_err(JoinError::Write)
}
