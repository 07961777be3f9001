//! The probability of each kind of ring, when each neighbour is lower with a probability of its own.
//!
//! The thesis lists the O(d²) rings that make a slope. Going once round, and keeping the probability of each
//! number of changes so far, takes O(d). Three changes make a saddle, whatever follows.

use std::ops::{Add, Mul, Sub};

use numeric_core::simd::{Lanes, Simd, SimdBase, SimdFloat, f64x8};

/// The distribution of the number of changes between higher and lower, among the neighbours so far. `T`
/// is a probability, or a vector of them.
#[derive(Clone, Copy)]
pub(super) struct LinkChanges<T> {
    zero: T,
    one: T,
    /// The probabilities of 0, 1 and 2 changes, with the first neighbour lower, and with it higher.
    changes: [[T; 3]; 2],
}

impl<T: Copy + Add<Output = T> + Sub<Output = T> + Mul<Output = T>> LinkChanges<T> {
    /// Takes the probability that the first neighbour is lower, and 0 and 1.
    #[inline(always)]
    pub(super) fn new(lower: T, [zero, one]: [T; 2]) -> Self {
        let changes = [[lower, zero, zero], [one - lower, zero, zero]];
        Self { zero, one, changes }
    }

    /// Takes the probability that the next neighbour is lower.
    #[inline(always)]
    pub(super) fn push(&mut self, lower: T) {
        let higher = self.one - lower;
        let [[a, b, c], [d, e, f]] = self.changes;
        // After an even number of changes, the last neighbour is on the side of the first.
        self.changes[0] = [a * lower, (a + b) * higher, (b + c) * lower];
        self.changes[1] = [d * higher, (d + e) * lower, (e + f) * higher];
    }

    /// The probability of not being a saddle yet.
    #[inline(always)]
    pub(super) fn undecided(&self) -> T {
        let [[a, b, c], [d, e, f]] = self.changes;
        (a + b + c) + (d + e + f)
    }

    /// The probability of a minimum, a maximum and a saddle. Joining the last neighbour to the first makes
    /// one change or two a slope.
    #[inline(always)]
    pub(super) fn close(&self) -> [T; 3] {
        let [[all_lower, ..], [all_higher, ..]] = self.changes;
        let saddle = self.one - self.undecided();
        let zero = self.zero;
        [zero + all_higher, zero + all_lower, zero + saddle]
    }
}

impl<S: Simd> LinkChanges<f64x8<S>> {
    /// [`new`](Self::new), at eight heights.
    #[inline(always)]
    pub(super) fn lanes(lower: f64x8<S>) -> Self {
        let simd = lower.simd;
        Self::new(lower, [f64x8::splat(simd, 0.0), f64x8::splat(simd, 1.0)])
    }

    /// Adds the weighted probability of each kind to its sum.
    #[inline(always)]
    pub(super) fn add_to(&self, sums: &mut [f64x8<S>; 3], weights: &Lanes) {
        for (sum, probability) in sums.iter_mut().zip(self.close()) {
            *sum = probability.mul_add(weights.load(sum.simd), *sum);
        }
    }
}
