//! The chance of each kind of ring, when each neighbour is lower with a chance of its own.
//!
//! The thesis lists the O(d²) rings that make a slope. Going once round, and keeping the chance of each
//! number of changes so far, takes O(d). Three changes make a saddle, whatever follows.

use std::ops::{Add, Mul, Sub};

use super::KINDS;
use crate::VertexKind;

/// A chance, or a vector of them.
pub(super) trait Chance:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self>
{
}

impl<T: Copy + Add<Output = T> + Sub<Output = T> + Mul<Output = T>> Chance for T {}

/// The neighbours so far.
#[derive(Clone, Copy)]
pub(super) struct Ring<T> {
    zero: T,
    one: T,
    /// The chances of 0, 1 and 2 changes, with the first neighbour lower, and with it higher.
    chances: [[T; 3]; 2],
}

impl<T: Chance> Ring<T> {
    /// Takes the chance that the first neighbour is lower, and 0 and 1.
    #[inline(always)]
    pub(super) fn new(lower: T, [zero, one]: [T; 2]) -> Self {
        Self {
            zero,
            one,
            chances: [[lower, zero, zero], [one - lower, zero, zero]],
        }
    }

    /// Takes the chance that the next neighbour is lower.
    #[inline(always)]
    pub(super) fn push(&mut self, lower: T) {
        let higher = self.one - lower;
        self.chances = [
            step(self.chances[0], lower, higher),
            step(self.chances[1], higher, lower),
        ];
    }

    /// The chance of not being a saddle yet.
    #[inline(always)]
    pub(super) fn undecided(&self) -> T {
        let [[a, b, c], [d, e, f]] = self.chances;
        (a + b + c) + (d + e + f)
    }

    /// The chance of each of the [`KINDS`], with the last neighbour joined to the first.
    #[inline(always)]
    pub(super) fn close(&self) -> [T; 3] {
        let mut sums = [self.zero; 3];
        add(
            &mut sums,
            VertexKind::of(4, false),
            self.one - self.undecided(),
        );
        for (chances, is_first_higher) in [(self.chances[0], false), (self.chances[1], true)] {
            add(&mut sums, VertexKind::of(0, is_first_higher), chances[0]);
            add(
                &mut sums,
                VertexKind::of(2, is_first_higher),
                chances[1] + chances[2],
            );
        }
        sums
    }
}

/// Takes the chances that the next neighbour is on the same side as the first, and on the other.
#[inline(always)]
fn step<T: Chance>([none, once, twice]: [T; 3], same: T, other: T) -> [T; 3] {
    [none * same, (none + once) * other, (once + twice) * same]
}

#[inline(always)]
fn add<T: Chance>(sums: &mut [T; 3], kind: VertexKind, chance: T) {
    for place in 0..KINDS.len() {
        if KINDS[place] == kind {
            sums[place] = sums[place] + chance;
        }
    }
}
