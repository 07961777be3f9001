//! Probabilities that can be added and taken away, and still tell when they are exactly 0 or 1.
//!
//! Every value in the map is a polynomial in the probabilities of the sites. Besides its value we
//! keep its residue modulo a prime, with scrambled numbers in place of those probabilities. A face
//! that no outcome covers has the polynomial 0, and one that all do has 1, whatever the rounding.

use std::ops::{Add, Mul, Sub};

use geom_core::internal::mix;
use numeric_core::DoubleDouble;

const PRIME: u64 = (1 << 61) - 1;

/// No value in the map is off by more than this. The probabilities of an object miss their sum by
/// two roundings, 4e-16, and the steps to a face cancel all but a few of those for each object.
pub(crate) const ROUNDING: f64 = 1e-12;

#[derive(Clone, Copy, Debug)]
pub(super) struct ModularValue {
    value: DoubleDouble,
    residue: u64,
}

impl ModularValue {
    pub(super) const ZERO: Self = Self::new(DoubleDouble::ZERO, 0);
    pub(super) const ONE: Self = Self::new(DoubleDouble::new(1.0), 1);

    #[inline]
    const fn new(value: DoubleDouble, residue: u64) -> Self {
        Self { value, residue }
    }

    /// The probabilities of the outcomes of one object, which are above zero and add up to 1. No other
    /// object has the same `seed`.
    pub(super) fn of_outcomes(values: &[DoubleDouble], seed: u64) -> Vec<Self> {
        let scrambled = |(&value, place): (&DoubleDouble, u64)| Self {
            value,
            residue: mix(mix(seed) ^ mix(place).rotate_left(32)) % PRIME,
        };
        let mut probabilities: Vec<Self> = values.iter().zip(0..).map(scrambled).collect();
        if let [first, rest @ ..] = &mut probabilities[..] {
            first.residue = rest.iter().copied().fold(Self::ONE, Sub::sub).residue;
        }
        probabilities
    }

    /// Whether a sum of products has no term. Underflow does not make it so.
    #[inline]
    pub(super) fn is_zero(self) -> bool {
        self.residue == 0 && self.value.value() == 0.0
    }

    /// The probability, which is 0 just when the event is impossible, and 1 if it is sure. A
    /// polynomial of degree n has such a residue by accident once in 2^61 / n times, and even that
    /// moves the value by no more than its rounding.
    pub(super) fn settled(self) -> f64 {
        let (value, whole) = (self.value.value(), self.residue as f64);
        if self.residue <= 1 && (value - whole).abs() <= ROUNDING {
            whole
        } else {
            value.clamp(f64::MIN_POSITIVE, 1.0)
        }
    }
}

/// The residue of a number below twice the prime.
#[inline]
fn reduced(number: u64) -> u64 {
    number.checked_sub(PRIME).unwrap_or(number)
}

impl Add for ModularValue {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let residue = reduced(self.residue + other.residue);
        Self::new(self.value + other.value, residue)
    }
}

impl Sub for ModularValue {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        let residue = reduced(self.residue + (PRIME - other.residue));
        Self::new(self.value + -other.value, residue)
    }
}

impl Mul for ModularValue {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        // 2^61 leaves 1, so the high bits are added to the low ones.
        let product = u128::from(self.residue) * u128::from(other.residue);
        let residue = reduced((product as u64 & PRIME) + (product >> 61) as u64);
        Self::new(self.value * other.value, residue)
    }
}
