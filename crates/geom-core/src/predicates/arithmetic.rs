//! Kinds of number that add and multiply, so that a predicate's formula is written once.
//!
//! It is evaluated in floats for the answer, in [`TermSizes`] for the error of that answer, and in
//! [`Expansion`] when the error leaves the sign open.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use numeric_core::DoubleDouble;
use numeric_core::internal::Expansion;

use crate::number::least_valid_where;

pub(super) trait Ring: Clone {
    fn difference(a: f64, b: f64) -> Self;
    fn plus(self, other: &Self) -> Self;
    fn minus(self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;

    #[inline(always)]
    fn of(value: f64) -> Self {
        Self::difference(value, 0.0)
    }

    /// The vector from one point to another.
    #[inline(always)]
    fn step(from: [f64; 2], to: [f64; 2]) -> [Self; 2] {
        let ([x0, y0], [x1, y1]) = (from, to);
        [Self::difference(x1, x0), Self::difference(y1, y0)]
    }

    #[inline(always)]
    fn cross([ax, ay]: &[Self; 2], [bx, by]: &[Self; 2]) -> Self {
        ax.times(by).minus(&ay.times(bx))
    }
}

/// The sum of the sizes of a formula's terms.
#[derive(Clone, Copy, Debug)]
pub(super) struct TermSizes(pub(super) f64);

impl TermSizes {
    /// The sign of the formula's `value` in floats, if that is sure. No term was rounded more than
    /// so many times, by half an epsilon. A whole one also covers the rounding of this bound.
    #[inline(always)]
    pub(super) fn sure_sign(self, value: f64, roundings: u8) -> Option<Ordering> {
        let error = f64::from(roundings) * f64::EPSILON * self.0;
        if value.abs() > error {
            Some(if value > 0.0 { Greater } else { Less })
        } else {
            (self.0 == 0.0).then_some(Equal)
        }
    }
}

/// The least valid number that is not below a fraction, or infinity, and whether the two are equal.
/// The fraction's denominator is positive, and no term of it takes over 14 operations.
pub(super) fn round_up(
    rough: [DoubleDouble; 2],
    size: [TermSizes; 2],
    exactly: impl Fn() -> [Expansion; 2],
) -> (f64, bool) {
    fn excess<R: Ring>([above, below]: &[R; 2], x: f64) -> R {
        below.times(&R::of(x)).minus(above)
    }
    let (mut exact, mut is_equal) = (None, false);
    let is_past = |x: f64| {
        // A sum or a product of doubles is off by less than 8 squared epsilons.
        let sure = TermSizes(8.0 * f64::EPSILON * excess(&size, x).0)
            .sure_sign(excess(&rough, x).value(), 16);
        let sign = sure.unwrap_or_else(|| excess(exact.get_or_insert_with(&exactly), x).sign());
        is_equal |= sign.is_eq();
        sign.is_ge()
    };
    let least = least_valid_where(rough[0].value() / rough[1].value(), is_past);
    (least, is_equal)
}

macro_rules! ring {
    ($kind:ty, |$a:ident, $b:ident| $difference:expr, $plus:expr, $minus:expr, $times:expr) => {
        impl Ring for $kind {
            #[inline(always)]
            fn difference($a: f64, $b: f64) -> Self {
                $difference
            }

            #[inline(always)]
            fn plus(self, $b: &Self) -> Self {
                let $a = self;
                $plus
            }

            #[inline(always)]
            fn minus(self, $b: &Self) -> Self {
                let $a = self;
                $minus
            }

            #[inline(always)]
            fn times(&self, $b: &Self) -> Self {
                let $a = self;
                $times
            }
        }
    };
}

ring! { f64, |a, b| a - b, a + b, a - b, a * b }
ring! { TermSizes, |a, b| Self((a - b).abs()), Self(a.0 + b.0), Self(a.0 + b.0), Self(a.0 * b.0) }
ring! { DoubleDouble, |a, b| Self::sum(a, -b), a + *b, a + -*b, *a * *b }
ring! { Expansion, |a, b| Self::difference(a, b), a + b, a - b, a * b }
