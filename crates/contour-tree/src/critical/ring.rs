//! The probability of each kind of ring, when each neighbour is lower with a probability of its own.
//!
//! The thesis lists the O(d²) rings that make a slope. Going once round, and keeping the probability of each
//! number of changes so far, takes O(d). Three changes make a saddle, whatever follows.

use std::ops::{Add, Mul, Sub};

use crate::classify::{KINDS, VertexKind};

/// A probability, or a vector of them.
pub(super) trait Arithmetic:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self>
{
}

impl<T: Copy + Add<Output = T> + Sub<Output = T> + Mul<Output = T>> Arithmetic for T {}

/// The distribution of the number of changes between higher and lower, among the neighbours so far.
#[derive(Clone, Copy)]
pub(super) struct LinkChanges<T> {
    zero: T,
    one: T,
    /// The probabilities of 0, 1 and 2 changes, with the first neighbour lower, and with it higher.
    changes: [[T; 3]; 2],
}

impl<T: Arithmetic> LinkChanges<T> {
    /// Takes the probability that the first neighbour is lower, and 0 and 1.
    #[inline(always)]
    pub(super) fn new(lower: T, [zero, one]: [T; 2]) -> Self {
        Self {
            zero,
            one,
            changes: [[lower, zero, zero], [one - lower, zero, zero]],
        }
    }

    /// Takes the probability that the next neighbour is lower.
    #[inline(always)]
    pub(super) fn push(&mut self, lower: T) {
        let higher = self.one - lower;
        let [low, high] = self.changes;
        self.changes = [step(low, lower, higher), step(high, higher, lower)];
    }

    /// The probability of not being a saddle yet.
    #[inline(always)]
    pub(super) fn undecided(&self) -> T {
        let [[a, b, c], [d, e, f]] = self.changes;
        (a + b + c) + (d + e + f)
    }

    /// The probability of each of the [`KINDS`], with the last neighbour joined to the first.
    #[inline(always)]
    pub(super) fn close(&self) -> [T; 3] {
        let mut sums = [self.zero; 3];
        let saddle = self.one - self.undecided();
        add(&mut sums, VertexKind::of(4, false), saddle);
        for (changes, is_first_higher) in [(self.changes[0], false), (self.changes[1], true)] {
            add(&mut sums, VertexKind::of(0, is_first_higher), changes[0]);
            let two = changes[1] + changes[2];
            add(&mut sums, VertexKind::of(2, is_first_higher), two);
        }
        sums
    }
}

/// Takes the probabilities that the next neighbour is on the same side as the first, and on the other.
#[inline(always)]
fn step<T: Arithmetic>([none, once, twice]: [T; 3], same: T, other: T) -> [T; 3] {
    [none * same, (none + once) * other, (once + twice) * same]
}

#[inline(always)]
fn add<T: Arithmetic>(sums: &mut [T; 3], kind: VertexKind, probability: T) {
    for place in 0..KINDS.len() {
        if KINDS[place] == kind {
            sums[place] = sums[place] + probability;
        }
    }
}
