//! The orientation of a simplex in any dimension, even one that does not fill its space.
//!
//! The edges from one corner are the rows of a matrix. Of its largest square submatrices, take the
//! first that is not singular, with the sets of columns in dictionary order: those columns are the
//! pivots of Gaussian elimination. The sign of that determinant is the simplex's *chirality*.
//!
//! Up to three rows usually need only `robust`. Otherwise the elimination is done in floats that
//! carry their errors, and if a pivot's sign is in doubt, again in integers. Neither stage
//! multiplies floats up into a determinant, so no dimension overflows.

use std::cmp::Ordering;

use num_bigint::BigInt;
use numeric_core::DoubleDouble;
use smallvec::SmallVec;

/// The chirality of the simplex with a corner at `origin` and the others at `points`, which all
/// have the same number of valid coordinates. It is `Equal` just if the corners are affinely
/// dependent.
///
/// With as many points as coordinates, this is the usual orientation. With fewer, it is an
/// orientation of the flat that they span, on which all simplices in that flat agree.
#[inline]
pub fn chirality(origin: &[f64], points: &[&[f64]]) -> Ordering {
    let plane = |at: &[f64]| robust::Coord { x: at[0], y: at[1] };
    let space = |at: &[f64]| {
        let [x, y, z] = [at[0], at[1], at[2]];
        robust::Coord3D { x, y, z }
    };
    let first_minor = match *points {
        _ if points.len() > origin.len() => return Ordering::Equal,
        [] => 1.0,
        [a] => a[0] - origin[0],
        [a, b] => robust::orient2d(plane(a), plane(b), plane(origin)),
        [a, b, c] => robust::orient3d(space(a), space(b), space(c), space(origin)),
        _ => return by_elimination(origin, points),
    };
    if first_minor != 0.0 {
        first_minor.total_cmp(&0.0)
    } else if points.len() == origin.len() {
        Ordering::Equal
    } else {
        by_elimination(origin, points)
    }
}

fn by_elimination(origin: &[f64], points: &[&[f64]]) -> Ordering {
    in_floats(origin, points)
        .or_else(|| in_integers::<i128>(origin, points))
        .or_else(|| in_integers::<BigInt>(origin, points))
        .expect("big integers do not overflow")
}

/// A number that is at most `radius` from `value`.
#[derive(Clone, Copy, Debug, PartialEq)]
struct BoundedFloat {
    value: f64,
    radius: f64,
}

impl BoundedFloat {
    const ZERO: Self = Self {
        value: 0.0,
        radius: 0.0,
    };

    /// The result of an operation, whose inputs' errors come to `inherited`. Rounding the value
    /// adds half an epsilon of it, or less than the least normal number if it underflows. The
    /// radius itself takes fewer than 16 roundings.
    fn rounded(value: f64, inherited: f64) -> Self {
        let radius = inherited + f64::EPSILON * value.abs() + f64::MIN_POSITIVE;
        let radius = radius * (1.0 + 8.0 * f64::EPSILON);
        Self { value, radius }
    }

    /// Whether the number is over half its value in size.
    fn is_clear_of_zero(self) -> bool {
        self.value.abs() > 2.0 * self.radius
    }

    /// The divisor is clear of zero. A quotient that underflows must still pass its error on.
    fn over(self, divisor: Self) -> Self {
        let value = self.value / divisor.value;
        let spread = self.radius + value.abs() * divisor.radius + f64::MIN_POSITIVE;
        Self::rounded(value, 2.0 * spread / divisor.value.abs())
    }

    fn minus_product(self, a: Self, b: Self) -> Self {
        let product = a.value * b.value;
        let spread = a.value.abs() * b.radius + a.radius * (b.value.abs() + b.radius);
        let inherited = self.radius + spread + f64::EPSILON * product.abs();
        Self::rounded(self.value - product, inherited)
    }
}

