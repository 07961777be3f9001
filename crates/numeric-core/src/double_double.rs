//! Numbers with twice the precision of `f64`, as an unevaluated sum of two.
//!
//! The error-free sum and product are from Dekker, "A floating-point technique for extending the
//! available precision".

use std::cmp::Ordering;
use std::iter::Sum;
use std::ops::{Add, Mul, Neg, Sub};

/// A number with about 32 significant digits, held as its nearest `f64` and the remainder.
///
/// The operations are exact or nearly so as long as no `f64` in them overflows or underflows.
/// Subtraction gives a plain `f64`; for a full difference, add the negative.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct DoubleDouble {
    pub(crate) high: f64,
    pub(crate) low: f64,
}

impl DoubleDouble {
    /// Zero.
    pub const ZERO: Self = Self::new(0.0);

    /// Exactly `value`.
    #[inline]
    pub const fn new(value: f64) -> Self {
        Self::pair(value, 0.0)
    }

    #[inline]
    const fn pair(high: f64, low: f64) -> Self {
        Self { high, low }
    }

    /// Exactly `large + small`, in half the operations of [`sum`](Self::sum).
    #[inline]
    fn ordered_sum(large: f64, small: f64) -> Self {
        let high = large + small;
        Self::pair(high, small - (high - large))
    }

    /// Exactly `a + b`.
    #[inline]
    pub fn sum(a: f64, b: f64) -> Self {
        let high = a + b;
        let from_b = high - a;
        Self::pair(high, (a - (high - from_b)) + (b - from_b))
    }

    /// Exactly `a * b`.
    #[inline]
    pub fn product(a: f64, b: f64) -> Self {
        let high = a * b;
        let ((a1, a2), (b1, b2)) = (halves(a), halves(b));
        Self::pair(high, ((a1 * b1 - high) + a1 * b2 + a2 * b1) + a2 * b2)
    }

    /// The nearest `f64`.
    #[inline]
    pub fn value(self) -> f64 {
        self.high
    }

    /// What is left after taking away the [`value`](Self::value).
    #[inline]
    pub fn remainder(self) -> f64 {
        self.low
    }

    /// The nearest `f64` to a sum that is good to about 1e-30.
    ///
    /// Weights such as a third put many sums all but halfway between two numbers, where the order
    /// of the terms would decide. Rounding to 80 bits first puts them exactly there.
    #[doc(hidden)]
    #[inline]
    pub fn settled(self) -> f64 {
        let grid = self.high / f64::from(1 << 28);
        self.high + ((self.low + grid) - grid)
    }

    /// The order of the two, for sorting.
    #[inline]
    pub fn total_cmp(&self, other: &Self) -> Ordering {
        let by_value = self.high.total_cmp(&other.high);
        by_value.then(self.low.total_cmp(&other.low))
    }

    /// The smaller of the two.
    #[inline]
    #[must_use]
    pub fn min(self, other: Self) -> Self {
        if other < self { other } else { self }
    }

    /// The larger of the two.
    #[inline]
    #[must_use]
    pub fn max(self, other: Self) -> Self {
        if other > self { other } else { self }
    }

    /// The absolute value.
    #[inline]
    #[must_use]
    pub fn abs(self) -> Self {
        // Adding zero turns -0 into 0, which sorts apart from it.
        let sign = 1.0_f64.copysign(self.high);
        Self::pair(self.high.abs(), sign * self.low + 0.0)
    }

    /// The square.
    #[inline]
    pub fn squared(self) -> Self {
        Self::product(self.high, self.high) + 2.0 * self.high * self.low
    }

    /// The square root, by one Newton step from the rounded root.
    #[inline]
    pub fn sqrt(self) -> Self {
        let root = self.high.sqrt();
        if root == 0.0 {
            return Self::ZERO;
        }
        Self::sum(root, (self - Self::product(root, root)) / (2.0 * root))
    }
}

/// Splits a number into two of 26 bits, whose products are exact.
#[inline]
fn halves(value: f64) -> (f64, f64) {
    let scaled = value * f64::from((1 << 27) + 1);
    let high = scaled - (scaled - value);
    (high, value - high)
}

impl Add<f64> for DoubleDouble {
    type Output = Self;

    #[inline]
    fn add(self, other: f64) -> Self {
        let sum = Self::sum(self.high, other);
        Self::ordered_sum(sum.high, sum.low + self.low)
    }
}

impl Add for DoubleDouble {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        self + other.high + other.low
    }
}

impl Mul for DoubleDouble {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        let product = Self::product(self.high, other.high);
        let rest = product.low + (self.high * other.low + self.low * other.high);
        Self::ordered_sum(product.high, rest)
    }
}

impl Neg for DoubleDouble {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self::pair(-self.high, -self.low)
    }
}

/// The difference needs no second word: it is the cancellation that the precision was kept for.
impl Sub for DoubleDouble {
    type Output = f64;

    #[inline]
    fn sub(self, other: Self) -> f64 {
        (self.high - other.high) + (self.low - other.low)
    }
}

/// A compensated sum, whose rounded value does not depend on the order of the terms.
impl Sum<f64> for DoubleDouble {
    fn sum<I: Iterator<Item = f64>>(terms: I) -> Self {
        terms.fold(Self::ZERO, |sum, term| sum + term)
    }
}

impl Sum for DoubleDouble {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, |sum, term| sum + term)
    }
}

/// A compensated sum of many terms, to about the precision of a [`DoubleDouble`]. Its rounding
/// errors are added up beside it, so each term waits for only one addition of the term before.
#[derive(Clone, Copy, Debug, Default)]
pub struct RunningSum {
    /// The sum in plain floating point.
    pub rough: f64,
    errors: f64,
}

impl RunningSum {
    /// Adds a term.
    #[inline]
    pub fn add(&mut self, term: DoubleDouble) {
        let sum = DoubleDouble::sum(self.rough, term.high);
        (self.rough, self.errors) = (sum.high, self.errors + (sum.low + term.low));
    }

    /// The sum so far.
    #[inline]
    pub fn total(self) -> DoubleDouble {
        DoubleDouble::sum(self.rough, self.errors)
    }
}
