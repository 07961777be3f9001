//! The answers to many queries, stored end to end.

/// The answers to many queries, in the order of the queries. Each is a list of hits.
#[derive(Clone, Debug)]
pub struct Batch<T> {
    /// All but the last hold `block_size` answers.
    pub(super) blocks: Vec<HitLists<T>>,
    pub(super) block_size: usize,
    pub(super) len: usize,
}

/// Lists of hits, end to end.
#[derive(Clone, Debug)]
pub(super) struct HitLists<T> {
    pub(super) hits: Vec<T>,
    /// Where each list starts, and where the last one ends.
    pub(super) starts: Vec<usize>,
}

impl<T> HitLists<T> {
    pub(super) fn with_capacity(lists: usize, hits: usize) -> Self {
        let mut starts = Vec::with_capacity(lists + 1);
        starts.push(0);
        Self {
            hits: Vec::with_capacity(hits),
            starts,
        }
    }

    #[inline]
    pub(super) fn end_list(&mut self) {
        self.starts.push(self.hits.len());
    }

    #[inline]
    fn list(&self, index: usize) -> &[T] {
        &self.hits[self.starts[index]..self.starts[index + 1]]
    }
}

impl<T: Copy> HitLists<T> {
    /// The lists of the `runs`, of which the i-th moves to place `offsets[i]`.
    pub(super) fn in_input_order(offsets: &[u32], runs: &[Self]) -> Self {
        let (mut starts, mut places) = (vec![0; offsets.len() + 1], offsets.iter());
        for run in runs {
            for (ends, &place) in run.starts.windows(2).zip(&mut places) {
                starts[place as usize + 1] = ends[1] - ends[0];
            }
        }
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        // Any hit serves to fill the places before the right ones arrive.
        let filler = runs.iter().find_map(|run| run.hits.first());
        let mut hits = filler.map_or_else(Vec::new, |&hit| vec![hit; total]);
        places = offsets.iter();
        for run in runs {
            for (ends, &place) in run.starts.windows(2).zip(&mut places) {
                let start = starts[place as usize];
                match &run.hits[ends[0]..ends[1]] {
                    [only] => hits[start] = *only,
                    list => hits[start..][..list.len()].copy_from_slice(list),
                }
            }
        }
        Self { hits, starts }
    }
}

impl<T> Batch<T> {
    /// The number of queries.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there were no queries.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The hits for the query at this place in the input.
    #[inline]
    pub fn get(&self, query: usize) -> Option<&[T]> {
        (query < self.len).then(|| self.answer(query))
    }

    /// The hits for each query in turn.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[T]> + DoubleEndedIterator + Clone {
        (0..self.len).map(|query| self.answer(query))
    }

    #[inline]
    fn answer(&self, query: usize) -> &[T] {
        self.blocks[query / self.block_size].list(query % self.block_size)
    }
}

impl<T: PartialEq> PartialEq for Batch<T> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

#[cfg(feature = "serde")]
impl<T: serde::Serialize> serde::Serialize for Batch<T> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter())
    }
}

#[cfg(feature = "serde")]
impl<'de, T: serde::Deserialize<'de>> serde::Deserialize<'de> for Batch<T> {
    fn deserialize<R: serde::Deserializer<'de>>(reader: R) -> Result<Self, R::Error> {
        let lists = Vec::<Vec<T>>::deserialize(reader)?;
        let (len, mut block) = (lists.len(), HitLists::with_capacity(lists.len(), 0));
        for list in lists {
            block.hits.extend(list);
            block.end_list();
        }
        Ok(Self {
            blocks: vec![block],
            block_size: len,
            len,
        })
    }
}
