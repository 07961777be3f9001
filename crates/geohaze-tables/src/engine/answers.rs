//! The answers to a batch of queries, by column.

use std::ops::Range;

use spatial_index::Batch;
use uncertain_io::Notice;

/// The object of a hit and its value, if it has them.
pub(crate) type Hit = (Option<usize>, Option<f64>);

/// The answers of a [`TableIndex`](crate::TableIndex), in the order of the queries. Each query has
/// the hits that would be its rows in a join.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Answers {
    /// Where each query's hits end.
    ends: Vec<usize>,
    objects: Vec<usize>,
    values: Vec<f64>,
    pub(crate) notices: Vec<Notice>,
}

impl Answers {
    /// The number of queries.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there were no queries.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// The objects that answer a query, as their places in the table, from 0. There are none for a
    /// question about the hull, or past the last query.
    pub fn objects(&self, query: usize) -> &[usize] {
        self.objects.get(self.range(query)).unwrap_or_default()
    }

    /// The probability or the distance of each of those objects, or the one number that answers a
    /// question about the hull. There are none for [`Possible`](crate::Question::Possible).
    pub fn values(&self, query: usize) -> &[f64] {
        self.values.get(self.range(query)).unwrap_or_default()
    }

    /// What the answers assume, and how accurate they are.
    pub fn notices(&self) -> &[Notice] {
        &self.notices
    }

    /// How many hits each query has, and the objects and values of all, end to end.
    #[doc(hidden)]
    pub fn into_columns(self) -> (Vec<usize>, Vec<usize>, Vec<f64>) {
        let (mut counts, mut start) = (self.ends, 0);
        for count in &mut counts {
            (*count, start) = (*count - start, *count);
        }
        (counts, self.objects, self.values)
    }

    /// The objects of a batch, without values.
    pub(crate) fn of_objects<H>(batch: &Batch<H>, object: impl Fn(&H) -> usize) -> Self {
        let mut answers = Self::default();
        answers.ends.reserve_exact(batch.len());
        answers.objects.reserve(batch.len());
        for hits in batch.iter() {
            answers.objects.extend(hits.iter().map(&object));
            answers.ends.push(answers.objects.len());
        }
        answers
    }

    /// The objects of a batch, each with a value.
    pub(crate) fn of_hits<H>(batch: &Batch<H>, read: impl Fn(&H) -> (usize, f64)) -> Self {
        let mut answers = Self::default();
        answers.ends.reserve_exact(batch.len());
        answers.objects.reserve(batch.len());
        answers.values.reserve(batch.len());
        for hits in batch.iter() {
            for (object, value) in hits.iter().map(&read) {
                answers.objects.push(object);
                answers.values.push(value);
            }
            answers.ends.push(answers.objects.len());
        }
        answers
    }

    /// One value for each query, with no object.
    pub(crate) fn of_values(values: Vec<f64>) -> Self {
        Self {
            ends: (1..=values.len()).collect(),
            values,
            ..Self::default()
        }
    }

    /// The number of hits of each query.
    pub(crate) fn counts(&self) -> impl Iterator<Item = usize> {
        (0..self.len()).map(|query| self.range(query).len())
    }

    pub(crate) fn hits(&self, query: usize) -> impl Iterator<Item = Hit> {
        let hit = |place| {
            (
                self.objects.get(place).copied(),
                self.values.get(place).copied(),
            )
        };
        self.range(query).map(move |place: usize| hit(place))
    }

    fn range(&self, query: usize) -> Range<usize> {
        let Some(&end) = self.ends.get(query) else {
            return 0..0;
        };
        query.checked_sub(1).map_or(0, |before| self.ends[before])..end
    }
}
