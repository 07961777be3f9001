//! Finds the first name that repeats an earlier one, in linear time.
//!
//! A hash set of every name would miss the cache on each, and cost as much as parsing the file. Names
//! that count upwards need no set at all. Otherwise a Bloom filter of two bytes a name picks the few
//! that may be repeats, and only those are compared.

use std::collections::HashMap;
use std::hash::BuildHasher;

use foldhash::fast::RandomState;

/// With three bits each, about one name in 250 is suspected wrongly.
const NAMES_A_WORD: usize = 4;

/// The place of the first of `names` that an earlier one equals, and that name. Empty ones do not count.
pub(crate) fn first_repeat<'a>(
    names: impl ExactSizeIterator<Item = &'a str> + Clone,
) -> Option<(usize, &'a str)> {
    if (names.clone()).is_sorted_by(|a, b| (a.len(), a) < (b.len(), b)) {
        return None;
    }
    let mut filter = vec![0_u64; names.len().div_ceil(NAMES_A_WORD).next_power_of_two()];
    let (hasher, mask) = (RandomState::default(), filter.len() - 1);
    let mut suspects = HashMap::with_hasher(RandomState::default());
    for name in names.clone().filter(|name| !name.is_empty()) {
        let hash = hasher.hash_one(name);
        let bits = 1 << (hash >> 58) | 1 << (hash >> 52 & 63) | 1 << (hash >> 46 & 63);
        let word = &mut filter[hash as usize & mask];
        if *word & bits == bits {
            suspects.insert(name, false);
        }
        *word |= bits;
    }
    let mut was_seen =
        |name| (suspects.get_mut(name)).is_some_and(|seen| std::mem::replace(seen, true));
    names.enumerate().find(|&(_, name)| was_seen(name))
}

#[cfg(test)]
mod tests {
    use super::*;

    quickcheck::quickcheck! {
        fn it_is_the_first_that_an_earlier_one_equals(numbers: Vec<u16>, sorted: bool) -> bool {
            let mut numbers: Vec<_> = numbers.iter().map(|number| number % 4096).collect();
            if sorted {
                numbers.sort_unstable();
            }
            let names: Vec<_> = numbers.iter().map(|number| number.to_string().replace('0', "")).collect();
            let repeats = |&place: &usize| !names[place].is_empty() && names[..place].contains(&names[place]);
            let found = first_repeat(names.iter().map(String::as_str));
            found.map(|(place, _)| place) == (0..names.len()).find(repeats)
        }
    }
}
