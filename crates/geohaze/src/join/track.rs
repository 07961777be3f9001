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

use super::block::Block;
use super::cells::PossibleCells;
use super::engine::Engine;
use super::pace::Pace;
use super::queries::QueryPosition;
use super::report::timed;
use super::run::Run;
use super::{JoinError, Timing, method, remarks, rows};

/// The place of a position in its block, an object, and whether it enters or leaves there.
type Event = (usize, usize, bool);

struct Track<'a, 'd, P: QueryPosition> {
    run: Run<'a>,
    data: &'d Objects<P>,
    /// It is built when first needed.
    possible: Option<PossibleIndex<P>>,
    /// The objects that can be nearest to the last position, in order.
    present: Vec<usize>,
    pace: Pace,
    done: u64,
}

pub(super) fn follow<P: QueryPosition>(
    mut run: Run<'_>,
    data: &Objects<P>,
    mut block: Block<'_, P>,
) -> Result<Timing, JoinError> {
    let cells = timed(&mut run.timing.build, || index(run.options, data, &block))?;
    let options = <PossibleCells as Engine<P>>::options(run.options, 1.0);
    let tracker = cells.as_ref().map(|cells| cells.0.tracker(&options));
    let mut tracker = tracker.transpose()?;
    let names: Vec<_> = run.columns.names.iter().map(String::as_str).collect();
    run.sink.header(&names).map_err(JoinError::Write)?;
    let mut track = Track {
        run,
        data,
        possible: None,
        present: Vec::new(),
        pace: Pace::new(rayon::current_num_threads()),
        done: 0,
    };
    loop {
        // A tracker knows only the positions that it has seen, so it cannot take over again.
        tracker = tracker.filter(|_| method::are_points(block.set()));
        track.follow_block(&block, tracker.as_mut())?;
        match block.into_rest() {
            Some(table) => block = track.run.read_queries(table)?,
            None => break,
        }
    }
    let Run {
        sink, mut timing, ..
    } = track.run;
    timed(&mut timing.write, || sink.finish()).map_err(JoinError::Write)?;
    Ok(timing)
}

/// The UV-index, if it is asked for, or if the choice is free and it fits.
fn index<P: QueryPosition>(
    options: &super::JoinOptions,
    data: &Objects<P>,
    first: &Block<'_, P>,
) -> Result<Option<PossibleCells>, JoinError> {
    let build = || PossibleCells::build(data.set(), options);
    let fits = || {
        let by_cells = options.clone().method(Method::UvIndex);
        method::check_queries(first.set(), &by_cells).is_ok()
    };
    match options.method {
        Method::UvIndex => build().map(Some),
        Method::Auto if fits() => build().map(Some),
        _ => Ok(None),
    }
}

impl<P: QueryPosition> Track<'_, '_, P> {
    fn follow_block(
        &mut self,
        block: &Block<'_, P>,
        mut tracker: Option<&mut UvTracker<'_>>,
    ) -> Result<(), JoinError> {
        method::check_queries(block.set(), self.run.options)?;
        self.run
            .say(remarks::truncation(block.set(), "query", self.run.options));
        let (count, total, mut start) = (block.set().len(), block.total(self.done), 0);
        while start < count {
            let places = start..count.min(start + self.pace.size);
            let (mut events, mut time) = (Vec::new(), Duration::ZERO);
            let hits = match &mut tracker {
                Some(tracker) => timed(&mut time, || {
                    self.by_tracker(tracker, block, places.clone(), &mut events)
                })?,
                None => self.by_differences(block, places.clone(), &mut events, &mut time)?,
            };
            self.run.timing.query += time;
            self.pace.learn(places.len(), hits, time);
            self.write(block, &events)?;
            (start, self.done) = (places.end, self.done + places.len() as u64);
            self.run.observer.progress(self.done, total);
        }
        Ok(())
    }

    /// Finds the events at these places, and gives their number.
    fn by_tracker(
        &mut self,
        tracker: &mut UvTracker<'_>,
        block: &Block<'_, P>,
        places: Range<usize>,
        events: &mut Vec<Event>,
    ) -> Result<usize, JoinError> {
        for (place, query) in places.filter_map(|place| Some((place, block.set().get(place)?))) {
            for event in tracker.move_to(in_plane(&query.components()[0].centre()))? {
                events.push((place, event.object, event.entered));
            }
        }
        self.present = tracker.possible().to_vec();
        Ok(events.len())
    }

    /// Finds the events at these places, and gives the number of hits that it took.
    fn by_differences(
        &mut self,
        block: &Block<'_, P>,
        places: Range<usize>,
        events: &mut Vec<Event>,
        time: &mut Duration,
    ) -> Result<usize, JoinError> {
        let run = &mut self.run;
        let build = || {
            timed(&mut run.timing.build, || {
                PossibleIndex::new(self.data.set())
            })
        };
        let index = self.possible.get_or_insert_with(build);
        let options = PossibleIndex::<P>::options(run.options, run.columns.distance_unit);
        let queries: Vec<_> = places
            .clone()
            .filter_map(|at| block.set().get(at))
            .collect();
        run.say(remarks::absence(&queries, run.options));
        let answers = timed(time, || index.batch(&queries, &options))?;
        for (place, hits) in places.zip(answers.iter()) {
            let now: Vec<_> = hits.iter().map(|hit| hit.object).collect();
            for (from, lacking, entered) in
                [(&self.present, &now, false), (&now, &self.present, true)]
            {
                let changed = from
                    .iter()
                    .filter(|object| lacking.binary_search(object).is_err());
                events.extend(changed.map(|&object| (place, object, entered)));
            }
            self.present = now;
        }
        Ok(answers.iter().map(<[_]>::len).sum())
    }

    fn write(&mut self, block: &Block<'_, P>, events: &[Event]) -> Result<(), JoinError> {
        let (run, mut cells) = (&mut self.run, Vec::new());
        let mut row = |&(place, object, entered): &Event| {
            cells.clear();
            cells.extend([
                block.id(place),
                Cell::Text(if entered { "enter" } else { "leave" }),
            ]);
            cells.extend(self.data.id(object));
            cells.extend(rows::kept(
                &run.columns,
                (block, place),
                (self.data, Some(object)),
            ));
            run.sink.row(&cells)
        };
        timed(&mut run.timing.write, || {
            events.iter().try_for_each(&mut row)
        })
        .map_err(JoinError::Write)
    }
}
