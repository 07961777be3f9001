//! Answers become rows.

use std::borrow::Cow;
use std::io;

use uncertain_io::{Cell, Objects, Sink};

use super::answers::Answers;
use super::block::Block;
use super::columns::{Columns, Side};
use super::engine::Engine;
use super::queries::QueryPosition;

/// The name of the column of regions, by which a GIS and this library both know it.
pub(super) const GEOMETRY: &str = "WKT";

/// The ids of successive hits lie anywhere in memory. Fetching this many together lets their cache
/// misses overlap.
const LOOK_AHEAD: usize = 256;

/// Writes the `answers` to the queries of `block` from the `first` on.
pub(super) fn write<P: QueryPosition, E: Engine<P>>(
    (block, first): (&Block<P>, usize),
    answers: &Answers<E::Hit>,
    data: &Objects<P>,
    columns: &Columns,
    sink: &mut dyn Sink,
) -> io::Result<()> {
    let ranked = (first..).zip(answers.iter());
    let mut hits =
        ranked.flat_map(|(query, hits)| (1..).zip(hits).map(move |(rank, hit)| (query, rank, hit)));
    let (mut rows, mut cells) = (Vec::new(), Vec::new());
    loop {
        rows.extend(hits.by_ref().take(LOOK_AHEAD).map(|(query, rank, hit)| {
            let (object, value) = E::read(hit, columns.distance_unit);
            (
                query,
                rank,
                object,
                object.and_then(|object| data.id(object)),
                value,
            )
        }));
        if rows.is_empty() {
            return Ok(());
        }
        for (query, rank, object, id, value) in rows.drain(..) {
            cells.clear();
            cells.push(block.id(query));
            cells.extend(columns.is_ranked.then_some(Cell::Count(rank)));
            cells.extend(id);
            cells.extend(value.map(Cell::Number));
            cells.extend(kept(columns, (block, query), (data, object)));
            sink.row(&cells)?;
        }
    }
}

/// The cells that a row carries over from its query and its object.
#[inline]
pub(super) fn kept<'a, P: QueryPosition>(
    columns: &Columns,
    (block, query): (&'a Block<P>, usize),
    (data, object): (&'a Objects<P>, Option<usize>),
) -> impl Iterator<Item = Cell<'a>> {
    columns
        .kept
        .iter()
        .filter_map(move |&(side, column)| match side {
            Side::Query => block.kept(query, column),
            Side::Data => data.kept(object?, column),
        })
}

/// An id as text, even if it is the number of a row.
pub(super) fn text(id: Option<Cell<'_>>) -> Cow<'_, str> {
    match id {
        Some(Cell::Text(name)) => name.into(),
        Some(Cell::Count(row)) => row.to_string().into(),
        _ => "".into(),
    }
}