/// Elimination with the largest pivot in each column, unless some pivot may or may not be zero.
fn in_floats(origin: &[f64], points: &[&[f64]]) -> Option<Ordering> {
    let difference = |(at, from): (&f64, &f64)| {
        let exact = DoubleDouble::sum(*at, -from);
        let (value, radius) = (exact.value(), exact.remainder().abs());
        BoundedFloat { value, radius }
    };
    let mut matrix = SmallVec::<[BoundedFloat; 36]>::new();
    for point in points {
        matrix.extend(point.iter().zip(origin).map(difference));
    }
    let (width, mut rest, mut is_negative) = (origin.len(), &mut matrix[..], false);
    for column in 0..width {
        let size = |&place: &usize| rest[place].value.abs().to_bits();
        let places = (column..rest.len()).step_by(width);
        let nonzero = places.filter(|&at| rest[at] != BoundedFloat::ZERO);
        let Some(place) = nonzero.max_by_key(size) else {
            continue;
        };
        if !rest[place].is_clear_of_zero() {
            return None;
        }
        is_negative ^= (rest[place].value < 0.0) ^ swap_to_top(rest, place / width, width);
        let top;
        (top, rest) = rest.split_at_mut(width);
        for row in rest.chunks_exact_mut(width) {
            reduce(&mut row[column..], &top[column..]);
        }
    }
    Some(sign_of(rest.is_empty(), is_negative))
}

/// Subtracts the multiple of `top` that clears the first entry of `row`. Exact zeros stay exact.
fn reduce(row: &mut [BoundedFloat], top: &[BoundedFloat]) {
    if row[0] != BoundedFloat::ZERO {
        let factor = row[0].over(top[0]);
        for (entry, &above) in row.iter_mut().zip(top).skip(1) {
            if above != BoundedFloat::ZERO {
                *entry = entry.minus_product(factor, above);
            }
        }
    }
}

/// Swaps a row with the first, and says whether they were two.
fn swap_to_top<T>(matrix: &mut [T], row: usize, width: usize) -> bool {
    if row > 0 {
        let (before, from) = matrix.split_at_mut(row * width);
        before[..width].swap_with_slice(&mut from[..width]);
    }
    row > 0
}

fn sign_of(has_full_rank: bool, is_negative: bool) -> Ordering {
    match (has_full_rank, is_negative) {
        (false, _) => Ordering::Equal,
        (true, true) => Ordering::Less,
        (true, false) => Ordering::Greater,
    }
}

/// An integer whose operations fail if they overflow.
trait Integer: Clone + Ord + From<i64> {
    /// The difference of two numbers, each a whole number times a power of two.
    fn difference(a: (i64, u32), b: (i64, u32)) -> Option<Self>;
    /// (a d - b c) / divisor, which leaves no remainder.
    fn cross(entries: [&Self; 4], divisor: &Self) -> Option<Self>;
}

impl Integer for i128 {
    fn difference(a: (i64, u32), b: (i64, u32)) -> Option<Self> {
        // Each whole number has at most 53 bits.
        (a.1.max(b.1) <= 72).then(|| (Self::from(a.0) << a.1) - (Self::from(b.0) << b.1))
    }

    fn cross([a, b, c, d]: [&Self; 4], divisor: &Self) -> Option<Self> {
        let minor = a.checked_mul(*d)?.checked_sub(b.checked_mul(*c)?)?;
        minor.checked_div(*divisor)
    }
}

impl Integer for BigInt {
    fn difference(a: (i64, u32), b: (i64, u32)) -> Option<Self> {
        Some((Self::from(a.0) << a.1) - (Self::from(b.0) << b.1))
    }

    fn cross([a, b, c, d]: [&Self; 4], divisor: &Self) -> Option<Self> {
        Some((a * d - b * c) / divisor)
    }
}

