//! Answers become rows.

use std::io;

use uncertain_io::option::Input;
use uncertain_io::{Cell, Objects, Sink};

use super::block::Block;
use crate::columns::Columns;
use crate::engine::Answers;
use crate::position::QueryPosition;

/// The ids of successive hits lie anywhere in memory. Fetching this many together lets their cache
/// misses overlap.
const LOOK_AHEAD: usize = 256;

/// Writes the `answers` to the queries of `block` from the `first` on.
pub(super) fn write<P: QueryPosition>(
    (block, first): (&Block<P>, usize),
    answers: &Answers,
    data: &Objects<P>,
    columns: &Columns,
    sink: &mut dyn Sink,
) -> io::Result<()> {
    let mut hits = (0..answers.len()).flat_map(|query| {
        let ranked = (1..).zip(answers.hits(query));
        ranked.map(move |(rank, hit)| (first + query, rank, hit))
    });
    let (mut rows, mut cells) = (Vec::new(), Vec::new());
    loop {
        let with_id = |(query, rank, (object, value)): (_, _, (Option<_>, _))| {
            let id = object.and_then(|object| data.id(object));
            (query, rank, object, id, value)
        };
        rows.extend(hits.by_ref().take(LOOK_AHEAD).map(with_id));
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
pub(crate) fn kept<'a, P: QueryPosition>(
    columns: &Columns,
    (block, query): (&'a Block<P>, usize),
    (data, object): (&'a Objects<P>, Option<usize>),
) -> impl Iterator<Item = Cell<'a>> {
    (columns.kept.iter()).filter_map(move |&(side, column)| match side {
        Input::Queries => block.kept(query, column),
        _ => data.kept(object?, column),
    })
}
