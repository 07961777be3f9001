//! Which of two distances is the shorter: a floating-point filter, then exact arithmetic.

use std::cmp::Ordering;

use numeric_core::internal::Expansion;

use crate::Position;
use crate::number::flush;

/// Compares the distance from `query` to `a` with that from `query` to `b`.
///
/// On the sphere the answer is exact for the unit vectors, which hold a place to a nanometre.
#[inline]
pub fn compare_distances<P: Position>(query: &P, a: &P, b: &P) -> Ordering {
    // Near the antipode chords hardly differ, and the rounding in the vectors' lengths would
    // decide. Past 162 degrees, the nearer place is the one that is farther from the antipode.
    let is_opposite = |place: &P| !P::FLAT && query.squared_chord(place) > 3.9;
    match (is_opposite(a), is_opposite(b)) {
        (false, false) => compare_chords(query, a, b),
        (true, true) => compare_chords(&P::from_axes(|axis| -query.axes()[axis]), b, a),
        (first, second) => first.cmp(&second),
    }
}

#[inline]
fn compare_chords<P: Position>(query: &P, a: &P, b: &P) -> Ordering {
    filter_squares(query, a, b).unwrap_or_else(|| exact_squares(query.axes(), a.axes(), b.axes()))
}

#[inline]
fn filter_squares<P: Position>(query: &P, a: &P, b: &P) -> Option<Ordering> {
    let (to_a, to_b) = (query.squared_chord(a), query.squared_chord(b));
    // Each is a sum of non-negative terms, rounded at most AXES + 2 times by half an epsilon. A
    // whole epsilon each also covers the second-order terms and the rounding of this test.
    let error = (P::AXES + 2) as f64 * f64::EPSILON * (to_a + to_b);
    ((to_a - to_b).abs() > error).then(|| to_a.total_cmp(&to_b))
}

/// The exact stages take plain coordinates, so they are compiled once for all kinds of position.
#[cold]
fn exact_squares(query: &[f64], a: &[f64], b: &[f64]) -> Ordering {
    if a == b {
        return Ordering::Equal;
    }
    (squared_chord(query, a) - &squared_chord(query, b)).sign()
}

/// The sign of sqrt(A) - (sqrt(B) + c), where A and B are the squared distances and c > 0.
///
/// Squaring both sides leaves A - B - c^2 against 2 c sqrt(B), and squaring again no root.
fn exact_roots(query: &[f64], a: &[f64], b: &[f64], c: &Expansion) -> Ordering {
    let (b, c_squared) = (squared_chord(query, b), c * c);
    let left = squared_chord(query, a) - &b - &c_squared;
    if left.sign().is_lt() {
        return Ordering::Less;
    }
    let twice_c = c.clone() + c;
    (&left * &left - &(&(&twice_c * &twice_c) * &b)).sign()
}

fn squared_chord(a: &[f64], b: &[f64]) -> Expansion {
    let steps = a.iter().zip(b).map(|(&a, &b)| Expansion::difference(a, b));
    steps.fold(Expansion::default(), |sum, step| sum + &(&step * &step))
}

/// The distance from a query to a centre, plus an offset, kept in a form that compares exactly.
///
/// The near and far edges of a disk are its centre with offsets of minus and plus its radius.
#[derive(Clone, Copy, Debug)]
pub struct OffsetDistance<P> {
    centre: P,
    distance: f64,
    offset: f64,
}

impl<P: Position> OffsetDistance<P> {
    /// The distance from `query` to `centre`.
    #[inline]
    pub fn new(query: &P, centre: P) -> Self {
        Self::of(centre, query.distance(&centre), 0.0)
    }

    /// A plain length, to be compared with distances from `query`.
    #[inline]
    pub fn length(query: &P, length: f64) -> Self {
        Self::of(*query, 0.0, flush(length))
    }

    #[inline]
    fn of(centre: P, distance: f64, offset: f64) -> Self {
        Self {
            centre,
            distance,
            offset,
        }
    }

    /// Whether `point` is at most `length` from `query`. The length may be infinite.
    #[inline]
    pub fn is_within(query: &P, point: P, length: f64) -> bool {
        // Beyond any distance between valid points, yet its fourth power is finite.
        const EVERYWHERE: f64 = 1e70;
        let limit = Self::length(query, length);
        length > EVERYWHERE || Self::new(query, point).compare(&limit, query).is_le()
    }

    /// The same distance with this offset.
    #[inline]
    #[must_use]
    pub fn offset_by(self, offset: f64) -> Self {
        Self::of(self.centre, self.distance, flush(offset))
    }

    /// The sum, rounded.
    #[inline]
    pub fn value(&self) -> f64 {
        self.distance + self.offset
    }

    /// Compares two sums measured from the same `query`.
    ///
    /// In flat space this is exact. An arc and a length have no algebraic comparison, so on the
    /// sphere it is exact when the centres or the offsets are equal, and otherwise compares the
    /// rounded arcs.
    #[inline]
    pub fn compare(&self, other: &Self, query: &P) -> Ordering {
        self.filter(other)
            .unwrap_or_else(|| self.exact(other, query))
    }

    #[inline]
    fn filter(&self, other: &Self) -> Option<Ordering> {
        let size = self.distance + other.distance + self.offset.abs() + other.offset.abs();
        let gap = self.value() - other.value();
        (gap.abs() > P::DISTANCE_SLACK * size).then(|| gap.total_cmp(&0.0))
    }

    #[cold]
    fn exact(&self, other: &Self, query: &P) -> Ordering {
        if self.offset == other.offset {
            compare_distances(query, &self.centre, &other.centre)
        } else if self.offset < other.offset {
            self.exact_with_smaller_offset(other, query)
        } else {
            other.exact_with_smaller_offset(self, query).reverse()
        }
    }

    fn exact_with_smaller_offset(&self, other: &Self, query: &P) -> Ordering {
        let c = Expansion::difference(other.offset, self.offset);
        if !P::FLAT {
            return (Expansion::difference(self.distance, other.distance) - &c).sign();
        }
        exact_roots(query.axes(), self.centre.axes(), other.centre.axes(), &c)
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    use test_inputs::{check, points};

    use super::*;
    use crate::Point;
    use crate::position::Embedding;

    #[test]
    fn both_stages_are_reached_and_the_filter_never_contradicts_the_exact_stage() {
        static REACHED: [AtomicUsize; 4] = [const { AtomicUsize::new(0) }; 4];
        let count = |stage: usize| REACHED[stage].fetch_add(1, Relaxed);
        check(300, move |rng| {
            let all = points::<2>(rng, 30).into_iter();
            let all = all.map(|p| Point::new(p).unwrap());
            for [q, a, b, c] in all.collect::<Vec<_>>().as_chunks().0 {
                let squares = filter_squares(q, a, b);
                let exact = exact_squares(q.axes(), a.axes(), b.axes());
                assert!(squares.is_none_or(|found| found == exact));
                count(usize::from(squares.is_some()));

                let near = OffsetDistance::new(q, *a).offset_by(-a.distance(c));
                let far = OffsetDistance::new(q, *b).offset_by(b.distance(c));
                let sums = near.filter(&far);
                assert!(sums.is_none_or(|found| found == near.exact(&far, q)));
                count(2 + usize::from(sums.is_some()));
            }
        });
        let counts = REACHED.each_ref().map(|count| count.load(Relaxed));
        assert!(counts.iter().all(|&count| count > 10), "{counts:?}");
    }
}
