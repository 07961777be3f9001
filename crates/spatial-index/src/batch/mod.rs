//! Many queries at once: answered along a space-filling curve, on all threads, and returned in
//! input order.
//!
//! Neighbouring queries touch the same nodes and take the same branches, which more than pays for
//! ordering them. The input is cut into blocks that are ordered apart, so that no step is serial.

mod answers;
mod curve;

use std::ops::Range;

use answers::Answers;
pub use answers::Batch;
use geom_core::internal::checkpoint;
use geom_core::{GeomError, Position};
use rayon::prelude::*;

/// The most queries that are ordered together.
const BLOCK: usize = 1 << 20;

/// The fewest, if there are as many.
const SMALL_BLOCK: usize = 1 << 16;

/// The fewest and the most neighbouring queries that a thread takes at a time.
const RUN: Range<usize> = 1..4096;

/// Why a batch of queries was not answered.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum BatchError {
    /// A query is not a valid position. This is the first such.
    #[error("invalid query at index {index}: {cause}")]
    #[non_exhaustive]
    Query {
        /// Its place in the batch, from 0.
        index: usize,
        /// What is wrong with it.
        cause: GeomError,
    },
    /// There is not one object to leave out for each query.
    #[error("there are {queries} queries, but {excluded} objects to leave out: give one for each")]
    #[non_exhaustive]
    Exclusions {
        /// The number of queries.
        queries: usize,
        /// The number of objects to leave out.
        excluded: usize,
    },
}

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
    T: Copy + Send + Sync,
    E: From<BatchError> + Send,
{
    if let Some(excluded) = excluded.filter(|excluded| excluded.len() != queries.len()) {
        return Err(BatchError::Exclusions {
            queries: queries.len(),
            excluded: excluded.len(),
        }
        .into());
    }
    let threads = rayon::current_num_threads();
    let blocks = queries.len().div_ceil(BLOCK).next_multiple_of(threads);
    let blocks = blocks.min(queries.len() / SMALL_BLOCK).max(1);
    let block_size = queries.len().div_ceil(blocks).max(1);
    let answer = |(number, block): (usize, &[Q])| {
        let first = number * block_size;
        let ordered = curve::order(block, &place).map_err(|(index, cause)| BatchError::Query {
            index: first + index,
            cause,
        })?;
        answer_block(searcher, &ordered, |searcher, place, index| {
            search(
                searcher,
                place,
                first + index,
                excluded.map(|all| all[first + index]),
            )
        })
    };
    let blocks: Vec<_> = queries
        .par_chunks(block_size)
        .enumerate()
        .map(answer)
        .collect();
    Ok(Batch {
        blocks: blocks.into_iter().collect::<Result<_, E>>()?,
        block_size,
        len: queries.len(),
    })
}

fn answer_block<P: Sync, S: Clone + Sync, T: Copy + Send, E: Send>(
    searcher: &S,
    ordered: &[(P, u32)],
    search: impl for<'s> Fn(&'s mut S, &P, usize) -> Result<&'s [T], E> + Sync,
) -> Result<Answers<T>, E> {
    // Many runs a thread even out the load when some places are far more work than others.
    let run_size = (ordered.len() / (32 * rayon::current_num_threads())).clamp(RUN.start, RUN.end);
    let answer_run = |searcher: &mut S, run: &[(P, u32)]| {
        let mut answers = Answers::with_capacity(run.len(), run.len());
        for (query, index) in run {
            checkpoint();
            match search(searcher, query, *index as usize)? {
                [only] => answers.hits.push(*only),
                hits => answers.hits.extend_from_slice(hits),
            }
            answers.end_list();
        }
        Ok(answers)
    };
    let runs: Vec<_> = ordered
        .par_chunks(run_size)
        .map_init(|| searcher.clone(), answer_run)
        .collect::<Result<_, E>>()?;
    Ok(in_input_order(ordered, &runs))
}

fn in_input_order<P, T: Copy>(ordered: &[(P, u32)], runs: &[Answers<T>]) -> Answers<T> {
    let lists = || {
        runs.iter().flat_map(|run| {
            run.starts
                .windows(2)
                .map(|ends| &run.hits[ends[0]..ends[1]])
        })
    };
    let mut starts = vec![0; ordered.len() + 1];
    let mut places = ordered.iter().map(|&(_, index)| index as usize);
    lists().for_each(|list| starts[places.next().map_or(0, |index| index + 1)] = list.len());
    let mut total = 0;
    for start in &mut starts {
        total += *start;
        *start = total;
    }
    // Any hit serves to fill the places before the right ones arrive.
    let mut hits = runs
        .iter()
        .find_map(|run| run.hits.first())
        .map_or_else(Vec::new, |&hit| vec![hit; total]);
    let mut places = ordered.iter().map(|&(_, index)| starts[index as usize]);
    lists().for_each(|list| {
        let start = places.next().unwrap_or(0);
        match list {
            [only] => hits[start] = *only,
            _ => hits[start..][..list.len()].copy_from_slice(list),
        }
    });
    Answers { hits, starts }
}
