//! Which way one vector points from another, each given by its two ends.

use std::cmp::Ordering;

use numeric_core::internal::Expansion;

use super::arithmetic::{Ring, TermSizes};

/// The tail and the head of a vector. The coordinates are valid numbers.
pub type DirectedSegment = [[f64; 2]; 2];

/// The sign of the cross product: greater if `second` points to the left of `first`.
#[inline(always)]
pub fn turn(first: DirectedSegment, second: DirectedSegment) -> Ordering {
    // Two differences, their product, and the last subtraction.
    let sure = cross::<TermSizes>(first, second).sure_sign(cross(first, second), 4);
    sure.unwrap_or_else(|| exact(first, second))
}

#[cold]
fn exact(first: DirectedSegment, second: DirectedSegment) -> Ordering {
    cross::<Expansion>(first, second).sign()
}

#[inline(always)]
fn cross<R: Ring>([a, b]: DirectedSegment, [c, d]: DirectedSegment) -> R {
    R::cross(&R::step(a, b), &R::step(c, d))
}
