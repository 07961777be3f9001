//! Which of two L1 distances is the shorter.

use std::cmp::Ordering;

use numeric_core::internal::Expansion;

use crate::Position;

/// Compares the sum of the distances along the axes from `query` to `a` with that to `b`.
#[inline]
pub(crate) fn compare_sums<P: Position>(query: &P, a: &P, b: &P) -> Ordering {
    let [query, a, b] = [query.axes(), a.axes(), b.axes()];
    let rough = |point: &[f64]| -> f64 { sides(query, point).map(|(high, low)| high - low).sum() };
    let (to_a, to_b) = (rough(a), rough(b));
    // Each term is rounded at most AXES times, by half an epsilon.
    if (to_a - to_b).abs() > P::AXES as f64 * f64::EPSILON * (to_a + to_b) {
        return to_a.total_cmp(&to_b);
    }
    compare_exactly(query, a, b)
}

fn compare_exactly(query: &[f64], a: &[f64], b: &[f64]) -> Ordering {
    let terms = sides(query, a).chain(sides(query, b).map(|(high, low)| (low, high)));
    let add = |sum: Expansion, (high, low): (f64, f64)| sum + &Expansion::difference(high, low);
    terms.fold(Expansion::default(), add).sign()
}

/// The greater and the lesser coordinate on each axis.
#[inline]
fn sides<'a>(a: &'a [f64], b: &'a [f64]) -> impl Iterator<Item = (f64, f64)> + 'a {
    let pairs = a.iter().zip(b);
    pairs.map(|(&a, &b)| (a.max(b), a.min(b)))
}
