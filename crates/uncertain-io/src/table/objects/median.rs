//! The exact median of a table that streams.
//!
//! A gap may turn up after most of the rows have been passed on, so their lengths are stored: in memory at
//! first, and then in a temporary file with no name. Lengths are not negative, and so are in the
//! order of their bits. The median is found 16 bits at a time, in four passes and constant memory.

use std::io::{self, BufReader, Read, Seek, Write};

use tempfile::SpooledTempFile;

const MEMORY_BYTES: usize = 1 << 20;
const DIGIT_BITS: u32 = 16;

/// Lengths whose median may be wanted.
pub(crate) struct MedianBuffer {
    /// A failure to store them matters only if the median is wanted.
    store: io::Result<SpooledTempFile>,
    count: u64,
    /// Those that have not been moved to the store.
    recent: Vec<[u8; 8]>,
}

impl Default for MedianBuffer {
    fn default() -> Self {
        Self {
            store: Ok(SpooledTempFile::new(MEMORY_BYTES)),
            count: 0,
            recent: Vec::new(),
        }
    }
}

impl MedianBuffer {
    #[inline]
    pub(crate) fn push(&mut self, length: f64) {
        self.recent.push(length.abs().to_le_bytes());
    }

    /// Those that have not been moved to the store.
    pub(crate) fn recent(&self) -> Vec<f64> {
        let lengths = self.recent.iter().copied().map(f64::from_le_bytes);
        lengths.collect()
    }

    pub(crate) fn spill(&mut self) {
        self.count += self.recent.len() as u64;
        if let Ok(store) = &mut self.store
            && let Err(error) = store.write_all(self.recent.as_flattened())
        {
            self.store = Err(error);
        }
        self.recent.clear();
    }

    /// An even count gives the middle of the middle two.
    pub(crate) fn median(self) -> io::Result<Option<f64>> {
        let total = self.count + self.recent.len() as u64;
        let Some(greatest_rank) = total.checked_sub(1) else {
            return Ok(None);
        };
        let mut store = self.store?;
        let mut searches = [greatest_rank / 2, total / 2].map(RadixSelect::new);
        for shift in (0..u64::BITS).step_by(DIGIT_BITS as usize).rev() {
            let mut add = |word| {
                let bits = u64::from_le_bytes(word);
                searches.iter_mut().for_each(|own| own.add(bits, shift));
            };
            store.rewind()?;
            let (mut reader, mut word) = (BufReader::new(&mut store), [0; 8]);
            for _ in 0..self.count {
                reader.read_exact(&mut word)?;
                add(word);
            }
            self.recent.iter().copied().for_each(add);
            searches.iter_mut().for_each(RadixSelect::take_digit);
        }
        let [lower, upper] = searches.map(|search| f64::from_bits(search.prefix));
        Ok(Some(f64::midpoint(lower, upper)))
    }
}

/// The search for the value of one rank.
struct RadixSelect {
    /// Its leading digits.
    prefix: u64,
    /// Its rank among the values that share them.
    rank: u64,
    /// How many of those have each next digit.
    counts: Vec<u64>,
}

impl RadixSelect {
    fn new(rank: u64) -> Self {
        Self {
            prefix: 0,
            rank,
            counts: vec![0; 1 << DIGIT_BITS],
        }
    }

    fn add(&mut self, bits: u64, shift: u32) {
        if bits >> shift >> DIGIT_BITS == self.prefix {
            self.counts[usize::from((bits >> shift) as u16)] += 1;
        }
    }

    fn take_digit(&mut self) {
        let mut digit = 0;
        while let Some(rank) = self.rank.checked_sub(self.counts[digit]) {
            (self.rank, digit) = (rank, digit + 1);
        }
        self.prefix = self.prefix << DIGIT_BITS | digit as u64;
        self.counts.fill(0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn by_sorting(mut values: Vec<f64>) -> Option<f64> {
        values.sort_by(f64::total_cmp);
        let lower = values[..].get(values.len().checked_sub(1)? / 2)?;
        Some(f64::midpoint(*lower, values[values.len() / 2]))
    }

    fn agrees(early: &[f64], last: &[f64]) -> bool {
        let mut lengths = MedianBuffer::default();
        for block in early.chunks(1000) {
            block.iter().for_each(|&length| lengths.push(length));
            lengths.spill();
        }
        last.iter().for_each(|&length| lengths.push(length));
        lengths.median().unwrap() == by_sorting([early, last].concat())
    }

    quickcheck::quickcheck! {
        fn the_median_is_that_of_sorting(early: Vec<u8>, last: Vec<u32>) -> bool {
            let early: Vec<_> = early.iter().map(|&value| f64::from(value) / 7.0).collect();
            let last: Vec<_> = last.iter().map(|&value| f64::from(value % 300) / 7.0).collect();
            agrees(&early, &last) && agrees(&[], &last) && agrees(&early, &[])
        }
    }

    #[test]
    fn lengths_come_back_from_the_disk() {
        let early: Vec<_> = (0..200_001).map(|step| f64::from(step).sqrt()).collect();
        assert!(agrees(&early, &[-0.0, 1e60, 3.0]));
    }
}
