//! The predicates in big-number arithmetic, as oracles.

use std::cmp::Ordering;

use num_bigint::BigInt;

/// A valid number times 2^192, which is whole.
fn whole(value: f64) -> BigInt {
    if value == 0.0 {
        return BigInt::ZERO;
    }
    let bits = value.abs().to_bits();
    let mantissa = BigInt::from(bits & ((1 << 52) - 1) | 1 << 52);
    let size = mantissa
        << ((bits >> 52) + 192)
            .checked_sub(1075)
            .expect("a valid number");
    if value < 0.0 { -size } else { size }
}

fn step<const D: usize>(from: [f64; D], to: [f64; D]) -> [BigInt; D] {
    std::array::from_fn(|axis| whole(to[axis]) - whole(from[axis]))
}

fn cross([ax, ay]: &[BigInt; 2], [bx, by]: &[BigInt; 2]) -> BigInt {
    ax * by - ay * bx
}

fn squared_length(vector: &[BigInt]) -> BigInt {
    vector.iter().map(|part| part * part).sum()
}

/// Greater if the three points turn anticlockwise.
pub fn orientation(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> Ordering {
    cross(&step(a, b), &step(a, c)).cmp(&BigInt::ZERO)
}

/// Greater if `point` is inside the circle through three points in anticlockwise order.
pub fn in_circle(a: [f64; 2], b: [f64; 2], c: [f64; 2], point: [f64; 2]) -> Ordering {
    let rows = [a, b, c].map(|corner| step(point, corner));
    let term = |i: usize| squared_length(&rows[i]) * cross(&rows[(i + 1) % 3], &rows[(i + 2) % 3]);
    (0..3).map(term).sum::<BigInt>().cmp(&BigInt::ZERO)
}

/// Compares the distances from `query` to two points, each with a length added.
///
/// It takes square roots to 1,700 binary places. A difference that is not zero is an algebraic
/// integer with three conjugates below 2^400, so it is above 2^-1200 and cannot hide in them.
pub fn compare_distances<const D: usize>(
    query: [f64; D],
    a: ([f64; D], f64),
    b: ([f64; D], f64),
) -> Ordering {
    const PLACES: u32 = 1700;
    let sum = |(point, length): ([f64; D], f64)| {
        (squared_length(&step(query, point)) << (2 * PLACES)).sqrt() + (whole(length) << PLACES)
    };
    sum(a).cmp(&sum(b))
}
