//! Exact sums and products of floats.
//!
//! An expansion holds a number as floats whose bits do not overlap, smallest first, so the last
//! one carries the sign. From Shewchuk, "Adaptive Precision Floating-Point Arithmetic and Fast
//! Robust Geometric Predicates".

use std::cmp::Ordering;
use std::ops::{Add, Mul, Sub};

use smallvec::SmallVec;

use crate::DoubleDouble;

/// An exact number. Zero parts are dropped, so the small integers on which ties are common stay
/// one float long.
#[derive(Clone, Debug, Default)]
pub struct Expansion(SmallVec<[f64; 32]>);

impl Expansion {
    /// Exactly `a - b`.
    #[inline]
    pub fn difference(a: f64, b: f64) -> Self {
        let mut result = Self::default();
        result.grow(a);
        result.grow(-b);
        result
    }

    /// How the number compares with zero.
    #[inline]
    pub fn sign(&self) -> Ordering {
        self.0.last().unwrap_or(&0.0).total_cmp(&0.0)
    }

    fn grow(&mut self, term: f64) {
        if term == 0.0 {
            return;
        }
        let mut carry = term;
        self.0.retain(|part| {
            let sum = DoubleDouble::sum(carry, *part);
            (carry, *part) = (sum.high, sum.low);
            sum.low != 0.0
        });
        if carry != 0.0 {
            self.0.push(carry);
        }
    }
}

impl Add<&Expansion> for Expansion {
    type Output = Self;

    fn add(mut self, other: &Self) -> Self {
        other.0.iter().for_each(|&part| self.grow(part));
        self
    }
}

impl Sub<&Expansion> for Expansion {
    type Output = Self;

    fn sub(mut self, other: &Self) -> Self {
        other.0.iter().for_each(|&part| self.grow(-part));
        self
    }
}

impl Mul for &Expansion {
    type Output = Expansion;

    fn mul(self, other: Self) -> Expansion {
        let mut result = Expansion::default();
        for &a in &self.0 {
            for &b in &other.0 {
                let product = DoubleDouble::product(a, b);
                result.grow(product.low);
                result.grow(product.high);
            }
        }
        result
    }
}
