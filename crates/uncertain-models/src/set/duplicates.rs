//! Finding identical objects, so that an index stores and computes them once.
//!
//! Real files hold hundreds of records with one position and radius. Most objects are unique,
//! though, so a small table of bits first rules out those whose hash no other shares, and only
//! the rest are sorted.

use std::iter;

use geom_core::internal::mix;

use crate::{Position, UncertainSet};

/// The groups of identical objects in a set. The first of each group stands for it.
#[derive(Clone, Debug, Default)]
pub struct DuplicateGroups {
    /// The objects that have later duplicates, in order, each with the end of its run in `later`.
    firsts: Vec<(usize, usize)>,
    later: Vec<usize>,
}

impl DuplicateGroups {
    /// Groups the objects, in O(n log n) time at worst and O(n) if few are alike.
    pub fn find<P: Position>(set: &UncertainSet<P>) -> Self {
        let hash = |index: usize| {
            let mut hash = 0;
            set.view(index)
                .for_each_number(|number| hash = mix(hash ^ number.to_bits()));
            mix(hash)
        };
        let same = |a: usize, b: usize| set.view(a).components().eq(set.view(b).components());
        Self::from_hashes((0..set.len()).map(hash).collect(), &same)
    }

    fn from_hashes(hashes: Vec<u64>, same: &dyn Fn(usize, usize) -> bool) -> Self {
        let mut colliding = possible_duplicates(hashes);
        colliding.sort_unstable();
        let mut pairs = Vec::new();
        for run in colliding.chunk_by(|a, b| a.0 == b.0) {
            // An object that only collides with the first stays apart, which is slower but right.
            let (first, rest) = (run[0].1, run[1..].iter().map(|&(_, index)| index));
            let copies = rest.filter(|&other| same(first, other));
            pairs.extend(copies.map(|other| (first, other)));
        }
        pairs.sort_unstable();
        let (mut firsts, mut later) = (Vec::new(), Vec::with_capacity(pairs.len()));
        for group in pairs.chunk_by(|a, b| a.0 == b.0) {
            later.extend(group.iter().map(|&(_, other)| other));
            firsts.push((group[0].0, later.len()));
        }
        firsts.shrink_to_fit();
        Self { firsts, later }
    }

    /// The objects that stand for a group, in order, out of `count`.
    pub fn distinct(&self, count: usize) -> impl Iterator<Item = usize> + use<> {
        let mut later = self.later.clone();
        later.sort_unstable();
        let mut later = later.into_iter().peekable();
        (0..count).filter(move |index| later.next_if_eq(index).is_none())
    }

    /// The group that `first` stands for, in order, without `excluded`.
    #[inline]
    pub fn members(&self, first: usize, excluded: Option<usize>) -> impl Iterator<Item = usize> {
        let all = iter::once(first).chain(self.later(first).iter().copied());
        all.filter(move |&member| Some(member) != excluded)
    }

    /// The member at this place in the group that `first` stands for.
    #[inline]
    pub fn member(&self, first: usize, place: usize) -> Option<usize> {
        match place.checked_sub(1) {
            None => Some(first),
            Some(place) => self.later(first).get(place).copied(),
        }
    }

    /// The number of [`members`](Self::members), in logarithmic time.
    #[inline]
    pub fn copies(&self, first: usize, excluded: Option<usize>) -> usize {
        let later = self.later(first);
        let holds = |excluded: usize| excluded == first || later.binary_search(&excluded).is_ok();
        1 + later.len() - usize::from(excluded.is_some_and(holds))
    }

    #[inline]
    fn later(&self, first: usize) -> &[usize] {
        let Ok(group) = self.firsts.binary_search_by_key(&first, |group| group.0) else {
            return &[];
        };
        let start = self.firsts[..group].last().map_or(0, |before| before.1);
        &self.later[start..self.firsts[group].1]
    }
}

/// The hash and index of each object that may have a duplicate: with 8 buckets an object, about one
/// unique object in 8.
fn possible_duplicates(hashes: Vec<u64>) -> Vec<(u64, usize)> {
    // For 64 buckets at a time: which were hit, and which were hit again.
    let mut table = vec![[0_u64; 2]; hashes.len() / 8 + 1];
    let words = table.len() as u128;
    let bucket = |hash: u64| {
        let word = (u128::from(hash) * words) >> 64;
        (word as usize, 1_u64 << (hash % 64))
    };
    // With the hashes at hand these loops are so short that many cache misses overlap.
    for (word, bit) in hashes.iter().copied().map(bucket) {
        let [once, again] = &mut table[word];
        *again |= *once & bit;
        *once |= bit;
    }
    let again: Vec<u64> = table.into_iter().map(|[_, again]| again).collect();
    let mut colliding = Vec::new();
    for (block, first) in hashes.chunks(64).zip((0..).step_by(64)) {
        let collides = |hash: u64| {
            let (word, bit) = bucket(hash);
            u64::from(again[word] & bit != 0)
        };
        let mark = |marks: u64, &hash: &u64| marks << 1 | collides(hash);
        let mut marks = block.iter().rfold(0, mark);
        while marks != 0 {
            let place = marks.trailing_zeros() as usize;
            colliding.push((block[place], first + place));
            marks &= marks - 1;
        }
    }
    colliding
}
