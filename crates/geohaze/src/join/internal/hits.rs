//! The answers to a batch as columns, which an array library can take over without a copy.

use crate::join::answers::Answers;
use crate::join::engine::Reading;

/// The hits of each query in turn, end to end.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Hits {
    /// How many each query has.
    pub counts: Vec<usize>,
    /// The place of each hit's object in the input.
    pub objects: Vec<usize>,
    /// The probability or the distance of each hit, if the question has one.
    pub values: Vec<f64>,
}

impl Hits {
    pub(super) fn of<H>(answers: &Answers<H>, read: impl Fn(&H) -> Reading) -> Self {
        let mut own = Self::default();
        let Answers::Lists(lists) = answers else {
            return own;
        };
        own.counts.extend(lists.iter().map(<[H]>::len));
        let total = own.counts.iter().sum();
        own.objects.reserve_exact(total);
        own.values.reserve_exact(total);
        for (object, value) in lists.iter().flatten().map(read) {
            own.objects.extend(object);
            own.values.extend(value);
        }
        own
    }

    /// The objects and the values of each query.
    pub(super) fn lists(&self) -> impl Iterator<Item = (&[usize], &[f64])> {
        self.counts.iter().scan(0, |end, count| {
            let own = *end..*end + count;
            *end = own.end;
            Some((&self.objects[own.clone()], &self.values[own]))
        })
    }
}
