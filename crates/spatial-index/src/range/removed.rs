//! The points that one user of a range tree has taken out, kept apart from the tree, which is
//! shared.

use std::ops::Range;

use geom_core::internal::NumberMap;

/// For each level, the places of its lists that are gone.
///
/// They are the bits of words, and on each higher *tier* a bit says that a word below is full. Only
/// words with a bit set are stored, so it costs nothing for the points that stay.
#[derive(Clone, Debug, Default)]
pub struct RemovedPoints(NumberMap<u64>);

impl RemovedPoints {
    /// Puts every point back.
    #[inline]
    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// Takes out a place, and says whether it was there.
    pub(super) fn insert(&mut self, level: usize, mut place: usize) -> bool {
        for tier in 0.. {
            let word = self.0.entry(key(level, tier, place / 64)).or_default();
            let before = std::mem::replace(word, *word | 1 << (place % 64));
            if *word != u64::MAX || before == u64::MAX {
                return before != *word;
            }
            place /= 64;
        }
        true
    }

    /// The first of these places that is still there, or the last.
    #[inline]
    pub(super) fn end_of(
        &self,
        level: usize,
        places: &Range<usize>,
        last: bool,
        steps: &mut usize,
    ) -> Option<usize> {
        let mut ends = places.clone();
        let mut place = if last { ends.next_back() } else { ends.next() }?;
        let mut left = |tier: usize, word: usize| {
            *steps += 1;
            !self.0.get(&key(level, tier, word)).unwrap_or(&0)
        };
        let pick = |bits: u64| if last { bits.ilog2() } else { bits.trailing_zeros() } as usize;
        let mut tier = 0;
        loop {
            let onwards = if last {
                u64::MAX >> (63 - place % 64)
            } else {
                u64::MAX << (place % 64)
            };
            match left(tier, place / 64) & onwards {
                0 => {
                    place = (place / 64).checked_add_signed(if last { -1 } else { 1 })?;
                    tier += 1;
                }
                bits => break place = place / 64 * 64 + pick(bits),
            }
        }
        let place = (0..tier).rfold(place, |word, tier| 64 * word + pick(left(tier, word)));
        places.contains(&place).then_some(place)
    }
}

/// There are at most 30 levels, 6 tiers and 2^23 + 1 words.
#[inline]
fn key(level: usize, tier: usize, word: usize) -> usize {
    word << 8 | level << 3 | tier
}