/// Elimination without fractions. Each entry is a minor of the input, and the last pivot is the one
/// that is sought.
fn in_integers<I: Integer>(origin: &[f64], points: &[&[f64]]) -> Option<Ordering> {
    let mut matrix = whole_rows::<I>(origin, points)?;
    let (width, mut rest, mut is_negative) = (origin.len(), &mut matrix[..], false);
    let (zero, mut pivot) = (I::from(0), I::from(1));
    for column in 0..width {
        let Some(row) = rest.chunks_exact(width).position(|row| row[column] != zero) else {
            continue;
        };
        is_negative ^= swap_to_top(rest, row, width);
        let top;
        (top, rest) = rest.split_at_mut(width);
        for row in rest.chunks_exact_mut(width) {
            for at in column + 1..width {
                row[at] = I::cross([&top[column], &top[at], &row[column], &row[at]], &pivot)?;
            }
        }
        pivot = top[column].clone();
    }
    Some(sign_of(rest.is_empty(), is_negative ^ (pivot < zero)))
}

/// The rows, with each column scaled by the least power of two that makes its coordinates whole.
fn whole_rows<I: Integer>(origin: &[f64], points: &[&[f64]]) -> Option<SmallVec<[I; 36]>> {
    let width = origin.len();
    let mut matrix = SmallVec::from_elem(I::from(0), points.len() * width);
    for (column, &from) in origin.iter().enumerate() {
        let values = points.iter().map(|point| point[column]);
        let parts = values.clone().chain([from]).filter_map(odd_and_exponent);
        let least = parts.map(|(_, exponent)| exponent).min().unwrap_or(0);
        let whole = |value| odd_and_exponent(value).map_or((0, 0), |(odd, at)| (odd, at - least));
        for (row, value) in values.enumerate() {
            matrix[row * width + column] = I::difference(whole(value), whole(from))?;
        }
    }
    Some(matrix)
}

/// A valid number other than zero is an odd one times 2^(exponent - 1075).
fn odd_and_exponent(value: f64) -> Option<(i64, u32)> {
    let bits = value.abs().to_bits();
    let mantissa = (bits & ((1 << 52) - 1) | 1 << 52) as i64;
    let zeros = mantissa.trailing_zeros();
    let odd = (mantissa >> zeros) * value.signum() as i64;
    (value != 0.0).then_some((odd, (bits >> 52) as u32 + zeros))
}

#[cfg(test)]
mod tests {
    use test_inputs::{RngExt, points, seeded};

    use super::*;

    #[test]
    fn each_stage_is_reached_and_agrees_with_the_last() {
        let (mut rng, mut settled) = (seeded(1), [0; 3]);
        for _ in 0..5000 {
            let count = rng.random_range(1..=7);
            let (corners, width) = (points::<6>(&mut rng, count), rng.random_range(1..=6));
            let corners: Vec<&[f64]> = corners.iter().map(|at| &at[..width]).collect();
            let (origin, rest) = (corners[0], &corners[1..]);
            let stages = [in_floats, in_integers::<i128>, in_integers::<BigInt>];
            let signs = stages.map(|stage| stage(origin, rest));
            let expected = chirality(origin, rest);
            assert!(signs.iter().flatten().all(|&sign| sign == expected));
            settled[signs.iter().position(Option::is_some).unwrap()] += 1;
        }
        assert!(settled.iter().all(|&count| count > 20), "{settled:?}");
    }

    #[test]
    fn the_ends_of_the_valid_range_neither_overflow_nor_underflow() {
        for size in [1e60, 1e-42] {
            let mut rows = [[size; 12]; 12];
            // The eigenvalues are 11 and, eleven times, -1.
            (0..12).for_each(|axis| rows[axis][axis] = 0.0);
            let mut rows = rows.each_ref().map(|row| &row[..]);
            assert!(chirality(&[0.0; 12], &rows).is_lt());
            rows.swap(2, 7);
            assert!(chirality(&[0.0; 12], &rows).is_gt());
            rows[3] = rows[4];
            assert!(chirality(&[0.0; 12], &rows).is_eq());
        }
    }
}
