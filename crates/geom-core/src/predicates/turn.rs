//! Which way one vector points from another, each given by its two ends.

use std::cmp::Ordering;

use super::ring::{Ring, Size};
use crate::expansion::Expansion;

/// The tail and the head of a vector. The coordinates are valid numbers.
pub type Arrow = [[f64; 2]; 2];

/// The sign of the cross product: greater if `second` points to the left of `first`.
#[inline(always)]
pub fn turn(first: Arrow, second: Arrow) -> Ordering {
    // Two differences, their product, and the last subtraction.
    let sure = cross::<Size>(first, second).sure_sign(cross(first, second), 4);
    sure.unwrap_or_else(|| exact(first, second))
}

#[cold]
fn exact(first: Arrow, second: Arrow) -> Ordering {
    cross::<Expansion>(first, second).sign()
}

#[inline(always)]
fn cross<R: Ring>([a, b]: Arrow, [c, d]: Arrow) -> R {
    R::cross(&R::step(a, b), &R::step(c, d))
}

/// The sign of the determinant: greater if `second` is to the left of `first`, as seen from the head
/// of `axis`. The coordinates are valid numbers.
pub fn turn_about(axis: [f64; 3], first: [f64; 3], second: [f64; 3]) -> Ordering {
    let rows = [axis, first, second];
    // Two products, the difference between them, and two sums.
    let sure = determinant::<Size>(rows).sure_sign(determinant(rows), 5);
    sure.unwrap_or_else(|| determinant::<Expansion>(rows).sign())
}

#[inline(always)]
fn determinant<R: Ring>([axis, first, second]: [[f64; 3]; 3]) -> R {
    let term = |i: usize| {
        let [a, b] = [first, second].map(|row| [R::of(row[(i + 1) % 3]), R::of(row[(i + 2) % 3])]);
        R::cross(&a, &b).times(&R::of(axis[i]))
    };
    term(0).plus(&term(1)).plus(&term(2))
}
