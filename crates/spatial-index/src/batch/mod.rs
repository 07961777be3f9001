//! Many queries at once: answered along a space-filling curve, on all threads, and returned in
//! input order.
//!
//! Neighbouring queries touch the same nodes and take the same branches, which more than pays for
//! ordering them. The input is cut into *blocks* that are ordered apart, so that no step is serial.
//! A thread takes a *run* of neighbouring queries at a time.
//!
//! Only two short loops depend on the types of the query and the searcher: the one that finds the
//! places of a block, and the one that answers a run. The rest calls them through pointers.

mod answers;
mod error;
mod z_order;

use std::ops::Range;

pub use answers::Batch;
use answers::HitLists;
pub use error::BatchError;
use geom_core::internal::checkpoint;
use geom_core::{GeomError, Position};
use z_order::PlacedQuery;

use crate::parallel::{parallel_map, try_parallel_map};

/// The most queries that are ordered together.
const BLOCK: usize = 1 << 20;

/// The fewest, if there are as many.
const SMALL_BLOCK: usize = 1 << 16;

/// The most queries in a run.
const RUN: usize = 4096;

/// Gives the places of a block of queries, or names the first that is not valid.
pub(crate) type BlockPlacer<'a, P> =
    dyn Fn(Range<usize>) -> Result<Vec<PlacedQuery<P>>, BatchError> + Sync + 'a;

/// Answers a run, given the index of the first query of its block.
type RunWorker<'a, P, T, E> =
    Box<dyn FnMut(usize, &[PlacedQuery<P>]) -> Result<HitLists<T>, E> + 'a>;

/// Answers each query on the current rayon pool, leaving out the object listed for it, if any.
///
/// Queries are ordered by their `place`. Each thread has a clone of the `searcher`, and calls
/// `search` with it, a place, that query's index and its object to leave out.
pub fn answer_batch<Q, P, S, T, E>(
    searcher: &S,
    queries: &[Q],
    excluded: Option<&[usize]>,
    place: impl Fn(&Q) -> Result<P, GeomError> + Sync,
    search: impl for<'s> Fn(&'s mut S, &P, usize, Option<usize>) -> Result<&'s [T], E> + Sync,
) -> Result<Batch<T>, E>
where
    Q: Sync,
    P: Position,
    S: Clone + Sync,
    T: Copy + Send,
    E: From<BatchError> + Send,
{
    let places = |block| place_block(queries, block, &place);
    answer_places(searcher, (queries.len(), &places), excluded, search)
}

/// The work of a [`BlockPlacer`].
pub(crate) fn place_block<Q, P>(
    queries: &[Q],
    block: Range<usize>,
    place: impl Fn(&Q) -> Result<P, GeomError>,
) -> Result<Vec<PlacedQuery<P>>, BatchError> {
    let (first, mut placed) = (block.start, Vec::with_capacity(block.len()));
    for (offset, query) in queries[block].iter().enumerate() {
        let index = first + offset;
        let place = place(query).map_err(|cause| BatchError::Query { index, cause })?;
        placed.push((place, offset as u32));
    }
    Ok(placed)
}

/// [`answer_batch`] for `len` queries of any type.
pub(crate) fn answer_places<P, S, T, E>(
    searcher: &S,
    (len, places): (usize, &BlockPlacer<'_, P>),
    excluded: Option<&[usize]>,
    search: impl for<'s> Fn(&'s mut S, &P, usize, Option<usize>) -> Result<&'s [T], E> + Sync,
) -> Result<Batch<T>, E>
where
    P: Position,
    S: Clone + Sync,
    T: Copy + Send,
    E: From<BatchError> + Send,
{
    if let Some(excluded) = excluded.map(<[_]>::len).filter(|&count| count != len) {
        let queries = len;
        return Err(BatchError::Exclusions { queries, excluded }.into());
    }
    let search = &search;
    answer_blocks(len, places, &|| {
        let mut searcher = searcher.clone();
        Box::new(move |first, run| {
            let mut answers = HitLists::with_capacity(run.len(), run.len());
            for (place, offset) in run {
                checkpoint();
                let index = first + *offset as usize;
                match search(&mut searcher, place, index, excluded.map(|all| all[index]))? {
                    [only] => answers.hits.push(*only),
                    hits => answers.hits.extend_from_slice(hits),
                }
                answers.end_list();
            }
            Ok(answers)
        })
    })
}

fn answer_blocks<'a, P: Position, T: Copy + Send, E: From<BatchError> + Send>(
    len: usize,
    places: &BlockPlacer<'_, P>,
    new_worker: &(dyn Fn() -> RunWorker<'a, P, T, E> + Sync),
) -> Result<Batch<T>, E> {
    let threads = rayon::current_num_threads();
    let blocks = len.div_ceil(BLOCK).next_multiple_of(threads);
    let blocks = blocks.min(len / SMALL_BLOCK).max(1);
    let block_size = len.div_ceil(blocks).max(1);
    let answer_block = |number: usize| {
        let first = number * block_size;
        let mut placed = places(first..len.min(first + block_size))?;
        let (offsets, placed) = (z_order::sort(&mut placed), &placed);
        // Many runs a thread even out the load when some places are far more work than others.
        let size = (placed.len() / (32 * threads)).clamp(1, RUN);
        let runs = try_parallel_map(placed.len().div_ceil(size), &|| {
            let mut worker = new_worker();
            Box::new(move |run| {
                let rest = &placed[run * size..];
                worker(first, &rest[..size.min(rest.len())])
            })
        })?;
        Ok(HitLists::in_input_order(&offsets, &runs))
    };
    // Every block is tried, so that the invalid query that is reported is the first.
    let blocks = parallel_map(len.div_ceil(block_size), &answer_block);
    Ok(Batch {
        blocks: blocks.into_iter().collect::<Result<_, E>>()?,
        block_size,
        len,
    })
}
