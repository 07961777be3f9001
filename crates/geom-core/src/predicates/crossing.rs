//! Points that may be the crossings of lines, and exact questions about them.
//!
//! Comparing two crossings is of degree five. Its terms are multiples of 2^-960 and below 2^1010,
//! so they still neither overflow nor underflow.

use std::cmp::Ordering;

use numeric_core::internal::Expansion;

use super::arithmetic::{Ring, round_up};
use super::turn::{DirectedSegment, turn};
use crate::number::SMALLEST;

/// A point that is held exactly: a valid one, or the crossing of two lines of some list.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ExactPoint {
    /// Each coordinate, rounded up to a valid number, or to infinity.
    pub(crate) at: [f64; 2],
    /// Whether that changed nothing.
    pub(crate) is_exact: [bool; 2],
    /// The second turns left from the first.
    lines: [u32; 2],
}

impl ExactPoint {
    #[inline]
    pub(crate) fn point(at: [f64; 2]) -> Self {
        Self {
            at,
            is_exact: [true; 2],
            lines: [u32::MAX; 2],
        }
    }

    /// Where two lines cross, unless they are parallel.
    pub(crate) fn crossing(all: &[DirectedSegment], first: u32, second: u32) -> Option<Self> {
        let lines = match turn(all[first as usize], all[second as usize]) {
            Ordering::Greater => [first, second],
            Ordering::Less => [second, first],
            Ordering::Equal => return None,
        };
        let pair = lines.map(|line| all[line as usize]);
        let [x, y] = [0, 1].map(|axis| match pair.iter().find(|[a, b]| a[axis] == b[axis]) {
            Some([a, _]) => (a[axis], true),
            None => round_up(fraction(pair, axis), fraction(pair, axis), || {
                fraction(pair, axis)
            }),
        });
        Some(Self {
            at: [x.0, y.0],
            is_exact: [x.1, y.1],
            lines,
        })
    }

    /// The order by x, and then by y.
    #[inline]
    pub(crate) fn compare(&self, other: &Self, all: &[DirectedSegment]) -> Ordering {
        let along = |axis: usize| match (self.is_exact[axis], other.is_exact[axis]) {
            _ if self.at[axis] < other.at[axis] => Ordering::Less,
            _ if self.at[axis] > other.at[axis] => Ordering::Greater,
            (false, false) if self.lines != other.lines => self.compare_exactly(other, axis, all),
            (own, others) => own.cmp(&others),
        };
        along(0).then_with(|| along(1))
    }

    /// Greater if the point, which must be in the valid range, is to the left of a line.
    #[inline]
    pub(crate) fn side(&self, line: u32, all: &[DirectedSegment]) -> Ordering {
        let segment @ [a, b] = all[line as usize];
        if self.lines.contains(&line) || (self.is_exact == [true; 2] && self.at == b) {
            return Ordering::Equal;
        } else if self.is_exact == [true; 2] {
            return turn(segment, [a, self.at]);
        }
        // A coordinate was rounded by an epsilon, and the cross product is rounded by two more.
        let (along, to) = (f64::step(a, b), f64::step(a, self.at));
        let error = |axis: usize| {
            4.0 * f64::EPSILON * (self.at[axis].abs() + to[axis].abs()) + 2.0 * SMALLEST
        };
        let rough = f64::cross(&along, &to);
        if rough.abs() > along[0].abs() * error(1) + along[1].abs() * error(0) {
            rough.total_cmp(&0.0)
        } else {
            self.side_exactly(segment, all)
        }
    }

    #[cold]
    fn compare_exactly(&self, other: &Self, axis: usize, all: &[DirectedSegment]) -> Ordering {
        let ([a, b], [c, d]) = (self.fraction(axis, all), other.fraction(axis, all));
        (&a * &d - &(&c * &b)).sign()
    }

    #[cold]
    fn side_exactly(&self, [a, b]: DirectedSegment, all: &[DirectedSegment]) -> Ordering {
        let to = [0, 1].map(|axis| {
            let [above, below] = self.fraction(axis, all);
            above - &(&below * &Expansion::of(a[axis]))
        });
        Expansion::cross(&Expansion::step(a, b), &to).sign()
    }

    fn fraction(&self, axis: usize, all: &[DirectedSegment]) -> [Expansion; 2] {
        fraction(self.lines.map(|line| all[line as usize]), axis)
    }
}

/// The numerator and the positive denominator of a coordinate of a crossing.
#[inline(always)]
fn fraction<R: Ring>([[a, b], [c, d]]: [DirectedSegment; 2], axis: usize) -> [R; 2] {
    let (first, second) = (R::step(a, b), R::step(c, d));
    let (part, whole) = (R::cross(&R::step(a, c), &second), R::cross(&first, &second));
    let above = R::of(a[axis]).times(&whole).plus(&part.times(&first[axis]));
    [above, whole]
}
