//! The range of numbers in which geometry is exact.
//!
//! The predicates evaluate polynomials of degree four, but for one. A valid number is a multiple of
//! 2^-192 (the last bit of 1e-42) and below 2^200, so every intermediate value is a multiple of
//! 2^-768 and below 2^820: well inside the normal range of `f64`.

use crate::error::{GeomError, MOST_ITEMS};

pub(crate) const LARGEST: f64 = 1e60;

/// The least valid size that is not zero.
pub const SMALLEST: f64 = 1e-42;

/// Checks that a number is finite and at most 1e60 in size. Below 1e-42 it reads as zero.
///
/// ```
/// use geom_core::valid_number;
///
/// assert_eq!(valid_number(1e-50), Ok(0.0));
/// assert!(valid_number(f64::NAN).is_err());
/// ```
///
/// # Errors
///
/// [`GeomError::NotFinite`] or [`GeomError::TooLarge`].
#[inline]
pub fn valid_number(value: f64) -> Result<f64, GeomError> {
    if value.abs() <= LARGEST {
        Ok(flush(value))
    } else if value.is_finite() {
        Err(GeomError::TooLarge(value))
    } else {
        Err(GeomError::NotFinite(value))
    }
}

/// Checks that so many items can be numbered with 32 bits, with room for the parts of a structure
/// on them.
pub fn valid_count(count: usize) -> Result<u32, GeomError> {
    match count {
        ..=MOST_ITEMS => Ok(count as u32),
        _ => Err(GeomError::TooMany(count)),
    }
}

/// The valid number nearest to a computed one, which must not be NaN.
#[inline]
pub fn clamp_to_valid(value: f64) -> f64 {
    flush(value.clamp(-LARGEST, LARGEST))
}

/// Also turns -0 into 0, so that equal numbers have equal bits.
#[inline]
pub(crate) fn flush(value: f64) -> f64 {
    if value.abs() < SMALLEST { 0.0 } else { value }
}

/// The least valid number that passes a test, or infinity. Any number above one that passes must
/// pass too. The search gallops from a guess, which may be anything.
pub(crate) fn least_valid_where(guess: f64, mut passes: impl FnMut(f64) -> bool) -> f64 {
    // Numbering the valid numbers, with none between zero and the smallest.
    let gap = ordered_bits(SMALLEST) - 1;
    let number = |place: i64| match place {
        0 => 0.0,
        _ => f64::from_bits((place.abs() + gap) as u64).copysign(place as f64),
    };
    let place = |value: f64| (ordered_bits(value.abs()) - gap).max(0) * value.signum() as i64;
    let (mut fails, mut holds) = (place(-LARGEST) - 1, place(LARGEST) + 1);
    let (mut next, mut stride) = (place(guess).clamp(fails + 1, holds - 1), 1_i64);
    while fails + 1 < holds {
        if next <= fails || next >= holds {
            next = fails.midpoint(holds);
        }
        if passes(number(next)) {
            (holds, next) = (next, next.saturating_sub(stride));
        } else {
            (fails, next) = (next, next.saturating_add(stride));
        }
        stride = stride.saturating_mul(2);
    }
    if holds > place(LARGEST) {
        return f64::INFINITY;
    }
    number(holds)
}

/// An integer that sorts as the number does, and faster.
#[inline]
pub fn ordered_bits(value: f64) -> i64 {
    let bits = value.to_bits() as i64;
    bits ^ ((bits >> 63) as u64 >> 1) as i64
}

/// Sine and cosine of an angle in degrees.
///
/// The angle is reduced before it is converted, which is exact. So right angles give 0 and 1, and
/// angles that mirror each other give values that mirror each other, bit for bit.
#[inline]
pub fn sin_cos_degrees(degrees: f64) -> (f64, f64) {
    let is_reduced = degrees.abs() < 360.0;
    let turn = if is_reduced { degrees } else { degrees % 360.0 };
    // This rounds as `f64::round` does, which on many processors is a call.
    let quarters = (turn / 90.0 + 0.5_f64.next_down().copysign(turn)) as i32;
    let rest = turn + f64::from(-90 * quarters);
    let (sin, cos) = if rest.abs() == 45.0 {
        let half = std::f64::consts::FRAC_1_SQRT_2;
        (half.copysign(rest), half)
    } else {
        libm::sincos(rest.to_radians())
    };
    // The cosine is the sine a quarter further on. A branch here could not be predicted.
    let sine = |quarters: i32| [sin, cos, -sin, -cos][quarters as usize % 4];
    (sine(quarters), sine(quarters + 1))
}
